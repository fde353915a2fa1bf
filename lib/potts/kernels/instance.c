/* instance.c: compiled once for each instruction set, with that set's flags. */
#include "potts/kernels/ascent.h"
#include "potts/kernels/couplings.h"
#include "potts/kernels/matches.h"

extern const struct cv_kernels KERNELS;
const struct cv_kernels KERNELS = {
    .name = KERNEL_NAME,
    .lanes = LANES,
    .count_neighbours = count_neighbours,
    .nearest = nearest,
    .count_matches = count_matches,
    .exchange = exchange,
    .ascend = ascend,
    .measure = measure,
    .rebuild = rebuild,
    .extrapolate = extrapolate,
};
