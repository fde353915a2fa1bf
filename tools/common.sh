# shellcheck shell=bash
# What the project's scripts share. Sourcing it makes any failed command fatal.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

fail() {
    echo "${0##*/}: $*" >&2
    exit 1
}

# Prints the calling script's opening comment and exits with the given status.
usage() {
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0" >&$(($1 ? 2 : 1))
    exit "$1"
}

absolute() {
    if [[ $1 == /* ]]; then echo "$1"; else echo "$PWD/$1"; fi
}

need() {
    "$root/tools/packages.sh" "$@"
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output status=0
    output=$("$@" 2>&1) || status=$?
    ((status == 0)) || printf '%s\n' "failed: $*" "$output" >&2
    return "$status"
}

# configure FOLDER [-DOPTION=VALUE...]: sets up a build folder, or updates one that exists.
configure() {
    local again=()
    [[ -f $1/build.ninja ]] && again=(--reconfigure)
    quietly meson setup ${again[@]+"${again[@]}"} "$1" "$root" "${@:2}"
}

# Sets $scratch to a new folder outside the checkout, which is removed on exit.
make_scratch() {
    scratch=$(mktemp -d "${TMPDIR:-/tmp}/coevo-XXXXXX")
    trap 'rm -rf "$scratch"' EXIT
}

COEVO_BUILD=$(absolute "${COEVO_BUILD:-$root/build}")
export COEVO_BUILD
if [[ -n ${COEVO_DATA:-} ]]; then
    [[ -d $COEVO_DATA ]] || fail "COEVO_DATA is $COEVO_DATA, which is not a folder"
    COEVO_DATA=$(absolute "$COEVO_DATA")
fi
