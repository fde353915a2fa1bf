# Draws calibration.svg from the lists of p-values that accuracy.sh leaves in the current folder.
set terminal svg size 620, 440 font "sans-serif,14" background "white" noenhanced
set output "calibration.svg"
set logscale xy
set xrange [1e-4:1]
set yrange [1e-3:1]
set format xy "%g"
set border 3
set tics nomirror out scale 0.5, 0
set xlabel "p-value"
set ylabel "Share of pairs with this p-value or less"
set key bottom right
share(name) = "< sort -g p-" . name . ".txt | awk '{ p[NR] = $1 } END { for (n = 1; n <= NR; n++) print p[n], n / NR }'"
plot x with lines dashtype 2 linecolor "#777777" title "exact calibration", \
    share("other") with steps linewidth 2 linecolor "#0072B2" title "ribosome, no contact", \
    share("simulated") with steps linewidth 2 linecolor "#009E73" title "simulated, ancestry alone", \
    share("interacting") with steps linewidth 2 linecolor "#D55E00" title "ribosome, in contact"
