#!/usr/bin/env bash
# The Snakemake workflow, from seeds and a simulated database to the report, under awkward names.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

need snakemake mafft hmmer
ready_build
make_scratch
export PATH=$COEVO_BUILD/examples/cli:$PATH PYTHONDONTWRITEBYTECODE=1
workflow=$root/examples/workflow
odd="it's {a} \$(touch broken) \`touch broken\` & b"
mkdir "$scratch/$odd"
cd "$scratch/$odd"

run_workflow() {
    snakemake -s "$workflow/Snakefile" --configfile config.yaml --cores 2 "$@" >log 2>&1
}

# runs_jobs RULE...: the workflow succeeds, with jobs of these rules and no others.
runs_jobs() {
    run_workflow || fail "the workflow failed: $(cat log)"
    local found
    found=$(sed -n 's/^\(local\)\{0,1\}rule \(.*\):$/\2/p' log | sort -u | xargs)
    [[ $found == "$*" ]] || fail "it ran \"$found\", not \"$*\""
}

refuses() {
    ! run_workflow --config "$1" || fail "it took $1"
    grep -qF -- "$2" log || fail "for $1 it did not say \"$2\": $(cat log)"
}

unalign() {
    sed '/^>/!s/-//g' "$@"
}

# Four proteins, of which the first two interact. The last comes as a ready alignment.
quietly coevo simulate -o simulated --proteins 4 --interacting-pairs 1 --sequences 2000
families=(simulated/families/*)
mkdir seeds ready
unalign "${families[0]}" | sed -n 1,40p >seeds/first.fasta
unalign "${families[1]}" | sed '/^>/!s/.*/\L&\r/; 41,$d' | gzip >"seeds/$odd.faa.gz"
unalign "${families[2]}" | sed -n 1,2p >seeds/-lone.fa
cp "${families[3]}" "ready/ready $odd.fasta"
unalign "${families[@]}" | gzip >"$odd.fasta.gz"
cat >config.yaml <<END
output: "out $odd"
seeds: seeds
database: "$odd.fasta.gz"
alignments: ready
shards: 3
max-identity: 1
screen: {method: gaussian}
END
out="out $odd"

runs_jobs all build_model draw_report filter_hits gather merge screen_shard search
[[ $(sed -n 2p "$out/ranking.tsv" | cut -f 1,2) == "first"$'\t'"$odd" ]] ||
    fail "the partners do not lead: $(cat "$out/ranking.tsv")"
[[ -s $out/report.html && -s $out/figures/network.svg ]] || fail "there is no report"
quietly coevo screen "$out/work/alignments" --method gaussian -o single
cmp single/ranking.tsv "$out/ranking.tsv"
cmp single/contacts.tsv "$out/contacts.tsv"

# Only what a change touches is done again.
runs_jobs
echo "report: {contact-maps: 1}" >>config.yaml
runs_jobs all draw_report
rm seeds/-lone.fa
sed -i 's/method: gaussian/&, pseudocount: 0.5/' config.yaml
runs_jobs all draw_report gather merge screen_shard
[[ $(wc -l <"$out/ranking.tsv") == 4 ]] || fail "the family that was removed is still there"

refuses shard=2 "no setting 'shard'; try shards"
refuses shards=0 "whole number"
refuses database=missing "there is no file"
refuses alignments=seeds "rename one"
[[ -z $(find "$scratch" -name broken) ]] || fail "a name was run as a command"

# slurm_says QUEUE ACCOUNTS WANTED: the profile's verdict, when stand-ins for Slurm answer so.
slurm_says() {
    local found
    found=$(QUEUE=$1 ACCOUNTS=$2 PATH=$scratch:$PATH "$workflow/slurm/status.sh" "7;cluster")
    [[ $found == "$3" ]] || fail "for \"$1\" and \"$2\" the status is $found, not $3"
}
cat >"$scratch/squeue" <<'END'
#!/usr/bin/env bash
echo "$QUEUE"
[[ $QUEUE != error* ]]
END
cat >"$scratch/sacct" <<'END'
#!/usr/bin/env bash
echo "$ACCOUNTS"
END
chmod +x "$scratch"/{squeue,sacct}
slurm_says PENDING "" running
slurm_says COMPLETED "" success
slurm_says TIMEOUT "" failed
slurm_says "error: Unable to contact slurm controller" "" running
slurm_says "error: Invalid job id specified" COMPLETED success
slurm_says "error: Invalid job id specified" "CANCELLED by 1000" failed
slurm_says "error: Invalid job id specified" "" failed
