/* phylip.c: PHYLIP. The first line has the numbers of rows and columns, and nothing says how the
 * rest is laid out: rows may be interleaved or follow each other, and a name is a word (relaxed) or
 * ten characters (strict). So each layout is tried, and the one that gives those numbers is taken.
 * If two do, the one under which the file is tidy is taken. Blanks and digits among the residues do
 * not count.
 */
#include "alignment/formats/reader.h"

enum { STRICT_NAME = 10 };

struct layout {
    bool interleaved, strict;
    bool repeats_names; /* on every line */
};

static const struct layout layouts[] = {{true, false, false},
                                        {false, false, false},
                                        {true, true, false},
                                        {false, true, false},
                                        {true, false, true}};

struct reader {
    struct cv_lines body;
    int64_t rows, columns;
    int64_t *lengths;          /* of each row so far */
    int64_t last_line;         /* the farthest that any layout has got */
    bool is_tidy;              /* under the layout in hand */
    struct cv_record *records; /* NULL while only trying */
    char *storage;
};

/* Options, such as I or S, may follow the two numbers. */
static bool read_sizes(struct cv_span line, int64_t *rows, int64_t *columns)
{
    *rows = cv_span_count(cv_next_word(&line));
    *columns = cv_span_count(cv_next_word(&line));
    while (line.length > 0)
        if (!cv_span_is_any(cv_next_word(&line), "I|S|G|U|W|interleaved|sequential"))
            return false;
    return *rows > 0 && *columns > 0;
}

static bool is_phylip(struct cv_lines lines)
{
    int64_t rows, columns;
    return read_sizes(cv_next_content(&lines), &rows, &columns);
}

static bool next_line(struct cv_lines *lines, struct cv_span *line)
{
    while (cv_next_line(lines, line))
        if (line->length > 0)
            return true;
    return false;
}

static struct cv_span take_name(struct cv_span *line, bool strict)
{
    if (!strict)
        return cv_next_word(line);
    struct cv_span name = *line;
    *line = cv_span_after(*line, STRICT_NAME);
    name.length -= line->length;
    return name;
}

/* Digits do not count as residues, so "Strain 12" would also pass for the relaxed name "Strain". */
static bool cuts_a_strict_name(struct cv_span name, struct cv_span rest)
{
    return rest.length > 0 && cv_is_digit(*rest.text) && rest.text - name.text < STRICT_NAME;
}

/* Gives false if the row gets too long. */
static bool take_residues(struct reader *reader, int64_t row, struct cv_span line)
{
    int64_t *length = &reader->lengths[row];
    for (size_t i = 0; i < line.length; i++) {
        if (cv_is_blank(line.text[i]) || cv_is_digit(line.text[i]))
            continue;
        if (*length == reader->columns)
            return false;
        if (reader->records)
            reader->storage[row * reader->columns + *length] = line.text[i];
        ++*length;
    }
    return true;
}

/* In a tidy file the lines with names are indented alike, and so are the others. Interleaved rows
 * grow in step, and an empty line comes only before a round of them, or before a sequential row. */
static void check_tidiness(struct reader *reader, struct layout layout, int64_t row, bool has_name,
                           struct cv_span line, bool follows_empty_line, int64_t *indents)
{
    int64_t indent = (int64_t)cv_span_leading(line, cv_is_blank).length;
    indents[has_name] = indents[has_name] < 0 ? indent : indents[has_name];
    reader->is_tidy &= indent == indents[has_name] &&
                       (!follows_empty_line || (layout.interleaved ? row == 0 : has_name)) &&
                       (!layout.interleaved || reader->lengths[row] == reader->lengths[0]);
}

