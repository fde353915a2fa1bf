#!/bin/bash
# What holds for every command: help, the manual page, bad usage and exit statuses.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

run 0 --version
grep -qE '^coevo [0-9]+\.[0-9]+\.[0-9]+$' stdout
run 0 --help
mv stdout overview
run 0 help --man
sed 's/\\-/-/g' stdout >manual
for command in screen couplings info match filter merge report evaluate simulate sieve export \
    mutations show; do
    has overview "  $command "
    has manual "coevo $command"
    has "$SOURCE_DIR/docs/command-line.md" "coevo $command"
    run 0 "$command" --help
    has stdout "Usage: coevo $command"
    cat stdout >>all_help
    run 2 "$command" --no-such-flag
    has stderr "$command has no option --no-such-flag"
done

# The manual has every flag, and some command takes every option of the library.
sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p' all_help | sort -u >flags
grep -oE -- '--[a-z-]+' manual | sort -u >manual_flags
equal "$(comm -23 flags manual_flags)" ""
sed -nE 's/^[A-Z]+\([a-z_0-9]+, "([^"]+)".*/--\1/p' "$SOURCE_DIR"/lib/core/options/*.def |
    sort >options
has options --theta
equal "$(comm -23 options flags)" ""

make_families families 2 20 3
bad_usage() {
    run 2 "${@:2}"
    has stderr "$1"
    equal "$(cat stdout)" ""
}
bad_usage 'give a command'
bad_usage 'no command "scream"' scream
bad_usage 'couplings needs A [B...]' couplings
bad_usage 'merge needs --output DIR' merge x
bad_usage 'screen needs -o DIR' screen families
bad_usage 'theta cannot be "2"' couplings families --theta=2
bad_usage 'threads cannot be "-1"' couplings families --threads -1
bad_usage '--theta needs a value' couplings families --theta
bad_usage '--output needs a value' screen families -o --dry-run
bad_usage '--dry-run takes no value' screen families --dry-run=yes
bad_usage 'no option --thet' couplings families --thet 0.2
bad_usage 'give one of tsv, csv' couplings families --format pdf
bad_usage 'give I/N' screen families -o out --shard 3/2
[[ ! -e out ]]

# Each spelling of a flag means the same, and after -- nothing is a flag.
run 0 couplings families --theta 0.1 -o one.tsv
has stderr 'theta 0.10000'
run 0 couplings --theta=0.1 -otwo.tsv --quiet families
equal "$(cat stderr)" ""
cmp one.tsv two.tsv
mv families ./--help
run 0 couplings --theta 0.1 -- --help
cmp one.tsv stdout

# A full disk is an error. A reader that has left is not worth a message.
if [[ -w /dev/full ]]; then
    for arguments in --help 'couplings -- --help'; do
        status=0
        # shellcheck disable=SC2086
        "$COEVO" $arguments >/dev/full 2>stderr || status=$?
        equal "$status" 1
        has stderr 'standard output: cannot write'
    done
fi
make_families wide 1 10 120
{ "$COEVO" couplings wide --quiet 2>stderr || echo $? >status; } | head -1 >first
has first family_a
equal "$(cat status)" 1
lacks stderr error
