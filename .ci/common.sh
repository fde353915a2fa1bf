# shellcheck shell=bash
# What the CI steps share. They run in the checkout's top folder.
# shellcheck source=tools/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tools/common.sh"
cd "$root" || exit

if [[ ! -v COEVO_DATA && -d ../shared/data ]]; then
    COEVO_DATA=$(cd ../shared/data && pwd)
    export COEVO_DATA
fi

# Brings $COEVO_BUILD up to date, so that a step can run alone.
ready_build() {
    need build
    [[ -f $COEVO_BUILD/build.ninja ]] || configure "$COEVO_BUILD" -Dwerror=true -Dbench=true
    quietly ninja -C "$COEVO_BUILD"
}

# use_prefix FOLDER: makes the copy installed there the one that everything finds.
use_prefix() {
    local module
    module=$(find "$1" -name coevo.pc)
    export PATH=$1/bin:$PATH PKG_CONFIG_PATH=${module%/*} LD_LIBRARY_PATH=${module%/*/*}
}

# Installs $COEVO_BUILD in $prefix, outside the checkout, and uses that copy. $scratch/fixture gets
# families and the installed program's results for them.
use_installed_copy() {
    ready_build
    make_scratch
    quietly meson install -C "$COEVO_BUILD" --no-rebuild --destdir "$scratch/staged"
    prefix=$(find "$scratch/staged" -path '*/include/coevo')
    prefix=${prefix%/include/coevo}
    use_prefix "$prefix"
    sed -i "s|^prefix=.*|prefix=$prefix|" "$PKG_CONFIG_PATH/coevo.pc"
    tests/embedding/make_fixture.sh "$scratch/fixture"
}

# check_example PROGRAM: it gives the program's ranking, and the library's message for a bad file.
check_example() (
    cd "$scratch/fixture" || exit
    "$1" families >example.out 2>example.err || fail "$1 failed: $(cat example.err)"
    diff ranking.txt example.out || fail "$1 and the program differ"
    if "$1" ragged.fasta families 2>example.err || ! grep -q '^error: ragged.fasta' example.err; then
        fail "$1 did not report a bad file"
    fi
)

# extract_blocks LANGUAGE FOLDER EXTENSION: a file for each of the docs' code blocks in a language.
extract_blocks() {
    mkdir -p "$2"
    # shellcheck disable=SC2016
    find "$root" "$root/docs" -maxdepth 1 -name '*.md' -print0 |
        xargs -0 awk -v fence='```'"$1" -v folder="$2" -v extension="$3" '
        /^```$/ { block = "" }
        block { print >block }
        $0 == fence {
            page = FILENAME
            gsub(/.*\/|[^A-Za-z]/, "", page)
            block = folder "/" page "_" FNR "." extension
        }'
}
