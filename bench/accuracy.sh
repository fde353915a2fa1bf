#!/usr/bin/env bash
# Measures contacts and verdicts on the real data in COEVO_DATA, and prints a table of them. Finished
# pairs in the results folder are reused, so a stopped run resumes; empty it after a change.
#
#   bench/accuracy.sh [-o FOLDER] [PART...] [-- OPTION...]
#
# Parts (the first three by default):
#   complexes     14 pairs of ordinary proteins, each screened alone
#   ribosome      the 496 pairs of 32 families
#   mitochondria  the 78 pairs of 13 families
#   quick         the four smallest of the complexes
#
#   -o FOLDER     where results go (out/accuracy); it must come first
#   -- OPTION...  for `coevo screen`, such as --preset paper; give these a folder of their own
# shellcheck source=tools/common.sh
source "$(dirname "$0")/../tools/common.sh"
export LC_ALL=C

# What the awk programs share: at["name"] is the number of a column in the current table, and
# pair() names the row's two families or residues in either order.
# shellcheck disable=SC2016
TABLES='
    BEGIN { FS = OFS = "\t" }
    FNR == 1 { split("", at); for (i = 1; i <= NF; i++) at[$i] = i; next }
    function side(end) { return $at["family_" end] ("column_a" in at ? ":" $at["column_" end] : "") }
    function pair() { return side("a") < side("b") ? side("a") FS side("b") : side("b") FS side("a") }
    function below(name, limit) { return $at[name] != "NA" && $at[name] + 0 < limit }'

coevo() {
    "$COEVO_BUILD/examples/cli/coevo" "$@"
}

# screen NAME ARGUMENT...
screen() {
    echo "screening $1" >&2
    coevo screen -o "$results/$1" --quiet "${@:2}" ${options[@]+"${options[@]}"} >/dev/null
}

# Prints the complex's name, K, precision at K, contacts among the first ten, and p-value. Adds the
# confidence and the truth of each residue pair to $scratch/confidences.
measure_complex() {
    local folder=$COEVO_DATA/complexes/$1
    screen "complexes/$1" "$folder"/{A,B}.fasta.gz --residue-pairs 3000
    awk -v name="$1" -v list="$scratch/confidences" "$TABLES"'
        "cb_distance" in at {
            resolved[side("a")]; resolved[side("b")]
            if ($1 != $3) { touching[pair()]; k += near[pair()] = $at["cb_distance"] < 8 }
            next
        }
        "p_value" in at { p_value = $at["p_value"]; next }
        $1 != $3 && side("a") in resolved && side("b") in resolved {
            if (++rank <= k) right += near[pair()]
            if (rank <= 10) first += pair() in touching
            if ($at["confidence"] != "NA") print $at["confidence"], pair() in touching >>list
        }
        END { print name, k, right / k, first, p_value }
    ' <(gzip -dc "$folder/contacts.tsv.gz") "$results/complexes/$1"/{ranking,contacts}.tsv
}

# measure_complexes LABEL NAME...
measure_complexes() {
    local name
    : >"$scratch/confidences"
    {
        printf 'complex\tk\tprecision_at_k\tcontacts_of_ten\tp_value\n'
        for name in "${@:2}"; do measure_complex "$name"; done
    } >"$results/$1.tsv"
    awk -v label="$1" "$TABLES"'
        { count++; precision += $3; first += $4; low += below("p_value", 0.01) }
        END {
            print label, "precision at K", sprintf("%.3f", precision / count)
            print label, "contacts among the first ten", sprintf("%.1f", first / count)
            print label, "lone pairs with p < 0.01", low " of " count
        }' "$results/$1.tsv"
    awk -v label="$1" '
        BEGIN { bins = split("0.05 0.2 0.5 0.8 1", edge, " ") - 1 }
        {
            for (bin = bins; bin > 0 && $1 < edge[bin]; bin--) continue
            count[bin]++; stated[bin] += $1; right[bin] += $2
        }
        END {
            for (bin = bins; bin > 0; bin--)
                if (count[bin])
                    printf "%s\tconfidence %s to %s: pairs, mean, share in contact\t%d, %.2f, %.2f\n", label,
                        edge[bin], edge[bin + 1], count[bin], stated[bin] / count[bin], right[bin] / count[bin]
        }' "$scratch/confidences"
}

measure_screen() {
    local truth=$COEVO_DATA/$1/interactions.tsv
    screen "$1" "$COEVO_DATA/$1/families"
    coevo evaluate "$results/$1" --interactions "$truth" --quiet | awk -v label="$1" '
        { value[$1] = $2 }
        END { printf "%s\tAUC, average precision\t%.3f, %.3f\n", label, value["auc"], value["average_precision"] }'
    awk -v label="$1" "$TABLES"'
        !("q_value" in at) { binding[pair()]; next }
        below("q_value", 0.1000001) { calls[pair() in binding]++ }
        END { print label, "true and false calls at q <= 0.1", calls[1] + 0 ", " calls[0] + 0 }
    ' "$truth" "$results/$1/ranking.tsv"
}

results=$root/out/accuracy
case ${1:-} in
-h | --help) usage 0 ;;
-o) results=${2:?give a folder after -o} && shift 2 ;;
esac
parts=()
while (($#)) && [[ $1 != -- ]]; do
    [[ $1 =~ ^(complexes|ribosome|mitochondria|quick)$ ]] || usage 2
    parts+=("$1") && shift
done
options=("${@:2}")
((${#parts[@]})) || parts=(complexes ribosome mitochondria)
[[ -n ${COEVO_DATA:-} ]] || fail "set COEVO_DATA to the folder of public data"

need build
[[ -f $COEVO_BUILD/build.ninja ]] || configure "$COEVO_BUILD"
quietly ninja -C "$COEVO_BUILD" examples/cli/coevo
mkdir -p "$results/complexes"
make_scratch
printf 'data\tmeasure\tvalue\n'
for part in "${parts[@]}"; do
    case $part in
    complexes) folders=("$COEVO_DATA"/complexes/*) && measure_complexes "$part" "${folders[@]##*/}" ;;
    quick) measure_complexes "$part" 1TYG_BA 2D1P_BC 3MML_AB 3RRL_AB ;;
    *) measure_screen "$part" ;;
    esac
done
