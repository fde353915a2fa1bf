/* label.h: what is known about a row besides its states, and finding rows by it. */
#ifndef CV_LABEL_H
#define CV_LABEL_H

#include "core/input/span.h"
#include "core/memory.h"

/* The ways in which a row can name its organism, the most trusted first. Fingerprints hold them in
 * this order, so a new style of header uses one of these. */
enum cv_key_kind {
    CV_KEY_TABLE, /* given by the user: in a table, or by genome= or key= */
    CV_KEY_TAXON,
    CV_KEY_NAME,
    CV_KEY_CODE,
    CV_KEY_GENOME,
    CV_KEY_CONTIG,
    CV_KEY_ID,
    CV_KEY_KINDS
};

struct cv_label {
    const char *header, *id;
    const char *keys[CV_KEY_KINDS]; /* NULL for a kind that the row lacks */
    uint64_t track;         /* the contig or accession series that `position` lies on; 0 for none */
    int64_t position;       /* in genes, or what stands in for them */
    uint64_t gene;          /* a hash that its isoforms share; 0 if unknown */
    int32_t origin;         /* the row's number in the alignment that this one was extracted from */
    uint8_t pooled;         /* a bit for each kind whose key stands for many organisms */
    uint8_t style;          /* of its header */
    bool broad : 1;         /* its taxon and name are a species', which says less than its genome */
    bool is_cluster : 1;    /* they are the common ancestor's of a cluster of proteins */
    bool is_protein_id : 1; /* so its id is not its organism's */
    bool is_lesser_isoform : 1;
    bool is_unpaired : 1; /* its file says that it has no partner; such rows come last */
    bool is_judged : 1;   /* by cv_judge_labels */
};

static inline bool cv_key_is_broad(const struct cv_label *label, int kind)
{
    return label->broad && (kind == CV_KEY_NAME || kind == CV_KEY_TAXON);
}

static inline bool cv_key_is_one_organism(const struct cv_label *label, int kind)
{
    return !(label->pooled >> kind & 1) && !(kind == CV_KEY_ID && label->is_protein_id);
}

/* Copies a label and its texts. */
coevo_status cv_label_copy(coevo_context *ctx, struct cv_arena *strings,
                           const struct cv_label *from, struct cv_label *to);

/* The kind of the row's best key, or CV_KEY_KINDS if it has none. */
enum cv_key_kind cv_label_kind(const struct cv_label *label);

/* Whether the row has only an id, which may be its organism's name. */
static inline bool cv_label_is_bare(const struct cv_label *label)
{
    return cv_label_kind(label) == CV_KEY_ID && !label->is_protein_id;
}

/* The row's organism as text; "" if it names none. */
const char *cv_label_species(const struct cv_label *label);

/* The track of positions that a contig's name stands for. */
uint64_t cv_contig_track(struct cv_span contig);

/* The rows that have a key of one kind, sorted by the key's hash and then by row. */
struct cv_key_index {
    int64_t count;
    struct cv_keyed_row {
        uint64_t key;
        int64_t row;
    } * rows;
};

/* Indexes the rows that have a key of one kind, but for lesser isoforms. CV_KEY_KINDS stands for
 * each row's own best kind, and takes those too. The caller frees `index->rows`. */
coevo_status cv_index_keys(coevo_context *ctx, const struct cv_label *labels, int64_t rows,
                           enum cv_key_kind wanted, struct cv_key_index *index);

void cv_sort_index(struct cv_key_index *index);

/* Where the run of equal keys that starts at `first` ends. */
static inline int64_t cv_key_run_end(const struct cv_key_index *index, int64_t first)
{
    int64_t end = first + 1;
    while (end < index->count && index->rows[end].key == index->rows[first].key)
        end++;
    return end;
}

#endif
