/* formats.h: telling the formats apart by content. */
#ifndef CV_FORMATS_H
#define CV_FORMATS_H

#include "alignment/formats/reader.h"

/* NULL if the text does not start as any format with names does. */
const struct cv_reader *cv_find_reader(struct cv_lines lines);

/* Gives one alignment or more, each with one row or more. */
coevo_status cv_read_alignment_file(struct cv_alignment_file *file);

#endif
