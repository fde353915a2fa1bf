#!/usr/bin/env bash
# From one organism's proteins and a folder of genomes to a report and folding jobs.
#
#   examples/workflow/run.sh REFERENCE GENOMES [OUTPUT] [SNAKEMAKE_OPTION...]
#
# OUTPUT is results if not given. The same command carries on after a stop, or after you add genomes
# or proteins. Settings go after --config, such as --config max-genomes=1000; config.yaml lists them.
# On a Slurm cluster, add --profile examples/workflow/slurm.
#
# It installs the Debian packages that it lacks, and says so. The program is built in build/, or in
# $COEVO_BUILD.

# shellcheck source=tools/common.sh
source "$(dirname "$0")/../../tools/common.sh"

# setting NAME TEXT: a line of YAML.
setting() {
    printf "%s: '%s'\n" "$1" "${2//\'/\'\'}"
}

[[ ${1:-} != -h && ${1:-} != --help ]] || usage 0
(($# >= 2)) || usage 2
reference=$(absolute "$1") genomes=$(absolute "$2") output=$PWD/results
shift 2
if [[ ${1:--} != -* ]]; then
    output=$(absolute "$1")
    shift
fi
[[ -f $reference ]] || fail "there is no file $reference"
[[ -d $genomes ]] || fail "there is no folder $genomes"

cores=(--cores all)
for argument; do
    [[ $argument != --profile* ]] || cores=()
    [[ $argument != --configfile* ]] || fail "with a --configfile, run snakemake itself"
done

packages=(build snakemake prodigal)
type -P mmseqs >/dev/null || packages+=(mmseqs2)
type -P hmmalign >/dev/null || packages+=(hmmer)
need "${packages[@]}"
[[ -f $COEVO_BUILD/build.ninja ]] || configure "$COEVO_BUILD"
quietly ninja -C "$COEVO_BUILD" examples/cli/coevo

mkdir -p "$output/work"
{
    setting reference "$reference"
    setting genomes "$genomes"
    setting output "$output"
    setting coevo "$COEVO_BUILD/examples/cli/coevo"
} >"$output/work/config.yaml"
exec snakemake --snakefile "$root/examples/workflow/Snakefile" \
    --configfile "$output/work/config.yaml" --rerun-incomplete ${cores[@]+"${cores[@]}"} "$@"
