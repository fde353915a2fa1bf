/* faults.h: why some rows are no alignment of proteins, in words. */
#ifndef CV_FAULTS_H
#define CV_FAULTS_H

#include "alignment/formats/records.h"

/* How often each character occurs in the rows. */
struct cv_census {
    int64_t counts[256];
};
int64_t cv_census_count(const struct cv_census *census, const char *characters);

/* Fails for a character that is neither residue nor gap, and for nucleotides. */
coevo_status cv_take_census(coevo_context *ctx, const struct cv_records *records,
                            struct cv_census *census);

/* A row's columns: with `by_case`, those that are no inserts. */
int64_t cv_record_width(const struct cv_record *record, bool by_case);
int64_t cv_count_rows_of_width(const struct cv_records *records, int64_t width, bool by_case);

/* The error for rows of unequal width. */
coevo_status cv_fail_ragged(coevo_context *ctx, const struct cv_records *records,
                            const struct cv_census *census, bool may_have_inserts);

/* Fails if rows of a ColabFold complex hold one chain alone, without gaps for the others. */
coevo_status cv_check_padding(coevo_context *ctx, const struct cv_records *records);

#endif
