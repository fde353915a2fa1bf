/* fasta.h: rows that each follow a line with a ">". */
#ifndef CV_FASTA_H
#define CV_FASTA_H

#include "alignment/formats/reader.h"

/* Adds the rows of a text in FASTA, A2M or A3M, which is rearranged in place. */
coevo_status cv_read_fasta_rows(coevo_context *ctx, const struct cv_input *text,
                                struct cv_records *records);

#endif
