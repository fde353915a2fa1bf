#!/usr/bin/env bash
# Builds libcoevo and runs a first screen.
#
#   examples/quickstart.sh                 screens a small simulated complex with known partners
#   examples/quickstart.sh ALIGNMENT...    screens these families; a folder stands for those in it
#
# Other arguments go to `coevo screen`. It installs the Debian packages that a build lacks, and says
# so. The program is built in build/, or in $COEVO_BUILD.

# shellcheck source=tools/common.sh
source "$(dirname "$0")/../tools/common.sh"

build=$COEVO_BUILD
coevo=$build/examples/cli/coevo

step() {
    printf '\n== %s\n' "$*" >&2
}

build_program() {
    need build
    step "Building $coevo"
    [[ -f $build/build.ninja ]] || configure "$build"
    quietly ninja -C "$build" examples/cli/coevo
}

screen_own_families() {
    local argument output=(-o "$results")
    for argument; do
        [[ $argument != -o* && $argument != --output* ]] || output=()
    done
    step "Screening your families"
    "$coevo" screen "${output[@]}" "$@"
}

screen_simulated_ring() {
    local ring=$results/simulated
    local truth=(--interactions "$ring/interactions.tsv" --contacts "$ring/contacts.tsv")
    step "Sampling five proteins, each bound to its two neighbours in a ring"
    "$coevo" simulate -o "$ring" --proteins 5 --sequences 2000
    step "Screening all ten pairs"
    "$coevo" screen "$ring/families" -o "$results" >/dev/null
    step "The ranking, beside the true partners"
    "$coevo" evaluate "$results" "${truth[@]}" --table pairs --quiet | awk -F'\t' '
        NR == 1 { printf "%4s  %-8s %9s  %s\n", "rank", "pair", "score", "true partners" }
        NR > 1 { printf "%4d  %-8s %9.3f  %s\n", $1, $2 " " $3, $4, $5 ? "yes" : "no" }'
    echo
    "$coevo" evaluate "$results" "${truth[@]}" --quiet |
        awk -F'\t' 'NR > 1 && $2 != "NA" { printf "%-24s %g\n", $1, $2 }'
    step "The results are in $results. For your own families: $0 ALIGNMENT..."
}

[[ ${1:-} != -h && ${1:-} != --help ]] || usage 0
build_program
# A new folder each time, so that no run meets the results of another.
mkdir -p "$build/quickstart"
results=$(mktemp -d "$build/quickstart/run-XXXX")
trap 'rmdir "$results" 2>/dev/null || true' EXIT
if (($#)); then screen_own_families "$@"; else screen_simulated_ring; fi
