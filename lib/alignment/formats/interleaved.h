/* interleaved.h: rows that come in pieces, which are joined by name. */
#ifndef CV_INTERLEAVED_H
#define CV_INTERLEAVED_H

#include "alignment/formats/records.h"
#include "core/input/names.h"

/* The order of a row's text: "name AC=accession description OS=organism", then its residues. */
enum cv_row_part { CV_ACCESSION, CV_DESCRIPTION, CV_ORGANISM_NAME, CV_RESIDUES, CV_ROW_PARTS };

/* The pieces under this name are the records' `reference`, and no row. */
#define CV_REFERENCE_NAME "#=GC RF"

/* Starts zeroed but for the first two. */
struct cv_joiner {
    coevo_context *ctx;
    struct cv_records *records;
    struct cv_names names;
    struct cv_piece *pieces;
    int64_t count, capacity;
    struct cv_joined_row *entries;
};

coevo_status cv_joiner_add(struct cv_joiner *joiner, struct cv_span name, enum cv_row_part part,
                           struct cv_span text, int64_t line);

/* Adds a line "name residues", which a count may follow. */
coevo_status cv_joiner_add_line(struct cv_joiner *joiner, struct cv_span line, int64_t number);

/* Joins the pieces into the records if `status` is COEVO_OK, and frees the joiner. */
coevo_status cv_joiner_finish(struct cv_joiner *joiner, coevo_status status);

#endif
