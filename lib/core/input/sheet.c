/* sheet.c: keeps the wanted cells of each row of a table. */
#include "core/input/sheet.h"

#include "core/input/yes_no.h"

#include <math.h>

enum { BYTES_PER_CELL = 16, WATCHED_COLUMNS = 32 };

struct reader {
    coevo_context *ctx;
    struct cv_sheet *sheet;
    struct cv_sheet_header header;
    int64_t cell_capacity, line_capacity;
    uint32_t only_yes_no, has_no; /* a bit for each of the first columns that is passed over */
};

static coevo_status start(struct reader *reader, const struct cv_input *input)
{
    struct cv_sheet *sheet = reader->sheet;
    const struct cv_sheet_header *header = &reader->header;
    CV_TRY(cv_find_sheet_header(reader->ctx, input, sheet->columns, sheet->column_count,
                                &reader->header));
    sheet->has_header = header->names.line > 0;
    for (int64_t at = 0; sheet->has_header && at < cv_min(header->width, WATCHED_COLUMNS); at++)
        reader->only_yes_no |= 1U << at;
    for (int i = 0; i < sheet->column_count; i++) {
        sheet->present[i] = header->positions[i] >= 0;
        if (sheet->present[i] && header->positions[i] < WATCHED_COLUMNS)
            reader->only_yes_no &= ~(1U << header->positions[i]);
    }
    return COEVO_OK;
}

static const char *keep_cell(struct reader *reader, struct cv_cell cell)
{
    char *text =
        cv_arena_copy(reader->ctx, &reader->sheet->strings, cell.text.text, cell.text.length);
    if (text && cell.quoted) {
        char *out = text;
        for (const char *in = text; *in; in += in[0] == '"' && in[1] == '"' ? 2 : 1)
            *out++ = *in == '\n' || *in == '\t' ? ' ' : *in;
        *out = '\0';
    }
    /* The apostrophe that keeps a spreadsheet from running a cell as a formula. */
    return text && text[0] == '\'' && text[1] && strchr("=+-@", text[1]) ? text + 1 : text;
}

static coevo_status keep_row(struct reader *reader, const struct cv_cell *cells, int64_t line)
{
    struct cv_sheet *sheet = reader->sheet;
    int64_t first = sheet->row_count * sheet->column_count, needed = first + sheet->column_count;
    if (needed > reader->cell_capacity && needed > 1 << 16)
        CV_TRY(cv_require_memory(reader->ctx, 2.0 * BYTES_PER_CELL * (double)needed, sheet->name));
    CV_TRY(cv_reserve(reader->ctx, &sheet->cells, &reader->cell_capacity, needed, sizeof(char *)));
    CV_TRY(cv_reserve(reader->ctx, &sheet->lines, &reader->line_capacity, sheet->row_count + 1,
                      sizeof line));
    for (int i = 0; i < sheet->column_count; i++) {
        if (cells[i].text.length == 0 && sheet->columns[i].need == CV_REQUIRED)
            return cv_fail(reader->ctx, COEVO_ERR_FORMAT,
                           "%s:%lld: the row has no \"%.*s\"; fill it in or remove the row",
                           sheet->name, (long long)line,
                           CV_SHOW(cv_column_name(&sheet->columns[i])));
        sheet->cells[first + i] = cells[i].text.length > 0 ? keep_cell(reader, cells[i]) : "";
        if (!sheet->cells[first + i])
            return COEVO_ERR_MEMORY;
    }
    sheet->lines[sheet->row_count++] = line;
    return COEVO_OK;
}

static void watch_cell(struct reader *reader, uint32_t column, struct cv_span text)
{
    enum cv_yes_no answer = cv_read_yes_no(text);
    if (answer == CV_SAYS_NO)
        reader->has_no |= column;
    else if (text.length > 0 && answer != CV_SAYS_YES)
        reader->only_yes_no &= ~column;
}

static void name_yes_no_column(struct reader *reader)
{
    for (uint32_t found = reader->only_yes_no & reader->has_no; found; found >>= 1) {
        struct cv_span name = cv_next_cell(&reader->header.names).text;
        if (found & 1) {
            cv_format(reader->sheet->yes_no_column, sizeof reader->sheet->yes_no_column, "%.*s",
                      CV_SHOW(name));
            return;
        }
    }
}

static coevo_status read_row(struct reader *reader)
{
    const struct cv_sheet *sheet = reader->sheet;
    struct cv_cursor *cursor = &reader->header.rows;
    int64_t line = cursor->line, position = 0, filled = 0;
    struct cv_cell cells[CV_MAX_SHEET_COLUMNS] = {0};
    bool repeats_header = true;
    do {
        struct cv_cell cell = cv_next_cell(cursor);
        if (position < WATCHED_COLUMNS && reader->only_yes_no >> position & 1)
            watch_cell(reader, 1U << position, cell.text);
        for (int i = 0; i < sheet->column_count; i++)
            if (reader->header.positions[i] == position) {
                cells[i] = cell;
                repeats_header =
                    repeats_header && cv_rank_of_name(cell.text, &sheet->columns[i]) >= 0;
            }
        position++;
        filled = cell.text.length > 0 ? position : filled;
    } while (cursor->in_row);
    if (cursor->unclosed)
        return cv_fail(
            reader->ctx, COEVO_ERR_FORMAT,
            "%s:%lld: a quote is never closed; close it, or check that the file is whole",
            sheet->name, (long long)line);
    if (filled > reader->header.width)
        return cv_fail(reader->ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: the row has %lld cells but the table has %lld columns; put quotes "
                       "around a cell that holds the separator",
                       sheet->name, (long long)line, (long long)filled,
                       (long long)reader->header.width);
    return filled == 0 || (repeats_header && filled > 1) ? COEVO_OK : keep_row(reader, cells, line);
}

