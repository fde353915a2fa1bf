#!/usr/bin/env bash
# Compares the default recipe with --preset paper, and checks the verdicts. Finished work in the
# results folder is reused, so a stopped run resumes.
#
#   bench/accuracy.sh [-o FOLDER] [PART...]
#
# Parts (all by default; the first four need COEVO_DATA):
#   ribosome   all pairs and each subunit; the calls; residue pairs' confidence; calibration.svg
#   shallow    eight families of the large subunit, cut to 300 genomes
#   strains    the same, with 100 near-identical strains of each of 15 genomes added
#   diverse    contacts of PF00014 against 5PTI
#   ring       the simulated ring, with independent rows and on a tree
#   null       simulated screens in which no pair interacts
#
#   -o FOLDER  where results go (out/accuracy); it must come first
# shellcheck source=tools/common.sh
source "$(dirname "$0")/../tools/common.sh"
export LC_ALL=C

PRESETS=(paper default)
EIGHT=(RL13 RL14 RL15 RL17 RL20 RL21 RL22 RL3)

coevo() {
    "$COEVO_BUILD/examples/cli/coevo" "$@"
}

# screen FAMILIES FOLDER PRESET
screen() {
    echo "screening into $2" >&2
    coevo screen "$1" -o "$2" --preset "$3" --quiet >/dev/null
}

# mark TRUTH TABLE KEYS: the table's rows, each led by 1 if the truth has it and else by 0. Both
# start with KEYS columns, half for each side.
mark() {
    gzip -dcf "$1" | awk -F '\t' -v half=$(($3 / 2)) '
        function side(from) { return $from (half > 1 ? FS $(from + 1) : "") }
        FNR == 1 { next }
        NR == FNR { known[side(1), side(1 + half)]; known[side(1 + half), side(1)]; next }
        { print ((side(1), side(1 + half)) in known) FS $0 }' - "$2"
}

# summarise LABEL TRUTH_FOLDER SCREEN [PATTERN]: one row, for the pairs whose two families match.
summarise() {
    local table
    mkdir -p "$scratch/part"
    for table in ranking:2 contacts:3; do
        awk -F '\t' -v other="${table#*:}" -v pattern="${4:-.}" \
            'NR == 1 || ($1 ~ pattern && $other ~ pattern)' "$3/${table%:*}.tsv" >"$scratch/part/${table%:*}.tsv"
    done
    coevo evaluate "$scratch/part" --interactions "$2/interactions.tsv" --quiet |
        awk -v label="$1" '{ v[$1] = $2 } END { printf "%-28s %5.3f %5.3f %4.1f", label, v["auc"], v["average_precision"], v["precision_at_10"] }'
    mark "$2"/contacts.tsv* "$scratch/part/contacts.tsv" 4 | sort -t $'\t' -k6,6gr |
        awk 'NR <= 50 { right += $1 } END { printf " %8d", right }'
    mark "$2/interactions.tsv" "$scratch/part/ranking.tsv" 2 | awk -F '\t' '
        $8 != "NA" && $8 <= 0.1 { calls++; right += $1 }
        $7 != "NA" && !$1 { others++; low += $7 < 0.05 }
        END { printf " %5d %5d %9.1f%%\n", calls, right, others ? 100 * low / others : 0 }'
}

heading() {
    printf '\n%-28s %5s %5s %4s %8s %5s %5s %10s\n' "$1" auc ap top10 contacts calls right 'null<0.05'
}

# compare NAME FAMILIES TRUTH_FOLDER
compare() {
    for preset in "${PRESETS[@]}"; do
        screen "$2" "$results/$1-$preset" "$preset"
        summarise "$1 $preset" "$3" "$results/$1-$preset"
    done
}

part_ribosome() {
    heading ribosome
    compare ribosome "$ribosome/families" "$ribosome"
    for preset in "${PRESETS[@]}"; do
        summarise "small subunit $preset" "$ribosome" "$results/ribosome-$preset" ^RS
        summarise "large subunit $preset" "$ribosome" "$results/ribosome-$preset" ^RL
    done
    for preset in "${PRESETS[@]}"; do
        printf '\nconfidence, %s\tpairs\tstated\tright\n' "$preset"
        mark "$ribosome"/contacts.tsv* "$results/ribosome-$preset/contacts.tsv" 4 |
            awk -F '\t' '
                { bin = ($7 >= 0.05) + ($7 >= 0.2) + ($7 >= 0.5) + ($7 >= 0.8); n[bin]++; sum[bin] += $7; right[bin] += $1 }
                END {
                    split("0-0.05 0.05-0.2 0.2-0.5 0.5-0.8 0.8-1", names, " ")
                    for (bin = 0; bin < 5; bin++)
                        if (n[bin]) printf "%s\t%d\t%.3f\t%.3f\n", names[bin + 1], n[bin], sum[bin] / n[bin], right[bin] / n[bin]
                }'
    done
    mark "$ribosome/interactions.tsv" "$results/ribosome-default/ranking.tsv" 2 |
        awk -F '\t' '{ print $7 >(folder "/p-" ($1 ? "interacting" : "other") ".txt") }' folder="$results"
}

