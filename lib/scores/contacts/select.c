/* select.c: picks the network's kernels for the instruction set that the fit uses. */
#include "potts/kernels/kernels.h"
#include "scores/contacts/kernels.h"

#include <string.h>

extern const struct cv_network_kernels cv_network_portable, cv_network_avx2, cv_network_avx512;

coevo_status cv_network_kernels_select(coevo_context *ctx,
                                       const struct cv_network_kernels **kernels)
{
    const struct cv_kernels *of_the_fit;
    CV_TRY(cv_kernels_select(ctx, &of_the_fit));
    *kernels = &cv_network_portable; /* which on ARM is compiled to NEON */
#if defined(__x86_64__)
    if (strncmp(of_the_fit->name, "avx512", strlen("avx512")) == 0)
        *kernels = &cv_network_avx512;
    if (strncmp(of_the_fit->name, "avx2", strlen("avx2")) == 0)
        *kernels = &cv_network_avx2;
#endif
    return COEVO_OK;
}
