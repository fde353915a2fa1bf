/* taxonomy.h: telling species from clades by NCBI's taxonomy. */
#ifndef CV_TAXONOMY_H
#define CV_TAXONOMY_H

#include "alignment/alignment.h"

/* Reads the dump at `path`, a file or a folder, or else in `bytes` if those are not NULL. Then
 * pools the rows whose taxon is above a species, renews merged taxa, and gives a taxon to rows that
 * have only a scientific name. */
coevo_status cv_apply_taxonomy(coevo_context *ctx, const char *path, struct cv_span bytes,
                               coevo_alignment *const *alignments, int64_t count);

#endif
