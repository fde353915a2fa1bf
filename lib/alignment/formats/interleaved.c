/* interleaved.c: measures each row's pieces, and then copies them together. */
#include "alignment/formats/interleaved.h"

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

coevo_status cv_joiner_add(struct cv_joiner *joiner, struct cv_span name, enum cv_row_part part,
                           struct cv_span text, int64_t line)
{
    struct cv_piece piece = {text, 0, line, part};
    if (joiner->count % 65536 == 65535) {
        double bytes = (double)joiner->count * sizeof piece * 2 +
                       (double)joiner->names.count * sizeof(struct cv_joined_row) * 2;
        CV_TRY(cv_require_memory(joiner->ctx, bytes, joiner->records->name));
        CV_TRY(cv_poll(joiner->ctx));
    }
    CV_TRY(cv_names_add(joiner->ctx, &joiner->names, name, &piece.name));
    CV_TRY(cv_reserve(joiner->ctx, &joiner->pieces, &joiner->capacity, joiner->count + 1,
                      sizeof piece));
    joiner->pieces[joiner->count++] = piece;
    return COEVO_OK;
}

static coevo_status lay_out_entries(struct cv_joiner *joiner)
{
    joiner->entries = cv_alloc(joiner->ctx, joiner->names.count, sizeof *joiner->entries);
    if (!joiner->entries)
        return COEVO_ERR_MEMORY;
    size_t total = 0;
    for (int64_t i = 0; i < joiner->count; i++) {
        const struct cv_piece *piece = &joiner->pieces[i];
        size_t size = strlen(part_leads[piece->part]) + piece->text.length;
        joiner->entries[piece->name].sizes[piece->part] += size;
        total += size;
    }
    for (int64_t i = 0; i < joiner->names.count; i++)
        total += joiner->names.texts[i].length;
    if (total > 1 << 20) /* padding can make the rows far larger than their file */
        CV_TRY(cv_require_memory(joiner->ctx, 2.0 * (double)total, joiner->records->name));
    char *next = joiner->records->storage = cv_alloc(joiner->ctx, (int64_t)total, 1);
    if (!next)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < joiner->names.count; i++) {
        struct cv_joined_row *entry = &joiner->entries[i];
        entry->start = memcpy(next, joiner->names.texts[i].text, joiner->names.texts[i].length);
        next += joiner->names.texts[i].length;
        for (int part = 0; part < CV_ROW_PARTS; next += entry->sizes[part++])
            entry->ends[part] = next;
    }
    return COEVO_OK;
}

static coevo_status join_pieces(struct cv_joiner *joiner)
{
    CV_TRY(lay_out_entries(joiner));
    for (int64_t i = 0; i < joiner->count; i++) {
        const struct cv_piece *piece = &joiner->pieces[i];
        struct cv_joined_row *entry = &joiner->entries[piece->name];
        char *end = entry->ends[piece->part];
        if (piece->part == CV_RESIDUES && !entry->listed) {
            struct cv_record record = {{entry->start, (size_t)(end - entry->start)},
                                       {end, entry->sizes[CV_RESIDUES]},
                                       .line = piece->line};
            entry->listed = true;
            if (cv_span_equal(joiner->names.texts[piece->name], cv_span_of(CV_REFERENCE_NAME)))
                joiner->records->reference = record.residues;
            else
                CV_TRY(cv_records_add(joiner->ctx, joiner->records, record));
        }
        for (const char *lead = part_leads[piece->part]; *lead; lead++)
            *end++ = *lead;
        memcpy(end, piece->text.text, piece->text.length);
        entry->ends[piece->part] = end + piece->text.length;
    }
    return COEVO_OK;
}

coevo_status cv_joiner_finish(struct cv_joiner *joiner, coevo_status status)
{
    if (status == COEVO_OK)
        status = join_pieces(joiner);
    cv_names_free(&joiner->names);
    free(joiner->pieces);
    free(joiner->entries);
    return status;
}

coevo_status cv_joiner_add_line(struct cv_joiner *joiner, struct cv_span line, int64_t number)
{
    struct cv_span name = cv_next_word(&line), residues = cv_next_word(&line);
    if (residues.length == 0 || (line.length > 0 && cv_span_count(line) < 0))
        return cv_fail(joiner->ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: the line of \"%.*s\" is not a name and then a piece of its row; "
                       "check that the file is not truncated and that names hold no blanks",
                       joiner->records->name, (long long)number, CV_SHOW(name));
    return cv_joiner_add(joiner, name, CV_RESIDUES, residues, number);
}
