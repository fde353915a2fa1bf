/* cells.c: separators and quotes, as RFC 4180 has them and as people type them. */
#include "core/input/cells.h"

static void advance(struct cv_cursor *cursor, size_t count)
{
    for (size_t i = 0; i < count && i < cursor->rest.length; i++)
        cursor->line += cursor->rest.text[i] == '\n';
    cursor->rest = cv_span_after(cursor->rest, count);
}

static bool at_separator(const struct cv_cursor *cursor, size_t at)
{
    char c = cursor->rest.text[at];
    return c == cursor->separator || c == '\n' || (cursor->separator == ' ' && c == '\t');
}

static void skip_blanks(struct cv_cursor *cursor)
{
    while (cursor->rest.length > 0 && cv_is_blank(*cursor->rest.text) &&
           (*cursor->rest.text == ' ' || cursor->separator != '\t'))
        advance(cursor, 1);
}

/* A quote that is followed by more text, as in "Candidatus" Foo, is part of the cell. */
static bool take_quoted(struct cv_cursor *cursor, struct cv_cell *cell)
{
    struct cv_span rest = cursor->rest;
    if (!cv_span_starts(rest, "\""))
        return false;
    size_t end = 1;
    while (end < rest.length &&
           (rest.text[end] != '"' || cv_span_starts(cv_span_after(rest, end), "\"\"")))
        end += rest.text[end] == '"' ? 2 : 1;
    cursor->unclosed |= end >= rest.length;
    struct cv_cursor after = *cursor;
    advance(&after, end + 1);
    if (cursor->separator != ' ')
        skip_blanks(&after);
    if (after.rest.length > 0 && !at_separator(&after, 0))
        return false;
    *cursor = after;
    *cell = (struct cv_cell){{rest.text + 1, end - 1}, true};
    return true;
}

struct cv_cell cv_next_cell(struct cv_cursor *cursor)
{
    skip_blanks(cursor);
    struct cv_cell cell = {{cursor->rest.text, 0}, false};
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

void cv_skip_line(struct cv_cursor *cursor)
{
    advance(cursor, cv_span_find(cursor->rest, "\n") + 1);
}
