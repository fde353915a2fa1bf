/* sieving.c: the sieve as a screen's first step. */
#include "core/syntax.h"
#include "core/table.h"
#include "screen/cost.h"

#include <coevo/sieve.h>
#include <inttypes.h>
#include <math.h>

static const double SECONDS_IN_A_DAY = 86400;

/* Sets the options that the sieve reads, and gives those to put back. Each shard of the screen
 * needs the whole sieve's list. */
static struct cv_options enter_sieve(coevo_context *ctx, const struct cv_screen *screen)
{
    struct cv_options given = ctx->options;
    ctx->options.keep = given.sieve;
    ctx->options.shard = "";
    ctx->options.bait = screen->bait >= 0 ? screen->alignments[screen->bait]->name : "";
    return given;
}

/* Shards look beside their folders, so that they find each other's work. NULL is memory. */
static coevo_status choose_sketch_folder(coevo_context *ctx, const struct cv_journal *journal,
                                         char **path)
{
    *path = NULL;
    if (*ctx->options.sketches)
        *path = cv_strdup(ctx, ctx->options.sketches);
    else if (journal->folder)
        *path = cv_asprintf(ctx, "%s/%s", journal->folder,
                            journal->ranking->shard_count > 1 ? "../coevo-sieve" : "sieve");
    else
        return COEVO_OK;
    return *path ? COEVO_OK : COEVO_ERR_MEMORY;
}

static coevo_status run_sieve(coevo_context *ctx, const struct cv_screen *screen,
                              coevo_table **kept)
{
    char *folder;
    CV_TRY(choose_sketch_folder(ctx, &screen->journal, &folder));
    struct cv_options given = enter_sieve(ctx, screen);
    coevo_sieve *sieve;
    coevo_status status = coevo_sieve_new(ctx, screen->alignments,
                                          screen->journal.ranking->family_count, folder, &sieve);
    if (status == COEVO_OK)
        status = coevo_sieve_pairs(ctx, sieve, kept);
    ctx->options = given;
    coevo_sieve_free(sieve);
    free(folder);
    return status;
}

coevo_status cv_screen_sieve(coevo_context *ctx, struct cv_screen *screen)
{
    coevo_ranking *ranking = screen->journal.ranking;
    coevo_table *kept;
    CV_TRY(run_sieve(ctx, screen, &kept));
    struct cv_shortlist list = {.pairs = cv_alloc(ctx, kept->row_count, sizeof *list.pairs),
                                .count = kept->row_count,
                                .chosen_from = cv_count_possible_pairs(ranking, screen->bait)};
    const char *const *names_a = coevo_table_texts(kept, "family_a");
    const char *const *names_b = coevo_table_texts(kept, "family_b");
    for (int64_t row = 0; list.pairs && row < list.count; row++)
        list.pairs[row] = cv_family_pair_of(cv_ranking_find_family(ranking, names_a[row]),
                                            cv_ranking_find_family(ranking, names_b[row]));
    coevo_table_free(kept);
    coevo_status status =
        list.pairs ? cv_select_pairs(ctx, &list, screen->bait, ranking) : COEVO_ERR_MEMORY;
    free(list.pairs);
    return status;
}

static double count_kept(const char *portion, double possible)
{
    int64_t count;
    double percent;
    cv_parse_portion(portion, &count, &percent);
    return fmin(possible, count > 0 ? (double)count : ceil(percent * possible / 100));
}

coevo_status cv_plan_sieving(coevo_context *ctx, const struct cv_screen *screen)
{
    const coevo_ranking *ranking = screen->journal.ranking;
    struct cv_options given = enter_sieve(ctx, screen);
    coevo_table *plan;
    coevo_status status = coevo_sieve_plan(ctx, screen->alignments, ranking->family_count, &plan);
    ctx->options = given;
    CV_TRY(status);
    double seconds = 0;
    for (int64_t row = 0; row < plan->row_count; row++)
        seconds += coevo_table_numbers(plan, "core_seconds")[row];
    coevo_table_free(plan);
    double kept = count_kept(given.sieve, (double)cv_count_possible_pairs(ranking, screen->bait));
    seconds += kept * cv_mean_fit_seconds(ctx, screen);
    cv_note(ctx,
            "the sieve then chooses %.0f pair%s to fit, so none is listed yet: for both steps "
            "expect about %s%s",
            kept, kept == 1 ? "" : "s",
            cv_duration_text(ctx, seconds / (double)ranking->shard_count).text,
            ranking->shard_count > 1 ? " in each shard" : "");
    return COEVO_OK;
}

void cv_suggest_sieve(coevo_context *ctx, const struct cv_screen *screen)
{
    const coevo_ranking *ranking = screen->journal.ranking;
    int64_t pairs = cv_count_possible_pairs(ranking, screen->bait);
    double seconds =
        (double)pairs * cv_mean_fit_seconds(ctx, screen) / (double)ranking->shard_count;
    if (ctx->options.strategy == CV_STRATEGY_PAIRED &&
        seconds > SECONDS_IN_A_DAY * cv_thread_count(ctx))
        cv_warn(ctx,
                "fitting all %" PRId64 " pairs may take %s%s; set `sieve` to a share, "
                "such as 1%%, to fit only the most promising ones",
                pairs, cv_duration_text(ctx, seconds).text,
                ranking->shard_count > 1 ? " in each shard" : "");
}
