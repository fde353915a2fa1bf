#!/usr/bin/env bash
# coevo evaluate: a screen, bare tables or couplings, against tables or a structure.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

metric() {
    awk -F'\t' -v name="$1" '$1 == name { print $2 }' stdout
}

run 0 simulate -o ring --sequences 1500 --protein-length 24 --proteins 3 --interacting-pairs 1
run 0 screen ring/families -o out --preset paper
run 0 evaluate out --interactions ring/interactions.tsv --contacts ring/contacts.tsv
equal "$(metric pairs) $(metric interacting) $(metric auc) $(metric precision_at_10)" "3 1 1 0.333333"
run 0 evaluate out --contacts ring/contacts.tsv --table between --format csv -o curve.csv
has curve.csv "rank,family_a,column_a,family_b,column_b,score,touches,precision"

# Each family's commonest residues as a straight chain. Only P1 and P3 lie side by side.
awk 'BEGIN { names = "ALACYSASPGLUPHEGLYHISILELYSLEUMETASNPROGLNARGSERTHRVALTRPTYR"; split("0 50 6", y) }
    FNR == 1 { chain++ }
    !/^>/ { for (i = 1; i <= 24; i++) {
        state = index("ACDEFGHIKLMNPQRSTVWY", substr($0, i, 1))
        if (++count[chain, i, state] > count[chain, i, best[chain, i]]) best[chain, i] = state } }
    END { for (c = 1; c <= 3; c++) for (i = 1; i <= 24; i++)
        printf "ATOM      1  CA  %s %d%4d    %8.3f%8.3f   0.000\n",
            substr(names, 3 * best[c, i] - 2, 3), c, i, 3.8 * i, y[c] }' ring/families/* | gzip >lines.pdb.gz
run 0 evaluate out --structure lines.pdb.gz --table interactions
equal "$(tail -n +2 stdout)" $'P1\tP3\t70'
run 0 evaluate out --structure lines.pdb.gz --table contacts -o contacts.tsv
run 0 evaluate out --structure lines.pdb.gz -o by_structure
run 0 evaluate out --contacts contacts.tsv -o by_table
cmp by_structure by_table

mkdir bare
cp out/ranking.tsv bare
run 0 evaluate bare --interactions ring/interactions.tsv
equal "$(metric auc) $(metric contact_precision_at_20)" "1 NA"
run 1 evaluate bare --structure lines.pdb.gz
has stderr "needs the alignments"
run 0 evaluate bare ring/families --structure lines.pdb.gz
equal "$(metric pairs) $(metric interacting)" "3 1"
printf 'family\tchain\nP1\t1\nP2\t3\n' >chains.tsv
run 0 evaluate bare --structure lines.pdb.gz --chains chains.tsv
equal "$(metric pairs) $(metric interacting)" "1 1"

run 2 evaluate out
run 2 evaluate out --structure lines.pdb.gz --interactions ring/interactions.tsv
run 2 evaluate out --interactions ring/interactions.tsv --chains chains.tsv
run 2 evaluate out --interactions ring/interactions.tsv --table other
run 1 evaluate nowhere --interactions ring/interactions.tsv
has stderr "no such folder"

if have_data "evaluation against 4V9D and 5PTI"; then
    run 0 evaluate bare "$COEVO_DATA/ribosome/families" --table interactions \
        --structure "$COEVO_DATA/structures/4v9d_proteins.pdb.gz"
    diff stdout "$COEVO_DATA/ribosome/interactions.tsv"
    run 0 couplings "$COEVO_DATA/kunitz/PF00014.fasta.gz" --preset paper -o kunitz.tsv
    run 0 evaluate kunitz.tsv "$COEVO_DATA/kunitz/PF00014.fasta.gz" \
        --structure "$COEVO_DATA/structures/5pti.pdb"
    equal "$(metric within_precision_at_20)" 1
fi
