#!/usr/bin/env bash
# coevo export, and the folding jobs of coevo match.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

# The first columns of f0 and f1 are coupled. Both queries have residues before them.
mkdir project
cd project
make_families families 3 400 20
sed -i '2s/^/mst/' families/f0.fasta
sed -i '2s/.*/m&kk/' families/f1.fasta
awk '/^>/ { print substr($0, 2) "\tspecies" n++ }' families/f0.fasta >species.tsv
run 0 screen families --species species.tsv -o results

run 0 export results --best 2 -o colab
equal "$(cell ../stdout 1 file) $(cell ../stdout 1 paired_sequences)" "colab/f0__f1.a3m 400"
equal "$(find colab -type f | wc -l)" 2
equal "$(head -n 1 colab/f0__f1.a3m)" $'#23,23\t1,1'
run 0 match families/f[01].fasta --format colabfold
cmp ../stdout colab/f0__f1.a3m

run 0 export results --best 1 --format alphafold3 -o af3
run 0 match families/f[01].fasta -o matched.json
cmp matched.json af3/f0__f1.json

# Restraints count residues of the whole queries, and come only when asked for.
run 0 export results --best 1 --format boltz -o boltz
lacks boltz/jobs/f0__f1.yaml constraints
run 0 export results --best 1 --format boltz --restraints 0.2 -o boltz
run 0 match families/f[01].fasta --restraints 0.2 -o matched.yaml
for job in boltz/jobs/f0__f1.yaml matched.yaml; do
    equal "$(grep -m 2 token "$job" | xargs)" "token1: [A, 4] token2: [B, 2]"
done
cmp matched_B.csv boltz/msa/f0__f1_B.csv
run 2 export results --format colabfold --restraints 0.5 -o none
run 2 match families --restraints 0.5
run 2 export results --best 0 -o none

# Another row as the query.
run 0 export results --best 1 --query g5 -o other
equal "$(sed -n 3p other/f0__f1.a3m)" "$(sed -s -n 12p families/f[01].fasta | tr -d '\n')"

# From another folder, and after the alignments have moved or changed.
cd ..
run 0 export project/results --best 1 -o again
cmp again/f0__f1.a3m project/colab/f0__f1.a3m
mv project/families moved
run 1 export project/results -o none
has stderr "families/f0.fasta: the screen read this"
run 0 export project/results moved --species project/species.tsv --best 1 -o again
lacks stderr warning
run 0 export project/results moved --best 1 -o again
has stderr "organisms or query have changed"
sed -i '4s/^./W/' moved/f2.fasta
run 1 export project/results moved -o none
has stderr "f2.fasta: has changed"
[[ ! -e none ]] || fail "a refused export wrote something"

run 0 screen moved --shard 1/2 -o part
run 1 export part -o none
has stderr "merge the shards"

# A file's name does not mislead in silence.
run 0 match moved --quiet -o paired.csv --pairs pairs.csv
has stderr "paired.csv: is written as FASTA"
has pairs.csv id_a,id_b
run 2 match moved --format boltz -o paired.csv
