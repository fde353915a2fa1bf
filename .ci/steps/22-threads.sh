#!/usr/bin/env bash
# The suites that exercise threads, under ThreadSanitizer.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

need build check
export COEVO_BUILD=$root/build-tsan
configure "$COEVO_BUILD" -Db_sanitize=thread -Doptimization=1 -Dc_args=-g1
export TSAN_OPTIONS=halt_on_error=1
# ThreadSanitizer cannot follow OpenBLAS's own threads, which are not instrumented.
export OPENBLAS_NUM_THREADS=1
# Its fixed memory layout clashes with the wide address randomisation of recent kernels.
launcher=(setarch -R)
"${launcher[@]}" true 2>/dev/null || launcher=()
"${launcher[@]}" tests/run.sh core/test_parallel screen/test_concurrency
