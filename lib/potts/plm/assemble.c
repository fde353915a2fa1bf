/* assemble.c: averages each pair's two estimates, and moves them to the zero-sum gauge.
 *
 *     J(a, b) = (W_i(a; j, b) + W_j(b; i, a)) / 2, less its row and column means, plus its mean
 *
 * It works on two panels of sites at a time, so that all couplings are never needed at once.
 *
 * Ekeberg, Hartonen and Aurell, "Fast pseudolikelihood maximization for direct-coupling analysis of
 * protein structure from many homologous amino-acid sequences", J. Comput. Phys. 276, 2014.
 */
#include "potts/plm/assemble.h"

#include "core/memory.h"
#include "core/parallel.h"

#include <string.h>

enum { Q = COEVO_STATES, PADDED = CV_PADDED_STATES };
enum {
    PANEL_STRIPES = CV_PANEL_SITES / CV_STRIPE_SITES,
    SUBSET_FLOATS = CV_BATCH_SUBSETS * CV_STRIPE_SITES
};

struct assembly {
    const struct cv_problem *problem;
    const struct cv_stripe *stripes;
    const struct cv_round *all_rows;
    const struct cv_plm_request *request;
    int64_t panels;
    float *scratch; /* NULL if the stripes hold their couplings */
};

/* The couplings into one panel's stripes from another panel: as a stripe has them but for
 * `stride` features, from feature `origin` on. */
struct view {
    int64_t origin, stride;
    const float *couplings[PANEL_STRIPES];
};

struct range {
    int64_t begin, end;
};

static struct range span_from(const struct cv_problem *problem, int64_t begin, int64_t size)
{
    return (struct range){begin, cv_min(begin + size, problem->site_count)};
}

/* Rebuilds the couplings in `room`, unless that is NULL because the stripes hold them. */
static void open_view(const struct assembly *assembly, struct range into, struct range from,
                      float *subsets, float *room, struct view *view)
{
    const struct cv_problem *problem = assembly->problem;
    view->origin = room ? problem->first_feature[from.begin] : 0;
    /* An odd stride keeps a site's classes in different cache sets. */
    view->stride = room ? (problem->first_feature[from.end] - view->origin) | 1 : problem->features;
    for (int64_t site = into.begin; site < into.end; site += CV_STRIPE_SITES) {
        struct cv_stripe stripe = assembly->stripes[site / CV_STRIPE_SITES];
        view->couplings[site % CV_PANEL_SITES / CV_STRIPE_SITES] = room ? room : stripe.couplings;
        if (room) {
            stripe.subsets = subsets;
            problem->kernels->rebuild(&stripe, assembly->all_rows->batches,
                                      assembly->all_rows->count, from.begin / CV_PANEL_SITES, room,
                                      view->stride);
            room += view->stride * stripe.classes * CV_STRIPE_SITES;
        }
    }
}

/* Half of one site's estimate, as an array and the three vectors that complete it:
 * J(own, theirs) = stored(own, theirs) + unstored(own) shared(theirs) - means(own). */
struct completion {
    float unstored[PADDED], shared[PADDED], means[PADDED];
};

/* Adds the stored part to `pair`, whose indices have the given steps. */
static inline void add_half(const struct assembly *assembly, const struct view *view, int64_t site,
                            int64_t other, float *pair, int own_step, int other_step,
                            struct completion *rest)
{
    const struct cv_site *own = &assembly->problem->sites[site];
    const struct cv_site *theirs = &assembly->problem->sites[other];
    const float *values =
        view->couplings[site % CV_PANEL_SITES / CV_STRIPE_SITES] + site % CV_STRIPE_SITES +
        cv_coupling_at(view->stride, assembly->problem->first_feature[other] - view->origin, 0);
    int stored = own->seen < Q ? own->seen : Q - 1;
    float sums[Q] = {0}, total = 0, share = -1.0F / (float)(Q - stored);
    for (int a = 0; a < stored; a++) {
        float *line = pair + (int64_t)own->state_of[a] * own_step, sum = 0;
        for (int64_t b = 0; b < theirs->seen; b++) {
            float half = 0.5F * values[cv_coupling_at(view->stride, b, a)];
            line[(int64_t)theirs->state_of[b] * other_step] += half;
            sums[b] += half;
            sum += half;
        }
        rest->means[own->state_of[a]] = sum / Q;
        total += sum / Q;
    }
    for (int b = 0; b < theirs->seen; b++)
        rest->shared[theirs->state_of[b]] = share * sums[b];
    for (int a = stored; a < Q; a++) {
        rest->unstored[own->state_of[a]] = 1;
        rest->means[own->state_of[a]] = share * total;
    }
}

static void store_couplings(const struct cv_pair_couplings *pair, int64_t i, int64_t j,
                            int64_t columns, float *couplings)
{
    float *stored = couplings + (i * (2 * columns - i - 1) / 2 + j - i - 1) * Q * Q;
    for (int64_t a = 0; a < Q; a++)
        memcpy(stored + a * Q, pair->at[a], Q * sizeof *stored);
}

