#!/usr/bin/env bash
# Fills a folder with a small simulated complex and the results that the coevo program on the PATH
# gives for it. The tests of each language compare their own results with these.
#
#   tests/embedding/make_fixture.sh FOLDER
set -euo pipefail
mkdir -p "${1:?give a folder}"
cd "$1"

# With fewer columns there would be no confidences or p-values to compare.
{
    coevo simulate -o . --proteins 4 --protein-length 24 --sequences 300 --sweeps 20
    coevo screen families -o screen
    coevo couplings families/P1.fasta families/P2.fasta -o couplings.tsv
    coevo match families/P1.fasta families/P2.fasta -o joined.fasta --pairs pairs.tsv
    coevo mutations families/P1.fasta families/P2.fasta -o mutations.tsv
    coevo sieve families --keep 3 -o sieve.tsv
    coevo info families >info.tsv
    coevo evaluate screen --interactions interactions.tsv --contacts contacts.tsv >metrics.tsv
} &>program.log || {
    cat program.log >&2
    exit 1
}
tail -n +2 screen/ranking.tsv | cut -f 1-3 >ranking.txt

# Two families on two straight chains, 5 angstroms apart: a column touches those opposite it.
declare -A residues=([W]=TRP [C]=CYS [H]=HIS [M]=MET [F]=PHE [Y]=TYR)
# add_chain NAME Y LETTERS
add_chain() {
    local number
    for ((number = 1; number <= ${#3}; number++)); do
        printf 'ATOM      1  CA  %s %s%4d    %4d.000%4d.000   0.000  1.00  0.00           C\n' \
            "${residues[${3:number-1:1}]}" "$1" $number $((4 * number)) "$2"
    done >>chains.pdb
    printf ">%d\\n$3\\n" {1..8} >"placed/$1.fasta"
    printf '>9\n%s\n' "${3:1}${3:0:1}" >>"placed/$1.fasta"
}
mkdir -p placed
: >chains.pdb
add_chain A 0 WCHMFYWWCCHH
add_chain B 5 YYFFMMHWCYMF
printf 'family\tchain\nX\tA\nY\tB\n' >chains.tsv

printf '>a\nACDE\n>b\nACD\n' >ragged.fasta
if coevo info ragged.fasta 2>ragged.txt; then
    echo "the program accepted a ragged alignment" >&2
    exit 1
fi
