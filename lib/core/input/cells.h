/* cells.h: cutting the text of a table into cells, which may be quoted. */
#ifndef CV_CELLS_H
#define CV_CELLS_H

#include "core/input/span.h"

struct cv_cursor {
    struct cv_span rest;
    char separator; /* ' ' stands for any run of blanks */
    int64_t line;
    bool in_row;   /* another cell follows on this row */
    bool unclosed; /* a quote ran to the end of the text */
};

struct cv_cell {
    struct cv_span text;
    bool quoted;
};

/* The cell is trimmed, and without its outer quotes. */
struct cv_cell cv_next_cell(struct cv_cursor *cursor);

/* Moves to the start of the next line, whatever quotes this one has. */
void cv_skip_line(struct cv_cursor *cursor);

#endif
