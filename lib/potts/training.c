/* training.c: leaves out gappy and repeated rows, chooses theta, and weights what is left. */
#include "potts/training.h"

#include "core/hash.h"
#include "core/memory.h"
#include "potts/recipe.h"

#include <math.h>
#include <string.h>

/* An open-addressed set of the rows kept so far; an entry is a row's number plus one. */
struct row_set {
    int64_t *entries;
    int64_t size;
};

static bool is_too_gappy(const uint8_t *row, int64_t columns, double most)
{
    int32_t gaps = 0;
    for (int64_t column = 0; column < columns; column++)
        gaps += row[column] == CV_GAP;
    return gaps / (double)columns > most;
}

static bool is_repeat(struct row_set *set, const struct cv_training *training, const uint8_t *row)
{
    size_t size = (size_t)training->columns;
    int64_t at = (int64_t)(cv_hash(0, row, size) % (uint64_t)set->size);
    for (; set->entries[at]; at = (at + 1) % set->size)
        if (memcmp(training->states + (set->entries[at] - 1) * training->columns, row, size) == 0)
            return true;
    set->entries[at] = training->rows + 1;
    return false;
}

static coevo_status keep_rows(coevo_context *ctx, const uint8_t *states, int64_t rows,
                              struct cv_training *training)
{
    const struct cv_options *options = &ctx->options;
    bool drop_repeats = options->duplicates == CV_DUPLICATES_AUTO
                            ? options->method == CV_METHOD_PLM
                            : options->duplicates == CV_DUPLICATES_DROP;
    struct row_set set = {.size = 2 * rows + 1};
    set.entries = cv_alloc(ctx, set.size, sizeof *set.entries);
    if (!set.entries)
        return COEVO_ERR_MEMORY;
    int64_t columns = training->columns, gappy = 0;
    for (int64_t source = 0; source < rows; source++) {
        const uint8_t *row = states + source * columns;
        if (is_too_gappy(row, columns, options->max_gap_fraction)) {
            gappy++;
        } else if (!drop_repeats || !is_repeat(&set, training, row)) {
            memcpy(training->states + training->rows * columns, row, (size_t)columns);
            training->source_row[training->rows++] = source;
        }
    }
    free(set.entries);
    if (training->rows == 0)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "none of the %lld rows has at most %g%% gaps; check the alignment, or raise "
                       "`max-gap-fraction`",
                       (long long)rows, 100 * options->max_gap_fraction);
    if (training->rows < rows)
        cv_note(ctx, "the fit leaves out %lld rows with more than %g%% gaps and %lld repeated rows",
                (long long)gappy, 100 * options->max_gap_fraction,
                (long long)(rows - gappy - training->rows));
    return COEVO_OK;
}

/* The mean share of equal columns over all pairs of distinct rows, from the column counts. */
static double mean_identity(const struct cv_training *training)
{
    double equal_pairs = 0, rows = (double)training->rows;
    for (int64_t at = 0; at < training->columns * COEVO_STATES; at++)
        equal_pairs += (double)training->counts[at] * (training->counts[at] - 1);
    return rows < 2 ? 1 : equal_pairs / (rows * (rows - 1) * (double)training->columns);
}

static coevo_status weigh_rows(coevo_context *ctx, struct cv_training *training)
{
    for (int64_t row = 0; row < training->rows; row++)
        for (int64_t column = 0; column < training->columns; column++)
            training->counts[column * COEVO_STATES +
                             training->states[row * training->columns + column]]++;
    training->theta = cv_recipe_theta(&ctx->options, mean_identity(training));
    int64_t distance = (int64_t)floor(training->theta * (double)training->columns);
    CV_TRY(cv_row_weights(ctx, training->states, training->rows, training->columns, distance,
                          training->weights));
    for (int64_t row = 0; row < training->rows; row++)
        training->effective_rows += training->weights[row];
    return COEVO_OK;
}

coevo_status cv_training_prepare(coevo_context *ctx, const uint8_t *states, int64_t rows,
                                 int64_t columns, struct cv_training *training)
{
    *training = (struct cv_training){.columns = columns};
    CV_REQUIRE(ctx, columns > 0 && rows >= 0 && rows <= INT32_MAX);
    training->states = cv_alloc(ctx, rows, (size_t)columns);
    training->source_row = cv_alloc(ctx, rows, sizeof *training->source_row);
    training->weights = cv_alloc(ctx, rows, sizeof *training->weights);
    training->counts = cv_alloc(ctx, columns, COEVO_STATES * sizeof *training->counts);
    coevo_status status = COEVO_ERR_MEMORY;
    if (training->states && training->source_row && training->weights && training->counts)
        status = keep_rows(ctx, states, rows, training);
    if (status == COEVO_OK)
        status = weigh_rows(ctx, training);
    if (status != COEVO_OK)
        cv_training_free(training);
    return status;
}

void cv_training_free(struct cv_training *training)
{
    free(training->states);
    free(training->source_row);
    free(training->weights);
    free(training->counts);
    *training = (struct cv_training){0};
}
