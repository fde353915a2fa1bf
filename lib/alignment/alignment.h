/* alignment.h: the alignment handle, as later stages read it. */
#ifndef CV_ALIGNMENT_H
#define CV_ALIGNMENT_H

#include "core/input/span.h"
#include "core/memory.h"

#include <coevo/alignment.h>

enum { CV_GAP = COEVO_STATES - 1, CV_MAX_ROWS = 20000000, CV_MAX_COLUMNS = 100000 };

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

/* The ways in which a row can name its organism, the most trusted first. */
enum cv_key_kind {
    CV_KEY_TABLE,
    CV_KEY_TAXON,
    CV_KEY_NAME,
    CV_KEY_CODE,
    CV_KEY_GENOME,
    CV_KEY_CONTIG,
    CV_KEY_ID, /* every row has this one */
    CV_KEY_KINDS
};

/* What is known about a row besides its states. */
struct cv_label {
    const char *header, *id;
    const char *keys[CV_KEY_KINDS]; /* NULL for a kind that the row lacks */
    uint64_t track;   /* the contig or accession series that `position` lies on; 0 for none */
    int64_t position; /* in genes, or what stands in for them */
    int32_t origin;   /* the row's number in the alignment that this one was extracted from */
    uint8_t pooled;   /* a bit for each kind whose key stands for many organisms */
};

/* The rows that have a key of one kind, sorted by the key's hash and then by row. */
struct cv_key_index {
    int64_t count;
    struct cv_keyed_row {
        uint64_t key;
        int64_t row;
    } *rows;
};

struct cv_known_pair {
    const char *ids[2];
};

struct coevo_alignment {
    int64_t rows, columns;
    uint8_t *states; /* rows x columns, indices into COEVO_ALPHABET */
    struct cv_layout layout;
    const char *name;
    int64_t query;           /* the row that numbers the residues */
    struct cv_label *labels; /* NULL in an alignment that was joined only to be fitted */
    struct cv_key_index index[CV_KEY_KINDS];
    struct cv_known_pair *known_pairs;
    int64_t known_pair_count;
    uint64_t source; /* equal, and not 0, in families extracted from one alignment */
    bool padded;     /* a row that is all gaps in a family is no member of it */
    struct cv_arena strings;
    atomic_llong sharers; /* matchings that keep it alive after its owner frees it */
};

/* Room for the columns and the families, whose fields the caller fills. */
coevo_status cv_layout_new(coevo_context *ctx, int64_t columns, int64_t family_count,
                           struct cv_layout *layout);
coevo_status cv_layout_copy(coevo_context *ctx, const struct cv_layout *from, struct cv_layout *to);
void cv_layout_free(struct cv_layout *layout);

/* A hash of everything in a family that can change a result: its name, states, numbering, ids,
 * organisms, positions and known pairs. The file's format and packing do not count. */
uint64_t cv_alignment_fingerprint(const coevo_alignment *alignment);

#endif
