/* placement.c: choosing among the chains that each family fits.
 *
 * Hits are taken best first, each family's favorite chains before any second choice. One falls if
 * another family has taken that part of the chain, as happens between homologs, or if the family
 * fits another chain much better. Copies of a chain fit alike and all stand.
 */
#include "structure/placement.h"

#include "core/parallel.h"

#include <math.h>

/* Above the size of the search; about one unrelated family in a thousand gets so far. */
static const double spare_bits = 8;

/* Of the bits for each column that the family has on its best chain. */
static const double least_share = 0.7, favorite_share = 0.95;

struct search {
    const coevo_structure *structure;
    const struct cv_profile *profiles;
    int64_t count;
    struct cv_hits *found; /* for each family */
};

static double least_bits(const coevo_structure *structure, const struct cv_profile *profile)
{
    return log2((double)structure->residue_count * (double)profile->columns) + spare_bits;
}

/* Takes over the hit's memory, also if it fails. */
static coevo_status add_hit(coevo_context *ctx, struct cv_hits *hits, struct cv_hit *hit)
{
    coevo_status status =
        cv_reserve(ctx, &hits->items, &hits->capacity, hits->count + 1, sizeof *hit);
    if (status == COEVO_OK)
        hits->items[hits->count++] = *hit;
    else
        free(hit->column_of);
    hit->column_of = NULL;
    return status;
}

static bool is_assigned(const struct cv_chain_table *table, int32_t family, int32_t chain)
{
    for (int64_t row = 0; row < table->count; row++)
        if (table->rows[row].family == family && table->rows[row].chain == chain)
            return true;
    return false;
}

static bool falls_short(const struct cv_hit *hit, double fraction, const struct cv_hit *best)
{
    return hit->bits * (double)best->length < fraction * best->bits * (double)hit->length;
}

static void mark_favorites(struct cv_hits *hits)
{
    int64_t best = 0;
    for (int64_t index = 1; index < hits->count; index++)
        best = hits->items[index].bits > hits->items[best].bits ? index : best;
    for (int64_t index = 0; index < hits->count; index++)
        hits->items[index].is_favorite =
            !falls_short(&hits->items[index], favorite_share, &hits->items[best]);
}

static coevo_status search_family(coevo_context *ctx, void *shared, int64_t family, int slot)
{
    (void)slot;
    const struct search *search = shared;
    const coevo_structure *structure = search->structure;
    const struct cv_profile *profile = &search->profiles[family];
    int32_t listed = cv_glossary_find(&structure->assigned.families, profile->name);
    for (int32_t chain = 0; chain < structure->chain_count; chain++) {
        if (listed >= 0 && !is_assigned(&structure->assigned, listed, chain))
            continue;
        struct cv_hit hit = {.family = (int32_t)family, .chain = chain, .is_assigned = listed >= 0};
        coevo_status status = cv_align_to_chain(ctx, profile, &structure->chains[chain], &hit);
        if (status == COEVO_OK && (hit.is_assigned || hit.bits >= least_bits(structure, profile)))
            status = add_hit(ctx, &search->found[family], &hit);
        free(hit.column_of);
        CV_TRY(status);
    }
    mark_favorites(&search->found[family]);
    return COEVO_OK;
}

static int compare_places(const void *a, const void *b)
{
    const struct cv_hit *x = a, *y = b;
    return x->family != y->family ? x->family - y->family : x->chain - y->chain;
}

static int compare_merit(const void *a, const void *b)
{
    const struct cv_hit *x = a, *y = b;
    if (x->is_assigned != y->is_assigned)
        return y->is_assigned - x->is_assigned;
    if (x->is_favorite != y->is_favorite)
        return y->is_favorite - x->is_favorite;
    return x->bits != y->bits ? (x->bits < y->bits) - (x->bits > y->bits) : compare_places(a, b);
}

/* One of the `count` hits that stand which has most of this one's residues, or NULL. */
static const struct cv_hit *find_rival(const struct cv_hit *standing, int64_t count,
                                       const struct cv_hit *hit)
{
    for (const struct cv_hit *other = standing; other < standing + count; other++) {
        int64_t shared = cv_min(other->end, hit->end) - cv_max(other->first, hit->first);
        if (other->chain == hit->chain &&
            2 * shared > cv_min(other->end - other->first, hit->end - hit->first))
            return other;
    }
    return NULL;
}

