/* label.h: what a row's header tells, and finding rows by it. */
#ifndef CV_LABEL_H
#define CV_LABEL_H

#include "alignment/alignment.h"

/* Fills a label from one header line. Its texts go into `strings`. */
coevo_status cv_label_parse(coevo_context *ctx, struct cv_arena *strings, struct cv_span header,
                            struct cv_label *label);

/* A label for a row that has no header: it is called by its number, and names no organism. */
coevo_status cv_label_number(coevo_context *ctx, struct cv_arena *strings, int64_t row,
                             struct cv_label *label);

/* Copies a label and its texts. */
coevo_status cv_label_copy(coevo_context *ctx, struct cv_arena *strings,
                           const struct cv_label *from, struct cv_label *to);

/* The kind that names the row's organism best, or CV_KEY_KINDS if there is none. */
enum cv_key_kind cv_label_kind(const struct cv_label *label);

/* The row's organism as text; "" if it names none. */
const char *cv_label_species(const struct cv_label *label);

/* An id without its closing "/start-end". `start` may be NULL; it becomes 1 if there is none. */
struct cv_span cv_without_range(struct cv_span id, int64_t *start);

/* The part of a joined row's header that belongs to one of `count` families; else all of it. */
struct cv_span cv_header_part(struct cv_span header, int64_t index, int64_t count);

/* The kind of key that a bare text looks like. */
enum cv_key_kind cv_guess_key_kind(struct cv_span text);

/* The track of positions that a contig's name stands for. */
uint64_t cv_contig_track(struct cv_span contig);

/* Allocates the labels, for the caller to fill before cv_index_labels. */
coevo_status cv_allocate_labels(coevo_context *ctx, coevo_alignment *alignment);

/* Makes the alignment's indices afresh. A failure leaves the old ones. */
coevo_status cv_index_labels(coevo_context *ctx, coevo_alignment *alignment);

/* Every row that names an organism, sorted by it. The caller frees `index->rows`. */
coevo_status cv_index_species(coevo_context *ctx, const coevo_alignment *alignment,
                              struct cv_key_index *index);

/* The rows that have a key of one kind; CV_KEY_KINDS stands for each row's own best kind. */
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
