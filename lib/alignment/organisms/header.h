/* header.h: from a header line to a label, by the table of styles. */
#ifndef CV_HEADER_H
#define CV_HEADER_H

#include "alignment/label.h"

/* Fills a label from one header line; its texts go into `strings`. A row with an empty header is
 * called by its number, and names no organism. The first `skipped` characters of the id are no part
 * of what is read. cv_survey_labels is to follow. */
coevo_status cv_label_parse(coevo_context *ctx, struct cv_arena *strings, struct cv_span header,
                            int64_t row, size_t skipped, struct cv_label *label);

/* Some styles are no more than the shape of an id, which a genome's name could have by chance. This
 * applies the one that most of the rows without an organism bear out, and tells whether one did. */
coevo_status cv_apply_id_shape(coevo_context *ctx, struct cv_arena *strings,
                               struct cv_label *labels, int64_t rows, bool *applied);

enum { CV_MOST_STYLES = 64 };

/* The name of a label's `style`. */
const char *cv_style_name(int style);

#endif
