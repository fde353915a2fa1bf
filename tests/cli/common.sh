# shellcheck shell=bash
# What every test of the program shares. A test starts in its own empty folder, and stops at the
# first command that fails. To run one: COEVO=build/examples/cli/coevo bash tests/cli/test_usage.sh
set -Eeuo pipefail
export LC_ALL=C

COEVO=$(realpath "${COEVO:?set COEVO to the program}")
SOURCE_DIR=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
export COEVO SOURCE_DIR
SCRATCH=$(mktemp -d)
trap 'chmod -R u+w "$SCRATCH"; rm -rf "$SCRATCH"' EXIT
trap 'echo "FAILED: ${BASH_SOURCE[0]}:$LINENO: $BASH_COMMAND" >&2' ERR
cd "$SCRATCH"

fail() {
    echo "FAILED: ${BASH_SOURCE[-1]}:${BASH_LINENO[-2]}: $*" >&2
    exit 1
}

# run STATUS ARGUMENT...: the program exits with STATUS. It leaves the files stdout and stderr.
run() {
    local wanted=$1 found=0
    shift
    "$COEVO" "$@" >"$SCRATCH/stdout" 2>"$SCRATCH/stderr" || found=$?
    [[ $found == "$wanted" ]] || fail "coevo $* gave $found, not $wanted: $(cat "$SCRATCH/stderr")"
}

# has FILE TEXT, lacks FILE TEXT: whether the file holds the text, taken literally.
has() {
    grep -qF -- "$2" "$1" || fail "$1 lacks \"$2\": $(head -c 2000 "$1")"
}

lacks() {
    [[ -f $1 ]] || fail "$1 is missing"
    ! grep -qF -- "$2" "$1" || fail "$1 has \"$2\""
}

# equal FOUND WANTED
equal() {
    [[ $1 == "$2" ]] || fail "found \"$1\", wanted \"$2\""
}

# cell FILE ROW COLUMN: prints one value of a table, by the column's name. Row 1 follows the header.
cell() {
    awk -F'\t' -v row="$2" -v name="$3" '
        NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i }
        NR == row + 1 && column { print $column }' "$1"
}

# have_data WHAT: whether COEVO_DATA is set. If not, says that WHAT was skipped.
have_data() {
    [[ -n ${COEVO_DATA:-} ]] || { echo "SKIPPED: $1 (COEVO_DATA is unset)"; return 1; }
}

# make_families FOLDER COUNT ROWS COLUMNS: random families f0, f1 ... with rows named by genome.
# Only f0 and f1 are coupled: their first columns are equal.
make_families() {
    mkdir -p "$1"
    awk -v folder="$1" -v count="$2" -v rows="$3" -v columns="$4" '
        function letter() { state = state * 16807 % 2147483647; return substr("ACDEFG", state % 6 + 1, 1) }
        BEGIN {
            state = 1
            for (family = 0; family < count; family++) {
                file = folder "/f" family ".fasta"
                for (row = 0; row < rows; row++) {
                    if (family != 1) first[row] = letter()
                    text = first[row]
                    for (column = 1; column < columns; column++) text = text letter()
                    print ">g" row "\n" text > file
                }
                close(file)
            }
        }'
}
