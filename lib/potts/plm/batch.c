/* batch.c: finds which subset of each group has each feature, and sorts the features into runs. */
#include "potts/plm/batch.h"

#include "core/memory.h"

#include <string.h>

_Static_assert(CV_BATCH_SUBSETS <= UINT16_MAX / CV_LINE_WORDS, "a subset's offset has 16 bits");

/* A feature, and the rows of one group that have it. */
struct holding {
    int32_t feature;
    uint16_t subset;
};

struct listing {
    const struct cv_problem *problem;
    struct cv_batch *batch;
    struct holding *holdings;
    int64_t holding_count;
    int32_t *lengths;     /* by feature: how many groups have it */
    int32_t *next_subset; /* by feature: where its next subset goes */
};

struct sizes {
    int64_t panels, runs, features, subsets, matches;
};

static int64_t bytes_of(struct sizes sizes)
{
    return (sizes.panels + 1) * (int64_t)sizeof(struct cv_panel_start) +
           sizes.runs * (int64_t)sizeof(struct cv_run) + (sizes.features + CV_FEATURES_AHEAD) * 4 +
           (sizes.subsets + sizes.matches + CV_MATCHES_PADDING) * 2;
}

static struct sizes fixed_sizes(int64_t rows, int64_t columns)
{
    int64_t panels = cv_panel_count(columns);
    return (struct sizes){.panels = panels,
                          .runs = panels * (rows / CV_GROUP_ROWS + 1),
                          .matches = rows * (rows - 1) / 2};
}

double cv_batch_bytes(int64_t rows, int64_t columns)
{
    struct sizes sizes = fixed_sizes(rows, columns);
    sizes.features = columns * cv_min(rows, CV_MAX_CLASSES);
    sizes.subsets = columns * rows;
    return (double)(bytes_of(sizes) + (int64_t)sizeof(struct cv_batch));
}

/* For a stretch of sites: the rows of the group that agree with row `n`, or 0 where that row has
 * the commonest state or an earlier row has the same. */
static void compare_rows(const uint8_t *const *group, int size, int n, int64_t first,
                         uint8_t subsets[CV_CODE_PADDING])
{
    uint8_t own[CV_CODE_PADDING], bits[CV_CODE_PADDING] = {0};
    memcpy(own, group[n] + first, sizeof own);
    for (int m = 0; m < size; m++)
        for (int at = 0; at < CV_CODE_PADDING; at++)
            bits[at] |= group[m][first + at] == own[at] ? (uint8_t)(1 << m) : 0;
    uint8_t earlier = (uint8_t)((1 << n) - 1);
    for (int at = 0; at < CV_CODE_PADDING; at++)
        bits[at] = ((own[at] != 0) & !(bits[at] & earlier)) ? bits[at] : 0;
    memcpy(subsets, bits, sizeof bits);
}

static void find_holdings(struct listing *listing, const uint8_t *const *group, int size, int index)
{
    const struct cv_problem *problem = listing->problem;
    struct holding *holding = listing->holdings + listing->holding_count;
    for (int n = 0; n < size; n++)
        for (int64_t first = 0; first < problem->stride; first += CV_CODE_PADDING) {
            uint8_t subsets[CV_CODE_PADDING], found[CV_CODE_PADDING];
            compare_rows(group, size, n, first, subsets);
            int count = 0;
            for (int at = 0; at < CV_CODE_PADDING; at++) {
                found[count] = (uint8_t)at;
                count += subsets[at] != 0;
            }
            for (int at = 0; at < count; at++, holding++) {
                int64_t site = first + found[at];
                int subset = index * CV_GROUP_SUBSETS + subsets[found[at]] - 1;
                *holding = (struct holding){problem->first_feature[site] + group[n][site],
                                            (uint16_t)(subset * CV_LINE_WORDS)};
                listing->lengths[holding->feature]++;
            }
        }
    listing->holding_count = holding - listing->holdings;
}

