#!/usr/bin/env bash
# The Snakemake workflow under awkward names: from seeds and a simulated database to the report, and
# from simulated genomes to folding jobs.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

need snakemake mafft hmmer mmseqs2 prodigal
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

quietly python3 "$root/tests/workflow/test_genomes.py"

# From genomes. The fourth protein is in each genome, but joins the reference only later.
mkdir genomes
quietly coevo simulate -o ring --proteins 4 --interacting-pairs 1 --sequences 1002
awk '/^>/ { genome = substr($1, 2); next }
    { file = "genomes/" genome ".faa"; print ">p" NR * 7919 % 10007 "\n" $0 >>file; close(file) }' \
    ring/families/*
ids=(NP_1.1 "a/b|\$(touch\${IFS}broken){x}" NP_1.2 late)
for index in 0 1 2 3; do
    printf '>%s\n%s\n' "${ids[index]}" "$(sed -n "$((2 * index + 2))p" genomes/genome1.faa)"
done >all.faa
{
    head -n 6 all.faa
    printf '>orphan\nMHHHHWHHHHWHHHHWHHHHWHHHH\n'
} >"$odd.faa"
rm genomes/genome1.faa
mv genomes/genome2.faa later.faa
gzip genomes/genome3.faa
mv genomes/genome4.faa "genomes/$odd.faa"
head -c 40 genomes/genome3.faa.gz >genomes/cut.faa.gz
touch genomes/empty.faa
out="folded $odd"

# from_genomes SEARCHES: the one command succeeds, with these searches of genomes x proteins.
from_genomes() {
    "$workflow/run.sh" "$odd.faa" genomes "$out" --config batches=1 shards=2 sieve=3 \
        'screen={method: gaussian}' >log 2>&1 || fail "the workflow failed: $(cat log)"
    local found
    found=$(sed -n 's/^Searching \(.*\) genomes for \(.*\) proteins$/\1x\2/p' log | sort -n | xargs)
    [[ $found == "$1" ]] || fail "it searched \"$found\", not \"$1\""
}

from_genomes "200x4 200x4 1000x4"
[[ $(sed -n 2p "$out/ranking.tsv" | cut -f 1,2) == "${ids[0]}"$'\t'"${ids[1]}" ]] ||
    fail "the partners do not lead: $(cat "$out/ranking.tsv")"
(($(sed -n 2p "$out/ranking.tsv" | cut -f 4) >= 980)) || fail "orthologs are missing"
[[ $(cut -f 1,2 "$out/skipped.tsv" | xargs) == "kind name genome cut genome empty protein orphan" ]] ||
    fail "it left out: $(cat "$out/skipped.tsv")"
jobs=("$out"/folding/{colabfold/*.a3m,alphafold3/*.json,boltz/jobs/*.yaml})
((${#jobs[@]} == 9)) || fail "there are not three jobs in each format: ${jobs[*]}"
grep -qx "$(sed -n '2p;4p' all.faa | tr -d '\n')" "$out"/folding/colabfold/NP_1.1__a_b*.a3m ||
    fail "the reference's proteins are not the query"

mv later.faa genomes
tail -n 2 all.faa >>"$odd.faa"
from_genomes "1x5 200x1 200x1 1000x1"
[[ $(wc -l <"$out/ranking.tsv") == 4 ]] || fail "the screen did not keep to the sieve's pairs"

[[ -z $(find "$scratch" -name broken) ]] || fail "a name was run as a command"

# Stand-ins for Slurm, which know only the jobs of the cluster "far".
cat >"$scratch/squeue" <<'END'
#!/usr/bin/env bash
if [[ $* == *--clusters=far* ]]; then echo "CLUSTER: far"; else QUEUE="error: Invalid job id"; fi
echo "$QUEUE"
[[ $QUEUE != error* ]]
END
cat >"$scratch/sacct" <<'END'
#!/usr/bin/env bash
[[ $* != *--clusters=far* ]] || echo "$ACCOUNTS"
END
cat >"$scratch/scancel" <<'END'
#!/usr/bin/env bash
echo "$*"
END
chmod +x "$scratch"/{squeue,sacct,scancel}
PATH=$scratch:$PATH

# slurm_says QUEUE ACCOUNTS WANTED [JOB]: the profile's verdict, when Slurm answers so.
slurm_says() {
    local found
    found=$(QUEUE=$1 ACCOUNTS=$2 "$workflow/slurm/status.sh" "${4:-7;far}")
    [[ $found == "$3" ]] || fail "for \"$1\" and \"$2\" the status is $found, not $3"
}
slurm_says PENDING "" running
slurm_says COMPLETED "" success
slurm_says TIMEOUT "" failed
slurm_says "error: Unable to contact slurm controller" "" running
slurm_says "error: Invalid job id specified" COMPLETED success
slurm_says "error: Invalid job id specified" "CANCELLED by 1000" failed
slurm_says "error: Invalid job id specified" "" failed
slurm_says "" COMPLETED success
slurm_says RUNNING RUNNING failed 7
cancelled=$("$workflow/slurm/cancel.sh" "7;far" 8 "9;far" | LC_ALL=C sort | paste -sd ,)
[[ $cancelled == "--clusters=far 7 9,8" ]] || fail "scancel was given $cancelled"