static coevo_status read_rows(struct reader *reader)
{
    struct cv_cursor *cursor = &reader->header.rows;
    while (cursor->rest.length > 0) {
        if (*cursor->rest.text == '#')
            cv_skip_line(cursor);
        else
            CV_TRY(read_row(reader));
        if (cursor->line % 4096 == 0)
            CV_TRY(cv_poll(reader->ctx));
    }
    return COEVO_OK;
}

/* Frees the input. */
static coevo_status parse(coevo_context *ctx, struct cv_input *input, struct cv_sheet *sheet)
{
    sheet->name = input->name;
    struct reader reader = {.ctx = ctx, .sheet = sheet};
    coevo_status status = start(&reader, input);
    if (status == COEVO_OK)
        status = read_rows(&reader);
    name_yes_no_column(&reader);
    cv_input_free(input);
    if (status != COEVO_OK)
        cv_sheet_free(sheet);
    return status;
}

coevo_status cv_sheet_read(coevo_context *ctx, const char *path,
                           const struct cv_sheet_column *columns, int column_count,
                           struct cv_sheet *sheet)
{
    *sheet = (struct cv_sheet){.columns = columns, .column_count = column_count};
    struct cv_input input;
    CV_TRY(cv_input_read(ctx, path, CV_INPUT_TEXT, &input));
    return parse(ctx, &input, sheet);
}

coevo_status cv_sheet_read_memory(coevo_context *ctx, const char *name, const void *data,
                                  size_t size, const struct cv_sheet_column *columns,
                                  int column_count, struct cv_sheet *sheet)
{
    *sheet = (struct cv_sheet){.columns = columns, .column_count = column_count};
    struct cv_input input;
    CV_TRY(cv_input_read_memory(ctx, name, data, size, CV_INPUT_TEXT, &input));
    return parse(ctx, &input, sheet);
}

static coevo_status visit_parts(struct reader *reader, struct cv_text_parts *parts,
                                cv_sheet_visitor visit, void *user)
{
    CV_TRY(start(reader, &parts->part));
    while (parts->part.size > 0) {
        CV_TRY(read_rows(reader));
        CV_TRY(visit(reader->ctx, reader->sheet, user));
        reader->sheet->row_count = 0;
        cv_arena_free(&reader->sheet->strings);
        CV_TRY(cv_text_parts_next(parts));
        reader->header.rows.rest = cv_lines_of(&parts->part).rest;
        reader->header.rows.line = parts->part.lines_before + 1;
    }
    return COEVO_OK;
}

coevo_status cv_sheet_visit(coevo_context *ctx, struct cv_text_parts *parts,
                            const struct cv_sheet_column *columns, int column_count,
                            cv_sheet_visitor visit, void *user)
{
    struct cv_sheet sheet = {parts->part.name, .column_count = column_count, .columns = columns};
    struct reader reader = {.ctx = ctx, .sheet = &sheet};
    coevo_status status = visit_parts(&reader, parts, visit, user);
    cv_sheet_free(&sheet);
    return status;
}

void cv_sheet_free(struct cv_sheet *sheet)
{
    free((void *)sheet->cells);
    free(sheet->lines);
    cv_arena_free(&sheet->strings);
    *sheet = (struct cv_sheet){0};
}

/* How much of the text to read as a number; 0 if it is in doubt. 1.000 is a thousand in many
 * countries, and a spreadsheet's 1.2E+06 has lost digits. */
static size_t exact_length(const char *text)
{
    size_t mark = strcspn(text, ".,");
    if (!text[mark])
        return mark;
    const char *fraction = text + mark + 1;
    size_t digits = strspn(fraction, "0123456789");
    if (!fraction[digits])
        return digits != 3 && strspn(fraction, "0") == digits ? mark : 0;
    const char *exponent = fraction + digits + strspn(fraction + digits, "eE+");
    long long power = cv_span_count(cv_span_of(exponent));
    return power >= 0 && power <= (long long)digits ? strlen(text) : 0;
}

coevo_status cv_sheet_integer(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row,
                              int column, int64_t *value)
{
    const char *text = cv_sheet_text(sheet, row, column);
    double number;
    if (!cv_parse_number(text, exact_length(text), &number) || number != floor(number) ||
        fabs(number) > 1e15)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: \"%.*s\" is \"%.120s\", not a whole number; write it in plain "
                       "digits, without separators",
                       sheet->name, (long long)sheet->lines[row],
                       CV_SHOW(cv_column_name(&sheet->columns[column])), text);
    *value = (int64_t)number;
    return COEVO_OK;
}
