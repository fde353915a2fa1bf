#!/usr/bin/env bash
# Redraws docs/figures/contact-map.svg, the README's picture: the report's map for the two subunits
# of a CoA transferase, over their contacts in PDB 3RRL. It needs COEVO_DATA.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
(($# == 0)) || usage 0

complex=${COEVO_DATA:?name the folder of real data}/complexes/3RRL_AB
coevo=$COEVO_BUILD/examples/cli/coevo
need build
[[ -f $COEVO_BUILD/build.ninja ]] || configure "$COEVO_BUILD"
quietly ninja -C "$COEVO_BUILD" examples/cli/coevo
make_scratch
"$coevo" screen "$complex"/{A,B}.fasta.gz -o "$scratch"
"$coevo" report "$scratch" --contacts "$complex/contacts.tsv.gz" --truth-label "PDB 3RRL"
cp "$scratch/figures/contact-map-01.svg" "$root/docs/figures/contact-map.svg"
