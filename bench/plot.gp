# Draws plot.svg, with a panel for each of the harness's tables that the current folder holds.
has(part) = system("test -f " . part . ".tsv && echo yes") eq "yes"
first(part, field) = system(sprintf("sed -n 2p %s.tsv | cut -f %d", part, field))
shape(part) = sprintf("%s, %s x %s", first(part, 2), first(part, 3), first(part, 4))
only(program) = strcol("program") eq program ? column("seconds") : NaN
colour(program) = program[1:5] eq "coevo" ? 0x0072B2 : 0xE69F00

panels = 2 * has("peers") + has("small") + has("wide") + has("deep")
panels = panels + has("rows") + has("columns") + has("threads") + has("kernels")
if (panels == 0) { exit }
lines = (panels + 1) / 2
set terminal svg size 920, 280 * lines font "sans-serif,13" background "white" noenhanced
set output "plot.svg"
set datafile separator tab
set datafile columnheaders
set datafile missing NaN
set multiplot layout lines, 2
set border 3
set tics nomirror out scale 0.5, 0
set style fill solid noborder
unset key

# Bars, each with its figure.
set yrange [*:*] reverse
set offsets 0, graph 0.15, 0.3, 0.3
bars = "file using (0):0:(0):(column(measure)):($0 - 0.35):($0 + 0.35):(colour(strcol(1))):" . \
       "ytic(strcol(names)) with boxxyerror linecolor rgb variable, " . \
       "file using (column(measure)):0:(sprintf(figure, column(measure))) " . \
       "with labels left offset 0.5, 0"
set xrange [0:*]
if (has("peers")) {
    file = "peers.tsv"; names = "program"
    set title "Time: " . shape("peers")
    set xlabel "seconds"; measure = "seconds"; figure = "%.2f"
    plot @bars
    set title "Peak memory"
    set xlabel "MB"; measure = "peak_mb"; figure = "%.0f"
    plot @bars
}
set xlabel "seconds"; measure = "seconds"; figure = "%.2f"
do for [part in "small wide deep"] {
    if (has(part)) {
        file = part . ".tsv"; names = "program"
        set title "Time: " . shape(part)
        plot @bars
    }
}
if (has("threads")) {
    file = "threads.tsv"; names = "threads"
    set title "Threads: " . shape("threads")
    plot @bars
}
if (has("kernels")) {
    file = "kernels.tsv"; names = "kernel"
    set title "Instruction sets: " . shape("kernels")
    plot @bars
}

unset offsets
set yrange [*:*] noreverse
set grid
set key top left reverse Left
set ylabel "seconds"
do for [size in "rows columns"] {
    if (has(size)) {
        unset logscale
        set autoscale
        stats size . ".tsv" using (column(size)) nooutput
        set xrange [STATS_min / 1.2:STATS_max * 1.2]
        set logscale xy
        set xlabel size
        set title size eq "rows" ? "Simulated, " . first(size, 4) . " columns" \
                                 : "Simulated, " . first(size, 3) . " rows"
        plot for [program in "coevo freecontact"] size . ".tsv" \
            using (column(size)):(only(program)):xtic(strcol(size)) \
            with linespoints linewidth 2 pointtype 7 linecolor rgb colour(program) title program
    }
}
unset multiplot
