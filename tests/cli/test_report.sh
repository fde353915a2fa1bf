#!/usr/bin/env bash
# coevo report: its files, its truths, and the command that it offers for repeating a screen.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

run 0 simulate -o sim --proteins 4 --sequences 200 --protein-length 12
files=(sim/families/*)
mkdir "it's \$HOME"
cp "${files[@]}" "it's \$HOME"
run 0 screen "it's \$HOME" -o screen --method gaussian --pseudocount 0.5

run 0 report screen
has stderr screen/report.html
[[ -s screen/figures/network.svg && -s screen/figures/contact-map-06.svg ]]
[[ ! -e screen/figures/roc.svg ]]

# The same bytes at any thread count, and in any folder.
run 0 report screen -o elsewhere/deep --threads 1
cmp screen/report.html elsewhere/deep/report.html

# The page's command gives the same screen again.
command=$(sed -n '/<pre id="command">/,/<\/pre>/p' screen/report.html |
    sed "s/<[^>]*>//g; s/&#39;/'/g")
PATH=$(dirname "$COEVO"):$PATH bash -c "$command" >stdout 2>stderr
cmp screen/ranking.tsv repeated/ranking.tsv

# With a truth, the page agrees with coevo evaluate.
truth=(--interactions sim/interactions.tsv --contacts sim/contacts.tsv)
run 0 evaluate screen "${truth[@]}"
auc=$(awk '$1 == "auc" { printf "%.3f", $2 }' stdout)
run 0 report screen "${truth[@]}" --contact-maps 2
has screen/figures/roc.svg "AUC $auc"
has screen/report.html "--interactions sim/interactions.tsv --contacts sim/contacts.tsv"
has screen/report.html "<b>4</b> known to interact"
[[ -s screen/figures/true-positive-rate.svg && ! -e screen/figures/contact-map-03.svg ]]

# A failure leaves the earlier report.
cp screen/report.html before.html
run 1 report screen --interactions missing.tsv
has stderr missing.tsv
run 1 report sim
has stderr "no screen here"
run 2 report
run 2 report screen --fdr 2
run 2 report screen --chains sim/interactions.tsv
cmp before.html screen/report.html
