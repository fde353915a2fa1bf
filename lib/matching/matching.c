/* matching.c: the steps from families to a matching. */
#include "matching/matching.h"

#include "matching/gather.h"
#include "matching/rule.h"
#include "matching/shuffle.h"

static coevo_status fill(coevo_context *ctx, const coevo_alignment *const *families, int64_t count,
                         coevo_matching *matching)
{
    matching->families = cv_alloc(ctx, count, sizeof(coevo_alignment *));
    matching->outcomes = cv_alloc(ctx, count, sizeof *matching->outcomes);
    if (!matching->families || !matching->outcomes)
        return COEVO_ERR_MEMORY;
    matching->family_count = count;
    for (int64_t i = 0; i < count; i++) {
        matching->families[i] = cv_alignment_snapshot(ctx, families[i]);
        if (!matching->families[i])
            return COEVO_ERR_MEMORY;
    }
    CV_TRY(cv_gather_rows(ctx, matching));
    cv_warn_of_doubts(ctx, matching);
    return matching->rule == CV_MATCH_SHUFFLED ? cv_shuffle_matching(ctx, matching) : COEVO_OK;
}

coevo_status cv_matching_new(coevo_context *ctx, const coevo_alignment *const *families,
                             int64_t count, coevo_matching **matching)
{
    coevo_matching *made = cv_alloc(ctx, 1, sizeof *made);
    coevo_status status = made ? fill(ctx, families, count, made) : COEVO_ERR_MEMORY;
    if (status != COEVO_OK)
        coevo_matching_free(made);
    *matching = status == COEVO_OK ? made : NULL;
    return status;
}

coevo_status coevo_matching_new(coevo_context *ctx, const coevo_alignment *const *families,
                                int64_t count, coevo_matching **matching)
{
    CV_CLEAR(matching);
    CV_REQUIRE(ctx, families && matching);
    CV_REQUIRE_RANGE(ctx, count, 1, CV_MAX_COLUMNS);
    for (int64_t i = 0; i < count; i++)
        CV_REQUIRE(ctx, families[i] != NULL);
    CV_TRY(cv_matching_new(ctx, families, count, matching));
    coevo_status status = cv_matching_require_rows(ctx, *matching);
    if (status != COEVO_OK) {
        coevo_matching_free(*matching);
        *matching = NULL;
    } else if (count > 1) {
        cv_note_matching(ctx, *matching);
    }
    return status;
}

coevo_status cv_count_matches(coevo_context *ctx, const coevo_alignment *a,
                              const coevo_alignment *b, int64_t *rows, int64_t *shared_species)
{
    int rule = cv_choose_rule(ctx, a, b);
    bool open_ended = rule == CV_MATCH_COEVOLUTION;
    struct cv_pairing pairing;
    coevo_status status = cv_pairing_init(ctx, a, b, &pairing);
    if (status == COEVO_OK)
        status = cv_apply_rule(ctx, open_ended ? CV_MATCH_UNIQUE : rule, &pairing);
    *rows = pairing.pair_count;
    *shared_species = pairing.species_count;
    for (int64_t i = 0; open_ended && i < pairing.species_count; i++) {
        const struct cv_species *species = &pairing.species[i];
        int64_t unpaired[2] = {0, 0};
        for (int side = 0; side < 2; side++)
            for (int64_t k = 0; k < species->counts[side]; k++)
                unpaired[side] += pairing.partners[side][species->rows[side][k]] < 0;
        *rows += cv_min(unpaired[0], unpaired[1]);
    }
    cv_pairing_free(&pairing);
    return status;
}
