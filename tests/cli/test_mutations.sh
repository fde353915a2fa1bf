#!/bin/bash
# coevo mutations: from alignments and from a stored model.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

make_families families 2 200 4
run 0 mutations families -o both.tsv
equal "$(head -1 both.tsv | tr '\t' ' ')" \
    'family column residue letter substitute effect interface_effect frequency'
equal "$(wc -l <both.tsv)" $((1 + 8 * 19))
# Only the first columns are coupled, so only their substitutions hurt the interface much.
equal "$(tail -n +2 both.tsv | sort -g -k 7 | sed -n 1,10p | cut -f 2 | sort -u)" 1

run 0 mutations families/f0.fasta
equal "$(cell stdout 1 interface_effect)" NA
run 0 mutations families/f0.fasta -o one.json
has one.json '"substitute"'

run 0 couplings families --model both.potts
run 0 mutations --from-model both.potts --threads 1
cmp both.tsv stdout
run 2 mutations --from-model both.potts --theta 0.2
has stderr '--theta cannot change a stored model'
run 2 mutations --from-model both.potts families
run 2 mutations
run 1 mutations families --max-memory 1k -o both.tsv
has stderr 'raise --max-memory'
cmp both.tsv <("$COEVO" mutations families --quiet)
