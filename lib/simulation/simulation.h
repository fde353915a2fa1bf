/* simulation.h: the steps of a simulation: template, ring, genomes, rows, labels. */
#ifndef CV_SIMULATION_H
#define CV_SIMULATION_H

#include "potts/model/sampler.h"
#include "truth/truth.h"

#include <coevo/simulation.h>

/* Each step has its own random numbers, so that one option leaves the other steps as they were. */
enum cv_simulation_step {
    CV_STEP_TEMPLATE,
    CV_STEP_RING,
    CV_STEP_TREE,
    CV_STEP_ROWS,
    CV_STEP_LABELS
};

static inline struct cv_random cv_step_random(const coevo_context *ctx,
                                              enum cv_simulation_step step)
{
    return cv_random_stream((uint64_t)ctx->options.seed, (3ULL << 60) + step);
}

/* A model of one protein, whose coupled pairs are its contacts. */
coevo_status cv_synthetic_template(coevo_context *ctx, int64_t length, coevo_potts **protein);

/* How many pairs of neighbours the ring has, once `complex-size` has cut it. */
int64_t cv_ring_sides(const struct cv_options *options);

/* Joins copies of a protein in a ring, and gives a sampler for it and the truth about it. */
coevo_status cv_build_ring(coevo_context *ctx, const coevo_potts *protein,
                           struct cv_sampler *sampler, coevo_truth **truth);

/* A copy of the whole complex at one time. A parent comes before its children. */
struct cv_lineage {
    int64_t parent; /* -1 for the first ancestor */
    double length;  /* of the branch above, in redraws of a site */
};

/* The history of the `sequences` copies that live today, which are numbered genome by genome. */
struct cv_history {
    int64_t genome_count;
    int64_t *first_copy; /* genome_count + 1 */
    int64_t *lineage_of_copy;
    int64_t lineage_count, lineage_capacity;
    struct cv_lineage *lineages;
};

/* Free the history after a failure too. */
coevo_status cv_draw_history(coevo_context *ctx, struct cv_history *history);
void cv_history_free(struct cv_history *history);

/* Fills a row of `states` for each copy, by letting one sampled ancestor evolve. */
coevo_status cv_evolve(coevo_context *ctx, const struct cv_sampler *sampler,
                       const struct cv_history *history, uint8_t *states);

/* One row of one family. */
struct cv_gene {
    int32_t copy, genome;
    int32_t locus; /* along its genome; -1 if the gene was lost */
};

enum cv_naming { CV_BY_GENOME, CV_BY_ROW, CV_BY_ACCESSION };

struct coevo_simulation {
    int64_t family_count, length, copy_count;
    uint8_t *states;       /* copy_count x (family_count x length) */
    struct cv_gene *genes; /* family_count x copy_count, in the order of each family's rows */
    enum cv_naming naming;
    coevo_truth *truth;
};

/* Fills `genes` and `naming`. */
coevo_status cv_place_genes(coevo_context *ctx, const struct cv_history *history,
                            coevo_simulation *simulation);

/* The header of a family's row, which starts with its id. */
enum { CV_HEADER_BYTES = 128 };
void cv_gene_header(const coevo_simulation *simulation, int64_t family, int64_t row, char *header);

#endif
