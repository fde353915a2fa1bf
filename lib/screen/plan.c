/* plan.c: what a screen will take, found before any fit starts. */
#include "core/parallel.h"
#include "core/table.h"
#include "matching/matching.h"
#include "scores/export/pair_rows.h"
#include "screen/cost.h"
#include "screen/store/folder.h"

#include <inttypes.h>
#include <math.h>

enum { SEQUENCES = 2, COLUMNS, MEMORY, SECONDS, NOTE, COLUMN_COUNT };

static const struct cv_column plan_columns[COLUMN_COUNT] = {
    {"family_a", CV_TEXT},   {"family_b", CV_TEXT},        {"sequences", CV_INTEGER},
    {"columns", CV_INTEGER}, {"memory_bytes", CV_INTEGER}, {"core_seconds", CV_REAL},
    {"note", CV_TEXT},
};

/* What matching leaves for a fit. */
struct outlook {
    struct cv_fit_size size;
    const char *obstacle; /* why there will be no fit, or NULL */
};

static coevo_status count_rows(coevo_context *ctx, const struct cv_screen *screen,
                               const struct cv_ranked_pair *pair, struct outlook *outlook)
{
    int64_t shared = 0, rows = 0;
    coevo_status status = cv_count_matches(ctx, screen->alignments[pair->family_a],
                                           screen->alignments[pair->family_b], &rows, &shared);
    *outlook = (struct outlook){.size = {rows, cv_largest_fit(screen, pair).columns}};
    if (status == COEVO_ERR_DATA)
        *outlook = (struct outlook){{0, outlook->size.columns}, "the rows cannot be matched"};
    else if (rows < ctx->options.min_sequences)
        outlook->obstacle = rows == 0 && shared == 0 ? CV_NOTHING_SHARED : CV_TOO_FEW_ROWS;
    return status == COEVO_OK || status == COEVO_ERR_DATA ? cv_poll(ctx) : status;
}

static coevo_status explain_no_pair(coevo_context *ctx, const struct cv_screen *screen,
                                    int64_t rows)
{
    const struct cv_ranked_pair *pair = &screen->journal.ranking->pairs[0];
    const coevo_alignment *both[] = {screen->alignments[pair->family_a],
                                     screen->alignments[pair->family_b]};
    if (rows > 0)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "no pair can be scored: " CV_TOO_FEW_ROWS "; %s and %s match in %" PRId64
                       " and `min-sequences` is %" PRId64
                       "; use deeper alignments or another rule, or lower it",
                       both[0]->name, both[1]->name, rows, ctx->options.min_sequences);
    coevo_matching *matching;
    coevo_status status = cv_matching_new(ctx, both, 2, &matching);
    if (status == COEVO_OK) {
        status = cv_matching_require_rows(ctx, matching);
        coevo_matching_free(matching);
    }
    return status == COEVO_ERR_DATA ? cv_fail(ctx, status, "no pair can be scored: %s", ctx->error)
                                    : status;
}

coevo_status cv_require_scorable_pair(coevo_context *ctx, const struct cv_screen *screen)
{
    /* Other shards may do better, and the combined strategy checks its one matching itself. */
    const coevo_ranking *ranking = screen->journal.ranking;
    if (ranking->shard_count > 1 || ctx->options.strategy == CV_STRATEGY_COMBINED)
        return COEVO_OK;
    int64_t first_rows = 0;
    for (int64_t index = 0; index < ranking->pair_count; index++) {
        struct outlook outlook;
        CV_TRY(count_rows(ctx, screen, &ranking->pairs[index], &outlook));
        if (!outlook.obstacle)
            return COEVO_OK;
        first_rows = index == 0 ? outlook.size.rows : first_rows;
    }
    return explain_no_pair(ctx, screen, first_rows);
}

static coevo_status require_room(coevo_context *ctx, const struct cv_screen *screen,
                                 const struct cv_ranked_pair *pair, double bytes)
{
    char what[512];
    cv_format(what, sizeof what, "the screen's largest fit, of %.200s with %.200s,",
              screen->alignments[pair->family_a]->name, screen->alignments[pair->family_b]->name);
    return cv_require_memory(ctx, cv_held_bytes(screen) + bytes, what);
}

coevo_status cv_count_slots(coevo_context *ctx, const struct cv_screen *screen, int *slots)
{
    const coevo_ranking *ranking = screen->journal.ranking;
    const struct cv_ranked_pair *largest = NULL;
    double room = cv_memory_limit(ctx) - cv_held_bytes(screen), most = 0;
    int threads = cv_thread_count(ctx);
    for (int64_t index = 0; index < ranking->pair_count; index++) {
        const struct cv_ranked_pair *pair = &ranking->pairs[index];
        struct outlook outlook = {.size = cv_largest_fit(screen, pair)};
        if (pair->record != CV_NO_RECORD || cv_fit_bytes(ctx, outlook.size) <= most)
            continue;
        /* Only a pair that could be in the way is worth matching for its true size. */
        if (cv_fit_bytes(ctx, outlook.size) > room / threads)
            CV_TRY(count_rows(ctx, screen, pair, &outlook));
        if (!outlook.obstacle && cv_fit_bytes(ctx, outlook.size) > most) {
            most = cv_fit_bytes(ctx, outlook.size);
            largest = pair;
        }
    }
    *slots = largest ? (int)cv_min(threads, cv_slots_within(room, most)) : threads;
    return largest ? require_room(ctx, screen, largest, most) : COEVO_OK;
}

struct plan {
    const struct cv_screen *screen;
    coevo_table *table;
};

