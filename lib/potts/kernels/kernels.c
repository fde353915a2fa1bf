/* kernels.c: compiled once for each instruction set, with that set's flags. */
#include "potts/kernels/ascent.h"
#include "potts/kernels/gram.h"
#include "potts/kernels/matches.h"

extern const struct cv_kernels KERNELS;
const struct cv_kernels KERNELS = {KERNEL_NAME, LANES,       count_neighbours, nearest, ascend,
                                   fill_gram,   ascend_gram, measure,          rebuild};
