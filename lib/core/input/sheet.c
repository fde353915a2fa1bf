/* sheet.c: finds a table's header and separator, then keeps the wanted cells of each row. */
#include "core/input/sheet.h"

#include <math.h>

enum { HEADER_WITHIN_LINES = 100, BYTES_PER_CELL = 16, WATCHED_COLUMNS = 32 };

static const char separators[] = "\t,; ";

struct cursor {
    struct cv_span rest;
    char separator;
    int64_t line;
    bool in_row;   /* another cell follows on this row */
    bool unclosed; /* a quote ran to the end of the text */
};

struct cell {
    struct cv_span text;
    bool quoted;
};

struct reader {
    coevo_context *ctx;
    struct cv_sheet *sheet;
    struct cursor cursor;
    int64_t places[CV_MAX_SHEET_COLUMNS]; /* of each wanted column in a row, or -1 */
    int64_t width;                        /* the cells of the header */
    int64_t cell_capacity, line_capacity;
    struct cursor header;
    uint32_t only_yes_no, has_no; /* a bit for each of the first columns that is passed over */
};

static bool is_required(const struct cv_sheet_column *column)
{
    return column->need == CV_REQUIRED || column->need == CV_MAY_BE_EMPTY;
}

static void advance(struct cursor *cursor, size_t count)
{
    for (size_t i = 0; i < count && i < cursor->rest.length; i++)
        cursor->line += cursor->rest.text[i] == '\n';
    cursor->rest = cv_span_after(cursor->rest, count);
}

static bool at_separator(const struct cursor *cursor, size_t at)
{
    char c = cursor->rest.text[at];
    return c == cursor->separator || c == '\n' || (cursor->separator == ' ' && c == '\t');
}

static void skip_blanks(struct cursor *cursor)
{
    while (cursor->rest.length > 0 && cv_is_blank(*cursor->rest.text) &&
           (*cursor->rest.text == ' ' || cursor->separator != '\t'))
        advance(cursor, 1);
}

/* A quote that is followed by more text, as in "Candidatus" Foo, is part of the cell. */
static bool take_quoted(struct cursor *cursor, struct cell *cell)
{
    struct cv_span rest = cursor->rest;
    if (!cv_span_starts(rest, "\""))
        return false;
    size_t end = 1;
    while (end < rest.length &&
           (rest.text[end] != '"' || cv_span_starts(cv_span_after(rest, end), "\"\"")))
        end += rest.text[end] == '"' ? 2 : 1;
    cursor->unclosed |= end >= rest.length;
    struct cursor after = *cursor;
    advance(&after, end + 1);
    if (cursor->separator != ' ')
        skip_blanks(&after);
    if (after.rest.length > 0 && !at_separator(&after, 0))
        return false;
    *cursor = after;
    *cell = (struct cell){{rest.text + 1, end - 1}, true};
    return true;
}

static struct cell next_cell(struct cursor *cursor)
{
    skip_blanks(cursor);
    struct cell cell = {{cursor->rest.text, 0}, false};
    if (!take_quoted(cursor, &cell)) {
        while (cell.text.length < cursor->rest.length && !at_separator(cursor, cell.text.length))
            cell.text.length++;
        cursor->rest = cv_span_after(cursor->rest, cell.text.length);
    }
    cursor->in_row = cursor->rest.length > 0 && *cursor->rest.text != '\n';
    advance(cursor, 1);
    cell.text = cv_span_trim(cell.text);
    return cell;
}

static bool same_name(struct cv_span text, struct cv_span name)
{
    if (text.length != name.length)
        return false;
    for (size_t i = 0; i < text.length; i++) {
        char c = text.text[i];
        bool joins = c == ' ' || c == '-' || c == '.';
        if (joins ? name.text[i] != '_' : cv_to_upper(c) != cv_to_upper(name.text[i]))
            return false;
    }
    return true;
}

/* Which of a column's names the text is, from 0; -1 for none. */
static int rank_of_name(struct cv_span text, const struct cv_sheet_column *column)
{
    if (cv_span_starts(text, "#"))
        text = cv_span_trim(cv_span_after(text, 1));
    struct cv_span names = cv_span_of(column->names);
    for (int rank = 0; names.length > 0; rank++)
        if (same_name(text, cv_next_field(&names, "|")))
            return rank;
    return -1;
}

static struct cv_span column_name(const struct cv_sheet *sheet, int column)
{
    struct cv_span names = cv_span_of(sheet->columns[column].names);
    return cv_next_field(&names, "|");
}

struct header {
    int named;    /* how many wanted columns the line names */
    int missing;  /* a required column that it lacks, or -1 */
    int repeated; /* a column that it names twice, or -1 */
};

