#!/usr/bin/env bash
# Fails unless a wrapper's tests reach every public function of the library.
#
#   tests/embedding/check_wrapped.sh PROGRAM    a test program, by the functions that it imports
#   tests/embedding/check_wrapped.sh -- COMMAND...    runs tests that find functions with dlsym()
set -euo pipefail
export LC_ALL=C
headers=$(dirname "$0")/../../include/coevo

if [[ ${1:?give a program, or -- and a command} == -- ]]; then
    logs=$(mktemp -d)
    trap 'rm -rf "$logs"' EXIT
    LC_ALL='' LD_DEBUG=bindings LD_DEBUG_OUTPUT=$logs/bindings "${@:2}"
    # glibc logs a dlsym() as the library's binding to itself, without a symbol version.
    reached=$(grep -hoP 'file (\S*libcoevo\S*) \[0\] to \1 .*`\Kcoevo_\w+(?=.$)' "$logs"/*)
    # Such a language has its own exceptions, versions and tables.
    reached+=$'\ncoevo_status_text\ncoevo_version_number\ncoevo_table_write'
else
    reached=$(nm --dynamic --undefined-only "$1" | grep -oP '\bcoevo_\w+')
fi

missed=$(cat "$headers"/*.h | tr '\n' ' ' | grep -oP 'COEVO_API [\w\s*]*?\Kcoevo_\w+(?=\()' |
    sort | comm -23 - <(sort -u <<<"$reached"))
if [[ $missed ]]; then
    printf '%s\n' "These are not wrapped, or no test of the wrapper uses them:" "$missed" >&2
    exit 1
fi
