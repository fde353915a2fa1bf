#!/usr/bin/env bash
# Runs the sh blocks of docs/tutorial.md with the coevo on the PATH, and compares what they print
# with what the page shows. COEVO_DATA stands in for the downloads.
#
#   tests/manual/tutorial.sh [--print]    --print shows the output, to renew the page from
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../../.ci/common.sh"

if [[ -z ${COEVO_DATA:-} ]]; then
    echo "SKIPPED: the tutorial (COEVO_DATA is unset)"
    exit
fi
need hmmer
make_scratch

# Answers the page's requests: with the structure, or a family's rows as UniProt writes them.
# The genomes lack E. coli, so its near relative Salmonella gives the queries.
curl() {
    local -A families=([rplM]=RL13 [rplT]=RL20 [rplU]=RL21 [rpsM]=RS13 [rpsS]=RS19)
    if [[ $* == *4V9D* ]]; then
        cat "$COEVO_DATA/structures/4v9d_proteins.pdb.gz"
        return
    fi
    [[ $* =~ gene_exact:([A-Za-z]+) ]] || return
    local gene=${BASH_REMATCH[1]} wants_query=1
    [[ $* != *"NOT organism_id:83333"* ]] || wants_query=0
    zcat "$COEVO_DATA/ribosome/families/${families[$gene]}.fasta.gz" |
        awk -v gene="$gene" -v wants_query=$wants_query '
        /^>/ {
            wanted = ($1 == ">GCF_000006945.2") == wants_query
            genome = substr($1, 6, 9) + 0
            id = sprintf("A0A%07d", NR)
            $0 = ">tr|" id "|" id "_9BACT Protein OS=Genus species" genome " OX=" genome " GN=" gene
        }
        wanted { gsub(/-/, ""); print }'
}
export -f curl

blocks() {
    awk -v fence="\`\`\`$1" '/^```$/ { inside = 0 } inside; $0 == fence { inside = 1 }' \
        "$root/docs/tutorial.md"
}

cd "$scratch"
blocks sh >page.sh
# The page cuts a table short with head, which pipefail would take for a failure.
bash -eu page.sh >printed 2>log || fail "a step failed: $(cat log)"
blocks text | tr -s ' ' '\t' >shown
[[ ${1:-} != --print ]] || cat printed

# A fit's last digits, and the order of near ties, differ between processors. So the lines must agree
# only where they have no fraction, and the rankings in which pairs they call.
calls() {
    awk '$3 ~ /\./ && $5 ~ /\./ && $7 <= 0.1 { print $1, $2 }' "$1" | sort
}
! grep -v '[0-9]\.[0-9]' shown | grep -vxFf printed || fail "the page shows those lines in vain"
[[ $(calls shown) ]] || fail "the page shows no call"
diff <(calls shown) <(calls results/ranking.tsv) || fail "other pairs are called"
[[ -s results/report.html && -s results/figures/roc.svg ]] || fail "there is no report"
[[ -s jobs/rplT__rplU.json ]] || fail "there is no job for rplT with rplU"
echo "The tutorial runs as shown."
