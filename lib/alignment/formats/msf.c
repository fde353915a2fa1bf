/* msf.c: GCG's MSF. After free text come a line "... MSF: 70 Type: P ... ..", a line "Name: x Len:
 * 70 ..." for each row, "//", and interleaved rows. Gaps are '.' and '~'.
 */
#include "alignment/formats/interleaved.h"
#include "alignment/formats/reader.h"

enum { HEADER_WITHIN_LINES = 100 };

struct reader {
    struct cv_joiner joiner;
    struct cv_lines lines;
    struct cv_names names;
    struct row {
        int64_t stated, found, line;
    } * rows;
    int64_t capacity, width;
};

/* The number that follows the word `tag`, or -1. */
static int64_t number_after(struct cv_span line, const char *tag)
{
    cv_next_field(&line, tag);
    return cv_span_count(cv_next_word(&line));
}

static bool skip_past_header(struct cv_lines *lines)
{
    for (struct cv_span line; lines->number < HEADER_WITHIN_LINES && cv_next_line(lines, &line);)
        if (number_after(line, "MSF:") >= 0 && cv_span_has(line, "Type:"))
            return true;
    return false;
}

static bool is_msf(struct cv_lines lines)
{
    return skip_past_header(&lines);
}

static coevo_status fail_line(const struct reader *reader, struct cv_span name, const char *fault)
{
    return cv_fail(reader->joiner.ctx, COEVO_ERR_FORMAT, "%s:%lld: \"%.*s\" %s",
                   reader->joiner.records->name, (long long)reader->lines.number, CV_SHOW(name),
                   fault);
}

static coevo_status read_names(struct reader *reader)
{
    for (struct cv_span line; cv_next_line(&reader->lines, &line);) {
        line = cv_span_trim(line);
        if (cv_span_starts(line, "//"))
            return COEVO_OK;
        if (!cv_span_starts(line, "Name:"))
            continue;
        line = cv_span_after(line, strlen("Name:"));
        struct cv_span name = cv_next_word(&line);
        struct row row = {number_after(line, "Len:"), 0, reader->lines.number};
        if (row.stated < 0 || row.stated > CV_MAX_COLUMNS)
            return fail_line(reader, name,
                             "has no \"Len:\" of up to 100000 columns; write the file again");
        int64_t known = reader->names.count, number;
        CV_TRY(cv_reserve(reader->joiner.ctx, &reader->rows, &reader->capacity, known + 1,
                          sizeof row));
        CV_TRY(cv_names_add(reader->joiner.ctx, &reader->names, name, &number));
        if (number < known)
            return fail_line(reader, name,
                             "is the name of two rows, and MSF joins rows by name; rename one, or "
                             "save as FASTA");
        reader->rows[number] = row;
        reader->width = cv_max(reader->width, row.stated);
    }
    return fail_line(reader, cv_span_of("//"),
                     "never closes the list of names, so the file is truncated; copy it again");
}

static coevo_status read_pieces(struct reader *reader)
{
    for (struct cv_span line; cv_next_line(&reader->lines, &line);) {
        if (strspn(line.text, " \t0123456789") >= line.length) /* a ruler */
            continue;
        struct cv_span name = cv_next_word(&line);
        int64_t number = cv_names_find(&reader->names, name);
        if (number < 0)
            return fail_line(reader, name,
                             "is not among the names above \"//\"; mend that, or give each "
                             "alignment its own file");
        line = cv_without_blanks(line);
        reader->rows[number].found += (int64_t)line.length;
        CV_TRY(cv_joiner_add(&reader->joiner, name, CV_RESIDUES, line, reader->lines.number));
    }
    return COEVO_OK;
}

/* A row may state a length of its own, and end before the others. */
static coevo_status pad_rows(struct reader *reader)
{
    static const char gaps[] = "----------------------------------------------------------------";
    int64_t wrong = 0, first = 0;
    for (int64_t i = 0; i < reader->names.count; i++)
        if (reader->rows[i].found != reader->rows[i].stated &&
            reader->rows[i].found != reader->width && wrong++ == 0)
            first = i;
    if (wrong > 0)
        return cv_fail(
            reader->joiner.ctx, COEVO_ERR_FORMAT,
            "%s:%lld: \"%.*s\" is said to have %lld columns but has %lld, and %lld of %lld "
            "rows are wrong so; the file may be truncated: copy or write it again",
            reader->joiner.records->name, (long long)reader->rows[first].line,
            CV_SHOW(reader->names.texts[first]), (long long)reader->rows[first].stated,
            (long long)reader->rows[first].found, (long long)wrong, (long long)reader->names.count);
    for (int64_t i = 0; i < reader->names.count; i++)
        for (int64_t left = reader->width - reader->rows[i].found; left > 0;
             left -= sizeof gaps - 1)
            CV_TRY(cv_joiner_add(&reader->joiner, reader->names.texts[i], CV_RESIDUES,
                                 (struct cv_span){gaps, (size_t)cv_min(left, sizeof gaps - 1)},
                                 reader->rows[i].line));
    return COEVO_OK;
}

static coevo_status read_msf(struct cv_alignment_file *file)
{
    struct reader reader = {.joiner = {.ctx = file->ctx}, .lines = cv_lines_of(&file->input)};
    CV_TRY(cv_file_add_alignment(file, "MSF", &reader.joiner.records));
    reader.joiner.records->has_no_inserts = true;
    reader.joiner.records->dots = CV_DOTS_ARE_GAPS;
    skip_past_header(&reader.lines);
    coevo_status status = read_names(&reader);
    if (status == COEVO_OK)
        status = read_pieces(&reader);
    if (status == COEVO_OK)
        status = pad_rows(&reader);
    cv_names_free(&reader.names);
    free(reader.rows);
    return cv_joiner_finish(&reader.joiner, status);
}

const struct cv_reader cv_msf_reader = {is_msf, read_msf, .is_secondary = true};
