/* select.c: picks the sieve's kernels at run time. */
#include "sieve/kernels/kernels.h"

#if defined(__aarch64__) && defined(__linux__)
#include <sys/auxv.h>
#endif

extern const struct cv_sieve_kernels cv_sieve_portable, cv_sieve_avx2, cv_sieve_avx512,
    cv_sieve_neon, cv_sieve_neon_dot;

static const struct cv_sieve_kernels *usable(int choice)
{
#if defined(__x86_64__)
    /* AVX-512 without VNNI has no 8-bit dot product, and gains little on AVX2. */
    if (choice == CV_KERNEL_AVX512 && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
        return __builtin_cpu_supports("avx512vnni") ? &cv_sieve_avx512 : &cv_sieve_avx2;
    if (choice == CV_KERNEL_AVX2 && __builtin_cpu_supports("avx2"))
        return &cv_sieve_avx2;
#elif defined(__aarch64__) && defined(__linux__)
    if (choice == CV_KERNEL_NEON)
        return getauxval(AT_HWCAP) & HWCAP_ASIMDDP ? &cv_sieve_neon_dot : &cv_sieve_neon;
#elif defined(__aarch64__) && defined(__ARM_FEATURE_DOTPROD)
    if (choice == CV_KERNEL_NEON)
        return &cv_sieve_neon_dot;
#elif defined(__aarch64__)
    if (choice == CV_KERNEL_NEON)
        return &cv_sieve_neon;
#endif
    return choice == CV_KERNEL_PORTABLE ? &cv_sieve_portable : NULL;
}

coevo_status cv_sieve_kernels_select(coevo_context *ctx, const struct cv_sieve_kernels **kernels)
{
    *kernels = usable(ctx->options.kernel);
    if (ctx->options.kernel == CV_KERNEL_AUTO)
        for (int choice = CV_KERNEL_NEON; !*kernels; choice--)
            *kernels = usable(choice);
    if (!*kernels)
        return cv_fail(
            ctx, COEVO_ERR_ARGUMENT,
            "this processor cannot run the kernel that was asked for; set `kernel` to auto");
    return COEVO_OK;
}
