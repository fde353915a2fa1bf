#!/usr/bin/env bash
# The workflow on real genomes: the figures of docs/workflow.md.
#
#   bench/genomes.sh ribosome|mitochondria FOLDER [GENOMES]
#       Regroups the families of COEVO_DATA into a file for each genome, or for GENOMES of them drawn
#       at random. Prints the share of proteins that the workflow puts in the right family, and how
#       its screen and that of the ready alignments rank the known partners.
#   bench/genomes.sh whole FOLDER
#       Builds the families of E. coli's proteins from the DNA of four bacteria of Debian's
#       ragout-examples, and projects the cost of 3,000 genomes from eight more.
#
# FOLDER keeps the work, and a stopped run carries on. THREADS limits the cores.

# shellcheck source=tools/common.sh
source "$(dirname "$0")/../tools/common.sh"

coevo=$COEVO_BUILD/examples/cli/coevo
threads=${THREADS:-$(nproc)}

workflow() {
    quietly "$root/examples/workflow/run.sh" reference.faa genomes workflow --cores "$threads" "$@"
}

regrouped() {
    local data=${COEVO_DATA:?set COEVO_DATA to the folder of real data}/$1 screen
    [[ -e truth.tsv ]] || python3 "$root/bench/regroup.py" split "$data/families" . "${@:2}"
    workflow
    python3 "$root/bench/regroup.py" mark . workflow/work/alignments
    "$coevo" screen ready -o ready-screen --threads "$threads" --quiet >/dev/null
    for screen in workflow ready-screen; do
        "$coevo" evaluate "$screen" --interactions "$data/interactions.tsv" --quiet |
            sed -n "s/^\(auc\|average_precision\|precision_at_10\)\t/$screen\t&/p"
    done
}

whole() {
    need ragout-examples prodigal
    local examples=/usr/share/doc/ragout/examples name
    if [[ ! -e reference.faa ]]; then
        mkdir -p genomes
        for name in DH1 O395 G27 N315; do ln -sf "$examples"/*/references/$name.fasta.gz genomes; done
        gzip -cd "$examples/E.Coli/references/MG1655-K12.fasta.gz" |
            prodigal -q -a reference.faa -o /dev/null
    fi
    workflow --until gather
    echo "Of $(grep -c '^>' reference.faa) proteins, these many have an ortholog in each genome:"
    awk '/^>/ && !seen[FILENAME, $2]++ { count[$2]++ }
        END { for (genome in count) print genome "\t" count[genome] }' workflow/work/alignments/* | sort
    # Two halves of like size, with one genome of each species in both.
    python3 "$root/bench/genome_costs.py" workflow \
        "$examples"/{E.Coli/mg1655,V.Cholerae/h1,H.Pylori/SJM180,S.Aureus/usa300}_contigs.fasta.gz \
        "$examples"/{E.Coli/references/DH1,V.Cholerae/references/O1_Inaba}.fasta.gz \
        "$examples"/{H.Pylori/references/ELS37,S.Aureus/references/COL}.fasta.gz
}

[[ ${1:-} != -h && ${1:-} != --help ]] || usage 0
(($# >= 2)) || usage 2
need python3
mkdir -p "$2"
cd "$2"
case $1 in
ribosome | mitochondria) regrouped "$1" "${@:3}" ;;
whole) whole ;;
*) usage 2 ;;
esac
