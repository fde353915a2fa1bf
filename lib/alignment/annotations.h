/* annotations.h: what the options `species`, `taxonomy` and `known-pairs` add to the headers. */
#ifndef CV_ANNOTATIONS_H
#define CV_ANNOTATIONS_H

#include "alignment/alignment.h"

bool cv_has_annotations(const coevo_context *ctx);

/* Reads each of their files once. If the alignments are all that a job has, a species table that
 * names none of their rows is an error. */
coevo_status cv_annotate(coevo_context *ctx, coevo_alignment *const *alignments, int64_t count,
                         bool is_whole_job);

#endif