static void fill_row(const coevo_context *ctx, const struct plan *plan, int64_t row,
                     struct outlook outlook, double seconds)
{
    bool stored = plan->screen->journal.ranking->pairs[row].record != CV_NO_RECORD;
    const char *why_idle = stored ? "already stored" : outlook.obstacle;
    double **numbers = plan->table->numbers;
    numbers[SEQUENCES][row] = (double)outlook.size.rows;
    numbers[COLUMNS][row] = (double)outlook.size.columns;
    numbers[MEMORY][row] = why_idle ? 0 : ceil(cv_fit_bytes(ctx, outlook.size));
    numbers[SECONDS][row] = why_idle ? 0 : seconds;
    plan->table->texts[NOTE][row] = why_idle ? why_idle : "";
}

static coevo_status plan_pair(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)slot;
    const struct plan *plan = shared;
    const struct cv_ranked_pair *pair = &plan->screen->journal.ranking->pairs[index];
    struct outlook outlook;
    CV_TRY(count_rows(worker, plan->screen, pair, &outlook));
    fill_row(worker, plan, index, outlook,
             cv_fit_seconds(worker, plan->screen, pair, outlook.size));
    return COEVO_OK;
}

static coevo_status plan_combined(coevo_context *ctx, const struct plan *plan)
{
    const coevo_ranking *ranking = plan->screen->journal.ranking;
    coevo_matching *matching;
    CV_TRY(coevo_matching_new(ctx, plan->screen->alignments, ranking->family_count, &matching));
    struct outlook outlook = {.size.rows = matching->row_count};
    coevo_matching_free(matching);
    for (int64_t index = 0; index < ranking->family_count; index++)
        outlook.size.columns += ranking->families[index].columns;
    outlook.obstacle = outlook.size.rows < ctx->options.min_sequences ? CV_TOO_FEW_ROWS : NULL;
    int64_t left = cv_max(1, ranking->pair_count - plan->screen->journal.stored_count);
    double seconds = cv_fit_seconds(ctx, plan->screen, NULL, outlook.size);
    for (int64_t row = 0; row < ranking->pair_count; row++)
        fill_row(ctx, plan, row, outlook, seconds / (double)left);
    return COEVO_OK;
}

static void log_totals(coevo_context *ctx, const struct plan *plan)
{
    int64_t fitted = 0;
    double seconds = 0, most = 0, held = cv_held_bytes(plan->screen), limit = cv_memory_limit(ctx);
    for (int64_t row = 0; row < plan->table->row_count; row++) {
        fitted += plan->table->numbers[MEMORY][row] > 0;
        seconds += plan->table->numbers[SECONDS][row];
        most = fmax(most, plan->table->numbers[MEMORY][row]);
    }
    int threads = cv_thread_count(ctx);
    int64_t slots = cv_min(cv_min(threads, fitted), cv_slots_within(limit - held, most));
    if (ctx->options.strategy == CV_STRATEGY_COMBINED)
        slots = 1;
    double bytes = held + (double)slots * most;
    cv_note(ctx,
            "%" PRId64 " pair%s, %" PRId64 " already stored, %" PRId64 " to compute: expect about "
            "%s, and %.0fM of memory",
            plan->table->row_count, plan->table->row_count == 1 ? "" : "s",
            plan->screen->journal.stored_count, fitted, cv_duration_text(ctx, seconds).text,
            ceil(bytes / 0x1p20));
    if (bytes > limit)
        cv_warn(ctx,
                "that is past the limit of %.0fM, so the screen would refuse; raise `max-memory`",
                floor(limit / 0x1p20));
}

static coevo_status make_plan(coevo_context *ctx, struct cv_screen *screen,
                              const coevo_pair_list *list, const char *folder, coevo_table **table)
{
    coevo_ranking *ranking = screen->journal.ranking;
    CV_TRY(cv_journal_open(ctx, &screen->journal, folder, true));
    CV_TRY(cv_measure_slowness(ctx, cv_mean_fit_seconds(ctx, screen), &screen->slowness));
    if (*ctx->options.sieve) {
        CV_TRY(cv_plan_sieving(ctx, screen));
        return cv_table_new(ctx, plan_columns, COLUMN_COUNT, 0, table);
    }
    CV_TRY(cv_screen_select(ctx, screen, list));
    CV_TRY(cv_require_scorable_pair(ctx, screen));
    CV_TRY(cv_journal_find_stored(ctx, &screen->journal));
    CV_TRY(cv_journal_reuse(ctx, &screen->journal, ctx->options.reuse));
    CV_TRY(cv_table_new(ctx, plan_columns, COLUMN_COUNT, ranking->pair_count, table));
    CV_TRY(cv_ranking_name_rows(ctx, ranking, *table));
    struct plan plan = {screen, *table};
    const struct cv_tasks tasks = {
        .stage = "counting rows", .count = ranking->pair_count, .run = plan_pair, .shared = &plan};
    CV_TRY(ctx->options.strategy == CV_STRATEGY_COMBINED ? plan_combined(ctx, &plan)
                                                         : cv_parallel(ctx, &tasks));
    log_totals(ctx, &plan);
    return COEVO_OK;
}

coevo_status coevo_ranking_plan(coevo_context *ctx, const coevo_alignment *const *families,
                                int64_t count, const coevo_pair_list *pairs, const char *folder,
                                coevo_table **plan)
{
    CV_CLEAR(plan);
    CV_REQUIRE(ctx, families && plan);
    CV_REQUIRE_RANGE(ctx, count, 1, INT32_MAX);
    CV_TRY(cv_check_folder_argument(ctx, folder));
    struct cv_screen screen;
    coevo_status status = cv_screen_prepare(ctx, families, count, pairs, &screen);
    if (status == COEVO_OK)
        status = make_plan(ctx, &screen, pairs, folder, plan);
    cv_screen_close(&screen);
    return cv_table_outcome(status, plan);
}