/* Whether the layout fits. `lines` is left after the alignment. */
static bool walk(struct reader *reader, struct layout layout, struct cv_lines *lines)
{
    memset(reader->lengths, 0, (size_t)reader->rows * sizeof *reader->lengths);
    *lines = reader->body;
    int64_t named = 0, complete = 0, row = 0, indents[2] = {-1, -1};
    reader->is_tidy = true;
    for (struct cv_span line; complete < reader->rows;) {
        int64_t line_before = lines->number;
        bool more = next_line(lines, &line);
        reader->last_line = cv_max(reader->last_line, lines->number);
        if (!more || reader->lengths[row] == reader->columns)
            return false;
        struct cv_span whole = line;
        bool has_name = row == named;
        if (has_name) {
            struct cv_span name = take_name(&line, layout.strict);
            if (!layout.strict && cuts_a_strict_name(name, line))
                return false;
            if (reader->records)
                reader->records[row] = (struct cv_record){
                    cv_as_one_word(name),
                    {reader->storage + row * reader->columns, (size_t)reader->columns},
                    .line = lines->number};
            named++;
        } else if (layout.repeats_names) {
            cv_next_word(&line);
        }
        if (!take_residues(reader, row, line))
            return false;
        check_tidiness(reader, layout, row, has_name, whole, lines->number > line_before + 1,
                       indents);
        bool is_complete = reader->lengths[row] == reader->columns;
        complete += is_complete;
        row = (row + (layout.interleaved || is_complete)) % reader->rows;
    }
    struct cv_lines after = *lines;
    return is_phylip(after) || cv_next_content(&after).length == 0;
}

static coevo_status choose_layout(coevo_context *ctx, const char *name, struct reader *reader,
                                  struct layout *chosen)
{
    int best = 0; /* 1 for a layout that fits, and 2 for a tidy one */
    bool is_ambiguous = false;
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        struct cv_lines lines, first_lines = reader->body;
        CV_TRY(cv_poll(ctx));
        if (!walk(reader, layouts[i], &lines))
            continue;
        struct cv_span line;
        for (int64_t row = 0; row < reader->rows; row++)
            next_line(&first_lines, &line);
        bool order_matters = reader->rows > 1 && first_lines.number < lines.number;
        int merit = 1 + reader->is_tidy;
        if (merit > best) {
            *chosen = layouts[i];
            best = merit;
            is_ambiguous = false;
        } else if (merit == best && order_matters) {
            is_ambiguous |= chosen->interleaved != layouts[i].interleaved;
        }
    }
    if (is_ambiguous)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s: can be read both as interleaved and as sequential PHYLIP, with other "
                       "rows; save it as FASTA",
                       name);
    if (best == 0)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: by here the file fails to have the %lld rows of %lld columns that "
                       "its first line states, as interleaved or as sequential PHYLIP; check that "
                       "it is not truncated or ragged",
                       name, (long long)reader->last_line, (long long)reader->rows,
                       (long long)reader->columns);
    return COEVO_OK;
}

static coevo_status read_rows(coevo_context *ctx, struct reader *reader, struct cv_records *records)
{
    struct layout layout = {0};
    CV_TRY(choose_layout(ctx, records->name, reader, &layout));
    for (int64_t row = 0; row < reader->rows; row++)
        CV_TRY(cv_records_add(ctx, records, (struct cv_record){0}));
    reader->records = records->rows;
    reader->storage = records->storage = cv_alloc(ctx, reader->rows, (size_t)reader->columns);
    if (!reader->storage)
        return COEVO_ERR_MEMORY;
    struct cv_lines lines;
    walk(reader, layout, &lines);
    if (is_phylip(lines))
        cv_warn(ctx,
                "%s:%lld: only the first of several alignments is read; give each its own file",
                records->name, (long long)lines.number);
    return COEVO_OK;
}

static coevo_status read_phylip(struct cv_alignment_file *file)
{
    struct cv_records *records;
    CV_TRY(cv_file_add_alignment(file, "PHYLIP", &records));
    records->has_no_inserts = true;
    struct reader reader = {.body = cv_lines_of(&file->input)};
    read_sizes(cv_next_content(&reader.body), &reader.rows, &reader.columns);
    if ((double)reader.rows * (double)reader.columns > (double)file->input.size)
        return cv_fail(file->ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: the file is too small for the %lld rows of %lld columns that this "
                       "line states, so it is truncated; copy or write it again",
                       records->name, (long long)reader.body.number, (long long)reader.rows,
                       (long long)reader.columns);
    reader.lengths = cv_alloc(file->ctx, reader.rows, sizeof *reader.lengths);
    coevo_status status =
        reader.lengths ? read_rows(file->ctx, &reader, records) : COEVO_ERR_MEMORY;
    free(reader.lengths);
    return status;
}

const struct cv_reader cv_phylip_reader = {is_phylip, read_phylip, .is_secondary = true};