static bool is_lesser_homolog(const struct cv_hit *standing, int64_t count,
                              const struct cv_hit *hit)
{
    for (const struct cv_hit *best = standing; best < standing + count; best++)
        if (best->family == hit->family)
            return falls_short(hit, least_share, best);
    return false;
}

static void keep_standing(struct cv_hits *hits)
{
    if (hits->count == 0)
        return;
    qsort(hits->items, (size_t)hits->count, sizeof *hits->items, compare_merit);
    int64_t kept = 0;
    for (int64_t index = 0; index < hits->count; index++) {
        struct cv_hit hit = hits->items[index];
        if (hit.is_assigned ||
            !(find_rival(hits->items, kept, &hit) || is_lesser_homolog(hits->items, kept, &hit)))
            hits->items[kept++] = hit;
        else
            free(hit.column_of);
    }
    hits->count = kept;
    qsort(hits->items, (size_t)kept, sizeof *hits->items, compare_places);
}

static void explain_absence(coevo_context *ctx, const struct search *search,
                            const struct cv_hits *hits, int64_t family)
{
    const coevo_structure *structure = search->structure;
    const char *name = search->profiles[family].name;
    const struct cv_hits *own = &search->found[family];
    const struct cv_hit *rival =
        own->count ? find_rival(hits->items, hits->count, own->items) : NULL;
    if (cv_glossary_find(&structure->assigned.families, name) >= 0)
        cv_note(ctx, "%s is left out, as the chain table asks", name);
    else if (rival)
        cv_warn(
            ctx,
            "%s is left out: it fits chain %s of %s, but %s has the better claim to it; a chain "
            "table overrides this",
            name, structure->chains[rival->chain].name, structure->name,
            search->profiles[rival->family].name);
    else
        cv_warn(ctx, "%s fits no chain of %s and is left out; a chain table overrides this", name,
                structure->name);
}

static void explain(coevo_context *ctx, const struct search *search, const struct cv_hits *hits)
{
    const coevo_structure *structure = search->structure;
    int64_t index = 0, listed = 0;
    for (int64_t family = 0; family < search->count; family++) {
        const struct cv_profile *profile = &search->profiles[family];
        listed += cv_glossary_find(&structure->assigned.families, profile->name) >= 0;
        if (index == hits->count || hits->items[index].family != family)
            explain_absence(ctx, search, hits, family);
        for (; index < hits->count && hits->items[index].family == family; index++)
            if (profile->columns && hits->items[index].bits < least_bits(structure, profile))
                cv_warn(ctx, "%s hardly resembles chain %s, where the chain table puts it",
                        profile->name, structure->chains[hits->items[index].chain].name);
    }
    if (listed < structure->assigned.families.names.count)
        cv_note(ctx, "%lld of the chain table's %lld families are not among those given",
                (long long)(structure->assigned.families.names.count - listed),
                (long long)structure->assigned.families.names.count);
}

static coevo_status place(coevo_context *ctx, struct search *search, struct cv_hits *hits)
{
    struct cv_tasks tasks = {.stage = "placing families",
                             .count = search->count,
                             .run = search_family,
                             .shared = search};
    CV_TRY(cv_parallel(ctx, &tasks));
    for (int64_t family = 0; family < search->count; family++)
        for (int64_t index = 0; index < search->found[family].count; index++)
            CV_TRY(add_hit(ctx, hits, &search->found[family].items[index]));
    keep_standing(hits);
    explain(ctx, search, hits);
    if (hits->count == 0)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "no family fits a chain of %s; check that it is a structure of these "
                       "proteins, or name the chains in a chain table",
                       search->structure->name);
    return COEVO_OK;
}

coevo_status cv_place_families(coevo_context *ctx, const coevo_structure *structure,
                               const struct cv_profile *profiles, int64_t count,
                               struct cv_hits *hits)
{
    struct search search = {structure, profiles, count, cv_alloc(ctx, count, sizeof *search.found)};
    if (!search.found)
        return COEVO_ERR_MEMORY;
    coevo_status status = place(ctx, &search, hits);
    for (int64_t family = 0; family < count; family++)
        cv_hits_free(&search.found[family]);
    free(search.found);
    return status;
}

void cv_hits_free(struct cv_hits *hits)
{
    for (int64_t index = 0; index < hits->count; index++)
        free(hits->items[index].column_of);
    free(hits->items);
}
