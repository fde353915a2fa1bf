/* alignment.h: the alignment handle, as later stages read it. */
#ifndef CV_ALIGNMENT_H
#define CV_ALIGNMENT_H

#include "core/context.h"

#include <coevo/alignment.h>

enum { CV_GAP = COEVO_STATES - 1 };

/* A run of columns that belongs to one family. */
struct cv_family {
    char *name;
    int64_t first_column, columns;
};

/* Which family each column belongs to, and the query's residue there. Results keep a copy. */
struct cv_layout {
    int64_t columns, family_count;
    struct cv_family *families;
    int64_t *residue_numbers; /* for each column; 0 where the query has a gap */
    char *residue_letters;    /* for each column; '-' where the query has a gap */
};

struct coevo_alignment {
    int64_t rows, columns;
    uint8_t *states; /* rows x columns, indices into COEVO_ALPHABET */
    struct cv_layout layout;
};

coevo_status cv_layout_copy(coevo_context *ctx, const struct cv_layout *from, struct cv_layout *to);
void cv_layout_free(struct cv_layout *layout);

#endif
