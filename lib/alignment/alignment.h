/* alignment.h: the alignment handle, as later stages read it. */
#ifndef CV_ALIGNMENT_H
#define CV_ALIGNMENT_H

#include "alignment/layout.h"
#include "alignment/organisms/survey.h"

struct cv_known_pair {
    const char *ids[2];
};

struct coevo_alignment {
    int64_t rows, columns;
    uint8_t *states; /* rows x columns, indices into COEVO_ALPHABET */
    struct cv_layout layout;
    const char *name, *path; /* `path` is the file that it came from, or else the name */
    int64_t query;           /* the row that numbers the residues */
    enum { CV_QUERY_FIRST_ROW, CV_QUERY_BY_ID, CV_QUERY_BY_PART } query_choice;
    const char *format; /* of its file, a literal; NULL if it was not read from one */
    enum cv_id_habit id_habit;
    struct cv_label *labels; /* NULL in an alignment that was joined only to be fitted */
    struct cv_key_index index[CV_KEY_KINDS];
    struct cv_known_pair *known_pairs;
    int64_t known_pair_count;
    bool known_ids_checked; /* against all the families that were read with it */
    int64_t rare_letters;   /* in the file, which count as gaps */
    uint64_t source;        /* equal, and not 0, in families extracted from one alignment */
    bool padded;            /* a row that is all gaps in a family is no member of it */
    bool has_siblings;      /* its file holds the alignments of other queries too */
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

/* Or else: allocates the labels, for the caller to fill and then to finish. */
coevo_status cv_allocate_labels(coevo_context *ctx, coevo_alignment *alignment);
coevo_status cv_finish_labels(coevo_context *ctx, coevo_alignment *alignment);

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

/* The part of a row that lies in one of the families. */
static inline const uint8_t *cv_family_states(const coevo_alignment *alignment, int64_t family,
                                              int64_t row)
{
    return alignment->states + row * alignment->columns +
           alignment->layout.families[family].first_column;
}

/* Whether a row belongs to one of the families, and the row that numbers that family. */
bool cv_family_has_row(const coevo_alignment *alignment, int64_t family, int64_t row);
int64_t cv_family_query(const coevo_alignment *alignment, int64_t family);

/* The rows before those that their file calls unpaired. */
int64_t cv_count_pairable_rows(const coevo_alignment *alignment);

/* Whether most rows have nothing better than their id to name their organism. */
bool cv_has_only_ids(const coevo_alignment *alignment);

/* A hash of everything in a family that can change a result: its name, states, numbering, ids,
 * organisms, positions and known pairs. The file's format and packing do not count. Stored
 * screens hold it, so it must not change for a file that was read rightly. */
uint64_t cv_alignment_fingerprint(const coevo_alignment *alignment);

#endif
