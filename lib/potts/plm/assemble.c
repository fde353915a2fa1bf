/* assemble.c: averages each pair's two estimates, moves them to the zero-sum gauge, and takes the
 * norm. It works on two panels of sites at a time, so that all couplings are never needed at once.
 */
#include "potts/plm/assemble.h"

#include "core/memory.h"
#include "core/parallel.h"

#include <math.h>
#include <string.h>

enum { Q = COEVO_STATES, PADDED = 24, MAX_PANEL_BLOCKS = CV_PANEL_SITES / 4 };

struct assembly {
    const struct cv_problem *problem;
    const struct cv_block *blocks;
    const float *balance;
    const struct cv_plm_request *request;
    int64_t panel_sites, panels;
    float *scratch; /* NULL if the blocks hold their couplings */
};

/* The couplings into one panel's sites from another's: for each block, from feature `origin` on. */
struct view {
    int64_t origin;
    const float *couplings[MAX_PANEL_BLOCKS];
};

/* One site's estimate of its couplings with another: [the other's code][its own class]. */
struct estimate {
    const float *values;
    int64_t lanes, classes;
};

struct range {
    int64_t begin, end;
};

static struct range panel_range(const struct assembly *assembly, int64_t panel)
{
    int64_t begin = panel * assembly->panel_sites;
    return (struct range){begin,
                          cv_min(begin + assembly->panel_sites, assembly->problem->site_count)};
}

static void open_view(const struct assembly *assembly, struct range into, struct range from,
                      float *scratch, struct view *view)
{
    const struct cv_problem *problem = assembly->problem;
    int lanes = problem->kernels->lanes;
    view->origin = scratch ? problem->first_feature[from.begin] : 0;
    for (int64_t site = into.begin, n = 0; site < into.end; site += lanes, n++) {
        const struct cv_block *block = &assembly->blocks[site / lanes];
        view->couplings[n] = scratch ? scratch : block->couplings;
        if (scratch) {
            problem->kernels->rebuild(block, from.begin, from.end, scratch);
            scratch += (problem->first_feature[from.end] - view->origin) * block->classes * lanes;
        }
    }
}

static struct estimate find_estimate(const struct assembly *assembly, const struct view *view,
                                     int64_t site, int64_t other)
{
    int64_t lanes = assembly->problem->kernels->lanes;
    int64_t classes = assembly->blocks[site / lanes].classes;
    int64_t feature = assembly->problem->first_feature[other] - view->origin;
    const float *couplings = view->couplings[site % assembly->panel_sites / lanes];
    return (struct estimate){couplings + feature * classes * lanes + site % lanes, lanes, classes};
}

/* Adds half of an estimate to `pair`. The first unseen state of a site stands for them all. */
static inline void add_half(float *pair, int own_step, int other_step, struct estimate estimate,
                            int own_seen, int other_seen)
{
    int stored = own_seen < Q ? own_seen : Q - 1;
    float share = -1.0F / (float)(Q - stored);
    for (int b = 0; b < other_seen; b++) {
        const float *values = estimate.values + b * estimate.classes * estimate.lanes;
        float sum = 0;
        for (int a = 0; a < stored; a++) {
            float half = 0.5F * values[a * estimate.lanes];
            pair[a * own_step + b * other_step] += half;
            sum += half;
        }
        pair[stored * own_step + b * other_step] += share * sum;
    }
}

static int distinct_codes(const struct cv_site *site)
{
    return site->seen < Q ? site->seen + 1 : Q;
}

static int distinct_code(const struct cv_site *site, int state)
{
    return site->code_of[state] < site->seen ? site->code_of[state] : site->seen;
}

/* How many states each distinct code stands for. */
static void count_copies(const struct cv_site *site, float copies[PADDED])
{
    for (int code = 0; code < PADDED; code++)
        copies[code] = code < site->seen ? 1.0F : code == site->seen ? (float)(Q - code) : 0.0F;
}