# thin FOLDER STRAINS: the eight families for every 14th genome, 300 in all. The first 15 of them
# get STRAINS copies each, with one residue in a hundred drawn anew.
thin() {
    mkdir -p "$1"
    gzip -dc "$ribosome/families/${EIGHT[0]}.fasta.gz" | awk '/^>/ && n++ % 14 == 0 && kept++ < 300' >"$scratch/genomes"
    for family in "${EIGHT[@]}"; do
        gzip -dc "$ribosome/families/$family.fasta.gz" | awk -v strains="$2" -v state="${family#RL}" '
            function draw(bound) { state = state * 16807 % 2147483647; return state % bound }
            NR == FNR { rank[$1] = FNR; next }
            /^>/ { name = $1; next }
            name in rank {
                print name "\n" $0
                for (copy = 1; rank[name] <= 15 && copy <= strains; copy++) {
                    row = ""
                    for (i = 1; i <= length($0); i++)
                        row = row (draw(100) ? substr($0, i, 1) : substr("ACDEFGHIKLMNPQRSTVWY", 1 + draw(20), 1))
                    print ">strain" rank[name] "x" copy "\n" row
                }
            }' "$scratch/genomes" - >"$1/$family.fasta"
    done
}

part_shallow() {
    heading shallow
    thin "$results/shallow" 0
    compare shallow "$results/shallow" "$ribosome"
}

part_strains() {
    heading strains
    thin "$results/strains" 100
    compare strains "$results/strains" "$ribosome"
}

part_diverse() {
    local family=$COEVO_DATA/kunitz/PF00014.fasta.gz
    printf '\nPF00014: contacts among the first 20, 53, 106 and 212\n'
    for preset in "${PRESETS[@]}"; do
        coevo couplings "$family" --preset "$preset" --quiet -o "$scratch/kunitz.tsv"
        coevo evaluate "$scratch/kunitz.tsv" "$family" --structure "$COEVO_DATA/structures/5pti.pdb" --quiet --table within |
            awk -F '\t' -v label="$preset" '
                NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
                NR - 1 ~ /^(20|53|106|212)$/ { label = label FS int($column["precision"] * (NR - 1) + 0.5) }
                END { print label }'
    done
}

# simulate NAME OPTION...
simulate() {
    [[ -e $results/$1/interactions.tsv ]] || coevo simulate -o "$results/$1" --quiet "${@:2}"
}

part_ring() {
    local template=()
    [[ -z ${COEVO_DATA:-} ]] ||
        template=(--template "$COEVO_DATA/kunitz/PF00014.fasta.gz" --structure "$COEVO_DATA/structures/5pti.pdb")
    heading ring
    for rows in 4000 16000; do
        simulate "ring-$rows" --sequences "$rows" ${template[@]+"${template[@]}"}
        compare "ring-$rows" "$results/ring-$rows/families" "$results/ring-$rows"
    done
    simulate tree --ancestry tree
    compare tree "$results/tree/families" "$results/tree"
}

part_null() {
    local seed kinds=('--divergence 3' '--divergence 1.5' '--divergence 3 --strains 0.5' '--divergence 6')
    for seed in {101..120}; do
        # shellcheck disable=SC2086 # a kind is several words
        simulate "null-$seed" --interacting-pairs 0 --proteins 8 --sequences 1000 --seed "$seed" ${kinds[seed % 4]}
        screen "$results/null-$seed/families" "$results/null-$seed/out" default
    done
    awk -F '\t' -v list="$results/p-simulated.txt" '
        FNR == 1 { screens++; next }
        $6 != "NA" { print $6 >list; pairs++; low += $6 < 0.05; if ($7 <= 0.1 && !called[FILENAME]++) calling++ }
        END { printf "\n%d of %d screens without a true pair call one; %.1f%% of %d pairs have p < 0.05\n", calling, screens, 100 * low / pairs, pairs }
    ' "$results"/null-*/out/ranking.tsv
}

results=$root/out/accuracy
case ${1:-} in
-h | --help) usage 0 ;;
-o) results=${2:?give a folder after -o} && shift 2 ;;
esac
(($#)) || set -- ${COEVO_DATA:+ribosome shallow strains diverse} ring null
for part; do
    [[ $(type -t "part_$part") == function ]] || usage 2
    [[ $part =~ ring|null || -n ${COEVO_DATA:-} ]] || fail "$part needs COEVO_DATA"
done
ribosome=${COEVO_DATA:-}/ribosome

need build gnuplot-nox
configure "$COEVO_BUILD"
quietly ninja -C "$COEVO_BUILD" examples/cli/coevo
mkdir -p "$results"
make_scratch
for part; do
    "part_$part"
done
if [[ -e $results/p-other.txt && -e $results/p-simulated.txt ]]; then
    (cd "$results" && gnuplot "$root/bench/calibration.gp")
fi
