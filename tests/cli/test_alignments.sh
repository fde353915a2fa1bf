#!/usr/bin/env bash
# coevo info, match and filter.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

mkdir families
printf '>a1 [S]\nMKL\n>a2 [T]\nMRL\n>a3 [T]\nMRL\n>a4 [U]\nM-W\n' >families/A.v2.fasta
printf '>b1 [U]\nYF\n>b2 [S]\nYH\n>b3 [T]\nWH\n' | gzip >families/B.txt.gz
printf 'id;species\na2;V\nb3;V\n' >families/species.csv
echo 'Some notes.' >families/notes.txt

# A folder stands for the alignments in it; pipes and standard input work.
run 0 info families
equal "$(head -n 1 stdout | cut -f 1-6)" $'family\tsequences\tcolumns\tspecies\tparalogs_mean\tparalogs_sd'
equal "$(tail -n +2 stdout | cut -f 1-4)" $'A\t4\t3\t3\nB\t3\t2\t3'
has stderr 'notes.txt: passed over'
run 0 info - <(cat families/A.v2.fasta) <families/B.txt.gz
equal "$(cell stdout 1 family) $(cell stdout 1 sequences) $(cell stdout 2 sequences)" 'stdin 3 4'
mkdir empty
run 1 info empty
has stderr 'holds no alignments'

run 0 match families -o joined.fasta --pairs pairs.tsv
equal "$(cat joined.fasta)" $'>a1::b2 [S]\nMKLYH\n>a4::b1 [U]\nM-WYF'
equal "$(head -n 2 pairs.tsv | cut -f 1-4)" $'id_a\tid_b\tspecies\trule\na1\tb2\tS\tunique'
has stderr 'A: 2 of 4 rows left out: 2 among paralogs'
run 0 match families --species families/species.csv
has stdout '>a2::b3 [V]'
printf 'id,species\nnobody,V\n' >unrelated.csv
run 1 match families --species unrelated.csv
has stderr 'none of its ids'

# Rows that were joined stay paired.
run 0 match joined.fasta --lengths 3,2 --pairs again.tsv -o again.fasta
equal "$(cut -f 1,2 again.tsv)" "$(cut -f 1,2 pairs.tsv)"
run 2 match joined.fasta
run 0 match joined.fasta --lengths 3,2 --match unique -o joined.sto.gz
equal "$(zcat joined.sto.gz | sed -n 1,2p)" $'# STOCKHOLM 1.0\n#=GS a1::b2 DE [S]'
run 0 match families -o complex.a3m
equal "$(head -n 1 complex.a3m)" $'#3,2\t1,1'

# A failure leaves the earlier result, and writes nothing new.
run 1 match families families/A.v2.fasta -o joined.fasta --pairs new.tsv
has stderr 'same family name, "A.v2"'
has joined.fasta MKLYH
[[ ! -e new.tsv ]]

run 0 filter families/A.v2.fasta -o filtered.fasta
equal "$(grep '>' filtered.fasta)" $'>a1 [S]\n>a2 [T]\n>a4 [U]'

# Each compression is read, or named as the one that this build lacks. A cut file is never whole.
for packer in xz zstd bzip2; do
    "$packer" -c families/A.v2.fasta >packed
    if "$COEVO" filter packed >unpacked 2>stderr; then
        cmp unpacked filtered.fasta
        cat packed packed | run 0 info -
        equal "$(cell stdout 1 sequences)" 8
        head -c -4 packed | run 1 info -
        has stderr truncated
    else
        has stderr 'built without'
    fi
done

# A family takes as much of its path as tells it from the others.
mkdir one two
for copy in one/hits.sto two/hits.sto 562.b1.a3m 562.b2.a3m lone.v1.a3m; do
    cp filtered.fasta "$copy"
done
run 0 info one/hits.sto two/hits.sto 562.b1.a3m 562.b2.a3m lone.v1.a3m
equal "$(tail -n +2 stdout | cut -f 1 | xargs)" 'one_hits two_hits 562.b1 562.b2 lone'

# The taxonomy as it is downloaded: taxon 561 is a genus.
printf '%s\t|\t%s\t|\t%s\t|\n' 1 1 'no rank' 561 1 genus 562 561 species >nodes.dmp
tar -czf taxdump.tar.gz nodes.dmp
printf '>a OX=561\nMK\n>b OX=562\nMR\n' | tee C.fasta >D.fasta
run 0 match C.fasta D.fasta --taxonomy taxdump.tar.gz
equal "$(grep -c '>' stdout)" 1

# Nothing is passed over in silence.
printf 'id_a\tid_b\na2\tb3\nmisspelt\tb1\n' >known.tsv
run 0 match families --known-pairs known.tsv --quiet
has stderr misspelt
run 0 match families -o joined.csv --quiet
has stderr FASTA
printf '#3,2\t1,1\n>101\t102\nMKLWH\n>101\nMKL--\n>x\nMRL--\n>102\n---WH\n' >unpaired.a3m
run 1 couplings unpaired.a3m
has stderr 'no paired rows but their queries'
run 0 couplings --quiet <(printf '>only\nMKLWH\n')
has stderr 'only 1 distinct row'

if have_data 'the published trp figures'; then
    run 0 info "$COEVO_DATA/trp"
    equal "$(awk 'NR > 1 { printf "%d %.3f %.3f;", $2, $5, $6 }' stdout)" \
        '8713 4.122 32.400;78265 24.713 187.331;'
    run 0 match "$COEVO_DATA/trp" --match unique
    equal "$(grep -c '>' stdout)" 32
    run 0 match "$COEVO_DATA/trp" --match proximity
    equal "$(grep -c '>' stdout)" 4209
    run 1 match "$COEVO_DATA/kinases"
    has stderr '--match coevolution'
fi
