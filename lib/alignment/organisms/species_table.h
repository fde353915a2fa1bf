/* species_table.h: organisms from users' tables and from the databases' mapping files. */
#ifndef CV_SPECIES_TABLE_H
#define CV_SPECIES_TABLE_H

#include "alignment/alignment.h"
#include "core/input/stream.h"

/* Reads the table once, keeps only the lines that name a row of these alignments, and applies them.
 * `named` is how many rows got an organism. A malformed table changes nothing. */
coevo_status cv_apply_species_table(struct cv_stream *stream, coevo_alignment *const *alignments,
                                    int64_t count, int64_t *named);

#endif
