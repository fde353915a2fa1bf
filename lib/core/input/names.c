/* names.c: a hash table with open addressing, at most half full. */
#include "core/input/names.h"

#include "core/hash.h"

static int64_t *slot_of(const struct cv_names *names, struct cv_span text)
{
    for (uint64_t at = cv_hash(0, text.text, text.length);; at++) {
        int64_t *slot = &names->slots[at & (uint64_t)(names->slot_count - 1)];
        if (*slot == 0 || cv_span_equal(names->texts[*slot - 1], text))
            return slot;
    }
}

static coevo_status grow(coevo_context *ctx, struct cv_names *names)
{
    int64_t slot_count = cv_max(16, 2 * names->slot_count);
    int64_t *slots = cv_alloc(ctx, slot_count, sizeof *slots);
    if (!slots)
        return COEVO_ERR_MEMORY;
    free(names->slots);
    names->slots = slots;
    names->slot_count = slot_count;
    for (int64_t i = 0; i < names->count; i++)
        *slot_of(names, names->texts[i]) = i + 1;
    return COEVO_OK;
}

coevo_status cv_names_add(coevo_context *ctx, struct cv_names *names, struct cv_span text,
                          int64_t *number)
{
    CV_TRY(cv_reserve(ctx, &names->texts, &names->capacity, names->count + 1, sizeof text));
    if (2 * names->count >= names->slot_count)
        CV_TRY(grow(ctx, names));
    int64_t *slot = slot_of(names, text);
    if (*slot == 0) {
        names->texts[names->count] = text;
        *slot = ++names->count;
    }
    *number = *slot - 1;
    return COEVO_OK;
}

int64_t cv_names_find(const struct cv_names *names, struct cv_span text)
{
    return names->count > 0 ? *slot_of(names, text) - 1 : -1;
}

void cv_names_free(struct cv_names *names)
{
    free(names->texts);
    free(names->slots);
    *names = (struct cv_names){0};
}
