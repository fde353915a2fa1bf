/* selection.c: all pairs, a list's or a bait's; then one shard's part of them. */
#include "screen/selection.h"

#include "core/hash.h"
#include "core/syntax.h"
#include "screen/shards.h"

#include <inttypes.h>

/* A row of the ranking and what it takes to judge and to sort it, roughly. */
static const double BYTES_PER_PAIR = 256;

struct sized_pair {
    struct cv_family_pair families;
    int64_t size;
};

struct selector {
    coevo_context *ctx;
    coevo_ranking *ranking;
    struct cv_serial_name *names;
    struct sized_pair *own; /* the pairs of this shard */
    int64_t count, capacity;
};

static coevo_status parse_shard(coevo_context *ctx, coevo_ranking *ranking)
{
    cv_parse_shard(ctx->options.shard, &ranking->shard, &ranking->shard_count);
    if (ranking->shard_count > 1 && ctx->options.strategy == CV_STRATEGY_COMBINED)
        return cv_fail(
            ctx, COEVO_ERR_ARGUMENT,
            "the combined strategy is one fit, which cannot be split; leave out `shard`");
    return COEVO_OK;
}

/* By its name, or else by its path as that was given; -1 for none. */
static int64_t find_bait(const coevo_ranking *ranking, const char *bait)
{
    int64_t found = cv_ranking_find_family(ranking, bait);
    for (int64_t index = 0; *bait && found < 0 && index < ranking->family_count; index++)
        if (strcmp(ranking->families[index].path, bait) == 0)
            found = index;
    return found;
}

coevo_status cv_read_selection_options(coevo_context *ctx, coevo_ranking *ranking, int64_t *bait)
{
    CV_TRY(parse_shard(ctx, ranking));
    CV_TRY(cv_ranking_keep(ctx, ranking, ctx->options.bait, &ranking->bait));
    *bait = find_bait(ranking, ranking->bait);
    if (*ranking->bait && *bait < 0)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "the bait \"%.200s\" is none of the families; give a family's name, such as "
                       "\"%.200s\", and its file with the others",
                       ranking->bait, ranking->families[0].name);
    return COEVO_OK;
}

int64_t cv_count_possible_pairs(const coevo_ranking *ranking, int64_t bait)
{
    int64_t families = ranking->family_count;
    return bait >= 0 ? families - 1 : families * (families - 1) / 2;
}

static int by_families(const void *left, const void *right)
{
    const struct cv_family_pair *one = left, *other = right;
    return one->a != other->a ? one->a - other->a : one->b - other->b;
}

static int largest_first(const void *left, const void *right)
{
    const struct sized_pair *one = left, *other = right;
    if (one->size != other->size)
        return one->size > other->size ? -1 : 1;
    return by_families(&one->families, &other->families);
}

/* No timing model, so that the order is the same everywhere: the size of a pass over the rows. */
static int64_t size_of(const coevo_ranking *ranking, struct cv_family_pair pair)
{
    const struct cv_screened_family *a = &ranking->families[pair.a];
    const struct cv_screened_family *b = &ranking->families[pair.b];
    int64_t columns = a->columns + b->columns;
    return columns * columns * (cv_min(a->rows, b->rows) + 256) / 256;
}

static coevo_status select_pair(struct selector *selector, struct cv_family_pair pair)
{
    coevo_ranking *ranking = selector->ranking;
    ranking->selected_count++;
    ranking->selection = cv_mix(ranking->selection + ((uint64_t)pair.a << 32 | (uint64_t)pair.b));
    if (cv_shard_of(selector->names[pair.a], selector->names[pair.b], ranking->shard_count) !=
        ranking->shard)
        return COEVO_OK;
    CV_TRY(cv_reserve(selector->ctx, &selector->own, &selector->capacity, selector->count + 1,
                      sizeof *selector->own));
    selector->own[selector->count++] = (struct sized_pair){pair, size_of(ranking, pair)};
    return COEVO_OK;
}

