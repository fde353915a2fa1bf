/* records.c: what the readers of all formats share. */
#include "alignment/formats/records.h"

enum { BYTES_PER_ROW = 300 }; /* a record, a label and its entries in the indices */

coevo_status cv_file_add_alignment(struct cv_alignment_file *file, const char *format,
                                   struct cv_records **records)
{
    if (file->count % 1024 == 1023)
        CV_TRY(cv_require_memory(file->ctx, 4096.0 * (double)file->count, file->input.name));
    CV_TRY(cv_reserve(file->ctx, &file->alignments, &file->capacity, file->count + 1,
                      sizeof *file->alignments));
    *records = &file->alignments[file->count++];
    struct cv_span none = cv_span_of("");
    **records =
        (struct cv_records){file->input.name,  format,          .part = none,  .family = none,
                            .reference = none, .lengths = none, .copies = none};
    return COEVO_OK;
}

coevo_status cv_records_add(coevo_context *ctx, struct cv_records *records, struct cv_record record)
{
    if (records->count == CV_MAX_ROWS)
        return cv_fail(ctx, COEVO_ERR_LIMIT, "%s: has more than the limit of %d rows; use fewer",
                       records->name, CV_MAX_ROWS);
    if (records->count % 16384 == 16383) {
        CV_TRY(cv_require_memory(ctx, BYTES_PER_ROW * (double)records->count, records->name));
        CV_TRY(cv_poll(ctx));
    }
    CV_TRY(cv_reserve(ctx, &records->rows, &records->capacity, records->count + 1, sizeof record));
    records->rows[records->count++] = record;
    return COEVO_OK;
}

void cv_alignment_file_free(struct cv_alignment_file *file)
{
    for (int64_t i = 0; i < file->count; i++) {
        free(file->alignments[i].rows);
        free(file->alignments[i].storage);
        free(file->alignments[i].mask);
    }
    free(file->alignments);
    for (int64_t i = 0; i < file->text_count; i++)
        cv_input_free(&file->texts[i]);
    free(file->texts);
    cv_arena_free(&file->strings);
    cv_input_free(&file->input);
}

struct cv_span cv_next_content(struct cv_lines *lines)
{
    for (struct cv_span line; cv_next_line(lines, &line);) {
        line = cv_span_trim(line);
        if (line.length > 0 && *line.text != ';' && *line.text != '#')
            return line;
    }
    return cv_span_of("");
}

struct cv_span cv_without_blanks(struct cv_span text)
{
    if (!memchr(text.text, ' ', text.length) && !memchr(text.text, '\t', text.length))
        return text;
    size_t length = 0;
    for (size_t i = 0; i < text.length; i++)
        if (!cv_is_blank(text.text[i]))
            ((char *)text.text)[length++] = text.text[i];
    return (struct cv_span){text.text, length};
}

struct cv_span cv_as_one_word(struct cv_span text)
{
    text = cv_span_trim(text);
    for (size_t i = 0; i < text.length; i++)
        if (cv_is_blank(text.text[i]))
            ((char *)text.text)[i] = '_';
    return text;
}
