/* mutations.c: the effect of each single substitution in a sequence x.
 *
 *   effect_i(a) = log P(x with a at i) - log P(x)
 *               = h_i(a) - h_i(x_i) + sum_{j != i} [J_ij(a, x_j) - J_ij(x_i, x_j)]
 *
 * as in Hopf et al. 2017, Nat Biotechnol 35:128. No gauge changes it. The interface effect is the
 * part of the sum with j in another family than i. A gauge would move terms between that part and
 * the fields, so it takes each block in the zero-sum gauge, whatever the model's is.
 */
#include "potts/model/model.h"

#include "core/table_rows.h"

#include <math.h>

enum { Q = COEVO_STATES };

/* Adds J(a, x_j) for each a. `stride` steps along a, and `other_stride` along column j's states. */
static void add_couplings(const double *block, int stride, int other_stride, int other_state,
                          double *sums, double *interface_sums)
{
    for (int a = 0; a < Q; a++) {
        const double *row = block + a * stride;
        sums[a] += row[other_state * other_stride];
        if (!interface_sums)
            continue;
        double mean = 0;
        for (int b = 0; b < Q; b++)
            mean += row[b * other_stride] / Q;
        interface_sums[a] += row[other_state * other_stride] - mean;
    }
}

static void subtract_own_state(const uint8_t *sequence, int64_t columns, double *sums)
{
    for (int64_t i = 0; i < columns; i++) {
        double own = sums[i * Q + sequence[i]];
        for (int a = 0; a < Q; a++)
            sums[i * Q + a] -= own;
    }
}

/* `interface_effects` may be NULL. */
static coevo_status sum_effects(coevo_context *ctx, const coevo_potts *potts,
                                const uint8_t *sequence, double *effects, double *interface_effects)
{
    int64_t columns = potts->layout.columns;
    memcpy(effects, potts->fields, (size_t)columns * Q * sizeof *effects);
    if (interface_effects)
        memset(interface_effects, 0, (size_t)columns * Q * sizeof *interface_effects);
    const struct cv_family *family = potts->layout.families; /* that of column i */
    for (int64_t index = 0; index < potts->pair_count; index++) {
        if (index % 1024 == 0)
            CV_TRY(cv_poll(ctx));
        int64_t i = potts->pairs[index].i, j = potts->pairs[index].j;
        while (i >= family->first_column + family->columns)
            family++;
        bool across = interface_effects && j >= family->first_column + family->columns;
        const double *block = potts->blocks + index * CV_BLOCK;
        add_couplings(block, Q, 1, sequence[j], effects + i * Q,
                      across ? interface_effects + i * Q : NULL);
        add_couplings(block, 1, Q, sequence[i], effects + j * Q,
                      across ? interface_effects + j * Q : NULL);
    }
    subtract_own_state(sequence, columns, effects);
    if (interface_effects)
        subtract_own_state(sequence, columns, interface_effects);
    return COEVO_OK;
}

coevo_status coevo_potts_substitution_effects(coevo_context *ctx, const coevo_potts *potts,
                                              const uint8_t *sequence, int64_t length,
                                              double *effects, double *interface_effects,
                                              int64_t count)
{
    CV_REQUIRE(ctx, potts && sequence && effects);
    CV_REQUIRE_COUNT(ctx, length, potts->layout.columns);
    CV_REQUIRE_COUNT(ctx, count, length * Q);
    for (int64_t column = 0; column < length; column++)
        CV_REQUIRE_RANGE(ctx, sequence[column], 0, CV_GAP);
    return sum_effects(ctx, potts, sequence, effects, interface_effects);
}

/* Each array has Q values for each column, but for `query`, which has one. */
struct scan {
    uint8_t *query;
    double *effects, *interface_effects, *frequencies;
};

static void weigh_states(const struct cv_training *training, double *frequencies)
{
    for (int64_t row = 0; row < training->rows; row++)
        for (int64_t i = 0; i < training->columns; i++)
            frequencies[i * Q + training->states[row * training->columns + i]] +=
                training->weights[row] / training->effective_rows;
}

static void list_substitutions(const coevo_potts *potts, const struct scan *scan,
                               const struct cv_family *family, int64_t column, struct cv_rows *rows)
{
    const char letter[] = {COEVO_ALPHABET[scan->query[column]], '\0'};
    for (int state = 0; state < CV_GAP; state++) {
        if (state == scan->query[column])
            continue;
        int64_t at = column * Q + state;
        cv_rows_text(rows, family->name);
        cv_rows_number(rows, (double)(column - family->first_column + 1));
        cv_rows_number(rows, (double)potts->layout.residue_numbers[column]);
        cv_rows_text(rows, letter);
        cv_rows_text(rows, (const char[]){COEVO_ALPHABET[state], '\0'});
        cv_rows_number(rows, scan->effects[at]);
        cv_rows_number(rows, potts->layout.family_count > 1 ? scan->interface_effects[at] : NAN);
        cv_rows_number(rows, potts->fit.training.rows > 0 ? scan->frequencies[at] : NAN);
    }
}

static coevo_status tabulate(coevo_context *ctx, const coevo_potts *potts, const struct scan *scan,
                             coevo_table **table)
{
    static const struct cv_column headings[] = {
        {"family", CV_TEXT},           {"column", CV_INTEGER},  {"residue", CV_INTEGER},
        {"letter", CV_TEXT},           {"substitute", CV_TEXT}, {"effect", CV_REAL},
        {"interface_effect", CV_REAL}, {"frequency", CV_REAL},  {NULL, CV_TEXT},
    };
    const struct cv_layout *layout = &potts->layout;
    for (int64_t column = 0; column < layout->columns; column++)
        scan->query[column] = cv_potts_query_state(potts, column);
    int64_t residues = cv_count_residues(scan->query, layout->columns);
    if (residues == 0)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "the model's query has no amino acid, so there is nothing to substitute; "
                       "fit the model to an alignment, with another `query` if need be");
    if (residues < layout->columns)
        cv_note(ctx, "the query has no amino acid in %lld of %lld columns, which are left out",
                (long long)(layout->columns - residues), (long long)layout->columns);
    CV_TRY(sum_effects(ctx, potts, scan->query, scan->effects, scan->interface_effects));
    weigh_states(&potts->fit.training, scan->frequencies);
    struct cv_rows rows;
    cv_rows_start(ctx, headings, residues * (CV_GAP - 1), &rows);
    const struct cv_family *family = layout->families;
    for (int64_t column = 0; column < layout->columns; column++) {
        family += column == family->first_column + family->columns;
        if (scan->query[column] != CV_GAP)
            list_substitutions(potts, scan, family, column, &rows);
    }
    return cv_rows_finish(&rows, table);
}

coevo_status coevo_potts_mutations(coevo_context *ctx, const coevo_potts *potts,
                                   coevo_table **table)
{
    CV_CLEAR(table);
    CV_REQUIRE(ctx, potts && table);
    int64_t columns = potts->layout.columns;
    struct scan scan = {.query = cv_alloc(ctx, columns, sizeof *scan.query),
                        .effects = cv_alloc(ctx, columns * Q, sizeof(double)),
                        .interface_effects = cv_alloc(ctx, columns * Q, sizeof(double)),
                        .frequencies = cv_alloc(ctx, columns * Q, sizeof(double))};
    coevo_status status = scan.query && scan.effects && scan.interface_effects && scan.frequencies
                              ? tabulate(ctx, potts, &scan, table)
                              : COEVO_ERR_MEMORY;
    free(scan.query);
    free(scan.effects);
    free(scan.interface_effects);
    free(scan.frequencies);
    return status;
}
