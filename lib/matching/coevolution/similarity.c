/* similarity.c: the cosine of two rows' regression coefficients, under a soft pairing.
 *
 *   s(a, b) = w_A(a)' P w_B(b) / (|w_A(a)| |w_B(b)|)
 *
 * P holds the probability of each pair, and is zero between species. Only candidates within a
 * species are computed, by strips of the second family. It is the mirrortree idea (Pazos and
 * Valencia, Protein Engineering 14:609, 2001), with coefficients for distances.
 */
#include "matching/coevolution/similarity.h"

#include "core/memory.h"
#include "potts/gaussian/blas.h"

#include <cblas.h>
#include <string.h>

enum { STRIP = 128, MOST_SLOTS = 16 };

struct job {
    struct cv_group_set learnt, targets;
    const struct cv_coefficients *coefficients;
    bool others_only;
    float *scratch;
};

static void carry_over(const struct job *job, int64_t first, int64_t count, float *carried)
{
    const float *values = job->coefficients[1].values + first * job->coefficients[1].stride;
    int64_t stride = job->coefficients[1].stride, length = job->learnt.rows[0];
    for (int64_t k = 0; k < job->learnt.count; k++) {
        const struct cv_group *group = &job->learnt.groups[k];
        cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (int)count, (int)group->counts[0],
                    (int)group->counts[1], 1, values + group->first[1], (int)stride,
                    group->probabilities, (int)group->counts[1], 0, carried + group->first[0],
                    (int)length);
    }
}

/* `carried` starts at row `from` of the second family's side of the group. */
static void compare(const struct job *job, const struct cv_group *group, int64_t from, int64_t to,
                    float *carried)
{
    const struct cv_coefficients *coefficients = job->coefficients;
    int length = (int)job->learnt.rows[0];
    for (int64_t b = 0; b < to - from && job->others_only; b++)
        memset(carried + b * length + group->first[0], 0, group->counts[0] * sizeof *carried);
    cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (int)group->counts[0], (int)(to - from),
                length, 1, coefficients[0].values + group->first[0] * coefficients[0].stride,
                (int)coefficients[0].stride, carried, length, 0, group->similarity + from,
                (int)group->counts[1]);
    for (int64_t a = 0; a < group->counts[0]; a++)
        for (int64_t b = from; b < to; b++)
            group->similarity[a * group->counts[1] + b] *=
                coefficients[0].scales[group->first[0] + a] *
                coefficients[1].scales[group->first[1] + b];
}

static coevo_status compare_strip(coevo_context *worker, void *shared, int64_t strip, int slot)
{
    (void)worker;
    const struct job *job = shared;
    int64_t first = strip * STRIP, end = cv_min(first + STRIP, job->targets.rows[1]);
    float *carried = job->scratch + slot * STRIP * job->learnt.rows[0];
    bool ready = false;
    for (int64_t k = 0; k < job->targets.count; k++) {
        const struct cv_group *group = &job->targets.groups[k];
        int64_t from = cv_max(first, group->first[1]);
        int64_t to = cv_min(end, group->first[1] + group->counts[1]);
        if (from >= to || group->settled)
            continue;
        if (!ready)
            carry_over(job, first, end - first, carried);
        ready = true;
        compare(job, group, from - group->first[1], to - group->first[1],
                carried + (from - first) * job->learnt.rows[0]);
    }
    return COEVO_OK;
}

coevo_status cv_find_similarity(coevo_context *ctx, struct cv_group_set learnt,
                                struct cv_group_set targets,
                                const struct cv_coefficients coefficients[2], bool others_only)
{
    struct job job = {.learnt = learnt,
                      .targets = targets,
                      .coefficients = coefficients,
                      .others_only = others_only};
    struct cv_tasks tasks = {.count = (targets.rows[1] + STRIP - 1) / STRIP,
                             .run = compare_strip,
                             .shared = &job,
                             .max_slots = MOST_SLOTS};
    job.scratch = cv_alloc_aligned(ctx, cv_parallel_slots(ctx, &tasks) * STRIP * learnt.rows[0],
                                   sizeof(float));
    if (!job.scratch)
        return COEVO_ERR_MEMORY;
    coevo_status status = cv_parallel_blas(ctx, &tasks);
    free(job.scratch);
    return status;
}
