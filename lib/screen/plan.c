/* plan.c: what a screen will take, found before any fit starts. */
#include "core/parallel.h"
#include "core/table.h"
#include "matching/matching.h"
#include "scores/export/pair_rows.h"
#include "screen/screen.h"

#include <inttypes.h>
#include <math.h>

/* What a row holds beside its states: its header, keys and indices. */
static const double BYTES_PER_LABEL = 256;

enum { SEQUENCES = 2, COLUMNS, MEMORY, SECONDS, NOTE, COLUMN_COUNT };

static const struct cv_column plan_columns[COLUMN_COUNT] = {
    {"family_a", CV_TEXT},   {"family_b", CV_TEXT},        {"sequences", CV_INTEGER},
    {"columns", CV_INTEGER}, {"memory_bytes", CV_INTEGER}, {"core_seconds", CV_REAL},
    {"note", CV_TEXT},
};

/* The joined alignment that a fit sees. */
struct size {
    int64_t rows, columns;
    const char *obstacle; /* why there will be no fit, or NULL */
};

static struct size largest_size(const struct cv_screen *screen, const struct cv_ranked_pair *pair)
{
    const coevo_alignment *a = screen->alignments[pair->family_a];
    const coevo_alignment *b = screen->alignments[pair->family_b];
    return (struct size){cv_min(a->rows, b->rows), a->columns + b->columns, NULL};
}

static coevo_status matched_size(coevo_context *ctx, const struct cv_screen *screen,
                                 const struct cv_ranked_pair *pair, struct size *size)
{
    int64_t shared = 0;
    *size = largest_size(screen, pair);
    coevo_status status =
        cv_count_matches(ctx, screen->alignments[pair->family_a],
                         screen->alignments[pair->family_b], &size->rows, &shared);
    if (status == COEVO_ERR_DATA)
        *size = (struct size){0, size->columns, "the rows cannot be matched"};
    else if (size->rows < ctx->options.min_sequences)
        size->obstacle = size->rows == 0 && shared == 0 ? CV_NOTHING_SHARED : CV_TOO_FEW_ROWS;
    return status == COEVO_OK || status == COEVO_ERR_DATA ? cv_poll(ctx) : status;
}

static double fit_bytes(const coevo_context *ctx, struct size size)
{
    return cv_scores_memory(ctx, size.rows, size.columns) +
           (double)size.rows * (double)size.columns;
}

/* What is in memory whichever pairs are at work. */
static double held_bytes(const struct cv_screen *screen)
{
    const coevo_ranking *ranking = screen->journal.ranking;
    double bytes = (double)ranking->pair_count * sizeof *ranking->pairs;
    for (int64_t index = 0; index < ranking->family_count; index++) {
        const struct cv_screened_family *family = &ranking->families[index];
        bytes += (double)family->rows * ((double)family->columns + BYTES_PER_LABEL);
    }
    return bytes;
}

double cv_pair_seconds(const coevo_context *ctx, const struct cv_screen *screen,
                       const struct cv_ranked_pair *pair)
{
    struct size size = largest_size(screen, pair);
    return cv_scores_seconds(ctx, size.rows, size.columns);
}

static coevo_status explain_no_pair(coevo_context *ctx, const struct cv_screen *screen,
                                    struct size size)
{
    const struct cv_ranked_pair *pair = &screen->journal.ranking->pairs[0];
    const coevo_alignment *both[] = {screen->alignments[pair->family_a],
                                     screen->alignments[pair->family_b]};
    if (size.rows > 0)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "no pair can be scored: " CV_TOO_FEW_ROWS "; %s and %s match in %" PRId64
                       " and min-sequences is %" PRId64
                       "; use deeper alignments or another rule, or lower it",
                       both[0]->name, both[1]->name, size.rows, ctx->options.min_sequences);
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
    struct size first = {0};
    for (int64_t index = 0; index < ranking->pair_count; index++) {
        struct size size;
        CV_TRY(matched_size(ctx, screen, &ranking->pairs[index], &size));
        if (!size.obstacle)
            return COEVO_OK;
        first = index == 0 ? size : first;
    }
    return explain_no_pair(ctx, screen, first);
}

static coevo_status require_room(coevo_context *ctx, const struct cv_screen *screen,
                                 const struct cv_ranked_pair *pair, double bytes)
{
    char what[512];
    cv_format(what, sizeof what, "the screen's largest fit, of %.200s with %.200s,",
              screen->alignments[pair->family_a]->name, screen->alignments[pair->family_b]->name);
    return cv_require_memory(ctx, held_bytes(screen) + bytes, what);
}

