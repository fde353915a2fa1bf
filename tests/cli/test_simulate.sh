#!/usr/bin/env bash
# coevo simulate: the folder that it writes, and what its rows give away.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

small=(--sequences 600 --protein-length 12)

run 0 simulate -o ring "${small[@]}" --threads 1
run 0 simulate -o again "${small[@]}" --threads 2
diff -r ring again
equal "$(echo ring/* ring/families/P5*)" \
    "ring/contacts.tsv ring/families ring/interactions.tsv ring/families/P5.fasta"
run 0 info ring/families/P3.fasta
equal "$(cell stdout 1 sequences) $(cell stdout 1 columns) $(cell stdout 1 species)" "600 12 600"

# Two families of the earlier ring would pass for part of a smaller one.
run 1 simulate -o again --proteins 3
has stderr "no part of this complex"
diff -r ring again

# right RULE DIR: how many matched pairs in a hundred are true partners.
right() {
    run 0 match "$2/families/P1.fasta" "$2/families/P2.fasta" --match "$1" -o joined --pairs pairs
    awk -F'\t' 'FNR == 1 { next } NR == FNR { true[$1, $2]; next }
        { all++; right += ($1, $2) in true } END { print int(100 * right / all) }' \
        "$2/partners.tsv" pairs
}

run 0 simulate -o hidden "${small[@]}" --proteins 2 --paralogs 2
equal "$(wc -l <hidden/partners.tsv)" 601
equal "$(right unique hidden)" 100
(($(paste <(grep '>' hidden/families/P1.fasta) <(grep '>' hidden/families/P2.fasta) |
    awk '$2 == $5' | wc -l) < 15))

run 0 simulate -o operons "${small[@]}" --proteins 2 --paralogs 4 --operons 0.8 --gene-loss 0.1
(($(right proximity operons) >= 90))
(($(right shuffled operons) <= 50))

run 2 simulate -o bad --template family.fasta
has stderr "go together"
run 2 simulate -o bad --interacting-pairs 6
run 2 simulate --sequences 10

if have_data "a ring from PF00014 and 5PTI"; then
    real=(--template "$COEVO_DATA/kunitz/PF00014.fasta.gz" --structure "$COEVO_DATA/structures/5pti.cif")
    run 0 simulate -o real --sequences 20 "${real[@]}"
    equal "$(grep -c '^P1.*P1' real/contacts.tsv) $(cell real/interactions.tsv 1 contacts)" "499 50"
    run 2 simulate -o real --protein-length 20 "${real[@]}"
fi