static struct sizes count_holdings(struct listing *listing)
{
    const struct cv_problem *problem = listing->problem;
    const struct cv_batch *batch = listing->batch;
    const uint8_t *rows[CV_BATCH_ROWS];
    for (int n = 0; n < batch->count; n++)
        rows[batch->positions[n]] = problem->codes + batch->rows[n] * problem->stride;
    for (int first = 0; first < batch->count; first += CV_GROUP_ROWS)
        find_holdings(listing, rows + first, (int)cv_min(CV_GROUP_ROWS, batch->count - first),
                      first / CV_GROUP_ROWS);
    struct sizes sizes = fixed_sizes(batch->count, problem->site_count);
    sizes.subsets = listing->holding_count;
    for (int64_t n = 0; n < problem->features; n++)
        sizes.features += listing->lengths[n] > 0;
    return sizes;
}

/* A counting sort of one panel's features by their number of subsets. */
static void sort_panel(const struct listing *listing, int64_t panel)
{
    struct cv_batch *batch = listing->batch;
    const int32_t *first = listing->problem->first_feature;
    int64_t begin = panel * CV_PANEL_SITES;
    int64_t end = cv_min(begin + CV_PANEL_SITES, listing->problem->site_count);
    uint16_t counts[CV_BATCH_GROUPS + 1] = {0};
    for (int32_t n = first[begin]; n < first[end]; n++)
        counts[listing->lengths[n]]++;

    struct cv_panel_start starts[CV_BATCH_GROUPS + 1] = {{0}}, next = batch->panels[panel];
    for (int length = 1; length <= CV_BATCH_GROUPS; length++) {
        starts[length] = next;
        if (counts[length])
            batch->runs[next.run++] = (struct cv_run){counts[length], (uint16_t)length};
        next.feature += counts[length];
        next.subset += counts[length] * length;
    }
    batch->panels[panel + 1] = next;

    for (int64_t site = begin; site < end; site++)
        for (int32_t n = first[site]; n < first[site + 1]; n++)
            if (listing->lengths[n] > 0) {
                struct cv_panel_start *at = &starts[listing->lengths[n]];
                batch->features[at->feature++] = (uint32_t)(n << CV_CODE_BITS | (n - first[site]));
                listing->next_subset[n] = at->subset;
                at->subset += listing->lengths[n];
            }
}

static coevo_status fill_lists(coevo_context *ctx, struct listing *listing)
{
    struct cv_batch *batch = listing->batch;
    struct sizes sizes = count_holdings(listing);
    batch->bytes = bytes_of(sizes);
    batch->panels = cv_alloc(ctx, batch->bytes, 1);
    if (!batch->panels)
        return COEVO_ERR_MEMORY;
    batch->features = (uint32_t *)(batch->panels + sizes.panels + 1);
    batch->runs = (struct cv_run *)(batch->features + sizes.features + CV_FEATURES_AHEAD);
    batch->subsets = (uint16_t *)(batch->runs + sizes.runs);
    batch->matches = batch->subsets + sizes.subsets;
    for (int64_t panel = 0; panel < sizes.panels; panel++)
        sort_panel(listing, panel);
    for (int64_t n = 0; n < listing->holding_count; n++)
        batch->subsets[listing->next_subset[listing->holdings[n].feature]++] =
            listing->holdings[n].subset;
    struct cv_stripe stripe = cv_problem_stripe(listing->problem, 0);
    for (int64_t n = 1; n < batch->count; n++)
        listing->problem->kernels->count_matches(&stripe, batch->rows[n], batch->rows, n,
                                                 batch->matches + n * (n - 1) / 2);
    return COEVO_OK;
}

coevo_status cv_batch_list_features(coevo_context *ctx, const struct cv_problem *problem,
                                    struct cv_batch *batch)
{
    struct listing listing = {
        .problem = problem,
        .batch = batch,
        .holdings =
            cv_alloc_aligned(ctx, batch->count * problem->site_count, sizeof(struct holding)),
        .lengths = cv_alloc(ctx, 2 * problem->features, sizeof(int32_t)),
    };
    coevo_status status = COEVO_ERR_MEMORY;
    if (listing.holdings && listing.lengths) {
        listing.next_subset = listing.lengths + problem->features;
        status = fill_lists(ctx, &listing);
    }
    free(listing.holdings);
    free(listing.lengths);
    return status;
}
