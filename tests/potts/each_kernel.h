/* each_kernel.h: running a test on every kernel that this processor has. */
#ifndef TESTS_POTTS_EACH_KERNEL_H
#define TESTS_POTTS_EACH_KERNEL_H

#include "potts/kernels/kernels.h"
#include "support/support.h"

enum { KERNEL_CHOICES = 4 };

/* Sets the context to one of the kernels, and tells whether this processor has it. */
static inline bool use_kernel(int choice)
{
    static const char *const names[KERNEL_CHOICES] = {"portable", "avx2", "avx512", "neon"};
    const struct cv_kernels *kernels;
    assert_ok(coevo_context_set(ctx, "kernel", names[choice]));
    if (cv_kernels_select(ctx, &kernels) != COEVO_OK)
        return false;
    ck_assert_str_eq(kernels->name, names[choice]);
    return true;
}

#endif
