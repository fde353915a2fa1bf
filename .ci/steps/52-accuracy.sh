#!/usr/bin/env bash
# Contacts and verdicts on four real complexes must not fall. The floors are a little under today's
# figures, since a fit's last digits differ between processors.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

if [[ -z ${COEVO_DATA:-} ]]; then
    echo "SKIPPED: accuracy (COEVO_DATA is unset)"
    exit
fi
make_scratch
bench/accuracy.sh -o "$scratch/results" quick | tee "$scratch/table"

# at_least MEASURE FLOOR
at_least() {
    awk -F '\t' -v measure="$1" -v floor="$2" '
        $2 == measure && $3 + 0 >= floor { held = 1 } END { exit !held }' "$scratch/table" ||
        fail "$1 has fallen below $2"
}
at_least "precision at K" 0.26
at_least "contacts among the first ten" 7.75
at_least "lone pairs with p < 0.01" 3
