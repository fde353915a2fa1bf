#!/usr/bin/env bash
# Measures the sieve: the figures of docs/scale.md.
#
#   bench/sieve.sh kernels
#       Each kernel's product, beside cblas_sgemm and the processor's peak.
#   bench/sieve.sh real FOLDER
#       Its order on the data of COEVO_DATA, whole and with 30% of the rows removed. FOLDER is that of
#       bench/accuracy.sh, whose screens say which pairs a full fit calls.
#   bench/sieve.sh proteome FOLDER FAMILIES
#       Simulates families of 300 columns on one tree of 3,000 genomes, of which two fifths are in
#       chains of three, and takes them through sieve, screen and report.

# shellcheck source=tools/common.sh
source "$(dirname "$0")/../tools/common.sh"
export LC_ALL=C
coevo=$COEVO_BUILD/examples/cli/coevo

# judge LABEL SET FAMILIES
judge() {
    "$coevo" sieve "$3" --keep 100% --quiet >"$scratch/sieved.tsv"
    "$coevo" evaluate "$scratch/sieved.tsv" --protein-pairs --quiet \
        --interactions "$COEVO_DATA/$2/interactions.tsv" |
        awk -v label="$1" '{ value[$1] = $2 }
            END { printf "%s\t%.3f\t%.3f\t", label, value["auc"], value["average_precision"] }'
    awk -F '\t' 'FNR == 1 { next }
        NR == FNR { rank[$1, $2] = ++pairs; next }
        $7 != "NA" && $7 <= 0.1 { called++; kept += rank[$1, $2] <= (pairs + 9) / 10 }
        END { print kept + 0 " of " called + 0 }' "$scratch/sieved.tsv" "$screens/$2/ranking.tsv"
}

real() {
    local screens=$1 seed file
    [[ -n ${COEVO_DATA:-} ]] || fail "set COEVO_DATA to the folder of public data"
    printf 'data\tauc\taverage_precision\tcalls_in_best_tenth\n'
    judge ribosome ribosome "$COEVO_DATA/ribosome/families"
    for seed in 1 2 3; do
        mkdir -p "$scratch/thinned"
        for file in "$COEVO_DATA"/ribosome/families/*; do
            gzip -dc "$file" | awk -v seed="$seed$(cksum <"$file" | cut -c 1-6)" \
                'BEGIN { srand(seed) } /^>/ { keep = rand() >= 0.3 } keep' \
                >"$scratch/thinned/$(basename "$file" .gz)"
        done
        judge "ribosome, thinned by seed $seed" ribosome "$scratch/thinned"
    done
    judge mitochondria mitochondria "$COEVO_DATA/mitochondria/families"
}

# timed STEP ARGUMENT...
timed() {
    /usr/bin/time -o "$scratch/time" -f '%e %U %S %M' "$coevo" "${@:2}" --quiet >/dev/null
    awk -v step="$1" '{ printf "%s\t%.1f\t%.1f\t%.0f\n", step, $1, $2 + $3, $4 * 1024 / 1e6 }' \
        "$scratch/time"
}

proteome() {
    need time
    mkdir -p "$1"
    cd "$1"
    printf 'step\tseconds\tcore_seconds\tpeak_mb\n'
    timed simulate simulate -o . --proteins "$2" --protein-length 300 --sequences 3000 \
        --ancestry tree --complex-size 3 --interacting-pairs $(($2 * 4 / 15))
    timed sketch sieve families --prepare --sketches sketches
    timed sieve sieve --sketches sketches --keep $(($2 * 2 / 5)) -o sieve.tsv
    timed screen screen families --pairs-from sieve.tsv -o screen
    timed report report screen --interactions interactions.tsv
    awk -F '\t' 'FNR == 1 { next }
        NR == FNR { planted++; binds[$1, $2] = binds[$2, $1] = 1; next }
        { fitted++; kept += binds[$1, $2] }
        $7 != "NA" && $7 <= 0.1 { called++; right += binds[$1, $2] }
        END {
            printf "%d pairs planted; %d among the %d that the sieve kept; %d among the %d called\n",
                planted, kept, fitted, right, called
        }' interactions.tsv screen/ranking.tsv
    du -sm sketches screen/report.html
}

[[ ${1:-} != -h && ${1:-} != --help ]] || usage 0
case "${1:-} $#" in
"kernels 1" | "real 2" | "proteome 3") ;;
*) usage 2 ;;
esac
need build
configure "$COEVO_BUILD" -Dbench=true
quietly ninja -C "$COEVO_BUILD" examples/cli/coevo bench/sieve/coevo-bench-sieve
make_scratch
if [[ $1 == kernels ]]; then "$COEVO_BUILD/bench/sieve/coevo-bench-sieve"; else "$@"; fi
