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
} &>program.log || {
    cat program.log >&2
    exit 1
}
tail -n +2 screen/ranking.tsv | cut -f 1-3 >ranking.txt

printf '>a\nACDE\n>b\nACD\n' >ragged.fasta
if coevo info ragged.fasta 2>ragged.txt; then
    echo "the program accepted a ragged alignment" >&2
    exit 1
fi
