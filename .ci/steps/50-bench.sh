#!/usr/bin/env bash
# Both benchmark commands, on tiny inputs. No time is judged.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

make_scratch

# expect TABLE CONDITION: some row of the table meets an awk condition.
expect() {
    awk -F '\t' "$2 { found = 1 } END { exit !found }" "$1" || fail "no row has $2 in: $(cat "$1")"
}

COEVO_DATA='' quietly bench/run.sh -o "$scratch" --repeats 1 --rows 200 --columns 24 \
    --row-sweep 100,200 --column-sweep 16,24 --baseline "$COEVO_BUILD/examples/cli/coevo" \
    peers small wide deep threads kernels rows columns screen combined
# shellcheck disable=SC2016
{
    expect "$scratch/peers.tsv" '$1 == "coevo" && $3 == 200 && $4 == 24 && $13 > 0 && $13 < 0.005'
    expect "$scratch/peers.tsv" '$1 == "freecontact" && $8 > 0 && $12 > 1'
    expect "$scratch/small.tsv" '$1 == "baseline" && $4 == 12'
    expect "$scratch/wide.tsv" '$1 == "freecontact" && $4 == 48'
    expect "$scratch/deep.tsv" '$1 == "coevo-default" && $3 == 400'
    expect "$scratch/kernels.tsv" '$6 == "portable"'
}
grep -q freecontact "$scratch/plot.svg" || fail "the plot lacks the peer"

COEVO_DATA='' quietly bench/paper.sh -o "$scratch" --sizes 300 --rows 450 ring matching
# shellcheck disable=SC2016
{
    expect "$scratch/paper.tsv" '$1 == "ring-300" && $2 == "combined" && $3 == 10 && $4 == 5'
    expect "$scratch/paper.tsv" '$2 == "proximity" && $11 > 0.9'
    expect "$scratch/paper.tsv" '$2 == "shuffled" && $11 < 0.6'
}
