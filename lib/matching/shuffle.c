/* shuffle.c: the control that keeps the matched rows and their species but not their partners. */
#include "matching/shuffle.h"

#include "core/random.h"

static void shuffle_family(const coevo_context *ctx, coevo_matching *matching, int64_t family,
                           struct cv_key_index *places, int64_t *rows)
{
    places->count = 0;
    for (int64_t row = 0; row < matching->row_count; row++) {
        int64_t place = row * matching->family_count + family;
        if (matching->rows[place] >= 0)
            places->rows[places->count++] =
                (struct cv_keyed_row){matching->links[place].species_key, place};
    }
    cv_sort_index(places);
    for (int64_t i = 0; i < places->count; i++)
        rows[i] = matching->rows[places->rows[i].row];
    for (int64_t first = 0, end; first < places->count; first = end) {
        end = cv_key_run_end(places, first);
        struct cv_random random = cv_random_stream((uint64_t)ctx->options.seed,
                                                   places->rows[first].key + (uint64_t)family);
        cv_random_shuffle(&random, rows + first, end - first, sizeof *rows);
    }
    for (int64_t i = 0; i < places->count; i++) {
        matching->rows[places->rows[i].row] = rows[i];
        matching->links[places->rows[i].row].rule = CV_LINK_SHUFFLED;
    }
}

coevo_status cv_shuffle_matching(coevo_context *ctx, coevo_matching *matching)
{
    struct cv_key_index places = {0, cv_alloc(ctx, matching->row_count, sizeof *places.rows)};
    int64_t *rows = cv_alloc(ctx, matching->row_count, sizeof *rows);
    coevo_status status = places.rows && rows ? COEVO_OK : COEVO_ERR_MEMORY;
    for (int64_t family = 1; status == COEVO_OK && family < matching->family_count; family++)
        shuffle_family(ctx, matching, family, &places, rows);
    free(places.rows);
    free(rows);
    return status;
}
