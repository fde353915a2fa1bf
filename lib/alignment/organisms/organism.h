/* organism.h: the one place that decides whether a name or a number is an organism. */
#ifndef CV_ORGANISM_H
#define CV_ORGANISM_H

#include "alignment/label.h"

enum cv_standing {
    CV_ORGANISM,
    CV_PLACEHOLDER, /* says nothing, and counts as absent: "unknown", taxon 0 */
    CV_POOL,        /* many organisms that nobody has told apart: "uncultured bacterium" */
    CV_CLADE        /* many organisms by descent: "Enterobacterales" */
};

/* How a file or a table names its organisms, which settles the cases that a text alone leaves
 * open. Starts zeroed. */
struct cv_naming {
    int64_t names, binomials;
    bool has_large_taxon, has_counted_taxon;
};
void cv_naming_add(struct cv_naming *naming, enum cv_key_kind kind, const char *key);

/* Among binomials a lone Latin word is a genus or more; elsewhere it may be a user's own label. */
extern const struct cv_naming cv_scientific_naming;

/* A name that a user gives is of the kind CV_KEY_TABLE, and one from a database CV_KEY_NAME. */
enum cv_standing cv_judge_key(const struct cv_naming *naming, enum cv_key_kind kind,
                              struct cv_span key);

/* Judges the keys that headers gave: drops placeholders, and marks pools and clades as pooled. */
void cv_judge_labels(struct cv_label *labels, int64_t rows);

#endif
