/* truth.c: the truth that a structure gives about some families. */
#include "ranking/ranking.h"
#include "structure/placement.h"

#include <math.h>

static coevo_status add_site(coevo_context *ctx, const struct cv_placing *placing, int32_t column,
                             const struct cv_residue *residue, coevo_truth *truth)
{
    CV_TRY(cv_reserve(ctx, &truth->sites, &truth->site_capacity, truth->site_count + 1,
                      sizeof *truth->sites));
    const char *label = cv_arena_copy(ctx, &truth->strings, residue->label, strlen(residue->label));
    char letter = residue->state == CV_UNKNOWN_RESIDUE ? 'X' : COEVO_ALPHABET[residue->state];
    truth->sites[truth->site_count++] =
        (struct cv_site){placing->family, column, placing->chain, label, letter};
    truth->has_contacts = true;
    return label ? COEVO_OK : COEVO_ERR_MEMORY;
}

static coevo_status add_placing(coevo_context *ctx, const struct cv_chain *chain,
                                const struct cv_profile *profile, struct cv_hit *hit,
                                coevo_truth *truth)
{
    CV_TRY(cv_glossary_add(ctx, &truth->families, profile->name, &hit->family));
    CV_TRY(cv_reserve(ctx, &truth->placings, &truth->placing_capacity, truth->placing_count + 1,
                      sizeof *truth->placings));
    const char *name = cv_arena_copy(ctx, &truth->strings, chain->name, strlen(chain->name));
    if (!name)
        return COEVO_ERR_MEMORY;
    struct cv_placing *placing = &truth->placings[truth->placing_count++];
    *placing =
        (struct cv_placing){hit->family, name, hit->length, profile->columns ? hit->bits : NAN};
    for (int64_t at = hit->first; at < hit->end; at++)
        if (hit->column_of[at] >= 0)
            CV_TRY(add_site(ctx, placing, hit->column_of[at], &chain->residues[at], truth));
    return COEVO_OK;
}

static coevo_status fill_truth(coevo_context *ctx, const coevo_structure *structure,
                               const struct cv_profile *profiles, int64_t count,
                               struct cv_hits *hits, coevo_truth *truth)
{
    truth->from_structure = true;
    CV_TRY(cv_place_families(ctx, structure, profiles, count, hits));
    for (struct cv_hit *hit = hits->items; hit < hits->items + hits->count; hit++)
        CV_TRY(
            add_placing(ctx, &structure->chains[hit->chain], &profiles[hit->family], hit, truth));
    return cv_find_contacts(ctx, structure, hits, truth);
}

/* Frees `profiles`, which is NULL if it could not be allocated. */
static coevo_status make_truth(coevo_context *ctx, const coevo_structure *structure,
                               struct cv_profile *profiles, int64_t count, coevo_truth **truth)
{
    struct cv_hits hits = {0};
    coevo_truth *made = profiles ? cv_alloc(ctx, 1, sizeof *made) : NULL;
    coevo_status status =
        made ? fill_truth(ctx, structure, profiles, count, &hits, made) : COEVO_ERR_MEMORY;
    cv_hits_free(&hits);
    free(profiles);
    return cv_truth_finish(status, made, truth);
}

coevo_status coevo_truth_from_ranking(coevo_context *ctx, const coevo_structure *structure,
                                      const coevo_ranking *ranking, coevo_truth **truth)
{
    CV_CLEAR(truth);
    CV_REQUIRE(ctx, structure && ranking && truth);
    int64_t columns = 0;
    for (int64_t index = 0; index < ranking->family_count; index++)
        columns += ranking->families[index].columns;
    float *frequencies = cv_alloc(ctx, columns * COEVO_STATES, sizeof *frequencies),
          *next = frequencies;
    struct cv_profile *profiles =
        frequencies ? cv_alloc(ctx, ranking->family_count, sizeof *profiles) : NULL;
    coevo_status status = profiles ? COEVO_OK : COEVO_ERR_MEMORY;
    for (int64_t index = 0; status == COEVO_OK && index < ranking->family_count; index++) {
        const struct cv_screened_family *family = &ranking->families[index];
        profiles[index] = (struct cv_profile){family->name, family->columns, next};
        status = cv_ranking_profile(ctx, ranking, index, next);
        next += family->columns * COEVO_STATES;
    }
    if (status == COEVO_OK)
        status = make_truth(ctx, structure, profiles, ranking->family_count, truth);
    else
        free(profiles);
    free(frequencies);
    return status;
}

static coevo_status from_chain_table(coevo_context *ctx, const coevo_structure *structure,
                                     coevo_truth **truth)
{
    const struct cv_glossary *names = &structure->assigned.families;
    if (names->names.count == 0)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "nothing says where the families lie in %s; give their alignments, or a "
                       "chain table",
                       structure->name);
    struct cv_profile *profiles = cv_alloc(ctx, names->names.count, sizeof *profiles);
    for (int64_t index = 0; profiles && index < names->names.count; index++)
        profiles[index].name = cv_glossary_text(names, index);
    return make_truth(ctx, structure, profiles, names->names.count, truth);
}

static coevo_status list_families(coevo_context *ctx, const coevo_alignment *const *alignments,
                                  int64_t count, struct cv_glossary *names, int64_t *columns)
{
    for (int64_t index = 0; index < count; index++) {
        CV_REQUIRE(ctx, alignments[index]);
        const struct cv_layout *layout = &alignments[index]->layout;
        *columns += layout->columns;
        for (int64_t family = 0; family < layout->family_count; family++) {
            const char *name = layout->families[family].name;
            int32_t number = cv_glossary_find(names, name);
            if (number >= 0)
                return cv_fail(ctx, COEVO_ERR_DATA, "two families are called %s; rename one", name);
            CV_TRY(cv_glossary_add(ctx, names, name, &number));
        }
    }
    return COEVO_OK;
}

static void fill_profiles(const coevo_alignment *const *alignments, int64_t count,
                          float *frequencies, struct cv_profile *profiles)
{
    for (int64_t index = 0; index < count; index++) {
        const struct cv_layout *layout = &alignments[index]->layout;
        cv_column_profile(alignments[index], frequencies);
        for (int64_t at = 0; at < layout->family_count; at++) {
            const struct cv_family *family = &layout->families[at];
            *profiles++ = (struct cv_profile){family->name, family->columns,
                                              frequencies + family->first_column * COEVO_STATES};
        }
        frequencies += layout->columns * COEVO_STATES;
    }
}

coevo_status coevo_truth_from_alignments(coevo_context *ctx, const coevo_structure *structure,
                                         const coevo_alignment *const *alignments, int64_t count,
                                         coevo_truth **truth)
{
    CV_CLEAR(truth);
    CV_REQUIRE(ctx, structure && count >= 0 && (alignments || count == 0) && truth);
    if (count == 0)
        return from_chain_table(ctx, structure, truth);
    struct cv_glossary names = {0};
    int64_t columns = 0;
    coevo_status status = list_families(ctx, alignments, count, &names, &columns);
    int64_t family_count = names.names.count;
    cv_glossary_free(&names);
    CV_TRY(status);
    float *frequencies = cv_alloc(ctx, columns * COEVO_STATES, sizeof *frequencies);
    struct cv_profile *profiles =
        frequencies ? cv_alloc(ctx, family_count, sizeof *profiles) : NULL;
    if (profiles)
        fill_profiles(alignments, count, frequencies, profiles);
    status = make_truth(ctx, structure, profiles, family_count, truth);
    free(frequencies);
    return status;
}
