/* label.c: the rows' labels, sorted by organism once so that any later matching is a merge. */
#include "alignment/label.h"

#include "core/hash.h"

uint64_t cv_contig_track(struct cv_span contig)
{
    return cv_hash(0, contig.text, contig.length) | 1; /* accessions have even tracks */
}

static bool copy_text(coevo_context *ctx, struct cv_arena *strings, const char **text)
{
    if (!*text)
        return true;
    *text = cv_arena_copy(ctx, strings, *text, strlen(*text));
    return *text != NULL;
}

coevo_status cv_label_copy(coevo_context *ctx, struct cv_arena *strings,
                           const struct cv_label *from, struct cv_label *to)
{
    *to = *from;
    bool copied = copy_text(ctx, strings, &to->header) && copy_text(ctx, strings, &to->id);
    for (int kind = 0; copied && kind < CV_KEY_KINDS; kind++)
        copied = copy_text(ctx, strings, &to->keys[kind]);
    return copied ? COEVO_OK : COEVO_ERR_MEMORY;
}

enum cv_key_kind cv_label_kind(const struct cv_label *label)
{
    enum cv_key_kind kind = CV_KEY_TABLE;
    while (kind < CV_KEY_KINDS && (!label->keys[kind] || cv_key_is_broad(label, kind)))
        kind++;
    return kind;
}

const char *cv_label_species(const struct cv_label *label)
{
    enum cv_key_kind kind = cv_label_kind(label);
    return kind < CV_KEY_ID || (kind == CV_KEY_ID && !label->is_protein_id) ? label->keys[kind]
                                                                            : "";
}

/* Names are compared without regard to case, and with '_' for a blank. */
static uint64_t hash_key(const char *key, enum cv_key_kind kind)
{
    if (kind != CV_KEY_NAME)
        return cv_hash(kind, key, strlen(key));
    uint64_t hash = kind;
    while (*key) {
        char folded[64];
        size_t length = 0;
        for (; *key && length < sizeof folded; key++)
            folded[length++] = cv_to_upper(*key == '_' ? ' ' : *key);
        hash = cv_hash(hash, folded, length);
    }
    return hash;
}

static int compare_keyed_rows(const void *left, const void *right)
{
    const struct cv_keyed_row *a = left, *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

void cv_sort_index(struct cv_key_index *index)
{
    if (index->count > 1)
        qsort(index->rows, (size_t)index->count, sizeof *index->rows, compare_keyed_rows);
}

coevo_status cv_index_keys(coevo_context *ctx, const struct cv_label *labels, int64_t rows,
                           enum cv_key_kind wanted, struct cv_key_index *index)
{
    *index = (struct cv_key_index){0};
    for (int64_t row = 0; row < rows; row++) {
        const struct cv_label *label = &labels[row];
        enum cv_key_kind kind = wanted < CV_KEY_KINDS ? wanted : cv_label_kind(label);
        if (kind == CV_KEY_KINDS || !label->keys[kind] ||
            (wanted < CV_KEY_KINDS && label->is_lesser_isoform))
            continue;
        if (!index->rows)
            index->rows = cv_alloc(ctx, rows - row, sizeof *index->rows);
        if (!index->rows)
            return COEVO_ERR_MEMORY;
        index->rows[index->count++] = (struct cv_keyed_row){hash_key(label->keys[kind], kind), row};
    }
    cv_sort_index(index);
    return COEVO_OK;
}
