#!/usr/bin/env bash
# The Julia package and the docs' Julia, against an installed copy.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

use_installed_copy
export JULIA_DEPOT_PATH=$scratch/depot JULIA_PROJECT=$root/examples/julia
julia=("$root/tools/julia.sh" --startup-file=no --depwarn=error --optimize=0)
"${julia[@]}" examples/julia/test/runtests.jl

extract_blocks julia "$scratch/docs" jl
cd "$scratch/fixture" || exit
quietly "${julia[@]}" -e 'foreach(include, ARGS)' "$scratch"/docs/*.jl
