#!/usr/bin/env bash
# --match coevolution finds simulated partners, and does not invent an interaction.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

# unrelated_score FOLDER: the mean score of the pairs after the first.
unrelated_score() {
    awk -F'\t' 'NR > 2 { sum += $3 } END { print sum / (NR - 2) }' "$1/ranking.tsv"
}

# holds CONDITION: of numbers, in awk's notation.
holds() {
    awk "BEGIN { exit !($1) }" || fail "$1 does not hold"
}

# Only P1 and P2 bind.
run 0 simulate -o flat --proteins 4 --interacting-pairs 1 --sequences 1000 --paralogs 3 \
    --protein-length 24 --interface-strength 3 --ancestry independent
run 0 match flat/families/P{1,2}.fasta --match coevolution -o joined.fasta --pairs pairs.tsv
holds "$(cut -f1,2 pairs.tsv | grep -cFxf <(cut -f1,2 flat/partners.tsv)) > 700" # chance: a third

run 0 screen flat/families -o guarded --match coevolution --preset paper
run 0 screen flat/families -o unguarded --match coevolution --preset paper --cross-fit no
equal "$(cell guarded/ranking.tsv 1 family_a) $(cell guarded/ranking.tsv 1 family_b)" "P1 P2"
holds "$(cell guarded/ranking.tsv 1 score) > 3 * $(cell guarded/ranking.tsv 2 score)"
holds "$(unrelated_score unguarded) > 1.1 * $(unrelated_score guarded)"

run 0 screen flat/families -o judged --match coevolution
equal "$(cell judged/ranking.tsv 1 family_a) $(cell judged/ranking.tsv 1 family_b)" "P1 P2"
holds "$(cell judged/ranking.tsv 1 q_value) < 0.1 && $(cell judged/ranking.tsv 2 q_value) > 0.1"

# couplings is guarded too.
run 0 couplings flat/families/P{1,3}.fasta --match coevolution -o default.tsv
run 0 couplings flat/families/P{1,3}.fasta --match coevolution --cross-fit yes -o guarded.tsv
cmp default.tsv guarded.tsv
