/* genomes.h: the families of a sieve, each with at most one row in each genome. */
#ifndef CV_SIEVE_GENOMES_H
#define CV_SIEVE_GENOMES_H

#include "matching/organisms.h"

/* Fewer shared genomes say nothing, whatever `min-sequences` is. */
enum { CV_FEWEST_GENOMES = 20 };

struct cv_genomes {
    int64_t family_count;
    const coevo_alignment **families; /* in strcmp order of their names */
    struct cv_organisms rows;         /* each row's genome, or -1 for a row that is not used */
    int64_t *paralogs;                /* for each family, the rows that gave way to another */
};

/* Keeps the genomes that have two families or more, and in each the family's row that is nearest
 * its query. Free the result after a failure too. */
coevo_status cv_find_genomes(coevo_context *ctx, const coevo_alignment *const *families,
                             int64_t count, struct cv_genomes *genomes);
void cv_genomes_free(struct cv_genomes *genomes);

/* Keeps the `count` genomes in `chosen`, and numbers them in that order. */
coevo_status cv_choose_genomes(coevo_context *ctx, const int32_t *chosen, int64_t count,
                               struct cv_genomes *genomes);

/* For each genome, how many families it has. NULL without memory. */
int32_t *cv_count_families(coevo_context *ctx, const struct cv_genomes *genomes);

/* Sets each genome's row in a family, or -1, and gives how many have one. */
int64_t cv_rows_of_genomes(const struct cv_genomes *genomes, int64_t family, int32_t *rows);

/* Of everything that the sketches depend on. */
uint64_t cv_hash_genomes(const struct cv_genomes *genomes, uint64_t seed);

#endif