static coevo_status select_all(struct selector *selector, int64_t bait)
{
    int64_t families = selector->ranking->family_count;
    for (int32_t a = 0; a < families; a++) {
        CV_TRY(cv_poll(selector->ctx));
        if (bait < 0 || a == bait)
            for (int32_t b = a + 1; b < families; b++)
                CV_TRY(select_pair(selector, (struct cv_family_pair){a, b}));
        else if (a < bait)
            CV_TRY(select_pair(selector, (struct cv_family_pair){a, (int32_t)bait}));
    }
    return COEVO_OK;
}

static coevo_status select_listed(struct selector *selector, struct cv_shortlist *list,
                                  int64_t bait)
{
    qsort(list->pairs, (size_t)list->count, sizeof *list->pairs, by_families);
    int64_t repeats = 0;
    for (const struct cv_family_pair *pair = list->pairs; pair < list->pairs + list->count;
         pair++) {
        if (bait >= 0 && pair->a != bait && pair->b != bait)
            continue;
        if (pair > list->pairs && by_families(pair - 1, pair) == 0)
            repeats++;
        else
            CV_TRY(select_pair(selector, *pair));
    }
    if (selector->ranking->selected_count == 0)
        return cv_fail(selector->ctx, COEVO_ERR_DATA,
                       "no listed pair has the bait \"%.200s\"; check both",
                       selector->ranking->bait);
    if (repeats > 0)
        cv_note(selector->ctx,
                "rows of the list that repeat a pair, which is screened once: %" PRId64, repeats);
    return COEVO_OK;
}

static coevo_status fill_ranking(const struct selector *selector)
{
    coevo_ranking *ranking = selector->ranking;
    ranking->pairs = cv_alloc(selector->ctx, selector->count, sizeof *ranking->pairs);
    if (!ranking->pairs)
        return COEVO_ERR_MEMORY;
    if (selector->count > 0)
        qsort(selector->own, (size_t)selector->count, sizeof *selector->own, largest_first);
    ranking->pair_count = selector->count;
    for (int64_t index = 0; index < selector->count; index++) {
        ranking->pairs[index].family_a = selector->own[index].families.a;
        ranking->pairs[index].family_b = selector->own[index].families.b;
    }
    return COEVO_OK;
}

static void set_chosen_from(coevo_context *ctx, const struct cv_shortlist *shortlist,
                            coevo_ranking *ranking)
{
    int64_t stated = ctx->options.chosen_from != CV_AUTO ? ctx->options.chosen_from
                     : shortlist                         ? shortlist->chosen_from
                                                         : 0;
    ranking->chosen_from = cv_max(stated, ranking->selected_count);
    if (ranking->chosen_from > ranking->selected_count)
        cv_note(ctx,
                "q-values allow for the %" PRId64 " pairs that these %" PRId64 " were chosen from",
                ranking->chosen_from, ranking->selected_count);
}

coevo_status cv_select_pairs(coevo_context *ctx, struct cv_shortlist *shortlist, int64_t bait,
                             coevo_ranking *ranking)
{
    int64_t most = shortlist ? shortlist->count : cv_count_possible_pairs(ranking, bait);
    CV_TRY(cv_require_memory(ctx, (double)most * BYTES_PER_PAIR / (double)ranking->shard_count,
                             "the table of pairs"));
    struct selector selector = {.ctx = ctx, .ranking = ranking};
    selector.names = cv_alloc(ctx, ranking->family_count, sizeof *selector.names);
    if (!selector.names)
        return COEVO_ERR_MEMORY;
    for (int64_t index = 0; index < ranking->family_count; index++)
        selector.names[index] = cv_serial_name_of(ranking->families[index].name);
    coevo_status status =
        shortlist ? select_listed(&selector, shortlist, bait) : select_all(&selector, bait);
    if (status == COEVO_OK)
        status = fill_ranking(&selector);
    if (status == COEVO_OK)
        set_chosen_from(ctx, shortlist, ranking);
    free(selector.names);
    free(selector.own);
    return status;
}
