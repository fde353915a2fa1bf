/* likeness.c: the blocks of W_A P W_B' that lie within a species, by strips of the second family.
 */
#include "matching/coevolution/likeness.h"

#include "core/memory.h"
#include "potts/gaussian/blas.h"

#include <cblas.h>
#include <string.h>

enum { STRIP = 128, MOST_SLOTS = 16 };

struct job {
    struct cv_cohort learnt, targets;
    const struct cv_places *places;
    bool others_only;
    float *scratch;
};

static void carry_over(const struct job *job, int64_t first, int64_t count, float *carried)
{
    const float *weights = job->places[1].weights + first * job->places[1].stride;
    int64_t stride = job->places[1].stride, length = job->learnt.rows[0];
    for (int64_t k = 0; k < job->learnt.count; k++) {
        const struct cv_group *group = &job->learnt.groups[k];
        cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (int)count, (int)group->counts[0],
                    (int)group->counts[1], 1, weights + group->first[1], (int)stride, group->shares,
                    (int)group->counts[1], 0, carried + group->first[0], (int)length);
    }
}

/* `carried` starts at row `from` of the second family's side of the group. */
static void compare(const struct job *job, const struct cv_group *group, int64_t from, int64_t to,
                    float *carried)
{
    const struct cv_places *places = job->places;
    int length = (int)job->learnt.rows[0];
    for (int64_t b = 0; b < to - from && job->others_only; b++)
        memset(carried + b * length + group->first[0], 0, group->counts[0] * sizeof *carried);
    cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (int)group->counts[0], (int)(to - from),
                length, 1, places[0].weights + group->first[0] * places[0].stride,
                (int)places[0].stride, carried, length, 0, group->likeness + from,
                (int)group->counts[1]);
    for (int64_t a = 0; a < group->counts[0]; a++)
        for (int64_t b = from; b < to; b++)
            group->likeness[a * group->counts[1] + b] *=
                places[0].scales[group->first[0] + a] * places[1].scales[group->first[1] + b];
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

coevo_status cv_find_likeness(coevo_context *ctx, struct cv_cohort learnt, struct cv_cohort targets,
                              const struct cv_places places[2], bool others_only)
{
    struct job job = {
        .learnt = learnt, .targets = targets, .places = places, .others_only = others_only};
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
