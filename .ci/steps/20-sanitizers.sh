#!/usr/bin/env bash
# All the tests again, under AddressSanitizer (with leak checks) and UndefinedBehaviorSanitizer.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

need build check
export COEVO_BUILD=$root/build-asan
configure "$COEVO_BUILD" -Db_sanitize=address,undefined -Doptimization=1 \
    -Dc_args='-g1 -fno-sanitize-recover=all -fsanitize=float-cast-overflow'
# A status that no test takes for the program's own "bad input".
export ASAN_OPTIONS=exitcode=99:allocator_may_return_null=1
export UBSAN_OPTIONS=exitcode=99:print_stacktrace=1
tests/run.sh
