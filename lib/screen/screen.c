/* screen.c: the steps of a screen, from alignments to a ranking. */
#include "screen/screen.h"

#include "screen/settings.h"
#include "screen/store/folder.h"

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
        if (!families[index])
            return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                           "families[%" PRId64 "] is NULL; give an alignment for each", index);
        sorted[index] = families[index];
        if (sorted[index]->layout.family_count > 1)
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "%s holds several families; extract each, and give them one by one",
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
    return cv_poll(ctx);
}

static coevo_status check_sieve_option(coevo_context *ctx, const coevo_pair_list *list)
{
    if (*ctx->options.sieve && list)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "`sieve` and a list of pairs both choose the pairs; give only one");
    if (*ctx->options.sieve && ctx->options.strategy == CV_STRATEGY_COMBINED)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "the combined strategy fits all pairs at once, so the sieve would save "
                       "nothing; leave out `sieve`");
    return COEVO_OK;
}

coevo_status cv_screen_prepare(coevo_context *ctx, const coevo_alignment *const *families,
                               int64_t count, const coevo_pair_list *list, struct cv_screen *screen)
{
    *screen = (struct cv_screen){.slowness = 1};
    CV_TRY(check_sieve_option(ctx, list));
    CV_TRY(sort_families(ctx, families, count, screen));
    coevo_ranking *ranking = screen->journal.ranking = cv_alloc(ctx, 1, sizeof *ranking);
    if (!ranking)
        return COEVO_ERR_MEMORY;
    ranking->source = &cv_store_source;
    ranking->from_list = list;
    ranking->families = cv_alloc(ctx, count, sizeof *ranking->families);
    screen->varieties = cv_alloc(ctx, count, sizeof *screen->varieties);
    if (!ranking->families || !screen->varieties)
        return COEVO_ERR_MEMORY;
    ranking->family_count = count;
    for (int64_t index = 0; index < count; index++) {
        CV_TRY(describe_family(ctx, screen->alignments[index], ranking, &ranking->families[index]));
        screen->varieties[index] = cv_variety_of(screen->alignments[index]);
    }
    CV_TRY(cv_settings_capture(ctx, ranking));
    return cv_read_selection_options(ctx, ranking, &screen->bait);
}

coevo_status cv_screen_select(coevo_context *ctx, struct cv_screen *screen,
                              const coevo_pair_list *list)
{
    coevo_ranking *ranking = screen->journal.ranking;
    if (!list) {
        cv_suggest_sieve(ctx, screen);
        return cv_select_pairs(ctx, NULL, screen->bait, ranking);
    }
    struct cv_shortlist shortlist;
    coevo_status status = cv_pair_list_resolve(ctx, list, screen->bait, ranking, &shortlist);
    if (status == COEVO_OK)
        status = cv_select_pairs(ctx, &shortlist, screen->bait, ranking);
    free(shortlist.pairs);
    return status;
}

void cv_screen_close(struct cv_screen *screen)
{
    cv_journal_close(&screen->journal);
    free(screen->alignments);
    free(screen->varieties);
}

/* A screen that cannot start makes no folder. But the sieve takes long, so there a folder that
 * will not do is found first. */
static coevo_status select_and_open(coevo_context *ctx, struct cv_screen *screen,
                                    const coevo_pair_list *list, const char *folder)
{
    if (*ctx->options.sieve) {
        CV_TRY(cv_journal_open(ctx, &screen->journal, folder, false));
        CV_TRY(cv_screen_sieve(ctx, screen));
        return cv_require_scorable_pair(ctx, screen);
    }
    CV_TRY(cv_screen_select(ctx, screen, list));
    CV_TRY(cv_require_scorable_pair(ctx, screen));
    return cv_journal_open(ctx, &screen->journal, folder, false);
}

static coevo_status pack_family(const void *screen, int64_t family, struct cv_packer *record)
{
    cv_pack_family(record, ((const struct cv_screen *)screen)->alignments[family]);
    return cv_poll(record->ctx);
}

static coevo_status run(coevo_context *ctx, struct cv_screen *screen, coevo_ranking **ranking)
{
    struct cv_journal *journal = &screen->journal;
    CV_TRY(cv_journal_find_stored(ctx, journal));
    CV_TRY(cv_journal_announce(ctx, journal, pack_family, screen));
    CV_TRY(cv_journal_reuse(ctx, journal, ctx->options.reuse));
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
    CV_REQUIRE(ctx, families && ranking);
    CV_REQUIRE_RANGE(ctx, count, 1, INT32_MAX);
    CV_TRY(cv_check_folder_argument(ctx, folder));
    struct cv_screen screen;
    coevo_status status = cv_screen_prepare(ctx, families, count, pairs, &screen);
    if (status == COEVO_OK)
        status = select_and_open(ctx, &screen, pairs, folder);
    if (status == COEVO_OK)
        status = run(ctx, &screen, ranking);
    cv_screen_close(&screen);
    return status;
}
