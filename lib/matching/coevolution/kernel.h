/* kernel.h: a row's place in its family, as the weights with which the other rows predict it.
 *
 * The weights are those of kernel ridge regression. They do not depend on the pairing, so they are
 * found once. Near rows make the kernel follow the tree; for far rows it is linear in the residues,
 * like a Gaussian model; and the inverse shares the weight among redundant rows.
 */
#ifndef CV_KERNEL_H
#define CV_KERNEL_H

#include "core/context.h"

/* A row of weights for each of some sequences, with a column for each row of a kernel. */
struct cv_places {
    float *weights;
    int64_t stride;
    float *scales; /* what brings each row of weights to unit length */
};

struct cv_kernel {
    int64_t rows, columns;
    double mean_distance; /* between two rows, in differing columns */
    double mean_code_distance, muffling;
    uint8_t *codes;
    uint8_t *levels;      /* rows x rows: the distance in 256ths of the mean, up to 255 */
    double *similarities; /* by the distance between codes */
    float *diagonal;      /* of the inverse, whose other entries are in `own` */
    struct cv_places own; /* of its own rows, each predicted without itself */
};

double cv_kernel_memory(int64_t rows, int64_t columns);

/* Free the kernel after a failure too. */
coevo_status cv_kernel_init(coevo_context *ctx, const uint8_t *states, int64_t rows,
                            int64_t columns, struct cv_kernel *kernel);
void cv_kernel_free(struct cv_kernel *kernel);

/* Weakens the weight between near rows, by their distance over the mean distance to this power, in
 * place of any earlier power. */
coevo_status cv_kernel_muffle(coevo_context *ctx, struct cv_kernel *kernel, double power);

/* Places sequences that are not among the rows of a kernel, which must not be muffled. Free the
 * places after a failure too. */
coevo_status cv_kernel_place(coevo_context *ctx, const struct cv_kernel *kernel,
                             const uint8_t *states, int64_t rows, struct cv_places *places);
void cv_places_free(struct cv_places *places);

#endif
