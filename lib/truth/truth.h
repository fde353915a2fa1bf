/* truth.h: the truth handle, and how its three sources fill it. */
#ifndef CV_TRUTH_H
#define CV_TRUTH_H

#include "core/glossary.h"

#include <coevo/evaluation.h>

/* Two columns, each counted from 0 in its family; for two whole families both are 0. */
struct cv_ends {
    int32_t family_a, column_a, family_b, column_b;
};

/* The same pair, with the lower family, or else the lower column, first. */
struct cv_ends cv_ends_ordered(struct cv_ends ends);

/* For qsort and bsearch, on anything that starts with ordered ends. */
int cv_ends_compare(const void *a, const void *b);

struct cv_fact {
    struct cv_ends ends;
    double value; /* a contact's distance or an interaction's contacts; NaN if unknown */
};

struct cv_facts {
    int64_t count, capacity;
    struct cv_fact *items;
};

/* A family on one chain. */
struct cv_placing {
    int32_t family;
    const char *chain;
    int64_t columns; /* that have a residue */
    double bits;
};

/* A column on one residue. */
struct cv_site {
    int32_t family, column;
    const char *chain, *residue;
    char letter;
};

struct coevo_truth {
    struct cv_glossary families;
    bool from_structure; /* then nothing is known of other families, or of columns with no site */
    bool has_contacts;
    struct cv_facts interactions, contacts;
    int64_t placing_count, placing_capacity, site_count, site_capacity;
    struct cv_placing *placings;
    struct cv_site *sites;
    struct cv_arena strings;
};

coevo_status cv_facts_add(coevo_context *ctx, struct cv_facts *facts, struct cv_ends ends,
                          double value);

/* If `status` is COEVO_OK, sorts `made` for look-up and hands it over; otherwise frees it. Of
 * repeated facts, the shortest distance and the most contacts stay. */
coevo_status cv_truth_finish(coevo_status status, coevo_truth *made, coevo_truth **truth);

/* Adds an interaction for each two families with contacts, and counts them. */
coevo_status cv_truth_count_contacts(coevo_context *ctx, coevo_truth *truth);

/* Warns of true contacts that lie past the last of a family's columns. */
void cv_truth_check_columns(coevo_context *ctx, const coevo_truth *truth, const char *family,
                            int64_t columns);

/* Whether any contact inside this family is known. */
bool cv_truth_knows_inside(const coevo_truth *truth, const char *family);

#endif
