/* sieve.c: the sieve's handle. */
#include "core/context.h"

#include <coevo/sieve.h>

static coevo_status not_built(coevo_context *ctx)
{
    return cv_fail(ctx, COEVO_ERR_ARGUMENT, "the sieve is not built yet");
}

coevo_status coevo_sieve_new(coevo_context *ctx, const coevo_alignment *const *families,
                             int64_t count, const char *folder, coevo_sieve **sieve)
{
    CV_CLEAR(sieve);
    CV_REQUIRE(ctx, families && count >= 2 && (!folder || *folder) && sieve);
    return not_built(ctx);
}

coevo_status coevo_sieve_open(coevo_context *ctx, const char *folder, coevo_sieve **sieve)
{
    CV_CLEAR(sieve);
    CV_REQUIRE(ctx, folder && sieve);
    return not_built(ctx);
}

coevo_status coevo_sieve_pairs(coevo_context *ctx, const coevo_sieve *sieve, coevo_table **pairs)
{
    CV_CLEAR(pairs);
    CV_REQUIRE(ctx, sieve && pairs);
    return not_built(ctx);
}

coevo_status coevo_sieve_plan(coevo_context *ctx, const coevo_alignment *const *families,
                              int64_t count, coevo_table **plan)
{
    CV_CLEAR(plan);
    CV_REQUIRE(ctx, families && count >= 2 && plan);
    return not_built(ctx);
}

void coevo_sieve_free(coevo_sieve *sieve)
{
    (void)sieve;
}
