/* monitor.c: the stopping rule. With the wanted error e, a stripe stops when both of these hold:
 *
 *     sqrt(g) <= 60 e        m r / (1 - r) <= e
 *
 * g is the largest duality gap of a site, sum_m s(m) KL(q(m) | p(m)) in the terms of solve.c. The
 * objective is strongly convex, so |W - W*|^2 <= 2 g for all of the site's couplings together (Boyd
 * and Vandenberghe, "Convex Optimization", 2004, sections 5.5.1 and 9.1.2).
 *
 * That distance is usually spread over every pair, but in a shallow alignment it can sit in a few
 * slow ones. So m is the most that any pair's norm moved over the last two checkpoints, r is the
 * slower of the ratios by which m and sqrt(g) fell over them, and what is left of the movement is
 * summed as a geometric series.
 */
#include "potts/plm/monitor.h"

#include "core/memory.h"
#include "potts/recipe.h"

#include <math.h>
#include <string.h>

static const double SLOWEST_RATIO = 0.85, NEAR_THE_END = 1.25;

/* Measured against converged fits. A score averages two sites' estimates, so it errs less. */
static const double DISTANCE_PER_ERROR = 60, MOVEMENT_PER_ERROR = 1;

/* In a stiff fit the slowest pairs join columns that hardly vary, which only a few odd rows move.
 * Their stripes have few classes and are cheap, so they aim closer, though not beyond `tight`. */
static double wanted_error(const struct cv_problem *problem, double tolerance, int classes)
{
    if (!cv_needs_momentum(problem->rows, problem->site_count, problem->coupling_penalty))
        return tolerance;
    return fmin(tolerance, fmax(tolerance * classes / CV_MAX_CLASSES, CV_TIGHT_ERROR));
}

coevo_status cv_monitor_start(coevo_context *ctx, const struct cv_problem *problem, int classes,
                              struct cv_monitor *monitor)
{
    *monitor = (struct cv_monitor){
        .wanted_error = wanted_error(problem, cv_recipe_tolerance(&ctx->options), classes),
        .norms = cv_alloc_aligned(ctx, CV_CHECKPOINTS * problem->site_count,
                                  (size_t)CV_STRIPE_SITES * sizeof *monitor->norms),
    };
    if (!monitor->norms)
        return COEVO_ERR_MEMORY;
    memset(monitor->norms, 0,
           (size_t)(CV_CHECKPOINTS * problem->site_count) * CV_STRIPE_SITES * sizeof(float));
    return COEVO_OK;
}

static double largest_difference(const float *a, const float *b, int64_t count)
{
    float largest = 0;
    for (int64_t at = 0; at < count; at++)
        largest = fabsf(a[at] - b[at]) > largest ? fabsf(a[at] - b[at]) : largest;
    return largest;
}

/* now / before, which is slow unless shown to be quick. */
static double ratio(double now, double before)
{
    return now < SLOWEST_RATIO * before ? now / before : SLOWEST_RATIO;
}

bool cv_monitor_is_due(const struct cv_monitor *monitor, const struct cv_stripe *stripe,
                       int64_t round, double gap)
{
    /* A shallow stripe has to update its couplings first, so it waits until the end is near. */
    return round >= monitor->next_round &&
           (!stripe->matches ||
            sqrt(gap) <= NEAR_THE_END * DISTANCE_PER_ERROR * monitor->wanted_error);
}

bool cv_monitor_converged(struct cv_monitor *monitor, const struct cv_problem *problem,
                          const struct cv_stripe *stripe, int64_t round, double gap)
{
    /* Two checkpoints span a quarter of the rounds so far, so that slow movement shows. */
    monitor->next_round = round + cv_max(1, round / 8);
    int64_t size = stripe->sites * CV_STRIPE_SITES;
    int64_t now = monitor->count++ % CV_CHECKPOINTS, before = (now + 1) % CV_CHECKPOINTS;
    problem->kernels->measure(stripe, monitor->norms + now * size);
    double distance = monitor->distances[now] = sqrt(gap);
    double movement = monitor->movements[now] =
        largest_difference(monitor->norms + now * size, monitor->norms + before * size, size);
    double shrinking = fmax(ratio(distance, monitor->distances[before]),
                            ratio(movement, monitor->movements[before]));
    return monitor->count >= CV_CHECKPOINTS &&
           distance <= DISTANCE_PER_ERROR * monitor->wanted_error &&
           movement * shrinking / (1 - shrinking) <= MOVEMENT_PER_ERROR * monitor->wanted_error;
}