/* Centres the rows and columns of `pair` over all 21 states. */
static void centre(float pair[Q][PADDED], const struct cv_site *first, const struct cv_site *second)
{
    float down[PADDED], across[PADDED], column_means[PADDED] = {0};
    count_copies(first, down);
    count_copies(second, across);
    for (int a = 0; a < distinct_codes(first); a++)
        for (int b = 0; b < PADDED; b++)
            column_means[b] += down[a] / Q * pair[a][b];
    for (int a = 0; a < distinct_codes(first); a++) {
        float sums[4] = {0}; /* four running sums, which the compiler may make one vector */
        for (int b = 0; b < PADDED; b += 4)
            for (int part = 0; part < 4; part++)
                sums[part] += across[b + part] * (pair[a][b + part] - column_means[b + part]);
        float row_mean = (sums[0] + sums[1] + sums[2] + sums[3]) / Q;
        for (int b = 0; b < PADDED; b++)
            pair[a][b] -= column_means[b] + row_mean;
    }
}

static float state_weight(const struct assembly *assembly, int64_t site, int code)
{
    return assembly->balance ? assembly->balance[site * Q + code] : 1;
}

/* How much each distinct code counts in a sum of squares without the gap. */
static void weigh_squares(const struct assembly *assembly, int64_t site, float weights[PADDED])
{
    count_copies(&assembly->problem->sites[site], weights);
    weights[distinct_code(&assembly->problem->sites[site], CV_GAP)]--;
    for (int code = 0; assembly->balance && code < Q; code++)
        weights[code] *= state_weight(assembly, site, code) * state_weight(assembly, site, code);
}

static float norm_of(const struct assembly *assembly, float pair[Q][PADDED], int64_t site,
                     int64_t other)
{
    float down[PADDED], across[PADDED], squares[PADDED] = {0}, total = 0;
    weigh_squares(assembly, site, down);
    weigh_squares(assembly, other, across);
    for (int a = 0; a < distinct_codes(&assembly->problem->sites[site]); a++)
        for (int b = 0; b < PADDED; b++)
            squares[b] += down[a] * pair[a][b] * pair[a][b];
    for (int b = 0; b < Q; b++)
        total += across[b] * squares[b];
    return sqrtf(total);
}

/* The length of the couplings along the pattern in which opposite charges attract. */
static float charge_of(const struct assembly *assembly, float pair[Q][PADDED], int64_t site,
                       int64_t other)
{
    static const int charged[4] = {2, 3, 8, 14}; /* D, E; K, R */
    float sum = 0;
    for (int m = 0; m < 4; m++)
        for (int n = 0; n < 4; n++) {
            int a = distinct_code(&assembly->problem->sites[site], charged[m]);
            int b = distinct_code(&assembly->problem->sites[other], charged[n]);
            float value =
                pair[a][b] * state_weight(assembly, site, a) * state_weight(assembly, other, b);
            sum += m / 2 == n / 2 ? -value : value;
        }
    return sum / 4;
}

static void store_couplings(float pair[Q][PADDED], const struct cv_site *first,
                            const struct cv_site *second, int64_t columns, float *couplings)
{
    int64_t i = cv_min(first->column, second->column), j = cv_max(first->column, second->column);
    float *block = couplings + (i * (2 * columns - i - 1) / 2 + j - i - 1) * Q * Q;
    for (int a = 0; a < Q; a++)
        for (int b = 0; b < Q; b++)
            block[first->column == i ? a * Q + b : b * Q + a] =
                pair[distinct_code(first, a)][distinct_code(second, b)];
}

static void visit_pair(const struct cv_plm_request *request, float pair[Q][PADDED],
                       const struct cv_site *first, const struct cv_site *second)
{
    struct cv_pair_couplings couplings = {{{0}}};
    bool ordered = first->column < second->column;
    for (int a = 0; a < Q; a++)
        for (int b = 0; b < Q; b++)
            couplings.at[ordered ? a : b][ordered ? b : a] =
                pair[distinct_code(first, a)][distinct_code(second, b)];
    request->visit(request->user, cv_min(first->column, second->column),
                   cv_max(first->column, second->column), &couplings);
}

