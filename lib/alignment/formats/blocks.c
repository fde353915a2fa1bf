/* blocks.c: measures each row's pieces, and then copies them together. */
#include "alignment/formats/blocks.h"

static const char *const part_leads[CV_ROW_PARTS] = {" AC=", " ", " OS=", ""};

struct cv_piece {
    struct cv_span text;
    int64_t name, line;
    enum cv_row_part part;
};

/* One name's text, which is measured and then filled. */
struct cv_joined_row {
    size_t sizes[CV_ROW_PARTS];
    char *start, *ends[CV_ROW_PARTS];
    bool listed;
};

coevo_status cv_blocks_add(struct cv_blocks *blocks, struct cv_span name, enum cv_row_part part,
                           struct cv_span text, int64_t line)
{
    struct cv_piece piece = {text, 0, line, part};
    if (blocks->count % 65536 == 65535) {
        double bytes = (double)blocks->count * sizeof piece * 2 +
                       (double)blocks->names.count * sizeof(struct cv_joined_row) * 2;
        CV_TRY(cv_require_memory(blocks->ctx, bytes, blocks->records->name));
        CV_TRY(cv_poll(blocks->ctx));
    }
    CV_TRY(cv_names_add(blocks->ctx, &blocks->names, name, &piece.name));
    CV_TRY(cv_reserve(blocks->ctx, &blocks->pieces, &blocks->capacity, blocks->count + 1,
                      sizeof piece));
    blocks->pieces[blocks->count++] = piece;
    return COEVO_OK;
}

static coevo_status lay_out_entries(struct cv_blocks *blocks)
{
    blocks->entries = cv_alloc(blocks->ctx, blocks->names.count, sizeof *blocks->entries);
    if (!blocks->entries)
        return COEVO_ERR_MEMORY;
    size_t total = 0;
    for (int64_t i = 0; i < blocks->count; i++) {
        const struct cv_piece *piece = &blocks->pieces[i];
        size_t size = strlen(part_leads[piece->part]) + piece->text.length;
        blocks->entries[piece->name].sizes[piece->part] += size;
        total += size;
    }
    for (int64_t i = 0; i < blocks->names.count; i++)
        total += blocks->names.texts[i].length;
    char *next = blocks->records->storage = cv_alloc(blocks->ctx, (int64_t)total, 1);
    if (!next)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < blocks->names.count; i++) {
        struct cv_joined_row *entry = &blocks->entries[i];
        entry->start = memcpy(next, blocks->names.texts[i].text, blocks->names.texts[i].length);
        next += blocks->names.texts[i].length;
        for (int part = 0; part < CV_ROW_PARTS; next += entry->sizes[part++])
            entry->ends[part] = next;
    }
    return COEVO_OK;
}

static coevo_status join_pieces(struct cv_blocks *blocks)
{
    CV_TRY(lay_out_entries(blocks));
    for (int64_t i = 0; i < blocks->count; i++) {
        const struct cv_piece *piece = &blocks->pieces[i];
        struct cv_joined_row *entry = &blocks->entries[piece->name];
        char *end = entry->ends[piece->part];
        if (piece->part == CV_RESIDUES && !entry->listed) {
            struct cv_record record = {{entry->start, (size_t)(end - entry->start)},
                                       {end, entry->sizes[CV_RESIDUES]},
                                       .line = piece->line};
            entry->listed = true;
            if (cv_span_equal(blocks->names.texts[piece->name], cv_span_of(CV_REFERENCE_NAME)))
                blocks->records->reference = record.residues;
            else
                CV_TRY(cv_records_add(blocks->ctx, blocks->records, record));
        }
        for (const char *lead = part_leads[piece->part]; *lead; lead++)
            *end++ = *lead;
        memcpy(end, piece->text.text, piece->text.length);
        entry->ends[piece->part] = end + piece->text.length;
    }
    return COEVO_OK;
}

coevo_status cv_blocks_finish(struct cv_blocks *blocks, coevo_status status)
{
    if (status == COEVO_OK)
        status = join_pieces(blocks);
    cv_names_free(&blocks->names);
    free(blocks->pieces);
    free(blocks->entries);
    return status;
}

coevo_status cv_blocks_add_line(struct cv_blocks *blocks, struct cv_span line, int64_t number)
{
    struct cv_span name = cv_next_word(&line), residues = cv_next_word(&line);
    if (residues.length == 0 || (line.length > 0 && cv_span_count(line) < 0))
        return cv_fail(blocks->ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: the line of \"%.*s\" is not a name and then a piece of its row; "
                       "check that the file is not truncated and that names hold no blanks",
                       blocks->records->name, (long long)number, CV_SHOW(name));
    return cv_blocks_add(blocks, name, CV_RESIDUES, residues, number);
}
