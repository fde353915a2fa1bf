/* rule.c: choosing a rule, and the two that need no search. */
#include "matching/rule.h"

#include "matching/coevolution/coevolution.h"
#include "matching/known.h"
#include "matching/proximity.h"

#include <math.h>

static bool has_positions(const coevo_alignment *family)
{
    for (int64_t row = 0; row < family->rows; row++)
        if (family->labels[row].track != 0)
            return true;
    return false;
}

int cv_choose_rule(const coevo_context *ctx, const coevo_alignment *a, const coevo_alignment *b)
{
    if (ctx->options.match != CV_MATCH_AUTO)
        return ctx->options.match;
    if (cv_share_a_source(a, b))
        return CV_MATCH_ROWS;
    bool placed = ctx->options.max_distance > 0 && has_positions(a) && has_positions(b);
    return placed ? CV_MATCH_PROXIMITY : CV_MATCH_UNIQUE;
}

static void match_unique(struct cv_pairing *pairing)
{
    for (int64_t i = 0; i < pairing->species_count; i++) {
        const struct cv_species *species = &pairing->species[i];
        int64_t a = species->rows[0][0], b = species->rows[1][0];
        if (species->counts[0] == 1 && species->counts[1] == 1 && !species->pooled &&
            pairing->partners[0][a] < 0 && pairing->partners[1][b] < 0)
            cv_pairing_add(pairing, a, b, CV_LINK_UNIQUE, NAN);
    }
}

/* Pairs row n with row n, or families from one joined alignment as they were. */
static coevo_status match_rows(coevo_context *ctx, struct cv_pairing *pairing)
{
    const coevo_alignment *a = pairing->families[0], *b = pairing->families[1];
    bool by_origin = cv_share_a_source(a, b);
    int64_t rows_a = cv_count_pairable_rows(a), rows_b = cv_count_pairable_rows(b);
    if (!by_origin && rows_a != rows_b)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s has %lld rows but %s has %lld, and the rule \"rows\" pairs row n with "
                       "row n; give files of equal length, or use another rule",
                       a->name, (long long)rows_a, b->name, (long long)rows_b);
    for (int64_t i = 0, j = 0; i < rows_a && j < rows_b;) {
        int64_t ahead = by_origin ? a->labels[i].origin - b->labels[j].origin : 0;
        if (ahead == 0)
            cv_pairing_add(pairing, i, j, CV_LINK_ROWS, NAN);
        i += ahead <= 0;
        j += ahead >= 0;
    }
    return COEVO_OK;
}

coevo_status cv_apply_rule(coevo_context *ctx, int rule, struct cv_pairing *pairing)
{
    if (rule == CV_MATCH_ROWS)
        return match_rows(ctx, pairing);
    CV_TRY(cv_match_known(ctx, pairing));
    match_unique(pairing);
    if (rule != CV_MATCH_UNIQUE)
        CV_TRY(cv_match_proximity(ctx, pairing));
    if (rule != CV_MATCH_COEVOLUTION)
        return COEVO_OK;
    for (int64_t row = 0; row < pairing->families[0]->rows; row++)
        pairing->confidences[row] = 1;
    return cv_match_coevolution(ctx, pairing);
}
