#!/usr/bin/env bash
# A brief run of every fuzz target, from its seeds and with a fixed random seed.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

tools/fuzz.sh --runs 5000
