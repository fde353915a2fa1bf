/* screen.c: the steps of a screen, from alignments to a ranking. */
#include "screen/screen.h"

#include "screen/selection.h"
#include "screen/settings.h"

#include <inttypes.h>

static int by_name(const void *left, const void *right)
{
    return strcmp((*(const coevo_alignment *const *)left)->name,
                  (*(const coevo_alignment *const *)right)->name);
}

static coevo_status sort_families(coevo_context *ctx, const coevo_alignment *const *families,
                                  int64_t count, struct cv_screen *screen)
{
    const coevo_alignment **sorted = cv_alloc(ctx, count, sizeof(const coevo_alignment *));
    screen->alignments = sorted;
    if (!sorted)
        return COEVO_ERR_MEMORY;
    for (int64_t index = 0; index < count; index++) {
        CV_REQUIRE(ctx, families[index]);
        sorted[index] = families[index];
        if (sorted[index]->layout.family_count > 1)
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "%s holds several families; give each through coevo_alignment_extract()",
                           sorted[index]->path);
    }
    if (count < 2)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s is the only family, and a screen needs at least two; give more",
                       sorted[0]->path);
    qsort(sorted, (size_t)count, sizeof(const coevo_alignment *), by_name);
    for (int64_t index = 1; index < count; index++)
        if (by_name(&sorted[index - 1], &sorted[index]) == 0)
            return cv_fail(ctx, COEVO_ERR_DATA, "two families have the name \"%.200s\"; rename one",
                           sorted[index]->name);
    return COEVO_OK;
}

static coevo_status describe_family(coevo_context *ctx, const coevo_alignment *alignment,
                                    coevo_ranking *ranking, struct cv_screened_family *family)
{
    family->rows = alignment->rows;
    family->columns = alignment->columns;
    family->fingerprint = cv_alignment_fingerprint(alignment);
    CV_TRY(cv_ranking_keep(ctx, ranking, alignment->name, &family->name));
    CV_TRY(cv_ranking_keep(ctx, ranking, alignment->path, &family->path));
    CV_TRY(cv_family_make_room(ctx, family));
    for (int64_t column = 0; column < family->columns; column++) {
        family->residue_numbers[column] = alignment->layout.residue_numbers[column];
        family->residue_letters[column] = alignment->layout.residue_letters[column];
    }
    cv_column_profile(alignment, family->profile);
    return cv_poll(ctx);
}

coevo_status cv_screen_prepare(coevo_context *ctx, const coevo_alignment *const *families,
                               int64_t count, const coevo_pair_list *list, struct cv_screen *screen)
{
    *screen = (struct cv_screen){0};
    CV_TRY(sort_families(ctx, families, count, screen));
    coevo_ranking *ranking = screen->journal.ranking = cv_alloc(ctx, 1, sizeof *ranking);
    if (!ranking)
        return COEVO_ERR_MEMORY;
    ranking->families = cv_alloc(ctx, count, sizeof *ranking->families);
    if (!ranking->families)
        return COEVO_ERR_MEMORY;
    ranking->family_count = count;
    for (int64_t index = 0; index < count; index++)
        CV_TRY(describe_family(ctx, screen->alignments[index], ranking, &ranking->families[index]));
    CV_TRY(cv_settings_capture(ctx, ranking));
    return cv_select_pairs(ctx, list, ranking);
}

void cv_screen_close(struct cv_screen *screen)
{
    cv_journal_close(&screen->journal);
    free(screen->alignments);
}

static coevo_status run(coevo_context *ctx, struct cv_screen *screen, const char *folder,
                        coevo_ranking **ranking)
{
    struct cv_journal *journal = &screen->journal;
    CV_TRY(cv_require_scorable_pair(ctx, screen));
    CV_TRY(cv_journal_open(ctx, journal->ranking, folder, false, journal));
    int64_t total = journal->ranking->pair_count, left = total - journal->stored_count;
    cv_note(ctx,
            "%" PRId64 " families, %" PRId64 " pair%s: %" PRId64 " already stored, %" PRId64
            " to compute",
            journal->ranking->family_count, total, total == 1 ? "" : "s", journal->stored_count,
            left);
    if (left > 0)
        CV_TRY(cv_fit_pairs(ctx, screen));
    return cv_journal_finish(ctx, journal, ranking);
}

coevo_status coevo_ranking_compute(coevo_context *ctx, const coevo_alignment *const *families,
                                   int64_t count, const coevo_pair_list *pairs, const char *folder,
                                   coevo_ranking **ranking)
{
    CV_CLEAR(ranking);
    CV_REQUIRE(ctx, families && count >= 1 && count <= INT32_MAX);
    CV_REQUIRE(ctx, (!folder || *folder) && ranking);
    struct cv_screen screen;
    coevo_status status = cv_screen_prepare(ctx, families, count, pairs, &screen);
    if (status == COEVO_OK)
        status = run(ctx, &screen, folder, ranking);
    cv_screen_close(&screen);
    return status;
}
