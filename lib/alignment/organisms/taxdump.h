/* taxdump.h: NCBI's taxonomy dump, as far as some rows need it. */
#ifndef CV_TAXDUMP_H
#define CV_TAXDUMP_H

#include "core/input/names.h"
#include "core/input/stream.h"

enum { CV_MAX_TAXON = 30000000 };

struct cv_taxon {
    int32_t parent; /* 0 for a number that is no taxon; for a merged one, its successor */
    bool is_species : 1, is_merged : 1;
    bool is_wanted : 1; /* set beforehand: a row has it */
    bool is_pool : 1;   /* by its name; only known of those that are wanted */
};

/* Starts zeroed but for `ctx`, with what is wanted added next. */
struct cv_taxdump {
    coevo_context *ctx;
    struct cv_taxon *taxa; /* by number */
    int64_t count, capacity, node_count;
    struct cv_names names;  /* that are wanted; borrowed */
    int32_t *taxon_of_name; /* 0 for one that is no scientific name */
};

/* Makes sure that `taxa` reaches this number, which is at most CV_MAX_TAXON. */
coevo_status cv_taxdump_reach(struct cv_taxdump *dump, int64_t taxon);

/* Reads a tar archive of the dump, or one file of it: nodes.dmp, merged.dmp or names.dmp. */
coevo_status cv_taxdump_read(struct cv_taxdump *dump, struct cv_stream *stream);
void cv_taxdump_free(struct cv_taxdump *dump);

#endif
