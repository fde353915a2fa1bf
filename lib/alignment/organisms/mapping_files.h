/* mapping_files.h: the tables of taxa that UniProt, NCBI and MMseqs2 write. */
#ifndef CV_MAPPING_FILES_H
#define CV_MAPPING_FILES_H

#include "alignment/organisms/lookup.h"
#include "core/input/input.h"

/* If the first part looks like one of them, reads it to its end and sets `recognised`. */
coevo_status cv_read_mapping_file(struct cv_text_parts *parts, struct cv_lookup *lookup,
                                  bool *recognised);

#endif
