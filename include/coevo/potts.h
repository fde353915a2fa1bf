/** @file
 * Potts models: fitting, reading, scoring and sampling sequences, saving.
 *
 * A model over L columns gives a row x the energy E(x) = -sum_i h_i(x_i) - sum_{i<j} J_ij(x_i, x_j)
 * and a probability proportional to exp(-E(x)). States are in the order of #COEVO_ALPHABET.
 *
 * An array of **fields** holds h_i(a) at 21 i + a: 21 L values. An array of **couplings** holds one
 * block for each pair i < j, in the order (0, 1), (0, 2) ... (1, 2) ..., with J_ij(a, b) at
 * 21 a + b in its block: 441 L (L - 1) / 2 values.
 */
#ifndef COEVO_POTTS_H
#define COEVO_POTTS_H

#include <coevo/alignment.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Fields and couplings over the columns of an alignment. */
typedef struct coevo_potts coevo_potts;

/**
 * Fits a model to an alignment, of one family or of several joined, and gives it in the zero-sum
 * gauge. It follows the options `preset`, `method` and those of the fit. A fit that does not
 * converge logs a warning and still gives a model.
 *
 * @param ctx       Options, callbacks and the error.
 * @param alignment The rows to fit. It may be freed afterwards.
 * @param potts     Receives the handle, or NULL after a failure.
 * @return #COEVO_ERR_DATA for fewer than two columns or no usable row; #COEVO_ERR_LIMIT, before
 *         the fit starts, if the model does not fit in `max-memory`.
 */
COEVO_API coevo_status coevo_potts_fit(coevo_context *ctx, const coevo_alignment *alignment,
                                       coevo_potts **potts);

/**
 * As coevo_potts_fit(), with the couplings of some pairs held at zero. The option `method` must
 * be "plm".
 *
 * @param ctx       Options, callbacks and the error.
 * @param alignment The rows to fit, of L columns.
 * @param allowed   Symmetric L x L: non-zero where a pair may be coupled. The diagonal is unused.
 * @param count     Must be L * L.
 * @param potts     Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_potts_fit_masked(coevo_context *ctx, const coevo_alignment *alignment,
                                              const uint8_t *allowed, int64_t count,
                                              coevo_potts **potts);

/**
 * Makes a model from arrays, which it copies exactly. Its families are named "1", "2" and so on.
 * No value may be larger in size than 1e20.
 *
 * @param ctx            Options, callbacks and the error.
 * @param lengths        Each family's number of columns, from 1. L is their sum.
 * @param family_count   The length of `lengths`: at least 1.
 * @param fields         Laid out as above.
 * @param field_count    Must be 21 L.
 * @param couplings      Laid out as above.
 * @param coupling_count Must be 441 L (L - 1) / 2.
 * @param potts          Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_potts_new(coevo_context *ctx, const int64_t *lengths,
                                       int64_t family_count, const double *fields,
                                       int64_t field_count, const double *couplings,
                                       int64_t coupling_count, coevo_potts **potts);

/**
 * Reads a model that coevo_potts_write() wrote as "coevo", plain or gzipped.
 *
 * @param ctx   Options, callbacks and the error.
 * @param path  The file; "-" is standard input.
 * @param potts Receives the handle, or NULL after a failure.
 * @return #COEVO_ERR_FORMAT for another kind of file, a damaged one or one from a newer release.
 */
COEVO_API coevo_status coevo_potts_read(coevo_context *ctx, const char *path, coevo_potts **potts);

/**
 * As coevo_potts_read(), from memory.
 *
 * @param ctx   Options, callbacks and the error.
 * @param data  What such a file holds. It may be freed afterwards.
 * @param size  Its length in bytes.
 * @param potts Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_potts_read_memory(coevo_context *ctx, const void *data, int64_t size,
                                               coevo_potts **potts);

/**
 * Writes the model as "coevo", which keeps every value exactly and which later releases read, or
 * as "plmc", the .model file of plmc and EVcouplings.
 *
 * @param ctx    Options, callbacks and the error.
 * @param potts  The model; not changed.
 * @param format "coevo" or "plmc".
 * @param output Written to, and left for the caller to finish.
 */
COEVO_API coevo_status coevo_potts_write(coevo_context *ctx, const coevo_potts *potts,
                                         const char *format, coevo_output *output);

/** The number of columns, L; -1 for NULL. */
COEVO_API int64_t coevo_potts_column_count(const coevo_potts *potts);

/** The number of families that lie side by side in the columns; -1 for NULL. */
COEVO_API int64_t coevo_potts_family_count(const coevo_potts *potts);

/** The name of family `index`, from 0, which lives as long as the model; NULL if there is none. */
COEVO_API const char *coevo_potts_family_name(const coevo_potts *potts, int64_t index);

/** The first column of family `index`, both counted from 0; -1 if there is no such family. */
COEVO_API int64_t coevo_potts_family_first_column(const coevo_potts *potts, int64_t index);

/**
 * Copies all fields.
 *
 * @param ctx    Options, callbacks and the error.
 * @param potts  The model; not changed.
 * @param fields The caller's array, laid out as above.
 * @param count  Must be 21 L.
 */
COEVO_API coevo_status coevo_potts_fields(coevo_context *ctx, const coevo_potts *potts,
                                          double *fields, int64_t count);

