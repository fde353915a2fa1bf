/* sample.h: columns from many families, by which genomes are compared. */
#ifndef CV_SIEVE_SAMPLE_H
#define CV_SIEVE_SAMPLE_H

#include "sieve/genomes.h"
#include "sieve/kernels/kernels.h"

/* Enough columns to tell near relatives from far ones. */
enum { CV_ROUGH_SAMPLE = 1024 };

/* The families take turns, so that the first columns alone are a sample too. */
struct cv_sample {
    int64_t width; /* a multiple of CV_SAMPLE_STEP */
    int64_t family_count;
    uint8_t *states;                 /* genomes x width; CV_ABSENT where the family is missing */
    int16_t owners[CV_MOST_SAMPLED]; /* each column's family in the sample; -1 for padding */
};

/* At most `most` columns. Release `states` with free(), after a failure too. */
coevo_status cv_sample_columns(coevo_context *ctx, const struct cv_genomes *genomes, int64_t most,
                               struct cv_sample *sample);

/* The fraction of differing columns among those that two genomes have, by a rough sample. It tends
 * to a half if they have few. */
float cv_rough_distance(const struct cv_sieve_kernels *kernels, const struct cv_sample *sample,
                        int64_t a, int64_t b);

/* The option `max-genomes` as a number. */
int64_t cv_most_genomes(const coevo_context *ctx);

/* Keeps at most that many genomes: diverse ones that have many families. */
coevo_status cv_thin_genomes(coevo_context *ctx, const struct cv_sieve_kernels *kernels,
                             struct cv_genomes *genomes);

#endif
