#!/usr/bin/env bash
# Reruns the experiments of Feinauer et al. 2016 with --preset paper, and prints one table. Finished
# work in the results folder is reused, so a stopped run resumes.
#
#   bench/paper.sh [OPTION...] [PART...]
#
# Parts (all by default):
#   ribosome   each subunit and all pairs together, with both engines, from one screen for each
#   top        the pseudolikelihood screen's pairs, ranked by the mean of their k best residue pairs
#   within     contacts within each protein, fitted alone, with both engines
#   ring       the simulated ring at each size, with both strategies
#   matching   the three matching rules, on a simulated ring with paralogs and accessions
#
#   -o FOLDER       where results go (out/paper); the table is also written there, as paper.tsv
#   --sizes LIST    rows of the ring (2000,4000,8000,16000,24000)
#   --rows N        rows of the ring with paralogs (8000)
#
# The first three parts need COEVO_DATA. With it the rings are built on PF00014 and 5PTI, as in the
# paper; without it, on the synthetic template. Two columns are not those of coevo evaluate:
# matched_rows and right_rows, the rows that a rule pairs in P1 with P2, and the share that are true.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/../tools/common.sh"
export LC_ALL=C

MEASURES=(pairs interacting auc average_precision precision_at_10 contact_precision_at_20
    within_precision_at_20 matched_rows right_rows)

coevo() {
    "$COEVO_BUILD/examples/cli/coevo" "$@"
}

# screen FAMILIES FOLDER OPTION...
screen() {
    echo "screening into $2" >&2
    coevo screen "$1" -o "$2" --preset paper "${@:3}" >/dev/null
}

# simulate FOLDER OPTION...
simulate() {
    [[ ! -e $1/complete ]] || return 0
    echo "simulating into $1" >&2
    coevo simulate -o "$1" ${template[@]+"${template[@]}"} "${@:2}"
    touch "$1/complete"
}

# add_row EXPERIMENT VARIANT: turns lines of "measure value" into a row of the table.
add_row() {
    awk -F '\t' -v row="$1\t$2" -v measures="${MEASURES[*]}" '
        { value[$1] = $2 }
        END {
            count = split(measures, names, " ")
            for (i = 1; i <= count; i++) {
                cell = value[names[i]]
                row = row "\t" (cell == "" || cell == "NA" ? "NA" : sprintf(cell == int(cell) ? "%d" : "%.3f", cell))
            }
            print row
        }' >>"$scratch/table"
}

# evaluate TRUTH_FOLDER ARGUMENT...
evaluate() {
    coevo evaluate "${@:2}" --interactions "$1/interactions.tsv" --contacts "$1"/contacts.tsv*
}

# keep_families PREFIX TABLE: the rows whose two families both start with the prefix.
keep_families() {
    awk -F '\t' -v prefix="$1" '
        NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; print; next }
        index($column["family_a"], prefix) == 1 && index($column["family_b"], prefix) == 1' "$2"
}

# evaluate_group ENGINE GROUP ARGUMENT...: a pair's score does not depend on the other pairs, so a
# subunit's ranking is a subset of the whole one.
evaluate_group() {
    local -A prefixes=([small]=RS [large]=RL [all]=R)
    local table
    mkdir -p "$scratch/group"
    for table in ranking contacts; do
        keep_families "${prefixes[$2]}" "$results/ribosome-$1/$table.tsv" >"$scratch/group/$table.tsv"
    done
    evaluate "$ribosome" "$scratch/group" "${@:3}"
}

part_ribosome() {
    for engine in plm gaussian; do
        screen "$ribosome/families" "$results/ribosome-$engine" --method "$engine"
        for group in small large all; do
            evaluate_group "$engine" "$group" | add_row "ribosome-$group" "$engine"
        done
    done
}

