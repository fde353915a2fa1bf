/* select.c: picks the kernels at run time. */
#include "potts/kernels/kernels.h"

extern const struct cv_kernels cv_kernels_portable, cv_kernels_avx2, cv_kernels_avx512,
    cv_kernels_neon;

static const struct cv_kernels *usable(int choice)
{
#if defined(__x86_64__)
    if (choice == CV_KERNEL_AVX512 && __builtin_cpu_supports("avx512f") &&
        __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq"))
        return &cv_kernels_avx512;
    if (choice == CV_KERNEL_AVX2 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return &cv_kernels_avx2;
#elif defined(__aarch64__)
    if (choice == CV_KERNEL_NEON)
        return &cv_kernels_neon;
#endif
    return choice == CV_KERNEL_PORTABLE ? &cv_kernels_portable : NULL;
}

coevo_status cv_kernels_select(coevo_context *ctx, const struct cv_kernels **kernels)
{
    *kernels = usable(ctx->options.kernel);
    if (ctx->options.kernel == CV_KERNEL_AUTO)
        for (int choice = CV_KERNEL_NEON; !*kernels; choice--)
            *kernels = usable(choice);
    if (!*kernels)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "this processor cannot run the kernel that was asked for; use kernel auto");
    return COEVO_OK;
}
