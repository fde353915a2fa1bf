#!/bin/bash
# coevo couplings: its table, its formats and its model.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

make_families families 3 80 5
run 0 couplings families/f1.fasta families/f0.fasta --threads 1
mv stdout one.tsv
equal "$(head -2 one.tsv | cut -f1-4)" $'family_a\tcolumn_a\tfamily_b\tcolumn_b\nf1\t1\tf0\t1'
equal "$(wc -l <one.tsv)" 46
tail -n +2 one.tsv | cut -f5 | sort -c -g -r
run 0 couplings families/f1.fasta families/f0.fasta --threads 2
cmp one.tsv stdout

lines() {
    run 0 couplings "${@:2}"
    equal "$(wc -l <stdout)" "$1"
}
lines 11 families/f0.fasta
lines 4 families/f0.fasta --min-separation 3
lines 76 families --scope between
lines 106 families --format csv
lines 107 families --format json
lines 105 families --format plmc
lines 106 families --format evcouplings
lines 15 families --format ccmpred
lines 9 families/f0.fasta --format casp --best 2
lines 4 families --format chimerax --best 1 --chain-ids P,Q,R
has stdout '/P:1@CA /Q:1@CA'
run 0 couplings families -o by_ending.pb
has by_ending.pb '/A:1@CA /B:1@CA'

# Rows that are matched by co-evolution are scored in the guarded way, here and in a screen.
mkdir paralogs
for family in f0 f1; do
    awk '/^>/ { $0 = ">'$family'r" row++ " OX=" 100 + int(row / 3) } 1' families/$family.fasta \
        >paralogs/$family.fasta
done
for guard in auto yes no; do
    matching=(paralogs --match coevolution --cross-fit "$guard")
    run 0 couplings "${matching[@]}" --scope between -o "$guard.tsv"
    run 0 screen "${matching[@]}" -o "$guard"
    cmp "$guard.tsv" "$guard/contacts.tsv"
done
cmp auto.tsv yes.tsv
! cmp -s auto.tsv no.tsv || fail 'the guard changed nothing'

# The .model of plmc has a size that follows from its 80 rows and 5 columns.
run 0 couplings families/f0.fasta --duplicates keep --model f0.model
equal "$(wc -c <f0.model)" $((40 + 21 + 4 * 80 + 5 * 5 + 8 * 5 * 21 + 4 * 5 * 4 * 441))
run 0 couplings families/f0.fasta --model f0.potts
[[ $(wc -c <f0.potts) -lt $(wc -c <f0.model) ]]
run 0 couplings families/f0.fasta --duplicates keep --model f0.potts --model-format plmc
cmp f0.model f0.potts
run 2 couplings families/f0.fasta --model f0.model --model-format pickle
run 2 couplings families/f0.fasta --model same -o same

# With a model there is one fit, and it gives the same scores.
make_families wide 2 80 16
for recipe in --preset=default --preset=paper --method=gaussian; do
    run 0 couplings wide "$recipe" -o alone.tsv
    run 0 couplings wide "$recipe" --model wide.potts
    cmp alone.tsv stdout
done
run 0 couplings wide --model wide.potts --max-passes 1
equal "$(grep -c 'did not converge' stderr)" 1

run 0 couplings wide --dry-run -o unmade.tsv --model unmade.potts
equal "$(cell stdout 1 sequences) $(cell stdout 1 columns)" '80 32'
[[ ! -e unmade.tsv && ! -e unmade.potts ]]

# A failure leaves the earlier file, and nothing else.
mkdir kept
echo earlier >kept/scores.tsv
run 1 couplings missing.fasta -o kept/scores.tsv --model kept/model
has stderr missing.fasta
equal "$(ls -A kept)" scores.tsv
equal "$(cat kept/scores.tsv)" earlier