coevo_status cv_count_slots(coevo_context *ctx, const struct cv_screen *screen, int *slots)
{
    const coevo_ranking *ranking = screen->journal.ranking;
    const struct cv_ranked_pair *largest = NULL;
    double room = cv_memory_limit(ctx) - held_bytes(screen), most = 0;
    int threads = cv_thread_count(ctx);
    for (int64_t index = 0; index < ranking->pair_count; index++) {
        const struct cv_ranked_pair *pair = &ranking->pairs[index];
        struct size size = largest_size(screen, pair);
        if (pair->record != CV_NO_RECORD || fit_bytes(ctx, size) <= most)
            continue;
        /* Only a pair that could be in the way is worth matching for its true size. */
        if (fit_bytes(ctx, size) > room / threads)
            CV_TRY(matched_size(ctx, screen, pair, &size));
        if (!size.obstacle && fit_bytes(ctx, size) > most) {
            most = fit_bytes(ctx, size);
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

/* `share` is the pair's part of the time of the fit. */
static void fill_row(const coevo_context *ctx, const struct plan *plan, int64_t row,
                     struct size size, double share)
{
    bool stored = plan->screen->journal.ranking->pairs[row].record != CV_NO_RECORD;
    bool idle = stored || size.obstacle;
    double **numbers = plan->table->numbers;
    numbers[SEQUENCES][row] = (double)size.rows;
    numbers[COLUMNS][row] = (double)size.columns;
    numbers[MEMORY][row] = idle ? 0 : ceil(fit_bytes(ctx, size));
    numbers[SECONDS][row] = idle ? 0 : share * cv_scores_seconds(ctx, size.rows, size.columns);
    plan->table->texts[NOTE][row] = stored ? "already stored" : size.obstacle ? size.obstacle : "";
}

static coevo_status plan_pair(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)slot;
    const struct plan *plan = shared;
    struct size size;
    CV_TRY(matched_size(worker, plan->screen, &plan->screen->journal.ranking->pairs[index], &size));
    fill_row(worker, plan, index, size, 1);
    return COEVO_OK;
}

static coevo_status plan_combined(coevo_context *ctx, const struct plan *plan)
{
    const coevo_ranking *ranking = plan->screen->journal.ranking;
    coevo_matching *matching;
    CV_TRY(coevo_matching_new(ctx, plan->screen->alignments, ranking->family_count, &matching));
    struct size size = {.rows = matching->row_count};
    coevo_matching_free(matching);
    for (int64_t index = 0; index < ranking->family_count; index++)
        size.columns += ranking->families[index].columns;
    size.obstacle = size.rows < ctx->options.min_sequences ? CV_TOO_FEW_ROWS : NULL;
    int64_t left = cv_max(1, ranking->pair_count - plan->screen->journal.stored_count);
    for (int64_t row = 0; row < ranking->pair_count; row++)
        fill_row(ctx, plan, row, size, 1 / (double)left);
    return COEVO_OK;
}

static void log_totals(coevo_context *ctx, const struct plan *plan)
{
    int64_t fitted = 0;
    double seconds = 0, most = 0, held = held_bytes(plan->screen), limit = cv_memory_limit(ctx);
    for (int64_t row = 0; row < plan->table->row_count; row++) {
        fitted += plan->table->numbers[MEMORY][row] > 0;
        seconds += plan->table->numbers[SECONDS][row];
        most = fmax(most, plan->table->numbers[MEMORY][row]);
    }
    int threads = cv_thread_count(ctx);
    int64_t slots = cv_min(cv_min(threads, fitted), cv_slots_within(limit - held, most));
    if (ctx->options.strategy == CV_STRATEGY_COMBINED)
        slots = 1;
    double wall = seconds / threads, bytes = held + (double)slots * most;
    double unit = wall < 100 ? 1 : wall < 6000 ? 60 : 3600;
    cv_note(ctx,
            "%" PRId64 " pair%s, %" PRId64 " already stored, %" PRId64 " to compute: expect about "
            "%.1f %s with %d thread%s, and %.0fM of memory",
            plan->table->row_count, plan->table->row_count == 1 ? "" : "s",
            plan->screen->journal.stored_count, fitted, wall / unit,
            unit == 1    ? "s"
            : unit == 60 ? "min"
                         : "h",
            threads, threads == 1 ? "" : "s", ceil(bytes / 0x1p20));
    if (bytes > limit)
        cv_warn(ctx,
                "that is past the limit of %.0fM, so the screen would refuse; raise max-memory",
                floor(limit / 0x1p20));
}

static coevo_status make_plan(coevo_context *ctx, struct cv_screen *screen, const char *folder,
                              coevo_table **table)
{
    coevo_ranking *ranking = screen->journal.ranking;
    CV_TRY(cv_require_scorable_pair(ctx, screen));
    CV_TRY(cv_journal_open(ctx, ranking, folder, true, &screen->journal));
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
    CV_REQUIRE(ctx, families && count >= 1 && count <= INT32_MAX);
    CV_REQUIRE(ctx, (!folder || *folder) && plan);
    struct cv_screen screen;
    coevo_status status = cv_screen_prepare(ctx, families, count, pairs, &screen);
    if (status == COEVO_OK)
        status = make_plan(ctx, &screen, folder, plan);
    cv_screen_close(&screen);
    return cv_table_outcome(status, plan);
}
