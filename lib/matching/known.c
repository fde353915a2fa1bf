/* known.c: the pairs that the user gives. */
#include "matching/known.h"

#include "alignment/organisms/ids.h"

#include <math.h>

enum { NO_ROW = -1, SEVERAL_ROWS = -2 };

/* For each of the table's ids, the family's row. */
static void find_rows(const struct cv_names *ids, const coevo_alignment *family, int64_t *rows)
{
    for (int64_t i = 0; i < ids->count; i++)
        rows[i] = NO_ROW;
    for (int64_t row = 0; row < family->rows; row++) {
        int64_t number = cv_find_id(ids, family->labels[row].id);
        if (number >= 0)
            rows[number] = rows[number] == NO_ROW ? row : SEVERAL_ROWS;
    }
}

/* The table's columns may be in either order. Gives false for a pair that cannot be honoured. */
static bool add_known_pair(struct cv_pairing *pairing, const struct cv_known_pair *pair,
                           const struct cv_names *ids, const int64_t *rows)
{
    int64_t first = cv_names_find(ids, cv_span_of(pair->ids[0]));
    int64_t second = cv_names_find(ids, cv_span_of(pair->ids[1]));
    int64_t a = rows[first], b = rows[ids->count + second];
    if (a == NO_ROW || b == NO_ROW)
        a = rows[second], b = rows[ids->count + first];
    if (a == NO_ROW || b == NO_ROW)
        return true;
    if (a == SEVERAL_ROWS || b == SEVERAL_ROWS)
        return false;
    if (pairing->partners[0][a] < 0 && pairing->partners[1][b] < 0)
        cv_pairing_add(pairing, a, b, CV_LINK_KNOWN, NAN);
    return pairing->partners[0][a] == b;
}

static coevo_status add_known_pairs(coevo_context *ctx, struct cv_pairing *pairing,
                                    const coevo_alignment *holder, struct cv_names *ids,
                                    int64_t *most_refused)
{
    int64_t number, refused = 0;
    for (int64_t i = 0; i < 2 * holder->known_pair_count; i++)
        CV_TRY(cv_names_add(ctx, ids, cv_span_of(holder->known_pairs[i / 2].ids[i % 2]), &number));
    int64_t *rows = cv_alloc(ctx, 2 * ids->count, sizeof *rows);
    if (!rows)
        return COEVO_ERR_MEMORY;
    find_rows(ids, pairing->families[0], rows);
    find_rows(ids, pairing->families[1], rows + ids->count);
    for (int64_t i = 0; i < holder->known_pair_count; i++)
        refused += !add_known_pair(pairing, &holder->known_pairs[i], ids, rows);
    for (int64_t i = 0; !holder->known_ids_checked && i < ids->count; i++)
        if (rows[i] == NO_ROW && rows[ids->count + i] == NO_ROW) {
            cv_warn(ctx,
                    "%s and %s: \"%.*s\" of the known pairs is a row of neither, so its pair is "
                    "not used",
                    pairing->families[0]->name, pairing->families[1]->name, CV_SHOW(ids->texts[i]));
            break;
        }
    free(rows);
    *most_refused = cv_max(*most_refused, refused);
    return COEVO_OK;
}

coevo_status cv_match_known(coevo_context *ctx, struct cv_pairing *pairing)
{
    struct cv_names ids = {0};
    int64_t refused = 0;
    coevo_status status = COEVO_OK;
    for (int side = 0; status == COEVO_OK && side < 2; side++)
        if (pairing->families[side]->known_pair_count > 0)
            status = add_known_pairs(ctx, pairing, pairing->families[side], &ids, &refused);
    cv_names_free(&ids);
    if (refused > 0)
        cv_warn(ctx,
                "%s and %s: %lld of the known pairs were not used, as an id names several rows or "
                "a row has a partner already",
                pairing->families[0]->name, pairing->families[1]->name, (long long)refused);
    return status;
}
