/* survey.h: what the labels of a family tell only when they are seen together. */
#ifndef CV_SURVEY_H
#define CV_SURVEY_H

#include "alignment/label.h"

/* What the ids are, in a family whose rows have nothing else. */
enum cv_id_habit {
    CV_IDS_ARE_NAMES,
    CV_IDS_ARE_SHAPED,   /* the organisms were read off their shape */
    CV_IDS_ARE_NUMBERED, /* one stem and small numbers, which may or may not be genomes' */
    CV_IDS_COUNT_ROWS    /* 1, 2, 3 or seq1, seq2, seq3 in the order of the rows */
};

/* Finishes freshly parsed labels: takes off HMMER's numbers, reads organisms off the shape of ids,
 * judges the organisms, and marks lesser isoforms. It may be repeated on some of the rows. */
coevo_status cv_survey_labels(coevo_context *ctx, struct cv_arena *strings, struct cv_label *labels,
                              const uint8_t *states, int64_t rows, int64_t columns,
                              enum cv_id_habit *habit);

#endif
