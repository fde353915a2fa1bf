#!/bin/bash
# coevo screen and coevo merge: their files, and runs that are broken off.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

make_families families 6 80 5
run 0 screen families -o whole --threads 1
has stderr 'matched by unique for 15 pairs'
equal "$(head -1 whole/ranking.tsv | tr '\t' ' ')" \
    'family_a family_b score sequences effective_sequences p_value q_value note evidence'
equal "$(sed -n 2p whole/ranking.tsv | cut -f1,2,4)" $'f0\tf1\t80'
equal "$(wc -l <whole/ranking.tsv)" 16
head -11 whole/ranking.tsv | cmp - stdout
run 0 couplings families/f0.fasta families/f1.fasta --scope between
head -26 whole/contacts.tsv | cmp - stdout

# Merged shards make the same folder as one run. A shard may be empty.
for shard in 1 2 3; do
    run 0 screen families --shard "$shard/3" -o "part$shard"
done
run 1 merge part1 part3 -o merged
has stderr 'missing shard 2/3'
run 0 merge part3 part1 part2 -o merged
diff -r whole merged
run 0 screen families --bait f2 --shard 99/99 -o empty
equal "$(wc -l <empty/ranking.tsv)" 1
run 0 merge part1 part2 part3 -o part1 --format graphml
cmp whole/ranking.tsv part1/ranking.tsv
equal "$(grep -c '<edge ' part1/ranking.graphml)" 15

printf 'Family_A,Family_B\r\nf1,f0\r\nf2,f4\r\n' >pairs.csv
run 0 screen families --pairs-from pairs.csv -o listed --format json
equal "$(cut -f1,2 listed/ranking.tsv | tail -n +2)" $'f0\tf1\nf2\tf4'
has listed/ranking.json '{"family_a": "f0", "family_b": "f1", "score": '
run 0 screen families --dry-run -o listed
has stderr '15 pairs, 2 already stored, 13 to compute: expect about'
equal "$(cell stdout 1 sequences) $(cell stdout 1 columns)" '80 10'
run 0 screen families --dry-run -o unmade --bait families/f3.fasta
equal "$(grep -c f3 stdout) $(wc -l <stdout)" '5 6'
[[ ! -e unmade ]]

run 1 screen families -o whole --top 2
has stderr '--top is 2 but was 4'
diff -r whole merged

# --sieve is the sieve and then a screen of its list, in one run or in shards.
make_families wide 6 80 16
run 0 sieve wide --keep 20% -o kept.tsv --sketches sketches
run 0 screen wide --pairs-from kept.tsv -o two_steps
has stderr 'allow for the 15 pairs that these 3 were chosen from'
run 0 screen wide --sieve 20% --dry-run -o unmade
has stderr 'then chooses 3 pairs'
run 0 screen wide --sieve 20% -o one_step
cmp one_step/ranking.tsv two_steps/ranking.tsv
equal "$(sed -n 2p one_step/ranking.tsv | cut -f1,2)" $'f0\tf1'
awk -v p="$(cell one_step/ranking.tsv 1 p_value)" -v q="$(cell one_step/ranking.tsv 1 q_value)" \
    'BEGIN { exit !(q > 14.9 * p && q < 15.1 * p) }'
for shard in 1 2; do
    run 0 screen wide --sieve 20% --shard "$shard/2" -o "sieved/part$shard"
done
[[ -d one_step/sieve && -d sieved/coevo-sieve && ! -e sieved/part1/sieve ]]
run 0 merge sieved/part? -o sieved/whole
diff -r -x sieve one_step sieved/whole
run 0 screen wide --sieve 2 --bait wide/f4.fasta -o one_step
has stderr 'allow for the 5 pairs that these 2 were chosen from'
equal "$(grep -c f4 one_step/ranking.tsv)" 2

# An unfinished screen can be looked at, but not merged.
cp -r "$SOURCE_DIR/tests/screen/store/stored/format-1/unfinished" begun
run 0 show begun
has stderr 'this is 4 of its 6 pairs'
equal "$(wc -l <stdout)" 5
run 1 merge begun -o unmade
has stderr unfinished
run 0 show whole
cmp stdout whole/ranking.tsv

# Errors that come before any work.
touch file
run 1 screen families -o file/out
has stderr 'file/out: cannot'
sed 's/^>g/>other/' families/f0.fasta >apart.fasta
run 1 screen families/f0.fasta apart.fasta -o unmade
has stderr 'in common'
[[ ! -e unmade ]]

# A full disk, first while pairs are stored and then while the results are written.
for limit in 4:'[1-9]' $((($(stat -c %s whole/screen.store) - 1) / 1024)):15; do
    rm -rf full
    (ulimit -f "${limit%:*}" && run 1 screen families -o full)
    has stderr 'free some space'
    equal "$(find full -name '*.part' -o -name ranking.tsv)" ""
    run 0 screen families -o full
    grep -q ": ${limit#*:} already stored" stderr
    diff -r whole full
done

# Signals. The tolerance makes the fits slow enough to be caught at work.
make_families many 14 60 6
slow=(screen many --tolerance tight --threads 1)
run 0 "${slow[@]}" -o unbroken
stored() {
    grep -aso RECP broken/screen.store | wc -l || true
}
set -m # or else the shell starts its jobs deaf to Ctrl-C
for signal in INT:130 TERM:130 KILL:137; do
    rm -rf broken
    "$COEVO" "${slow[@]}" -o broken >stdout 2>stderr &
    while [[ $(stored) == 0 ]] && kill -0 $!; do :; done
    kill "-${signal%:*}" $! || true
    status=0
    wait $! 2>/dev/null || status=$?
    [[ $status == 0 ]] || equal "$status" "${signal#*:}" # it may just have finished
    run 0 "${slow[@]}" -o broken
    lacks stderr ': 0 already stored'
    diff -r unbroken broken
done
