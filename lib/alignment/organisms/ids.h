/* ids.h: what a row's id is made of, and the other ways to write it. */
#ifndef CV_IDS_H
#define CV_IDS_H

#include "core/input/names.h"

/* An id without its closing "/start-end". `start` may be NULL; it becomes 1 if there is none. */
struct cv_span cv_without_range(struct cv_span id, int64_t *start);

/* Whether two ids close with ranges that do not overlap, as two domains of one protein do. */
bool cv_ranges_are_apart(const char *id_a, const char *id_b);

/* The part of a joined row's header that belongs to one of `count` families; else all of it. */
struct cv_span cv_header_part(struct cv_span header, int64_t index, int64_t count);

/* Whether an id without its range is a protein's in one of the public databases. */
bool cv_is_protein_id(struct cv_span id);

/* The id itself, then what a table may have in its place: the id without its range, and the
 * accessions in it, with and without their versions. They point into the id. */
enum { CV_MOST_ALIASES = 12 };
struct cv_aliases {
    struct cv_span texts[CV_MOST_ALIASES];
    int count;
};
void cv_list_aliases(struct cv_span id, struct cv_aliases *aliases);

/* Looks a row up by the first of its aliases that is there. Gives -1 if none is. */
int64_t cv_find_id(const struct cv_names *names, const char *id);

/* The id in a table's cell, which may hold a whole header line. */
struct cv_span cv_id_in_cell(const char *cell);

#endif
