/* organisms.c: pairing.c's grouping by organism, for any number of families at once.
 *
 * Kinds of key are taken in turn. A row gets its number from the first kind that it has; if rows
 * that are numbered already have that key too, it joins them, provided that they agree.
 */
#include "matching/organisms.h"

#include "core/input/names.h"
#include "matching/pairing.h"

enum { NONE = -1, UNSEEN = -2 };

struct numbering {
    coevo_context *ctx;
    const coevo_alignment *const *families;
    struct cv_organisms *organisms;
    struct cv_names keys; /* the bytes of the hashes of the kind in hand */
    int32_t *of_key;
    int64_t capacity;
};

/* Twice the number of pairs of rows, from two families, that the kind could compare. */
static double reach(const struct numbering *numbering, int kind)
{
    double all = 0, within = 0, broad = 0, broad_within = 0;
    for (int64_t family = 0; family < numbering->organisms->family_count; family++) {
        const coevo_alignment *alignment = numbering->families[family];
        const struct cv_key_index *index = &alignment->index[kind];
        double rows = (double)index->count;
        all += rows;
        within += rows * rows;
        if (rows > 0 && cv_key_is_broad(&alignment->labels[index->rows[0].row], kind)) {
            broad += rows;
            broad_within += rows * rows;
        }
    }
    return all * all - within - (broad * broad - broad_within);
}

static coevo_status find_key(struct numbering *numbering, const struct cv_keyed_row *row,
                             int32_t **organism)
{
    int64_t known = numbering->keys.count, number;
    CV_TRY(cv_reserve(numbering->ctx, &numbering->of_key, &numbering->capacity, known + 1,
                      sizeof *numbering->of_key));
    CV_TRY(cv_names_add(numbering->ctx, &numbering->keys,
                        (struct cv_span){(const char *)&row->key, sizeof row->key}, &number));
    *organism = &numbering->of_key[number];
    if (number == known)
        **organism = UNSEEN;
    return COEVO_OK;
}

/* With `learning`, notes the organism of each key among the rows that have their number; without,
 * numbers the others. */
static coevo_status visit_family(struct numbering *numbering, int64_t family, int kind,
                                 bool learning)
{
    const coevo_alignment *alignment = numbering->families[family];
    const struct cv_key_index *index = &alignment->index[kind];
    for (const struct cv_keyed_row *at = index->rows; at != index->rows + index->count; at++) {
        int32_t *of_row = &numbering->organisms->of[family][at->row], *of_key;
        if (learning ? *of_row < 0 : *of_row != UNSEEN)
            continue;
        if (!cv_key_is_one_organism(&alignment->labels[at->row], kind)) {
            *of_row = learning ? *of_row : NONE;
            continue;
        }
        CV_TRY(find_key(numbering, at, &of_key));
        if (learning)
            *of_key = *of_key == UNSEEN || *of_key == *of_row ? *of_row : NONE;
        else if (*of_key == UNSEEN)
            *of_row = *of_key = (int32_t)numbering->organisms->count++;
        else
            *of_row = *of_key;
    }
    return cv_poll(numbering->ctx);
}

static coevo_status number_by(struct numbering *numbering, int kind)
{
    cv_names_free(&numbering->keys);
    for (int learning = 1; learning >= 0; learning--)
        for (int64_t family = 0; family < numbering->organisms->family_count; family++)
            if (numbering->families[family]->index[kind].count > 0)
                CV_TRY(visit_family(numbering, family, kind, learning));
    return COEVO_OK;
}

static coevo_status number_by_keys(struct numbering *numbering)
{
    double reaches[CV_KEY_ID];
    bool ids_only = numbering->organisms->family_count > 1 &&
                    cv_shape_misleads(numbering->families[0], numbering->families[1]);
    for (int kind = 0; kind < CV_KEY_ID; kind++)
        reaches[kind] = ids_only ? 0 : reach(numbering, kind);
    for (int kind = CV_KEY_TABLE; kind != CV_KEY_ID;) {
        kind = cv_choose_key_kind(reaches);
        CV_TRY(number_by(numbering, kind));
        if (kind != CV_KEY_ID)
            reaches[kind] = 0;
    }
    return COEVO_OK;
}

coevo_status cv_number_organisms(coevo_context *ctx, const coevo_alignment *const *families,
                                 int64_t count, struct cv_organisms *organisms)
{
    *organisms = (struct cv_organisms){.of = (int32_t **)cv_alloc(ctx, count, sizeof(int32_t *))};
    if (!organisms->of)
        return COEVO_ERR_MEMORY;
    organisms->family_count = count;
    bool joined = true;
    for (int64_t family = 0; family < count; family++)
        joined = joined && cv_share_a_source(families[0], families[family]);
    bool by_rows =
        ctx->options.match == CV_MATCH_ROWS || (joined && ctx->options.match == CV_MATCH_AUTO);
    for (int64_t family = 0; family < count; family++) {
        const coevo_alignment *alignment = families[family];
        int32_t *of = organisms->of[family] = cv_alloc(ctx, alignment->rows, sizeof *of);
        if (!of)
            return COEVO_ERR_MEMORY;
        for (int32_t row = 0; row < alignment->rows; row++) {
            const struct cv_label *label = &alignment->labels[row];
            of[row] = label->is_unpaired ? NONE : !by_rows ? UNSEEN : joined ? label->origin : row;
            organisms->count = cv_max(organisms->count, of[row] + 1);
        }
    }
    if (by_rows)
        return COEVO_OK;
    struct numbering numbering = {.ctx = ctx, .families = families, .organisms = organisms};
    coevo_status status = number_by_keys(&numbering);
    cv_names_free(&numbering.keys);
    free(numbering.of_key);
    for (int64_t family = 0; family < count; family++)
        for (int64_t row = 0; row < families[family]->rows; row++)
            organisms->of[family][row] = (int32_t)cv_max(organisms->of[family][row], NONE);
    return status;
}

void cv_organisms_free(struct cv_organisms *organisms)
{
    for (int64_t family = 0; family < organisms->family_count; family++)
        free(organisms->of[family]);
    free((void *)organisms->of);
    *organisms = (struct cv_organisms){0};
}
