/* plmc.c: the .model file of plmc (version 2), which EVcouplings reads.
 *
 * It has no magic number and no padding, is in the machine's byte order, and puts the gap first.
 */
#include "potts/model/model.h"

#include "core/memory.h"
#include "core/output.h"

#include <string.h>

enum { Q = COEVO_STATES };

static int our_state(int theirs)
{
    return (theirs + CV_GAP) % Q;
}

static void put_states(coevo_output *output, const double *values)
{
    float theirs[Q];
    for (int state = 0; state < Q; state++)
        theirs[state] = (float)values[our_state(state)];
    cv_put_bytes(output, theirs, sizeof theirs);
}

static void put_block(coevo_output *output, const double *block)
{
    for (int state = 0; state < Q; state++)
        put_states(output, block + our_state(state) * Q);
}

/* plmc's penalties weigh against the summed likelihood, and count a pair once where we count it
 * from both sides. EVcouplings knows a mean-field model by its negated pseudocount. */
static void put_header(coevo_output *output, const coevo_potts *potts)
{
    const struct cv_fit_record *fit = &potts->fit;
    const struct cv_training *training = &fit->training;
    int32_t sizes[] = {(int32_t)potts->layout.columns, Q, (int32_t)training->rows,
                       (int32_t)(fit->input_rows - training->rows), (int32_t)fit->max_passes};
    bool gaussian = fit->pseudocount > 0;
    double rows = training->effective_rows;
    float settings[] = {
        (float)training->theta, (float)(gaussian ? -fit->pseudocount : fit->field_penalty * rows),
        (float)(gaussian ? -1 : 2 * fit->coupling_penalty * rows), gaussian ? -1 : 0, (float)rows};
    cv_put_bytes(output, sizes, sizeof sizes);
    cv_put_bytes(output, settings, sizeof settings);
    for (int state = 0; state < Q; state++)
        cv_put_bytes(output, &COEVO_ALPHABET[our_state(state)], 1);
}

static coevo_status put_neighbours(coevo_context *ctx, const struct cv_fit_record *fit,
                                   coevo_output *output)
{
    float *neighbours = cv_alloc(ctx, fit->input_rows, sizeof *neighbours);
    if (!neighbours)
        return COEVO_ERR_MEMORY;
    for (int64_t row = 0; row < fit->training.rows; row++)
        neighbours[fit->training.source_row[row]] = (float)(1 / fit->training.weights[row]);
    cv_put_bytes(output, neighbours, (size_t)fit->input_rows * sizeof *neighbours);
    free(neighbours);
    return COEVO_OK;
}

static coevo_status put_query(coevo_context *ctx, const coevo_potts *potts, coevo_output *output)
{
    const struct cv_layout *layout = &potts->layout;
    int64_t *numbers = cv_alloc(ctx, layout->columns, sizeof *numbers);
    if (!numbers)
        return COEVO_ERR_MEMORY;
    bool by_residue = cv_layout_number_through(layout, numbers), renumbered = false;
    for (int64_t column = 0; column < layout->columns; column++)
        cv_put_bytes(output, &COEVO_ALPHABET[cv_potts_query_state(potts, column)], 1);
    for (int64_t column = 0; column < layout->columns; column++) {
        int64_t residue = layout->residue_numbers[column];
        renumbered |= !by_residue && residue != 0 && residue != numbers[column];
        cv_put_bytes(output, &(int32_t){(int32_t)numbers[column]}, sizeof(int32_t));
    }
    free(numbers);
    if (renumbered)
        cv_warn(ctx, "the query has gaps, so the model's positions are its columns and not its "
                     "residue numbers; choose another `query` for those");
    return COEVO_OK;
}

/* With i equal to j, the diagonal holds that column's frequencies. */
static void count_pair(const struct cv_training *training, int64_t i, int64_t j,
                       double *frequencies)
{
    memset(frequencies, 0, CV_BLOCK * sizeof *frequencies);
    for (int64_t row = 0; row < training->rows; row++) {
        const uint8_t *x = training->states + row * training->columns;
        frequencies[x[i] * Q + x[j]] += training->weights[row] / training->effective_rows;
    }
}

coevo_status cv_potts_write_plmc(coevo_context *ctx, const coevo_potts *potts, coevo_output *output)
{
    static const double zeros[CV_BLOCK];
    int64_t columns = potts->layout.columns;
    double frequencies[CV_BLOCK];
    put_header(output, potts);
    CV_TRY(put_neighbours(ctx, &potts->fit, output));
    CV_TRY(put_query(ctx, potts, output));
    for (int64_t i = 0; i < columns; i++) {
        count_pair(&potts->fit.training, i, i, frequencies);
        for (int state = 1; state < Q; state++)
            frequencies[state] = frequencies[state * Q + state];
        put_states(output, frequencies);
    }
    for (int64_t i = 0; i < columns; i++)
        put_states(output, potts->fields + i * Q);
    for (int64_t i = 0; i < columns; i++)
        for (int64_t j = i + 1; j < columns; j++) {
            CV_TRY(cv_poll(ctx));
            count_pair(&potts->fit.training, i, j, frequencies);
            put_block(output, frequencies);
        }
    for (int64_t i = 0; i < columns; i++) {
        CV_TRY(cv_poll(ctx));
        for (int64_t j = i + 1; j < columns; j++) {
            const double *block = cv_potts_block(potts, i, j);
            put_block(output, block ? block : zeros);
        }
    }
    return cv_output_status(ctx, output);
}