static struct header read_header(struct reader *reader)
{
    const struct cv_sheet *sheet = reader->sheet;
    struct header header = {0, -1, -1};
    int ranks[CV_MAX_SHEET_COLUMNS] = {0};
    memset(reader->places, -1, sizeof reader->places);
    reader->width = 0;
    do {
        struct cv_span text = next_cell(&reader->cursor).text;
        for (int i = 0; i < sheet->column_count; i++) {
            int rank = rank_of_name(text, &sheet->columns[i]);
            if (rank >= 0 && reader->places[i] >= 0 && rank == ranks[i])
                header.repeated = i;
            if (rank >= 0 && (reader->places[i] < 0 || rank < ranks[i]))
                reader->places[i] = reader->width, ranks[i] = rank;
        }
        reader->width++;
    } while (reader->cursor.in_row);
    for (int i = sheet->column_count - 1; i >= 0; i--)
        if (reader->places[i] >= 0)
            header.named++;
        else if (is_required(&sheet->columns[i]))
            header.missing = i;
    return header;
}

static coevo_status fail_header(const struct reader *reader, int64_t line, int column,
                                const char *fault)
{
    char wanted[256] = "";
    const struct cv_sheet *sheet = reader->sheet;
    for (int i = 0; i < sheet->column_count && is_required(&sheet->columns[i]); i++)
        cv_format(wanted + strlen(wanted), sizeof wanted - strlen(wanted), "%s%.*s", i ? ", " : "",
                  CV_SHOW(column_name(sheet, i)));
    return cv_fail(reader->ctx, COEVO_ERR_FORMAT,
                   "%s:%lld: the table has %s column \"%.*s\"; it needs a header row with %s, "
                   "separated by tabs, commas or semicolons",
                   sheet->name, (long long)line, fault, CV_SHOW(column_name(sheet, column)),
                   wanted);
}

static bool holds_no_data(struct cv_span line)
{
    return strspn(line.text, "\t,; \"") >= line.length || *cv_span_trim(line).text == '#';
}

/* Takes the columns in their order, if the first row has no more cells than there are columns. */
static coevo_status go_without_header(struct reader *reader, const struct cv_input *input)
{
    const struct cv_sheet *sheet = reader->sheet;
    struct cv_lines lines = cv_lines_of(input);
    struct cv_span line = {"", 0};
    while (cv_next_line(&lines, &line) && holds_no_data(line))
        line.length = 0;
    const char *separator = separators;
    while (separator[1] && !memchr(line.text, *separator, line.length))
        separator++;
    reader->cursor = (struct cursor){line, *separator, 1, false, false};
    read_header(reader);
    int ordered = sheet->column_count;
    while (sheet->columns[ordered - 1].need == CV_BY_NAME_ONLY)
        ordered--;
    if (line.length == 0 || reader->width > ordered)
        return fail_header(reader, cv_max(lines.number, 1), 0, "no");
    for (int i = 0; i < sheet->column_count; i++) {
        if (i >= reader->width && is_required(&sheet->columns[i]))
            return fail_header(reader, lines.number, i, "no");
        reader->places[i] = i < reader->width ? i : -1;
    }
    reader->cursor = (struct cursor){cv_lines_of(input).rest, *separator, 1, false, false};
    cv_note(reader->ctx, "%s: no header row names the columns, so the first is read as \"%.*s\"",
            sheet->name, CV_SHOW(column_name(sheet, 0)));
    return COEVO_OK;
}

static int64_t count_cells(struct cv_span line, char separator)
{
    struct cursor cursor = {.rest = line, .separator = separator};
    int64_t count = 0;
    do {
        next_cell(&cursor);
        count++;
    } while (cursor.in_row);
    return count;
}

/* A title may well have the columns' names among its words. They are a header only if blanks
 * separate the next row too. */
static bool heads_blank_separated_rows(struct cv_lines lines, int64_t width)
{
    struct cv_span line = {"", 0};
    while (cv_next_line(&lines, &line) && holds_no_data(line))
        line.length = 0;
    return line.length > 0 &&
           (count_cells(line, ' ') == width || !(cv_span_has(line, ",") || cv_span_has(line, ";")));
}

/* `header` is at the start of the header's line, and runs on to the end of the text. */
static coevo_status adopt_header(struct reader *reader, struct cursor header)
{
    struct cv_span rest = header.rest;
    header.rest = cv_next_field(&rest, "\n");
    reader->header = reader->cursor = header;
    int repeated = read_header(reader).repeated;
    if (repeated >= 0)
        return fail_header(reader, header.line, repeated, "more than one");
    reader->cursor = (struct cursor){rest, header.separator, header.line + 1, false, false};
    reader->sheet->has_header = true;
    for (int64_t place = 0; place < cv_min(reader->width, WATCHED_COLUMNS); place++)
        reader->only_yes_no |= 1U << place;
    for (int i = 0; i < reader->sheet->column_count; i++)
        if (reader->places[i] >= 0 && reader->places[i] < WATCHED_COLUMNS)
            reader->only_yes_no &= ~(1U << reader->places[i]);
    return COEVO_OK;
}