part_top() {
    screen "$ribosome/families" "$results/ribosome-plm" --method plm
    for group in small large all; do
        evaluate_group plm "$group" --table top >"$scratch/top.tsv"
        while read -r k auc average_precision precision_at_10 _; do
            printf '%s\t%s\n' auc "$auc" average_precision "$average_precision" \
                precision_at_10 "$precision_at_10" | add_row "top-$group" "k=$k"
        done < <(tail -n +2 "$scratch/top.tsv")
    done
}

part_within() {
    local scores
    for engine in plm gaussian; do
        mkdir -p "$results/within-$engine"
        for family in "$ribosome"/families/*; do
            scores=$results/within-$engine/$(basename "$family" .fasta.gz).tsv
            [[ -e $scores ]] || coevo couplings "$family" --preset paper --method "$engine" -o "$scores"
        done
        awk 'NR == 1 || FNR > 1' "$results/within-$engine"/*.tsv >"$scratch/within.tsv"
        evaluate "$ribosome" "$scratch/within.tsv" | grep ^within |
            add_row within "$engine"
    done
}

part_ring() {
    local ring
    for size in ${sizes//,/ }; do
        ring=$results/ring-$template_name-$size
        simulate "$ring" --sequences "$size"
        for strategy in paired combined; do
            screen "$ring/families" "$ring/$strategy" --strategy "$strategy"
            evaluate "$ring" "$ring/$strategy" | add_row "ring-$size" "$strategy"
        done
    done
}

# score_matching RING RULE
score_matching() {
    coevo match "$1"/families/P[12].fasta --match "$2" -o /dev/null --pairs "$scratch/pairs.tsv"
    awk -F '\t' '
        FNR == 1 { next }
        NR == FNR { partners[$1, $2]; next }
        { matched++; right += ($1, $2) in partners }
        END { printf "matched_rows\t%d\nright_rows\t%f\n", matched, right / matched }
    ' "$1/partners.tsv" "$scratch/pairs.tsv"
}

part_matching() {
    local ring=$results/paralogs-$template_name-$rows
    simulate "$ring" --sequences "$rows" --paralogs 3 --operons 0.9
    for rule in unique proximity shuffled; do
        screen "$ring/families" "$ring/$rule" --match "$rule"
        { evaluate "$ring" "$ring/$rule" && score_matching "$ring" "$rule"; } |
            add_row "matching-$rows" "$rule"
    done
}

results=$root/out/paper sizes=2000,4000,8000,16000,24000 rows=8000 parts=()
while (($#)); do
    case $1 in
    -h | --help) usage 0 ;;
    -o) results=${2:?give a folder after -o} && shift ;;
    --sizes) sizes=${2:?give a list after --sizes} && shift ;;
    --rows) rows=${2:?give a number after --rows} && shift ;;
    ribosome | top | within | ring | matching) parts+=("$1") ;;
    *) usage 2 ;;
    esac
    shift
done

if [[ -n ${COEVO_DATA:-} ]]; then
    ribosome=$COEVO_DATA/ribosome template_name=kunitz
    template=(--template "$COEVO_DATA/kunitz/PF00014.fasta.gz" --structure "$COEVO_DATA/structures/5pti.pdb")
    ((${#parts[@]})) || parts=(ribosome top within ring matching)
else
    template_name=synthetic template=()
    [[ ! ${parts[*]:-} =~ ribosome|top|within ]] || fail "ribosome, top and within need COEVO_DATA"
    ((${#parts[@]})) || echo "Skipping ribosome, top and within: COEVO_DATA is unset." >&2
    ((${#parts[@]})) || parts=(ring matching)
fi

need build
configure "$COEVO_BUILD"
quietly ninja -C "$COEVO_BUILD" examples/cli/coevo
mkdir -p "$results"
make_scratch

(IFS=$'\t' && echo "experiment${IFS}variant${IFS}${MEASURES[*]}") >"$scratch/table"
for part in "${parts[@]}"; do
    "part_$part"
done
tee "$results/paper.tsv" <"$scratch/table"
