#!/usr/bin/env bash
# Times coevo beside its peers, as whole processes on the same rows and threads. Each part prints a
# table and writes it to PART.tsv; plot.svg draws the tables that the folder holds.
#
#   bench/run.sh [-o FOLDER] [OPTION...] [PART...]
#
# Parts (the first seven by default):
#   peers      coevo, freecontact, CCMpred and 100 iterations of plmc, on an ordinary pair
#   small      coevo and freecontact on a small pair
#   wide       the same on three families joined
#   threads    the ordinary pair at each thread count
#   kernels    the ordinary pair with each instruction set that the machine has
#   rows       simulated pairs with more and more rows, beside freecontact
#   columns    the same for columns
#   deep       coevo and freecontact on a pair with many diverse rows
#   screen     all pairs of a complex, beside freecontact's time for one of them
#   combined   the same with --strategy combined
#
# With COEVO_DATA the pairs are Tgt with TsaD, RL20 with RL21 (small), Tgt, TsaD and YchF (wide) and
# 3A0R_AD (deep), and the complex is the ribosome; without it all are simulated. coevo reads and
# matches the files, with --preset paper except in the row coevo-default; the peers get joined rows.
#
#   -o FOLDER             where results go (out/bench); it must come first
#   --ccmpred PATH        a build of CCMpred; without one it is skipped
#   --plmc PATH           the same for plmc
#   --ccmpred-iterations N  stop CCMpred after these many
#   --baseline PATH       another build of coevo, to run beside coevo-default
#   --threads N           for every program (2)
#   --repeats N           runs of each quick program (5)
#   --slow-repeats N      runs of CCMpred, plmc and the screens (1)
#   --rows N              of a simulated pair (4000)
#   --columns N           of a simulated pair, both proteins together (200)
#   --row-sweep LIST      (1000,4000,10000,40000)
#   --column-sweep LIST   (50,100,200,400)
#   --thread-sweep LIST   (powers of two up to the number of cores, and that number)
#   --no-error            skip the tight fits that scores are compared with
#
# In the tables, seconds is the median, relative is that over the first row's, peak_mb is the
# largest resident size in millions of bytes, and error is the largest difference of any score
# from the converged one: the stored reference for RL20 with RL21, else that of a tight fit.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/../tools/common.sh"

results=$root/out/bench
case ${1:-} in
-h | --help) usage 0 ;;
-o)
    (($# > 1)) || usage 2
    results=$2
    shift 2
    ;;
esac

need build freecontact time gnuplot-nox
configure "$COEVO_BUILD" -Dbench=true
quietly ninja -C "$COEVO_BUILD" bench/coevo-bench examples/cli/coevo
mkdir -p "$results"
make_scratch

cores=$(nproc) thread_sweep=
for ((threads = 1; threads < cores; threads *= 2)); do
    thread_sweep+=$threads,
done
"$COEVO_BUILD/bench/coevo-bench" --coevo "$COEVO_BUILD/examples/cli/coevo" --results "$results" \
    --scratch "$scratch" --thread-sweep "$thread_sweep$cores" "$@"

(cd "$results" && gnuplot "$root/bench/plot.gp")
echo "The results are in $results" >&2
