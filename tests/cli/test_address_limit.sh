#!/bin/bash
# Under ulimit -v, the program finishes or says that memory is short. It never hangs.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

if [[ $(ldd "$COEVO") == *lib[at]san* ]] || grep -qa '__[at]san_init' "$COEVO"; then
    echo "SKIPPED: address limits (a sanitizer reserves terabytes)"
    exit 0
fi
unset OPENBLAS_NUM_THREADS GOTO_NUM_THREADS OMP_NUM_THREADS
make_families families 4 100 20

# limited FLAG MEGABYTES ARGUMENT...: prints the exit status.
limited() {
    local status=0
    (ulimit "$1" $(($2 * 1024)) && exec timeout -s KILL 60 "$COEVO" "${@:3}") >stdout 2>stderr ||
        status=$?
    echo "$status"
}

# A fit that uses no BLAS needs little, but the OpenMP build of OpenBLAS takes a buffer to load.
if [[ $(ldd "$COEVO") == *omp.so* ]]; then least=300; else least=150; fi
equal "$(limited -v $least couplings families/f0.fasta --threads 1)" 0

run 0 screen families --method gaussian -o unlimited
for flag in -v -d; do
    equal "$(limited "$flag" 150 couplings families/f0.fasta --method gaussian)" 1
    has stderr 'memory is short'
    for megabytes in 240 320 500 1000; do
        rm -rf limited
        status=$(limited "$flag" "$megabytes" screen families --method gaussian --threads 4 -o limited)
        if ((status == 0 || megabytes == 1000)); then
            cmp {un,}limited/ranking.tsv
        else
            equal "$status" 1
            has stderr memory
        fi
    done
done