static void join_pair(const struct assembly *assembly, const struct view views[2], int64_t site,
                      int64_t other)
{
    const struct cv_problem *problem = assembly->problem;
    const struct cv_site *first = &problem->sites[site], *second = &problem->sites[other];
    int64_t columns = problem->site_count, at = first->column * columns + second->column;
    float pair[Q][PADDED] = {{0}};
    if (!problem->allowed || problem->allowed[at]) {
        add_half((float *)pair, PADDED, 1, find_estimate(assembly, &views[0], site, other),
                 first->seen, second->seen);
        add_half((float *)pair, 1, PADDED, find_estimate(assembly, &views[1], other, site),
                 second->seen, first->seen);
        centre(pair, first, second);
    }
    int64_t mirrored = second->column * columns + first->column;
    float *norms = assembly->request->norms, *charges = assembly->request->charges;
    if (norms)
        norms[at] = norms[mirrored] = norm_of(assembly, pair, site, other);
    if (charges)
        charges[at] = charges[mirrored] = charge_of(assembly, pair, site, other);
    if (assembly->request->couplings)
        store_couplings(pair, first, second, columns, assembly->request->couplings);
    if (assembly->request->visit)
        visit_pair(assembly->request, pair, first, second);
}

static coevo_status join_panels(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)worker;
    const struct assembly *assembly = shared;
    struct range first = panel_range(assembly, index / assembly->panels);
    struct range second = panel_range(assembly, index % assembly->panels);
    if (second.begin < first.begin)
        return COEVO_OK;
    int64_t size = cv_assemble_scratch(assembly->problem);
    float *scratch = assembly->scratch ? assembly->scratch + slot * size : NULL;
    struct view views[2];
    open_view(assembly, first, second, scratch, &views[0]);
    if (second.begin == first.begin)
        views[1] = views[0];
    else
        open_view(assembly, second, first, scratch ? scratch + size / 2 : NULL, &views[1]);
    for (int64_t site = first.begin; site < first.end; site++)
        for (int64_t other = cv_max(second.begin, site + 1); other < second.end; other++)
            join_pair(assembly, views, site, other);
    return COEVO_OK;
}

int64_t cv_assemble_scratch(const struct cv_problem *problem)
{
    /* The first panel is the largest, because its sites show the most states. */
    int64_t sites = cv_min(CV_PANEL_SITES, problem->site_count), lanes = problem->kernels->lanes;
    int64_t classes = 0;
    for (int64_t index = 0; index * lanes < sites; index++)
        classes += cv_problem_block(problem, index).classes;
    return 2 * problem->first_feature[sites] * classes * lanes;
}

coevo_status cv_assemble(coevo_context *ctx, const struct cv_problem *problem,
                         const struct cv_block *blocks, const float *balance, bool from_duals,
                         int max_slots, const struct cv_plm_request *request)
{
    int64_t columns = problem->site_count;
    struct assembly assembly = {
        .problem = problem, .blocks = blocks, .balance = balance, .request = request};
    assembly.panel_sites = from_duals ? CV_PANEL_SITES : CV_MAX_LANES;
    assembly.panels = (columns + assembly.panel_sites - 1) / assembly.panel_sites;
    struct cv_tasks tasks = {.stage = "scoring",
                             .count = assembly.panels * assembly.panels,
                             .run = join_panels,
                             .shared = &assembly,
                             .max_slots = max_slots};
    if (from_duals) {
        int64_t size = cv_parallel_slots(ctx, &tasks) * cv_assemble_scratch(problem);
        assembly.scratch = cv_alloc_aligned(ctx, size, sizeof(float));
        if (!assembly.scratch)
            return COEVO_ERR_MEMORY;
    }
    for (int64_t at = 0; at < columns * columns; at += columns + 1) {
        if (request->norms)
            request->norms[at] = 0;
        if (request->charges)
            request->charges[at] = 0;
    }
    coevo_status status = cv_parallel(ctx, &tasks);
    free(assembly.scratch);
    return status;
}
