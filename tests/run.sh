#!/usr/bin/env bash
# Installs what is missing, builds, and runs the libcheck suites and the program's tests.
#
#   tests/run.sh [SUITE...]    such as core/test_table; all of them by default
#
# COEVO_DATA   the folder of real data; without it the tests that need it are skipped
# COEVO_BUILD  the build folder (build)
# shellcheck source=tools/common.sh
source "$(dirname "$0")/../tools/common.sh"
[[ ${1:-} != -* ]] || usage 0

need build check locales bzip2 xz-utils zstd
configure "$COEVO_BUILD" -Dtests=enabled
log=$COEVO_BUILD/meson-logs/testlog.json
rm -f "$log"
(($#)) || quietly ninja -C "$COEVO_BUILD"

status=0
meson test -C "$COEVO_BUILD" --print-errorlogs "$@" || status=$?
[[ -f $log ]] || fail "no test ran"
awk -f "$root/tests/summary.awk" "$log"
exit "$status"
