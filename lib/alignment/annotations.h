/* annotations.h: the tables of species and of known pairs, read once for any number of files. */
#ifndef CV_ANNOTATIONS_H
#define CV_ANNOTATIONS_H

#include "alignment/alignment.h"
#include "core/input/names.h"
#include "core/input/sheet.h"

struct cv_annotations {
    struct cv_sheet species, pairs; /* `name` is NULL for one that was not given */
    struct cv_names ids;            /* of the species table */
    struct cv_placement {
        int64_t row; /* in the species table */
        uint64_t track;
        int64_t position;
    } * placements;     /* for each id */
    int64_t rows_named; /* rows that the species table has named so far */
};

/* Reads the tables that the options name. Free the result after a failure too. */
coevo_status cv_annotations_read(coevo_context *ctx, struct cv_annotations *annotations);
coevo_status cv_annotate(coevo_context *ctx, struct cv_annotations *annotations,
                         coevo_alignment *alignment);

/* Refuses a species table that has named no row at all. */
coevo_status cv_annotations_check_used(coevo_context *ctx,
                                       const struct cv_annotations *annotations);
void cv_annotations_free(struct cv_annotations *annotations);

/* Passes the path and the known pairs on to an alignment that is made from another. */
coevo_status cv_inherit_annotations(coevo_context *ctx, const coevo_alignment *from,
                                    coevo_alignment *to);

/* Looks a row up by its id, its id without the range, or a part between bars. Gives -1 if absent.
 */
int64_t cv_find_id(const struct cv_names *names, const char *id);

#endif