/**
 * Copies all couplings.
 *
 * @param ctx       Options, callbacks and the error.
 * @param potts     The model; not changed.
 * @param couplings The caller's array, laid out as above.
 * @param count     Must be 441 L (L - 1) / 2.
 */
COEVO_API coevo_status coevo_potts_couplings(coevo_context *ctx, const coevo_potts *potts,
                                             double *couplings, int64_t count);

/**
 * Copies the couplings of two columns.
 *
 * @param ctx      Options, callbacks and the error.
 * @param potts    The model; not changed.
 * @param column_a From 0 to L - 1.
 * @param column_b Another column, before or after it.
 * @param block    Gets, at 21 a + b, the value for state a in `column_a` and b in `column_b`.
 * @param count    Must be 441.
 */
COEVO_API coevo_status coevo_potts_pair_couplings(coevo_context *ctx, const coevo_potts *potts,
                                                  int64_t column_a, int64_t column_b, double *block,
                                                  int64_t count);

/**
 * Changes the gauge, which shifts all energies by one constant and changes no probability.
 *
 * - "zero-sum": each column's fields, and each row and column of each block, sum to zero.
 * - "lattice-gas": every value that involves the gap is zero.
 * - "query": every value that involves the query's state is zero, so that a field is the effect
 *   of one substitution. A model made from arrays has a query of gaps.
 *
 * @param ctx   Options, callbacks and the error.
 * @param potts Changed in place, so no other thread may be using it.
 * @param gauge One of the three names.
 */
COEVO_API coevo_status coevo_potts_set_gauge(coevo_context *ctx, coevo_potts *potts,
                                             const char *gauge);

/**
 * The energy of each row of an alignment; lower is more probable.
 *
 * @param ctx       Options, callbacks and the error.
 * @param potts     The model; not changed.
 * @param alignment Rows that are aligned like those of the fit.
 * @param energies  Gets a value for each row, in order.
 * @param count     Must be the number of rows.
 * @return #COEVO_ERR_DATA if the alignment does not have L columns.
 */
COEVO_API coevo_status coevo_potts_energies(coevo_context *ctx, const coevo_potts *potts,
                                            const coevo_alignment *alignment, double *energies,
                                            int64_t count);

/**
 * As coevo_potts_energies(), but only the part from couplings with one column in each of two
 * different families of the model. This part depends on the gauge.
 *
 * @param ctx       Options, callbacks and the error.
 * @param potts     The model; not changed.
 * @param alignment Rows that are aligned like those of the fit.
 * @param family_a  A family of the model, from 0.
 * @param family_b  Another, before or after it.
 * @param energies  Gets a value for each row, in order.
 * @param count     Must be the number of rows.
 */
COEVO_API coevo_status coevo_potts_energies_between(coevo_context *ctx, const coevo_potts *potts,
                                                    const coevo_alignment *alignment,
                                                    int64_t family_a, int64_t family_b,
                                                    double *energies, int64_t count);

/**
 * The effect of every substitution of one amino acid for another in the query: 19 rows for each of
 * its residues, in order. Columns where it has no amino acid are left out, with a note.
 *
 * - `family`, `column` within it, and the query's `residue` number and `letter`
 * - `substitute`: the new amino acid
 * - `effect`: log P(mutant) - log P(query), so negative for a harmful one
 * - `interface_effect`: the part of that from couplings with other families, taken in the zero-sum
 *   gauge whatever the model's is; missing in a model of one family
 * - `frequency`: the weighted fraction of the fit's rows that have the substitute in that column
 *
 * @param ctx   Options, callbacks and the error.
 * @param potts The model; not changed.
 * @param table Receives the handle, or NULL after a failure.
 * @return #COEVO_ERR_DATA if the query has no amino acid, as in a model made from arrays.
 */
COEVO_API coevo_status coevo_potts_mutations(coevo_context *ctx, const coevo_potts *potts,
                                             coevo_table **table);

/**
 * The effects of coevo_potts_mutations() in any sequence, as arrays.
 *
 * @param ctx               Options, callbacks and the error.
 * @param potts             The model; not changed.
 * @param sequence          Indices into #COEVO_ALPHABET, the gap included.
 * @param length            Must be L.
 * @param effects           Gets the effect of state a in column i at 21 i + a.
 * @param interface_effects Likewise, and zero for one family; may be NULL.
 * @param count             The length of each of the two: must be 21 L.
 */
COEVO_API coevo_status coevo_potts_substitution_effects(coevo_context *ctx,
                                                        const coevo_potts *potts,
                                                        const uint8_t *sequence, int64_t length,
                                                        double *effects, double *interface_effects,
                                                        int64_t count);

/**
 * Draws rows by Gibbs sampling, as an alignment with the model's families.
 * It follows the options `seed` and `sweeps`. By default it first measures how many sweeps make
 * rows independent, and logs a warning if the model mixes too slowly for that.
 *
 * @param ctx       Options, callbacks and the error.
 * @param potts     The model; not changed.
 * @param count     How many rows: from 1 to 10,000,000.
 * @param alignment Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_potts_sample(coevo_context *ctx, const coevo_potts *potts,
                                          int64_t count, coevo_alignment **alignment);

/** Releases a model; NULL is fine. */
COEVO_API void coevo_potts_free(coevo_potts *potts);

#ifdef __cplusplus
}
#endif

#endif
