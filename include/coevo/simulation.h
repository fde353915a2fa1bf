/** @file
 * Simulated complexes with known partners and contacts.
 */
#ifndef COEVO_SIMULATION_H
#define COEVO_SIMULATION_H

#include <coevo/evaluation.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Sampled families and the truth about them. */
typedef struct coevo_simulation coevo_simulation;

/**
 * Samples a ring of proteins from a Potts model built on a synthetic template. It follows the
 * options `seed`, `sequences`, `proteins`, `protein-length`, `interacting-pairs`,
 * `interface-strength` and `sweeps`; for shared ancestry `ancestry`, `divergence`,
 * `rate-variation` and `strains`; and for the genomes `paralogs`, `gene-loss` and `operons`.
 *
 * @return #COEVO_ERR_ARGUMENT for options that contradict each other; #COEVO_ERR_LIMIT if the
 *         result does not fit in `max-memory`.
 */
COEVO_API coevo_status coevo_simulation_compute(coevo_context *ctx, coevo_simulation **simulation);

/**
 * As coevo_simulation_compute(), with a real family as the template: every protein has its length,
 * its contacts in `structure`, and the couplings of a fit that is masked to those contacts. The fit
 * is that of `preset` paper.
 *
 * @return #COEVO_ERR_DATA if the alignment is not of one family that fits a chain.
 */
COEVO_API coevo_status coevo_simulation_compute_template(coevo_context *ctx,
                                                         const coevo_alignment *alignment,
                                                         const coevo_structure *structure,
                                                         coevo_simulation **simulation);

/** The number of families. */
COEVO_API int64_t coevo_simulation_family_count(const coevo_simulation *simulation);

/** Makes the alignment of family number `index`. The families are named P1, P2 and so on. */
COEVO_API coevo_status coevo_simulation_family(coevo_context *ctx,
                                               const coevo_simulation *simulation, int64_t index,
                                               coevo_alignment **alignment);

/** The pairs of families and of columns that are coupled. It belongs to the simulation. */
COEVO_API const coevo_truth *coevo_simulation_truth(const coevo_simulation *simulation);

/**
 * The rows that evolved together, for each interacting pair of families: `id_a id_b species
 * family_a family_b`.
 */
COEVO_API coevo_status coevo_simulation_partners(coevo_context *ctx,
                                                 const coevo_simulation *simulation,
                                                 coevo_table **table);

/**
 * Writes `families/NAME.fasta`, `interactions.tsv` and `contacts.tsv` into a folder, which it makes
 * if need be, and `partners.tsv` if rows are not simply named by their genome.
 *
 * @return #COEVO_ERR_IO, with nothing written, if `families` holds other files, which a screen of
 *         that folder would take for part of the complex.
 */
COEVO_API coevo_status coevo_simulation_save(coevo_context *ctx, const coevo_simulation *simulation,
                                             const char *folder);

/**
 * Makes the folder and checks it as coevo_simulation_save() will for a complex of `proteins`
 * families, so that a caller can fail before the long work.
 */
COEVO_API coevo_status coevo_simulation_check_folder(coevo_context *ctx, const char *folder);

/** Releases a simulation. */
COEVO_API void coevo_simulation_free(coevo_simulation *simulation);

#ifdef __cplusplus
}
#endif

#endif