/* Each estimate already sums to zero over its own site's states. */
static void join_pair(const struct assembly *assembly, const struct view *view, int64_t site,
                      const struct view *other_view, int64_t other)
{
    const struct cv_problem *problem = assembly->problem;
    const struct cv_plm_request *request = assembly->request;
    int64_t i = problem->sites[site].column, j = problem->sites[other].column;
    struct cv_pair_couplings pair = {{{0}}};
    if (!problem->allowed || problem->allowed[i * problem->site_count + j]) {
        struct completion down = {.means = {0}}, across = down;
        add_half(assembly, view, site, other, (float *)pair.at, PADDED, 1, &down);
        add_half(assembly, other_view, other, site, (float *)pair.at, 1, PADDED, &across);
        for (int a = 0; a < Q; a++) {
            for (int b = 0; b < PADDED; b++)
                pair.at[a][b] += down.unstored[a] * down.shared[b] - down.means[a] +
                                 across.shared[a] * across.unstored[b] - across.means[b];
            memset(&pair.at[a][Q], 0, (PADDED - Q) * sizeof(float));
        }
    }
    if (request->couplings)
        store_couplings(&pair, i, j, problem->site_count, request->couplings);
    if (request->visit)
        request->visit(request->user, i, j, &pair);
}

/* The couplings into a stripe from some sites, which would otherwise be met one line at a time. */
static void prefetch(const struct assembly *assembly, const struct view *view, int64_t into,
                     struct range from)
{
    const int32_t *first = assembly->problem->first_feature;
    const float *couplings = view->couplings[into % CV_PANEL_SITES / CV_STRIPE_SITES];
    for (int a = 0; a < assembly->stripes[into / CV_STRIPE_SITES].classes; a++)
        for (int64_t feature = first[from.begin]; feature < first[from.end]; feature++)
            __builtin_prefetch(couplings + cv_coupling_at(view->stride, feature - view->origin, a),
                               0, 2);
}

/* Two stripes' couplings with each other fit the second-level cache. */
static void join_stripes(const struct assembly *assembly, const struct view views[2],
                         struct range first, struct range second)
{
    const struct cv_site *sites = assembly->problem->sites;
    prefetch(assembly, &views[0], first.begin, second);
    for (int64_t site = first.begin; site < first.end; site++)
        for (int64_t other = cv_max(second.begin, site + 1); other < second.end; other++)
            if (sites[site].column < sites[other].column)
                join_pair(assembly, &views[0], site, &views[1], other);
            else
                join_pair(assembly, &views[1], other, &views[0], site);
}

/* The first stripes and the first panel are the largest, because their sites show the most states.
 */
static int64_t view_floats(const struct cv_problem *problem, int64_t stripes)
{
    int64_t classes = 0;
    for (int64_t index = 0; index < cv_min(stripes, problem->stripe_count); index++)
        classes += cv_problem_stripe(problem, index).classes;
    int64_t features = problem->first_feature[cv_min(CV_PANEL_SITES, problem->site_count)];
    return (features | 1) * classes * CV_STRIPE_SITES;
}

static coevo_status join_panels(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)worker;
    const struct assembly *assembly = shared;
    const struct cv_problem *problem = assembly->problem;
    struct range first =
        span_from(problem, index / assembly->panels * CV_PANEL_SITES, CV_PANEL_SITES);
    struct range second =
        span_from(problem, index % assembly->panels * CV_PANEL_SITES, CV_PANEL_SITES);
    if (second.begin < first.begin)
        return COEVO_OK;
    float *subsets = NULL, *stripe_room = NULL, *panel_room = NULL;
    if (assembly->scratch) {
        subsets = assembly->scratch + slot * cv_assemble_scratch(problem);
        stripe_room = subsets + SUBSET_FLOATS;
        panel_room = stripe_room + view_floats(problem, 1);
    }
    struct view views[2];
    open_view(assembly, first, second, subsets, panel_room, &views[0]);
    views[1] = views[0];
    for (int64_t other = second.begin; other < second.end; other += CV_STRIPE_SITES) {
        struct range stripe = span_from(problem, other, CV_STRIPE_SITES);
        if (second.begin != first.begin)
            open_view(assembly, stripe, first, subsets, stripe_room, &views[1]);
        for (int64_t site = first.begin; site < cv_min(first.end, stripe.end);
             site += CV_STRIPE_SITES)
            join_stripes(assembly, views, span_from(problem, site, CV_STRIPE_SITES), stripe);
    }
    return COEVO_OK;
}

int64_t cv_assemble_scratch(const struct cv_problem *problem)
{
    return SUBSET_FLOATS + view_floats(problem, 1) + view_floats(problem, PANEL_STRIPES);
}

coevo_status cv_assemble(coevo_context *ctx, const struct cv_problem *problem,
                         const struct cv_stripe *stripes, const struct cv_round *all_rows,
                         int max_slots, const struct cv_plm_request *request)
{
    struct assembly assembly = {.problem = problem,
                                .stripes = stripes,
                                .all_rows = all_rows,
                                .request = request,
                                .panels = cv_panel_count(problem->site_count)};
    struct cv_tasks tasks = {.stage = "scoring",
                             .count = assembly.panels * assembly.panels,
                             .run = join_panels,
                             .shared = &assembly,
                             .max_slots = max_slots};
    if (all_rows) {
        int64_t size = cv_parallel_slots(ctx, &tasks) * cv_assemble_scratch(problem);
        assembly.scratch = cv_alloc_aligned(ctx, size, sizeof(float));
        if (!assembly.scratch)
            return COEVO_ERR_MEMORY;
    }
    coevo_status status = cv_parallel(ctx, &tasks);
    free(assembly.scratch);
    return status;
}
