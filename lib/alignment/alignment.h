/* alignment.h: the alignment handle, as later stages read it. */
#ifndef CV_ALIGNMENT_H
#define CV_ALIGNMENT_H

#include "alignment/layout.h"
#include "core/input/span.h"

/* The ways in which a row can name its organism, the most trusted first. */
enum cv_key_kind {
    CV_KEY_TABLE,
    CV_KEY_TAXON,
    CV_KEY_NAME,
    CV_KEY_CODE,
    CV_KEY_GENOME,
    CV_KEY_CONTIG,
    CV_KEY_ID, /* every row that has a header has this one */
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
    bool broad_name;  /* the name is a lineage's species, which says less than the row's genome */
};

static inline bool cv_key_is_broad(const struct cv_label *label, int kind)
{
    return label->broad_name && kind == CV_KEY_NAME;
}

static inline bool cv_key_is_one_organism(const struct cv_label *label, int kind)
{
    return !(label->pooled >> kind & 1);
}

/* The rows that have a key of one kind, sorted by the key's hash and then by row. */
struct cv_key_index {
    int64_t count;
    struct cv_keyed_row {
        uint64_t key;
        int64_t row;
    } * rows;
};

struct cv_known_pair {
    const char *ids[2];
};

struct coevo_alignment {
    int64_t rows, columns;
    uint8_t *states; /* rows x columns, indices into COEVO_ALPHABET */
    struct cv_layout layout;
    const char *name, *path; /* `path` is the file that it came from, or else the name */
    int64_t query;           /* the row that numbers the residues */
    struct cv_label *labels; /* NULL in an alignment that was joined only to be fitted */
    struct cv_key_index index[CV_KEY_KINDS];
    struct cv_known_pair *known_pairs;
    int64_t known_pair_count;
    int64_t rare_letters; /* in the file, which count as gaps */
    uint64_t source;      /* equal, and not 0, in families extracted from one alignment */
    bool padded;          /* a row that is all gaps in a family is no member of it */
    struct cv_arena strings;
    coevo_alignment *original; /* in a snapshot: the alignment that owns the memory */
    struct cv_sharing *sharing;
};

/* An alignment with a copy of `layout`, and states to fill. It has no labels yet. */
coevo_status cv_alignment_new(coevo_context *ctx, const struct cv_layout *layout, int64_t rows,
                              coevo_alignment **alignment);

/* Gives the rows their labels, as coevo_alignment_new does; `headers` may be NULL. */
coevo_status cv_alignment_label(coevo_context *ctx, coevo_alignment *alignment,
                                const char *const *headers);

/* Hands a finished alignment to the caller, or frees it after a failure. Gives `status`. */
coevo_status cv_alignment_deliver(coevo_status status, coevo_alignment *made,
                                  coevo_alignment **alignment);

/* Likewise for a table: frees it and makes it NULL after a failure. */
coevo_status cv_table_deliver(coevo_status status, coevo_table **table);

/* The alignment's own copy of a text; NULL without memory. */
const char *cv_alignment_keep(coevo_context *ctx, coevo_alignment *alignment, struct cv_span text);

/* The alignment as it is now, whatever is later set in it, and also after it is freed. No rows are
 * copied. Release it with coevo_alignment_free. NULL without memory. */
coevo_alignment *cv_alignment_snapshot(coevo_context *ctx, const coevo_alignment *alignment);

/* These put a new array in the old one's place, and take it over, also when they fail. A failure
 * changes nothing. */
coevo_status cv_replace_labels(coevo_context *ctx, coevo_alignment *alignment,
                               struct cv_label *labels);
coevo_status cv_replace_known_pairs(coevo_context *ctx, coevo_alignment *alignment,
                                    struct cv_known_pair *pairs, int64_t count);

/* Whether a row belongs to one of the families, and the row that numbers that family. */
bool cv_family_has_row(const coevo_alignment *alignment, int64_t family, int64_t row);
int64_t cv_family_query(const coevo_alignment *alignment, int64_t family);

/* How many of `count` states are not gaps. */
int64_t cv_count_residues(const uint8_t *states, int64_t count);

/* A hash of everything in a family that can change a result: its name, states, numbering, ids,
 * organisms, positions and known pairs. The file's format and packing do not count. */
uint64_t cv_alignment_fingerprint(const coevo_alignment *alignment);

#endif
