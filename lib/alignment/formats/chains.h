/* chains.h: where a joined file's chains lie, and the query's residues in each. */
#ifndef CV_CHAINS_H
#define CV_CHAINS_H

#include "alignment/alignment.h"
#include "alignment/formats/records.h"

/* Makes the layout of one family called `name`, or of the chains that `lengths` or the file give.
 */
coevo_status cv_lay_out_chains(coevo_context *ctx, const struct cv_records *records,
                               const char *name, struct cv_layout *layout);

/* Picks the query, keeps its whole sequence, and numbers its residues. */
coevo_status cv_number_residues(coevo_context *ctx, const struct cv_records *records,
                                coevo_alignment *alignment);

#endif
