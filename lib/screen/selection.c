/* selection.c: all pairs, a list or a bait's; then one shard's part of them. */
#include "screen/selection.h"

#include "core/hash.h"

#include <inttypes.h>

/* A row of the ranking and what it takes to judge and to sort it, roughly. */
static const double BYTES_PER_PAIR = 256;

struct candidate {
    int32_t families[2];
    int64_t cost;
};

struct candidates {
    struct candidate *items;
    int64_t count;
};

struct load {
    uint64_t cost;
    int64_t shard;
};

static coevo_status parse_shard(coevo_context *ctx, coevo_ranking *ranking)
{
    struct cv_span rest = cv_span_of(*ctx->options.shard ? ctx->options.shard : "1/1");
    ranking->shard = cv_span_count(cv_next_field(&rest, "/"));
    ranking->shard_count = cv_span_count(rest);
    if (ranking->shard < 1 || ranking->shard > ranking->shard_count ||
        ranking->shard_count > CV_MAX_SHARDS)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "option shard cannot be \"%.100s\"; give I/N, such as 2/8, with I from 1 to "
                       "N and N at most %d",
                       ctx->options.shard, CV_MAX_SHARDS);
    if (ranking->shard_count > 1 && ctx->options.strategy == CV_STRATEGY_COMBINED)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "the combined strategy is one fit, which cannot be split; leave out shard");
    return COEVO_OK;
}

/* Every machine and every release must deal pairs alike, so this is no timing model: it is the
 * size of a pass over the rows, in whole numbers. */
static void add(const coevo_ranking *ranking, int32_t a, int32_t b, struct candidates *chosen)
{
    const struct cv_screened_family *one = &ranking->families[a], *other = &ranking->families[b];
    int64_t columns = one->columns + other->columns;
    int64_t cost = columns * columns * (cv_min(one->rows, other->rows) + 256) / 256;
    chosen->items[chosen->count++] = (struct candidate){{a, b}, cost};
}

static coevo_status gather(coevo_context *ctx, const coevo_pair_list *list,
                           const coevo_ranking *ranking, int64_t bait, struct candidates *chosen)
{
    int64_t families = ranking->family_count;
    int64_t most = list        ? cv_pair_list_count(list)
                   : bait >= 0 ? families - 1
                               : families * (families - 1) / 2;
    double per_pair = 2 * sizeof *chosen->items + BYTES_PER_PAIR / (double)ranking->shard_count;
    CV_TRY(cv_require_memory(ctx, (double)most * per_pair, "the table of pairs"));
    chosen->items = cv_alloc(ctx, most, sizeof *chosen->items);
    if (!chosen->items)
        return COEVO_ERR_MEMORY;
    for (int64_t entry = 0; list && entry < most; entry++) {
        int32_t pair[2];
        CV_TRY(cv_pair_list_resolve(ctx, list, entry, ranking, pair));
        if (bait < 0 || pair[0] == bait || pair[1] == bait)
            add(ranking, pair[0], pair[1], chosen);
    }
    for (int32_t a = 0; !list && a < families; a++)
        for (int32_t b = a + 1; b < families; b++)
            if (bait < 0 || a == bait || b == bait)
                add(ranking, a, b, chosen);
    if (chosen->count == 0)
        return cv_fail(ctx, COEVO_ERR_DATA, "no listed pair has the bait \"%.200s\"; check both",
                       ranking->bait);
    return COEVO_OK;
}

static int costliest_first(const void *left, const void *right)
{
    const struct candidate *a = left, *b = right;
    if (a->cost != b->cost)
        return a->cost > b->cost ? -1 : 1;
    int side = a->families[0] == b->families[0];
    return a->families[side] - b->families[side];
}

static void sort_without_repeats(coevo_context *ctx, struct candidates *chosen)
{
    qsort(chosen->items, (size_t)chosen->count, sizeof *chosen->items, costliest_first);
    int64_t kept = 1;
    for (int64_t index = 1; index < chosen->count; index++)
        if (costliest_first(&chosen->items[kept - 1], &chosen->items[index]) != 0)
            chosen->items[kept++] = chosen->items[index];
    if (kept < chosen->count)
        cv_note(ctx, "rows of the list that repeat a pair, which is screened once: %" PRId64,
                chosen->count - kept);
    chosen->count = kept;
}

static bool lighter(struct load a, struct load b)
{
    return a.cost != b.cost ? a.cost < b.cost : a.shard < b.shard;
}

/* Adds to the lightest shard, at the top of the heap, and returns its number. */
static int64_t deal(struct load *heap, int64_t count, int64_t cost)
{
    struct load moved = {heap[0].cost + (uint64_t)cost, heap[0].shard};
    int64_t at = 0;
    for (int64_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && lighter(heap[child + 1], heap[child]);
        if (!lighter(heap[child], moved))
            break;
        heap[at] = heap[child];
    }
    heap[at] = moved;
    return moved.shard;
}

static coevo_status take_shard(coevo_context *ctx, struct candidates *chosen,
                               coevo_ranking *ranking)
{
    struct load *heap = cv_alloc(ctx, ranking->shard_count, sizeof *heap);
    if (!heap)
        return COEVO_ERR_MEMORY;
    for (int64_t index = 0; index < ranking->shard_count; index++)
        heap[index].shard = index + 1;
    int64_t kept = 0;
    ranking->selected_count = chosen->count;
    for (int64_t index = 0; index < chosen->count; index++) {
        struct candidate pair = chosen->items[index];
        uint64_t both = (uint64_t)pair.families[0] << 32 | (uint64_t)pair.families[1];
        ranking->selection = cv_mix(ranking->selection + both);
        if (deal(heap, ranking->shard_count, pair.cost) == ranking->shard)
            chosen->items[kept++] = pair;
    }
    free(heap);

    ranking->pairs = cv_alloc(ctx, kept, sizeof *ranking->pairs);
    if (!ranking->pairs)
        return COEVO_ERR_MEMORY;
    ranking->pair_count = kept;
    for (int64_t index = 0; index < kept; index++) {
        ranking->pairs[index].family_a = chosen->items[index].families[0];
        ranking->pairs[index].family_b = chosen->items[index].families[1];
    }
    return COEVO_OK;
}

/* By its name, or else by its path as that was given; -1 for none. */
static int64_t find_bait(const coevo_ranking *ranking, const char *bait)
{
    int64_t found = cv_ranking_find_family(ranking, bait);
    for (int64_t index = 0; found < 0 && index < ranking->family_count; index++)
        if (strcmp(ranking->families[index].path, bait) == 0)
            found = index;
    return found;
}

coevo_status cv_select_pairs(coevo_context *ctx, const coevo_pair_list *list,
                             coevo_ranking *ranking)
{
    CV_TRY(parse_shard(ctx, ranking));
    CV_TRY(cv_ranking_keep(ctx, ranking, ctx->options.bait, &ranking->bait));
    ranking->from_list = list;
    int64_t bait = find_bait(ranking, ranking->bait);
    if (*ranking->bait && bait < 0)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "the bait \"%.200s\" is none of the families; give a family's name, such as "
                       "\"%.200s\", and its file with the others",
                       ranking->bait, ranking->families[0].name);
    struct candidates chosen = {0};
    coevo_status status = gather(ctx, list, ranking, bait, &chosen);
    if (status == COEVO_OK) {
        sort_without_repeats(ctx, &chosen);
        status = take_shard(ctx, &chosen, ranking);
    }
    free(chosen.items);
    return status;
}
