/* groups.c: gathers the groups, in an order that only the sequences and the seed decide. */
#include "matching/coevolution/groups.h"

#include "core/hash.h"
#include "core/memory.h"

#include <math.h>
#include <string.h>

/* 5,000 rows against 5,000. */
static const int64_t MOST_CELLS = 25000000;

struct keyed_row {
    uint64_t key;
    int64_t row;
};

struct gathering {
    const struct cv_pairing *pairing;
    struct cv_grouping *grouping;
    uint64_t seed;
    int64_t *next_row;
    struct keyed_row *keyed;
};

static int compare_rows(const void *left, const void *right)
{
    const struct keyed_row *a = left, *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    uint64_t first = cv_mix(a->key + a->row), second = cv_mix(b->key + b->row);
    return (first > second) - (first < second);
}

/* Each side has its own hash, so that ties in the scores are broken at random. */
static void add_side(struct gathering *gathering, struct cv_group *group, int side,
                     const int64_t *rows, int64_t count)
{
    const coevo_alignment *family = gathering->pairing->families[side];
    int64_t kept = 0;
    for (int64_t k = 0; k < count; k++)
        if (group->settled || gathering->pairing->partners[side][rows[k]] < 0)
            gathering->keyed[kept++] = (struct keyed_row){
                cv_hash(cv_mix(2 * gathering->seed + side),
                        family->states + rows[k] * family->columns, family->columns),
                rows[k]};
    qsort(gathering->keyed, kept, sizeof *gathering->keyed, compare_rows);
    group->counts[side] = kept;
    group->rows[side] = gathering->next_row;
    for (int64_t k = 0; k < kept; k++) {
        *gathering->next_row++ = gathering->keyed[k].row;
        group->key = cv_mix(group->key + gathering->keyed[k].key);
    }
}

static void gather(coevo_context *ctx, struct gathering *gathering)
{
    const struct cv_pairing *pairing = gathering->pairing;
    struct cv_group_set *all = &gathering->grouping->all;
    for (int64_t row = 0; row < pairing->families[0]->rows; row++) {
        if (pairing->partners[0][row] < 0)
            continue;
        struct cv_group group = {.settled = true};
        add_side(gathering, &group, 0, &row, 1);
        add_side(gathering, &group, 1, &pairing->partners[0][row], 1);
        all->groups[all->count++] = group;
    }
    for (int64_t k = 0; k < pairing->species_count; k++) {
        const struct cv_species *species = &pairing->species[k];
        struct cv_group group = {.pooled = species->pooled};
        for (int side = 0; side < 2; side++)
            add_side(gathering, &group, side, species->rows[side], species->counts[side]);
        if (cv_group_cells(&group) > MOST_CELLS)
            cv_warn(ctx,
                    "species %s has %lld and %lld rows to pair, too many to tell apart, so they "
                    "are left out; if it stands for several organisms, name them with `species`",
                    species->name, (long long)group.counts[0], (long long)group.counts[1]);
        else if (cv_group_cells(&group) > 0)
            all->groups[all->count++] = group;
    }
}

/* If rows go missing at random, the squared difference of a species' two counts measures how
 * often. A family that is never the larger one has lost no partner. */
static void estimate_absence(struct cv_group_set all)
{
    double excess[2] = {0}, rows = 0;
    for (const struct cv_group *group = all.groups; group < all.groups + all.count; group++) {
        if (group->pooled || group->settled)
            continue;
        double difference = (double)(group->counts[0] - group->counts[1]);
        excess[difference < 0] += difference * difference;
        rows += (double)(group->counts[0] + group->counts[1]);
    }
    double both = 1;
    for (int side = 0; side < 2; side++)
        both *= fmin(0.5, 2 * excess[side] / fmax(rows, 1));
    for (struct cv_group *group = all.groups; group < all.groups + all.count; group++)
        group->absence = (double)(group->counts[0] + group->counts[1]) / 2 *
                         (group->pooled ? 1 : fmax(both, 1e-12));
}

static coevo_status give_cells(coevo_context *ctx, struct cv_grouping *grouping)
{
    struct cv_group_set all = grouping->all;
    int64_t cells = 0;
    for (int64_t k = 0; k < all.count; k++)
        cells += cv_group_cells(&all.groups[k]);
    CV_TRY(cv_require_memory(ctx, 3.0 * sizeof(float) * (double)cells, "matching by coevolution"));
    float *next = grouping->cells = cv_alloc(ctx, 3 * cells, sizeof(float));
    if (!next)
        return COEVO_ERR_MEMORY;
    for (struct cv_group *group = all.groups; group < all.groups + all.count; group++) {
        group->similarity = next;
        group->contacts = next + cells;
        group->probabilities = next + 2 * cells;
        next += cv_group_cells(group);
    }
    return COEVO_OK;
}

coevo_status cv_grouping_init(coevo_context *ctx, const struct cv_pairing *pairing,
                              struct cv_grouping *grouping)
{
    int64_t rows = pairing->families[0]->rows + pairing->families[1]->rows;
    *grouping = (struct cv_grouping){0};
    grouping->all.groups =
        cv_alloc(ctx, pairing->pair_count + pairing->species_count, sizeof(struct cv_group));
    grouping->rows = cv_alloc(ctx, rows, sizeof *grouping->rows);
    struct gathering gathering = {pairing, grouping, (uint64_t)ctx->options.seed, grouping->rows,
                                  cv_alloc(ctx, rows, sizeof(struct keyed_row))};
    bool ready = grouping->all.groups && grouping->rows && gathering.keyed;
    if (ready)
        gather(ctx, &gathering);
    free(gathering.keyed);
    if (!ready)
        return COEVO_ERR_MEMORY;
    cv_group_set_sort(grouping->all);
    grouping->all = cv_group_set_of(grouping->all.groups, grouping->all.count);
    estimate_absence(grouping->all);
    return give_cells(ctx, grouping);
}

void cv_grouping_free(struct cv_grouping *grouping)
{
    free(grouping->all.groups);
    free(grouping->rows);
    free(grouping->cells);
}

static int compare_groups(const void *left, const void *right)
{
    const struct cv_group *a = left, *b = right;
    if (a->half != b->half)
        return a->half - b->half;
    if (a->settled != b->settled)
        return b->settled - a->settled;
    if (cv_group_cells(a) != cv_group_cells(b))
        return cv_group_cells(a) < cv_group_cells(b) ? -1 : 1;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->rows[0] > b->rows[0]) - (a->rows[0] < b->rows[0]);
}

void cv_group_set_sort(struct cv_group_set set)
{
    qsort(set.groups, set.count, sizeof *set.groups, compare_groups);
}

struct cv_group_set cv_group_set_of(struct cv_group *groups, int64_t count)
{
    struct cv_group_set set = {.groups = groups, .count = count};
    for (struct cv_group *group = groups; group < groups + count; group++)
        for (int side = 0; side < 2; side++) {
            group->first[side] = set.rows[side];
            set.rows[side] += group->counts[side];
        }
    return set;
}

uint8_t *cv_group_set_states(coevo_context *ctx, struct cv_group_set set,
                             const coevo_alignment *family, int side)
{
    uint8_t *states = cv_alloc(ctx, set.rows[side], family->columns), *next = states;
    if (!states)
        return NULL;
    for (const struct cv_group *group = set.groups; group < set.groups + set.count; group++)
        for (int64_t k = 0; k < group->counts[side]; k++, next += family->columns)
            memcpy(next, family->states + group->rows[side][k] * family->columns, family->columns);
    return states;
}
