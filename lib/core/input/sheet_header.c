/* sheet_header.c: tries each of the first lines, under each separator, for the columns' names. */
#include "core/input/sheet_header.h"

enum { HEADER_WITHIN_LINES = 100 };

static const char separators[] = "\t,; ";

struct search {
    coevo_context *ctx;
    const char *name;
    const struct cv_sheet_column *columns;
    int column_count;
    struct cv_cursor cursor;
    struct cv_sheet_header found;
};

static bool is_required(const struct cv_sheet_column *column)
{
    return column->need == CV_REQUIRED || column->need == CV_MAY_BE_EMPTY;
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

int cv_rank_of_name(struct cv_span text, const struct cv_sheet_column *column)
{
    if (cv_span_starts(text, "#"))
        text = cv_span_trim(cv_span_after(text, 1));
    struct cv_span names = cv_span_of(column->names);
    for (int rank = 0; names.length > 0; rank++)
        if (same_name(text, cv_next_field(&names, "|")))
            return rank;
    return -1;
}

struct candidate {
    int named;    /* how many wanted columns the line names */
    int missing;  /* a required column that it lacks, or -1 */
    int repeated; /* a column that it names twice, or -1 */
};

static struct candidate read_header(struct search *search)
{
    struct candidate candidate = {0, -1, -1};
    int ranks[CV_MAX_SHEET_COLUMNS] = {0};
    memset(search->found.positions, -1, sizeof search->found.positions);
    search->found.width = 0;
    do {
        struct cv_span text = cv_next_cell(&search->cursor).text;
        for (int i = 0; i < search->column_count; i++) {
            int rank = cv_rank_of_name(text, &search->columns[i]);
            if (rank >= 0 && search->found.positions[i] >= 0 && rank == ranks[i])
                candidate.repeated = i;
            if (rank >= 0 && (search->found.positions[i] < 0 || rank < ranks[i]))
                search->found.positions[i] = search->found.width, ranks[i] = rank;
        }
        search->found.width++;
    } while (search->cursor.in_row);
    for (int i = search->column_count - 1; i >= 0; i--)
        if (search->found.positions[i] >= 0)
            candidate.named++;
        else if (is_required(&search->columns[i]))
            candidate.missing = i;
    return candidate;
}

static coevo_status fail_header(const struct search *search, int64_t line, int column,
                                const char *fault)
{
    char wanted[256] = "";
    for (int i = 0; i < search->column_count && is_required(&search->columns[i]); i++)
        cv_format(wanted + strlen(wanted), sizeof wanted - strlen(wanted), "%s%.*s", i ? ", " : "",
                  CV_SHOW(cv_column_name(&search->columns[i])));
    return cv_fail(search->ctx, COEVO_ERR_FORMAT,
                   "%s:%lld: the table has %s column \"%.*s\"; it needs a header row with %s, "
                   "separated by tabs, commas or semicolons",
                   search->name, (long long)line, fault,
                   CV_SHOW(cv_column_name(&search->columns[column])), wanted);
}

static bool holds_no_data(struct cv_span line)
{
    return strspn(line.text, "\t,; \"") >= line.length || *cv_span_trim(line).text == '#';
}

/* Takes the columns in their order, if the first row has no more cells than there are columns. */
static coevo_status go_without_header(struct search *search, const struct cv_input *input)
{
    struct cv_lines lines = cv_lines_of(input);
    struct cv_span line = {"", 0};
    while (cv_next_line(&lines, &line) && holds_no_data(line))
        line.length = 0;
    const char *separator = separators;
    while (separator[1] && !memchr(line.text, *separator, line.length))
        separator++;
    search->cursor = (struct cv_cursor){line, *separator, 1, false, false};
    read_header(search);
    int ordered = search->column_count;
    while (search->columns[ordered - 1].need == CV_BY_NAME_ONLY)
        ordered--;
    if (line.length == 0 || search->found.width > ordered)
        return fail_header(search, cv_max(lines.number, 1), 0, "no");
    for (int i = 0; i < search->column_count; i++) {
        if (i >= search->found.width && is_required(&search->columns[i]))
            return fail_header(search, lines.number, i, "no");
        search->found.positions[i] = i < search->found.width ? i : -1;
    }
    search->cursor = (struct cv_cursor){cv_lines_of(input).rest, *separator, 1, false, false};
    cv_note(search->ctx, "%s: no header row names the columns, so the first is read as \"%.*s\"",
            search->name, CV_SHOW(cv_column_name(&search->columns[0])));
    return COEVO_OK;
}

static int64_t count_cells(struct cv_span line, char separator)
{
    struct cv_cursor cursor = {.rest = line, .separator = separator};
    int64_t count = 0;
    do {
        cv_next_cell(&cursor);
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
static coevo_status adopt_header(struct search *search, struct cv_cursor header)
{
    struct cv_span rest = header.rest;
    header.rest = cv_next_field(&rest, "\n");
    search->found.names = search->cursor = header;
    int repeated = read_header(search).repeated;
    if (repeated >= 0)
        return fail_header(search, header.line, repeated, "more than one");
    search->cursor = (struct cv_cursor){rest, header.separator, header.line + 1, false, false};
    return COEVO_OK;
}

static coevo_status find_header(struct search *search, const struct cv_input *input)
{
    struct cv_lines lines = cv_lines_of(input);
    struct candidate nearest = {0, -1, -1};
    int64_t nearest_line = 0;
    struct cv_cursor among_words = {0};
    struct cv_span line, rest = lines.rest;
    for (; lines.number < HEADER_WITHIN_LINES && cv_next_line(&lines, &line); rest = lines.rest) {
        for (const char *separator = separators; *separator; separator++) {
            struct cv_cursor start = {rest, *separator, lines.number, false, false};
            search->cursor = start;
            search->cursor.rest = line;
            struct candidate candidate = read_header(search);
            if (*separator == ' ' && candidate.named < search->found.width) {
                if (candidate.missing < 0 && heads_blank_separated_rows(lines, search->found.width))
                    among_words = start;
            } else if (candidate.missing < 0) {
                return adopt_header(search, start);
            } else if (candidate.named > nearest.named) {
                nearest = candidate, nearest_line = lines.number;
            }
        }
    }
    if (among_words.line > 0)
        return adopt_header(search, among_words);
    if (nearest.named > 0)
        return fail_header(search, nearest_line, nearest.missing, "no");
    return go_without_header(search, input);
}

coevo_status cv_find_sheet_header(coevo_context *ctx, const struct cv_input *input,
                                  const struct cv_sheet_column *columns, int column_count,
                                  struct cv_sheet_header *header)
{
    struct search search = {
        .ctx = ctx, .name = input->name, .columns = columns, .column_count = column_count};
    CV_TRY(find_header(&search, input));
    *header = search.found;
    header->rows = search.cursor;
    return COEVO_OK;
}
