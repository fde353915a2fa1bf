/* shuffle.c: the control that keeps the matched rows and their species but not their partners. */
#include "matching/shuffle.h"

#include "core/random.h"

static void shuffle_family(const coevo_context *ctx, coevo_matching *matching, int64_t family,
                           struct cv_key_index *members, int64_t *rows)
{
    members->count = 0;
    for (int64_t row = 0; row < matching->row_count; row++) {
        int64_t member = row * matching->family_count + family;
        if (matching->rows[member] >= 0)
            members->rows[members->count++] =
                (struct cv_keyed_row){matching->links[member].species_key, member};
    }
    cv_sort_index(members);
    for (int64_t i = 0; i < members->count; i++)
        rows[i] = matching->rows[members->rows[i].row];
    for (int64_t first = 0, end; first < members->count; first = end) {
        end = cv_key_run_end(members, first);
        struct cv_random random = cv_random_stream((uint64_t)ctx->options.seed,
                                                   members->rows[first].key + (uint64_t)family);
        cv_random_shuffle(&random, rows + first, end - first, sizeof *rows);
    }
    for (int64_t i = 0; i < members->count; i++) {
        matching->rows[members->rows[i].row] = rows[i];
        matching->links[members->rows[i].row].rule = CV_LINK_SHUFFLED;
    }
}

coevo_status cv_shuffle_matching(coevo_context *ctx, coevo_matching *matching)
{
    struct cv_key_index members = {0, cv_alloc(ctx, matching->row_count, sizeof *members.rows)};
    int64_t *rows = cv_alloc(ctx, matching->row_count, sizeof *rows);
    coevo_status status = members.rows && rows ? COEVO_OK : COEVO_ERR_MEMORY;
    for (int64_t family = 1; status == COEVO_OK && family < matching->family_count; family++)
        shuffle_family(ctx, matching, family, &members, rows);
    free(members.rows);
    free(rows);
    return status;
}
