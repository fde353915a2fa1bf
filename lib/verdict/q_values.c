/* q_values.c: false discovery rates (Benjamini and Hochberg, J. R. Stat. Soc. B 57:289, 1995).
 *
 *   q(k) = min over m >= k of p(m) * total / m,  where p(1) <= p(2) <= ...
 */
#include "core/memory.h"
#include "verdict/verdict.h"

#include <math.h>

struct test {
    double p_value;
    int64_t index;
};

static int smallest_first(const void *left, const void *right)
{
    const struct test *a = left, *b = right;
    return (a->p_value > b->p_value) - (a->p_value < b->p_value);
}

coevo_status cv_q_values(coevo_context *ctx, const double *p_values, int64_t count, int64_t total,
                         double *q_values)
{
    struct test *tests = cv_alloc(ctx, count, sizeof *tests);
    if (!tests)
        return COEVO_ERR_MEMORY;
    int64_t tested = 0;
    for (int64_t index = 0; index < count; index++) {
        if (!isnan(p_values[index]))
            tests[tested++] = (struct test){p_values[index], index};
        q_values[index] = NAN;
    }
    qsort(tests, (size_t)tested, sizeof *tests, smallest_first);
    double least = 1, all = (double)cv_max(total, tested);
    for (int64_t rank = tested; rank > 0; rank--) {
        least = fmin(least, tests[rank - 1].p_value * all / (double)rank);
        q_values[tests[rank - 1].index] = least;
    }
    free(tests);
    return COEVO_OK;
}
