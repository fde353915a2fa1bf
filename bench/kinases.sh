#!/usr/bin/env bash
# Reproduces the figures of docs/coevolution-matching.md.
#
#   bench/kinases.sh [PART...]
#
# Parts (both by default):
#   kinases   accuracy, time and confidence on the kinases and regulators; needs COEVO_DATA
#   guard     screens of simulated paralogs, with and without cross-fitting
# shellcheck source=tools/common.sh
source "$(dirname "$0")/../tools/common.sh"
export LC_ALL=C

coevo() {
    "$COEVO_BUILD/examples/cli/coevo" "$@" &>"$scratch/log" || fail "$(cat "$scratch/log")"
}

# sample FAMILY SEED ROWS SPECIES: keeps these shares of the rows and of the species, in a new order.
# The generator is written out because each awk has its own.
sample() {
    gzip -dc "$COEVO_DATA/kinases/$1.fasta.gz" | awk -v state="$2" -v rows="$3" -v species="$4" '
        function next_state(value) { return value * 48271 % 2147483647 }
        function uniform() { return (state = next_state(state)) / 2147483647 }
        function lot(name,    i, value) {
            for (i = 1; i <= length(name); i++)
                value = next_state(value + index("abcdefghijklmnopqrstuvwxyz0123456789",
                                                 substr(name, i, 1)) + 1)
            return next_state(value) / 2147483647
        }
        /^>/ { header = $0; keep = uniform() < rows && lot($2) < species; next }
        keep { printf "%.9f\t%s\t%s\n", uniform(), header, $0 }' |
        sort | cut -f2,3 | tr '\t' '\n' >"$scratch/$1.fasta"
}

# trial NAME ROWS SPECIES OPTION...: one line of accuracy, and lines for the table of confidence.
trial() {
    sample HK 1234567 "$2" "$3"
    sample RR 7654321 "$2" "$3"
    local start=$EPOCHREALTIME
    coevo match "$scratch"/{HK,RR}.fasta --match coevolution -o "$scratch/joined.fasta" \
        --pairs "$scratch/pairs.tsv" "${@:4}"
    awk -v name="$1" -v start="$start" -v end="$EPOCHREALTIME" -v bins="$scratch/bins.tsv" '
        FNR == 1 { file++ }
        file <= 2 { present[substr($1, 2)] = 1 }
        file == 3 && $1 in present && $2 in present { partner[$1] = $2; findable++ }
        file == 4 && FNR > 1 {
            good = partner[$1] == $2
            bin = ($5 >= 0.5) + ($5 >= 0.75) + ($5 >= 0.9) + ($5 >= 0.99)
            made++; right += good; count[bin]++; hits[bin] += good
        }
        END {
            printf "%s\t%d\t%d\t%.3f\t%.3f\t%.1f\n", name, findable, made, right / findable,
                right / made, end - start
            split("0 0.5 0.75 0.9 0.99", edges)
            for (bin = 0; bin < 5; bin++)
                if (count[bin])
                    printf "%s\t%s\t%d\t%.3f\n", name, edges[bin + 1], count[bin],
                        hits[bin] / count[bin] >>bins
        }' "$scratch"/{HK,RR}.fasta "$COEVO_DATA/kinases/partners.tsv" "$scratch/pairs.tsv"
}

part_kinases() {
    [[ -n ${COEVO_DATA:-} ]] || fail "set COEVO_DATA to the folder that holds kinases/"
    printf 'case\ttrue_pairs\tpairs_made\tfound\tright\tseconds\n'
    trial all 1 1
    trial fifth_of_rows_removed 0.8 1
    trial quarter_of_species 1 0.25
    trial twentieth_of_species 1 0.05
    trial cross_fit 1 1 --cross-fit yes
    printf '\ncase\tconfidence_from\tpairs\tright\n'
    cat "$scratch/bins.tsv"
}

# screen_paralogs NAME OPTION...: five proteins, of which two pairs interact, screened both ways.
screen_paralogs() {
    local folder=$scratch/$1 guard
    coevo simulate -o "$folder" --sequences 1500 --paralogs 3 --protein-length 30 \
        --interacting-pairs 2 --interface-strength 2.5 "${@:2}"
    for guard in yes no; do
        coevo screen "$folder/families" -o "$folder/$guard" --match coevolution --cross-fit $guard
        awk -F'\t' -v name="$1" -v guard=$guard '
            FNR == 1 { for (i = 1; i <= NF; i++) if ($i == "q_value") q = i; next }
            NR == FNR { related[$1, $2] = 1; next }
            {
                kind = ($1, $2) in related
                pairs[kind]++; scores[kind] += $3; called[kind] += $q != "NA" && $q <= 0.1
            }
            END {
                printf "%s\t%s", name, guard
                for (kind = 1; kind >= 0; kind--)
                    printf "\t%.2f\t%d of %d", scores[kind] / pairs[kind], called[kind], pairs[kind]
                print ""
            }' "$folder/interactions.tsv" "$folder/$guard/ranking.tsv"
    done
}

part_guard() {
    printf 'rows\tcross_fit\trelated_score\trelated_called\tunrelated_score\tunrelated_called\n'
    screen_paralogs independent --ancestry independent
    screen_paralogs tree --divergence 3
    screen_paralogs tree_strains_loss --strains 0.3 --gene-loss 0.2
}

parts=("$@")
((${#parts[@]})) || parts=(kinases guard)
[[ -x $COEVO_BUILD/examples/cli/coevo ]] || fail "build the program in $COEVO_BUILD first"
make_scratch
for part in "${parts[@]}"; do
    case $part in
    kinases) part_kinases ;;
    guard) part_guard ;;
    *) fail "no part named $part; there are kinases and guard" ;;
    esac
done
