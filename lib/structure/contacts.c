/* contacts.c: the residues of placed families that touch. */
#include "structure/placement.h"

#include <math.h>

/* The residues that count as a family's: its whole chain, with or without columns, or up to
 * halfway to the next family on that chain. A ball holds their atoms. */
struct region {
    const struct cv_hit *hit;
    const struct cv_residue *residues;
    int64_t first, end;
    struct cv_point center;
    double radius;
};

static struct region region_of(const coevo_structure *structure, const struct cv_hits *hits,
                               const struct cv_hit *hit)
{
    const struct cv_chain *chain = &structure->chains[hit->chain];
    struct region region = {hit, chain->residues, 0, chain->residue_count, {0, 0, 0}, 0};
    for (const struct cv_hit *other = hits->items; other < hits->items + hits->count; other++) {
        if (other->chain == hit->chain && other->first < hit->first)
            region.first = cv_max(region.first, cv_min(hit->first, (other->end + hit->first) / 2));
        if (other->chain == hit->chain && other->end > hit->end)
            region.end = cv_min(region.end, cv_max(hit->end, (hit->end + other->first) / 2));
    }
    region.center = chain->residues[(region.first + region.end) / 2].center;
    for (int64_t at = region.first; at < region.end; at++) {
        const struct cv_residue *residue = &chain->residues[at];
        double reach = sqrt(cv_squared_distance(residue->center, region.center)) + residue->radius;
        region.radius = fmax(region.radius, reach);
    }
    return region;
}

static bool is_within(struct cv_point a, struct cv_point b, double reach)
{
    return cv_squared_distance(a, b) < reach * reach;
}

static double closest_atoms(const coevo_structure *structure, const struct cv_residue *a,
                            const struct cv_residue *b)
{
    double least = INFINITY;
    for (int64_t i = a->first_atom; i < a->first_atom + a->atom_count; i++)
        for (int64_t j = b->first_atom; j < b->first_atom + b->atom_count; j++) {
            double squared = cv_squared_distance(structure->atoms[i], structure->atoms[j]);
            least = squared < least ? squared : least;
        }
    return sqrt(least);
}

static coevo_status compare_regions(coevo_context *ctx, const coevo_structure *structure,
                                    const struct region *a, const struct region *b,
                                    coevo_truth *truth)
{
    double limit = ctx->options.contact_distance;
    int64_t touching = 0;
    for (int64_t i = a->first; i < a->end; i++) {
        const struct cv_residue *x = &a->residues[i];
        if (!is_within(x->center, b->center, x->radius + b->radius + limit))
            continue;
        CV_TRY(cv_poll(ctx));
        for (int64_t j = a == b ? i + 1 : b->first; j < b->end; j++) {
            const struct cv_residue *y = &b->residues[j];
            if (x == y || !is_within(x->center, y->center, x->radius + y->radius + limit))
                continue;
            double distance = closest_atoms(structure, x, y);
            struct cv_ends ends = {a->hit->family, a->hit->column_of[i], b->hit->family,
                                   b->hit->column_of[j]};
            touching += distance < limit;
            if (distance < limit && ends.column_a >= 0 && ends.column_b >= 0)
                CV_TRY(cv_facts_add(ctx, &truth->contacts, ends, distance));
        }
    }
    struct cv_ends pair = {a->hit->family, 0, b->hit->family, 0};
    return a != b && touching ? cv_facts_add(ctx, &truth->interactions, pair, (double)touching)
                              : COEVO_OK;
}

/* What two copies of one family touch says nothing about its fold, or about another family. */
static coevo_status compare_all(coevo_context *ctx, const coevo_structure *structure,
                                const struct region *regions, int64_t count, coevo_truth *truth)
{
    for (const struct region *a = regions; a < regions + count; a++) {
        CV_TRY(cv_progress(ctx, "finding contacts", (double)(a - regions) / (double)count));
        for (const struct region *b = a; b < regions + count; b++)
            if ((a == b || a->hit->family != b->hit->family) &&
                is_within(a->center, b->center,
                          a->radius + b->radius + ctx->options.contact_distance))
                CV_TRY(compare_regions(ctx, structure, a, b, truth));
    }
    return COEVO_OK;
}

coevo_status cv_find_contacts(coevo_context *ctx, const coevo_structure *structure,
                              const struct cv_hits *hits, coevo_truth *truth)
{
    struct region *regions = cv_alloc(ctx, hits->count, sizeof *regions);
    if (!regions)
        return COEVO_ERR_MEMORY;
    for (int64_t index = 0; index < hits->count; index++)
        regions[index] = region_of(structure, hits, &hits->items[index]);
    coevo_status status = compare_all(ctx, structure, regions, hits->count, truth);
    free(regions);
    return status;
}
