/* kinship.h: how related the genomes are, and what a genome's relatives predict of it. */
#ifndef CV_SIEVE_KINSHIP_H
#define CV_SIEVE_KINSHIP_H

#include "sieve/sample.h"

enum { CV_RELATIVES = 32 };

/* A weighted sum of genomes. */
struct cv_blend {
    int count;
    int32_t genomes[CV_RELATIVES + 1];
    float weights[CV_RELATIVES + 1];
};

struct cv_kinship {
    int64_t count;
    uint16_t *differences; /* count x count: the sampled columns in which two genomes differ */
    double mean;           /* of those */
    /* For each genome: itself, first, less what earlier ones predict, over the standard error. */
    struct cv_blend *contrasts;
};

double cv_kinship_memory(int64_t genomes);

/* Numbers the genomes anew, the most distinct first. Free the result after a failure too. */
coevo_status cv_find_kinship(coevo_context *ctx, const struct cv_sieve_kernels *kernels,
                             struct cv_genomes *genomes, struct cv_kinship *kinship);
void cv_kinship_free(struct cv_kinship *kinship);

/* The best prediction of a genome from its `most` nearest among `count` candidates, of which there
 * is at least one. Gives the variance of its error. */
double cv_predict_genome(const struct cv_kinship *kinship, int64_t genome,
                         const int32_t *candidates, int64_t count, int most,
                         struct cv_blend *prediction);

#endif
