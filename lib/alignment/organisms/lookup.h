/* lookup.h: the ids that some alignments want from a table, and what it has said of them. */
#ifndef CV_LOOKUP_H
#define CV_LOOKUP_H

#include "alignment/alignment.h"
#include "core/input/names.h"

/* One line of a table. */
struct cv_origin {
    struct cv_span species;
    bool is_pool;   /* by a name that the table has beside the species */
    uint64_t track; /* 0 without a position */
    int64_t position, line;
};

/* Memory grows with the alignments, and not with the table. Starts zeroed. */
struct cv_lookup {
    coevo_context *ctx;
    const char *table; /* its name */
    struct cv_names ids, prefixes;
    struct cv_answer {
        struct cv_origin origin;
        enum { CV_UNANSWERED, CV_DISPUTED, CV_BY_ALIAS, CV_EXACT } state;
    } * answers, *prefix_answers;
    int64_t prefix_capacity;
    struct cv_arena strings;
};

/* The ids are borrowed from the alignments. Free the lookup after a failure too. */
coevo_status cv_lookup_init(coevo_context *ctx, const char *table,
                            coevo_alignment *const *alignments, int64_t count,
                            struct cv_lookup *lookup);
void cv_lookup_free(struct cv_lookup *lookup);

/* Takes what a table says of an id; one that ends in '*' stands for all ids that start so. Two
 * lines that disagree on the same id are an error. */
coevo_status cv_lookup_tell(struct cv_lookup *lookup, struct cv_span id,
                            const struct cv_origin *origin);

/* Likewise for number `wanted` of `ids`, which the table has as a cross-reference. It counts only
 * if no other line disagrees. */
coevo_status cv_lookup_suggest(struct cv_lookup *lookup, int64_t wanted,
                               const struct cv_origin *origin);

/* What the table said of a row, or NULL. Its species ends in a NUL. */
const struct cv_origin *cv_lookup_find(const struct cv_lookup *lookup,
                                       const struct cv_label *label);

#endif
