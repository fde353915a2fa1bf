/* known_pairs.h: the user's table of rows that are known to be partners. */
#ifndef CV_KNOWN_PAIRS_H
#define CV_KNOWN_PAIRS_H

#include "alignment/alignment.h"

/* Gives each alignment the pairs that name one of its rows. With `is_whole_job`, warns of ids that
 * are a row of none. */
coevo_status cv_apply_known_pairs(coevo_context *ctx, const char *path,
                                  coevo_alignment *const *alignments, int64_t count,
                                  bool is_whole_job);

/* Passes the file's path and format, and the known pairs, on to an alignment that is made from
 * another. */
coevo_status cv_inherit_annotations(coevo_context *ctx, const coevo_alignment *from,
                                    coevo_alignment *to);

#endif
