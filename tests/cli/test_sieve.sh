#!/bin/bash
# coevo sieve: its table, its shared store, and a run that is killed.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

make_families families 24 200 40
run 0 sieve families --keep 10% --threads 1
mv stdout whole.tsv
equal "$(head -2 whole.tsv | cut -f1,2 | xargs) $(wc -l <whole.tsv)" 'family_a family_b f0 f1 29'
equal "$(head -1 whole.tsv | cut -f3)" score
[[ ! -e coevo-sieve ]]
printf 'family_a\tfamily_b\nf1\tf0\n' >truth.tsv
run 0 evaluate whole.tsv --protein-pairs --interactions truth.tsv
has stdout $'auc\t1'

run 0 sieve families --keep 10% --dry-run -o unmade.tsv
has stderr 'would score 276 pairs on 200 genomes'
[[ ! -e coevo-sieve && ! -e unmade.tsv ]]
run 2 sieve families -o unmade.tsv
has stderr --keep

# Shards that run at once share the sketches, and need no alignments once those are prepared.
run 0 sieve families --prepare --sketches shared
for shard in 1 2 3; do
    "$COEVO" sieve --sketches shared --keep 10% --shard "$shard/3" -o "part$shard.tsv" --quiet &
done
wait
run 0 sieve --sketches shared --keep 10%
has stderr '276 of 276 pairs are already sieved'
cmp stdout whole.tsv

"$COEVO" sieve families --keep 10% -o killed.tsv --threads 1 --kernel portable --quiet &
until [[ $(find . -path './coevo-sieve/*/scores' -size +0) ]] || ! kill -0 $!; do :; done
kill -KILL $! || true
wait $! 2>/dev/null || true
run 0 sieve families --keep 10% -o killed.tsv
has stderr '24 of 24 sketches are already stored'
cmp killed.tsv whole.tsv