static coevo_status find_header(struct reader *reader, const struct cv_input *input)
{
    struct cv_lines lines = cv_lines_of(input);
    struct header nearest = {0, -1, -1};
    int64_t nearest_line = 0;
    struct cursor among_words = {0};
    struct cv_span line, rest = lines.rest;
    for (; lines.number < HEADER_WITHIN_LINES && cv_next_line(&lines, &line); rest = lines.rest) {
        for (const char *separator = separators; *separator; separator++) {
            struct cursor start = {rest, *separator, lines.number, false, false};
            reader->cursor = start;
            reader->cursor.rest = line;
            struct header header = read_header(reader);
            if (*separator == ' ' && header.named < reader->width) {
                if (header.missing < 0 && heads_blank_separated_rows(lines, reader->width))
                    among_words = start;
            } else if (header.missing < 0) {
                return adopt_header(reader, start);
            } else if (header.named > nearest.named) {
                nearest = header, nearest_line = lines.number;
            }
        }
    }
    if (among_words.line > 0)
        return adopt_header(reader, among_words);
    if (nearest.named > 0)
        return fail_header(reader, nearest_line, nearest.missing, "no");
    return go_without_header(reader, input);
}

static const char *keep_cell(struct reader *reader, struct cell cell)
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

static coevo_status keep_row(struct reader *reader, const struct cell *cells, int64_t line)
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
                           sheet->name, (long long)line, CV_SHOW(column_name(sheet, i)));
        sheet->cells[first + i] = cells[i].text.length > 0 ? keep_cell(reader, cells[i]) : "";
        if (!sheet->cells[first + i])
            return COEVO_ERR_MEMORY;
    }
    sheet->lines[sheet->row_count++] = line;
    return COEVO_OK;
}

static void watch_cell(struct reader *reader, uint32_t column, struct cv_span text)
{
    if (cv_span_is_any(text, CV_NO_WORDS))
        reader->has_no |= column;
    else if (text.length > 0 && !cv_span_is_any(text, CV_YES_WORDS))
        reader->only_yes_no &= ~column;
}

static void name_yes_no_column(struct reader *reader)
{
    for (uint32_t found = reader->only_yes_no & reader->has_no; found; found >>= 1) {
        struct cv_span name = next_cell(&reader->header).text;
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
    struct cursor *cursor = &reader->cursor;
    int64_t line = cursor->line, place = 0, filled = 0;
    struct cell cells[CV_MAX_SHEET_COLUMNS] = {0};
    bool repeats_header = true;
    do {
        struct cell cell = next_cell(cursor);
        if (place < WATCHED_COLUMNS && reader->only_yes_no >> place & 1)
            watch_cell(reader, 1U << place, cell.text);
        for (int i = 0; i < sheet->column_count; i++)
            if (reader->places[i] == place) {
                cells[i] = cell;
                repeats_header = repeats_header && rank_of_name(cell.text, &sheet->columns[i]) >= 0;
            }
        place++;
        filled = cell.text.length > 0 ? place : filled;
    } while (cursor->in_row);
    if (cursor->unclosed)
        return cv_fail(
            reader->ctx, COEVO_ERR_FORMAT,
            "%s:%lld: a quote is never closed; close it, or check that the file is whole",
            sheet->name, (long long)line);
    if (filled > reader->width)
        return cv_fail(reader->ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: the row has %lld cells but the table has %lld columns; put quotes "
                       "around a cell that holds the separator",
                       sheet->name, (long long)line, (long long)filled, (long long)reader->width);
    return filled == 0 || (repeats_header && filled > 1) ? COEVO_OK : keep_row(reader, cells, line);
}

static coevo_status read_rows(struct reader *reader)
{
    for (int i = 0; i < reader->sheet->column_count; i++)
        reader->sheet->present[i] = reader->places[i] >= 0;
    struct cursor *cursor = &reader->cursor;
    while (cursor->rest.length > 0) {
        if (*cursor->rest.text == '#')
            advance(cursor, cv_span_find(cursor->rest, "\n") + 1);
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
    coevo_status status = find_header(&reader, input);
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
    CV_TRY(find_header(reader, &parts->part));
    while (parts->part.size > 0) {
        CV_TRY(read_rows(reader));
        CV_TRY(visit(reader->ctx, reader->sheet, user));
        reader->sheet->row_count = 0;
        cv_arena_free(&reader->sheet->strings);
        CV_TRY(cv_text_parts_next(parts));
        reader->cursor.rest = cv_lines_of(&parts->part).rest;
        reader->cursor.line = parts->part.lines_before + 1;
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
                       CV_SHOW(column_name(sheet, column)), text);
    *value = (int64_t)number;
    return COEVO_OK;
}
