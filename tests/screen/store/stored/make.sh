#!/bin/bash
# Makes the stored screens of one format, with a program that writes it. They are never made again:
# they stand for what users hold.
#
#   COEVO=PROGRAM tests/screen/store/stored/make.sh format-N
target=$(realpath "$(dirname "$0")")/${1:?name the folder, such as format-2}
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/../../../cli/common.sh"

# Wide and deep enough for verdicts. The last family is too shallow for one, and shares no genome
# with the one before it.
make_families families 4 80 16
sed -i '1,40d' families/f2.fasta
sed -i '41,$d' families/f3.fasta
screen=(screen families --residue-pairs 3 --threads 1)
run 0 "${screen[@]}" -o whole
run 0 "${screen[@]}" -o paper --preset paper
for shard in 1 2; do
    run 0 "${screen[@]}" -o "shard-$shard" --shard "$shard/2"
    run 0 "${screen[@]}" -o "paper-shard-$shard" --shard "$shard/2" --preset paper
done

# A run that is stopped before it writes its results, and cut within its fifth pair.
(ulimit -f $(($(stat -c %s whole/screen.store) / 1024)) && run 1 "${screen[@]}" -o unfinished)
fifth=$(grep -abo RECP unfinished/screen.store | sed -n '5s/:.*//p')
truncate -s $((fifth + 20)) unfinished/screen.store

mkdir "$target"
cp --parents {whole,shard-?,paper-shard-?,unfinished}/screen.store whole/*.tsv paper/ranking.tsv \
    "$target"
