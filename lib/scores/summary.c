/* summary.c: reduces each pair's couplings J(a, b), over the 20 amino acids, to seven measures.
 *
 * The published recipes take the Frobenius norm (Ekeberg et al., Phys. Rev. E 87:012707, 2013).
 * The default first evens out the states, since a common state has large couplings with every
 * column, mostly from shared ancestry. With s the sum of a state's squared couplings,
 *
 *   w_i(a) = (s_i(a) / mean s + 0.3)^-0.17          W(a, b) = w_i(a) J(a, b) w_j(b)
 *
 *   norm             = sqrt sum W(a, b)^2
 *   frequency norm   = sqrt sum f_i(a) f_j(b) J(a, b)^2
 *   M(x, y)          = sum x(a) W(a, b) y(b),  for x and y among hydropathy, volume and charge
 *   property norm    = sqrt sum M(x, y)^2
 *
 * The other four are M's diagonal, and M(hydropathy, volume) + M(volume, hydropathy).
 */
#include "scores/summary.h"

#include "core/memory.h"
#include "potts/gaussian/gaussian.h"
#include "potts/plm/plm.h"

#include <math.h>
#include <string.h>

enum { AMINO_ACIDS = CV_GAP };
enum { HYDROPATHY, VOLUME, CHARGE, PROPERTIES };

/* Full whitening, a power of 1/2 with no floor, would blow up rare states' chance couplings. */
static const double WHITENING_POWER = 0.17, WHITENING_FLOOR = 0.3;

/* Kyte and Doolittle, J. Mol. Biol. 157:105, 1982; Zamyatnin, Prog. Biophys. Mol. Biol. 24:107,
 * 1972, in cubic angstroms; and the charge at pH 7. */
static const double PROPERTY_SCALES[PROPERTIES][AMINO_ACIDS] = {
    {1.8, 2.5,  -3.5, -3.5, 2.8,  -0.4, -3.2, 4.5, -3.9, 3.8,
     1.9, -3.5, -1.6, -3.5, -4.5, -0.8, -0.7, 4.2, -0.9, -1.3},
    {88.6,  108.5, 111.1, 138.4, 189.9, 60.1, 153.2, 166.7, 168.6, 166.7,
     162.9, 114.1, 112.7, 143.8, 173.4, 89.0, 116.1, 140.0, 227.8, 193.6},
    {0, 0, -1, -1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0},
};

/* What a column's states are multiplied by in each sum. */
struct state_factors {
    float squared_weights[AMINO_ACIDS], frequencies[AMINO_ACIDS];
    float properties[PROPERTIES][AMINO_ACIDS]; /* each times the state's weight */
};

struct summariser {
    struct cv_fit_summary *summary;
    float *state_squares;
    struct state_factors *factors;
};

/* A property with mean 0 and length 1. */
static void standardise_property(const double *scale, double *unit)
{
    double mean = 0, squares = 0;
    for (int a = 0; a < AMINO_ACIDS; a++)
        mean += scale[a] / AMINO_ACIDS;
    for (int a = 0; a < AMINO_ACIDS; a++)
        squares += (scale[a] - mean) * (scale[a] - mean);
    for (int a = 0; a < AMINO_ACIDS; a++)
        unit[a] = (scale[a] - mean) / sqrt(squares);
}

static void make_factors(void *user)
{
    const struct summariser *summariser = user;
    const struct cv_fit_summary *summary = summariser->summary;
    int64_t count = summary->columns * COEVO_STATES;
    double mean = 0, units[PROPERTIES][AMINO_ACIDS];
    for (int64_t at = 0; at < count; at++)
        mean += summariser->state_squares[at] / (double)count;
    for (int property = 0; property < PROPERTIES; property++)
        standardise_property(PROPERTY_SCALES[property], units[property]);
    for (int64_t i = 0; i < summary->columns; i++)
        for (int a = 0; a < AMINO_ACIDS; a++) {
            struct state_factors *factors = &summariser->factors[i];
            double squares = summariser->state_squares[i * COEVO_STATES + a];
            double weight = mean > 0 ? pow(squares / mean + WHITENING_FLOOR, -WHITENING_POWER) : 1;
            factors->squared_weights[a] = (float)(weight * weight);
            factors->frequencies[a] = summary->profile[i * COEVO_STATES + a];
            for (int property = 0; property < PROPERTIES; property++)
                factors->properties[property][a] = (float)(weight * units[property][a]);
        }
}

/* Twenty states are five of these, on any processor. */
typedef float four_floats __attribute__((vector_size(16), aligned(4), may_alias));
enum { QUARTETS = AMINO_ACIDS / 4 };

static float total_of(four_floats values)
{
    return (values[0] + values[1]) + (values[2] + values[3]);
}

static void take_norm(void *user, int64_t first, int64_t second,
                      const struct cv_pair_couplings *couplings)
{
    const struct summariser *summariser = user;
    four_floats squares = {0};
    for (int a = 0; a < AMINO_ACIDS; a++) {
        const four_floats *row = (const four_floats *)couplings->at[a];
        four_floats in_row = {0};
        for (int part = 0; part < QUARTETS; part++)
            in_row += row[part] * row[part];
        squares += in_row;
    }
    cv_measures_of(summariser->summary, first, second)[CV_NORM] = sqrtf(total_of(squares));
}

static void take_measures(void *user, int64_t first, int64_t second,
                          const struct cv_pair_couplings *couplings)
{
    const struct summariser *summariser = user;
    const struct state_factors *down = &summariser->factors[first];
    const struct state_factors *across = &summariser->factors[second];
    four_floats squares = {0}, frequent_squares = {0}, products[PROPERTIES][PROPERTIES] = {{{0}}};
    for (int part = 0; part < QUARTETS; part++) {
        four_floats weighted = {0}, frequent = {0}, along[PROPERTIES] = {{0}};
        for (int a = 0; a < AMINO_ACIDS; a++) {
            four_floats values = ((const four_floats *)couplings->at[a])[part];
            weighted += down->squared_weights[a] * (values * values);
            frequent += down->frequencies[a] * (values * values);
            for (int x = 0; x < PROPERTIES; x++)
                along[x] += down->properties[x][a] * values;
        }
        squares += weighted * ((const four_floats *)across->squared_weights)[part];
        frequent_squares += frequent * ((const four_floats *)across->frequencies)[part];
        for (int x = 0; x < PROPERTIES; x++)
            for (int y = 0; y < PROPERTIES; y++)
                products[x][y] += along[x] * ((const four_floats *)across->properties[y])[part];
    }
    float matrix[PROPERTIES][PROPERTIES], property_squares = 0;
    for (int x = 0; x < PROPERTIES; x++)
        for (int y = 0; y < PROPERTIES; y++) {
            matrix[x][y] = total_of(products[x][y]);
            property_squares += matrix[x][y] * matrix[x][y];
        }
    float *measures = cv_measures_of(summariser->summary, first, second);
    measures[CV_NORM] = sqrtf(total_of(squares));
    measures[CV_FREQUENCY_NORM] = sqrtf(total_of(frequent_squares));
    measures[CV_PROPERTY_NORM] = sqrtf(property_squares);
    measures[CV_HYDROPATHY] = matrix[HYDROPATHY][HYDROPATHY];
    measures[CV_VOLUME] = matrix[VOLUME][VOLUME];
    measures[CV_CHARGE] = matrix[CHARGE][CHARGE];
    measures[CV_HYDROPATHY_VOLUME] = matrix[HYDROPATHY][VOLUME] + matrix[VOLUME][HYDROPATHY];
}

static coevo_status start_summary(coevo_context *ctx, const struct cv_training *training,
                                  int64_t columns, enum cv_recipe recipe,
                                  struct cv_fit_summary *summary)
{
    *summary = (struct cv_fit_summary){
        .columns = columns,
        .recipe = recipe,
        .measures = cv_alloc(ctx, cv_pairs_of(columns), CV_MEASURES * sizeof(float)),
        .profile = cv_alloc(ctx, columns, COEVO_STATES * sizeof(float)),
        .effective_rows = training->effective_rows,
        .converged = true,
    };
    double *sums = cv_alloc(ctx, columns, COEVO_STATES * sizeof *sums);
    bool allocated = summary->measures && summary->profile && sums;
    for (int64_t row = 0; allocated && row < training->rows; row++)
        for (int64_t i = 0; i < columns; i++)
            sums[i * COEVO_STATES + training->states[row * columns + i]] += training->weights[row];
    for (int64_t at = 0; allocated && training->rows > 0 && at < columns * COEVO_STATES; at++)
        summary->profile[at] = (float)(sums[at] / training->effective_rows);
    free(sums);
    return allocated ? COEVO_OK : COEVO_ERR_MEMORY;
}

static coevo_status summarise_gaussian(coevo_context *ctx, const struct cv_training *training,
                                       struct cv_fit_summary *summary)
{
    int64_t columns = summary->columns;
    float *norms = cv_alloc(ctx, columns * columns, sizeof *norms);
    coevo_status status = norms ? cv_gaussian_norms(ctx, training, norms) : COEVO_ERR_MEMORY;
    for (int64_t i = 0; status == COEVO_OK && i < columns; i++)
        for (int64_t j = i + 1; j < columns; j++)
            cv_measures_of(summary, i, j)[CV_NORM] = norms[i * columns + j];
    free(norms);
    return status;
}

/* Sets `*request` to ask a fit for what the summary's recipe needs. */
static coevo_status start_summariser(coevo_context *ctx, struct cv_fit_summary *summary,
                                     struct summariser *summariser, struct cv_plm_request *request)
{
    *summariser = (struct summariser){.summary = summary};
    *request = (struct cv_plm_request){.visit = take_norm, .user = summariser};
    if (summary->recipe != CV_RECIPE_DEFAULT)
        return COEVO_OK;
    summariser->state_squares = cv_alloc(ctx, summary->columns, COEVO_STATES * sizeof(float));
    summariser->factors = cv_alloc(ctx, summary->columns, sizeof *summariser->factors);
    request->state_squares = summariser->state_squares;
    request->before_visits = make_factors;
    request->visit = take_measures;
    return summariser->state_squares && summariser->factors ? COEVO_OK : COEVO_ERR_MEMORY;
}

static void free_summariser(struct summariser *summariser)
{
    free(summariser->state_squares);
    free(summariser->factors);
}

coevo_status cv_summarise_fit(coevo_context *ctx, const struct cv_training *training,
                              struct cv_fit_summary *summary)
{
    CV_TRY(start_summary(ctx, training, training->columns, cv_recipe_of(&ctx->options), summary));
    if (ctx->options.method == CV_METHOD_GAUSSIAN)
        return summarise_gaussian(ctx, training, summary);
    struct summariser summariser;
    struct cv_plm_request request;
    struct cv_plm_outcome outcome = {0};
    coevo_status status = start_summariser(ctx, summary, &summariser, &request);
    if (status == COEVO_OK)
        status = cv_plm_fit(ctx, training, &request, &outcome);
    summary->converged = outcome.converged;
    free_summariser(&summariser);
    return status;
}

/* A block that is in the zero-sum gauge but for rounding is left as it is, so that a model gives
 * the very scores of its fit. */
static void read_couplings(const coevo_potts *potts, int64_t pair,
                           struct cv_pair_couplings *couplings)
{
    const double *stored = potts->blocks + pair * CV_BLOCK;
    double centred[CV_BLOCK], fields[2][COEVO_STATES] = {{0}}, change = 0, largest = 0;
    memcpy(centred, stored, sizeof centred);
    cv_center_block(centred, fields[0], fields[1]);
    for (int at = 0; at < CV_BLOCK; at++) {
        change = fmax(change, fabs(centred[at] - stored[at]));
        largest = fmax(largest, fabs(stored[at]));
    }
    const double *values = change > 1e-4 * largest ? centred : stored;
    for (int at = 0; at < CV_BLOCK; at++)
        couplings->at[at / COEVO_STATES][at % COEVO_STATES] = (float)values[at];
}

/* Stands in for the squares of each column's own regression, where the model lacks them. */
static void add_squares(void *user, int64_t first, int64_t second,
                        const struct cv_pair_couplings *couplings)
{
    float *squares = user;
    for (int a = 0; a < COEVO_STATES; a++)
        for (int b = 0; b < COEVO_STATES; b++) {
            float square = couplings->at[a][b] * couplings->at[a][b];
            squares[first * COEVO_STATES + a] += square;
            squares[second * COEVO_STATES + b] += square;
        }
}

static coevo_status visit_model(coevo_context *ctx, const coevo_potts *potts,
                                cv_pair_visitor *visit, void *user)
{
    struct cv_pair_couplings couplings = {{{0}}};
    for (int64_t pair = 0; pair < potts->pair_count; pair++) {
        if (pair % 1024 == 0)
            CV_TRY(cv_poll(ctx));
        read_couplings(potts, pair, &couplings);
        visit(user, potts->pairs[pair].i, potts->pairs[pair].j, &couplings);
    }
    return COEVO_OK;
}

static coevo_status replay_fit(coevo_context *ctx, const coevo_potts *potts,
                               const struct cv_plm_request *request)
{
    size_t bytes = (size_t)potts->layout.columns * COEVO_STATES * sizeof(float);
    if (request->state_squares && potts->fit.state_squares)
        memcpy(request->state_squares, potts->fit.state_squares, bytes);
    else if (request->state_squares)
        CV_TRY(visit_model(ctx, potts, add_squares, request->state_squares));
    if (request->before_visits)
        request->before_visits(request->user);
    return visit_model(ctx, potts, request->visit, request->user);
}

coevo_status cv_summarise_model(coevo_context *ctx, const coevo_potts *potts,
                                struct cv_fit_summary *summary)
{
    const struct cv_fit_record *fit = &potts->fit;
    bool has_rows = fit->training.rows > 0;
    if (has_rows && fit->pseudocount > 0) {
        /* The Gaussian scores are not functions of the couplings alone. */
        coevo_context child;
        cv_child_init(&child, ctx);
        child.options.method = CV_METHOD_GAUSSIAN;
        child.options.pseudocount = fit->pseudocount;
        return cv_child_result(ctx, &child, cv_summarise_fit(&child, &fit->training, summary));
    }
    enum cv_recipe recipe = has_rows && !fit->published ? CV_RECIPE_DEFAULT : CV_RECIPE_PAPER;
    CV_TRY(start_summary(ctx, &fit->training, potts->layout.columns, recipe, summary));
    summary->converged = fit->converged;
    struct summariser summariser;
    struct cv_plm_request request;
    coevo_status status = start_summariser(ctx, summary, &summariser, &request);
    if (status == COEVO_OK)
        status = replay_fit(ctx, potts, &request);
    free_summariser(&summariser);
    return status;
}

double *cv_summary_norm_sums(coevo_context *ctx, const struct cv_fit_summary *summary)
{
    double *sums = cv_alloc(ctx, summary->columns, sizeof *sums);
    for (int64_t i = 0; sums && i < summary->columns; i++)
        for (int64_t j = i + 1; j < summary->columns; j++) {
            float norm = cv_measures_of(summary, i, j)[CV_NORM];
            sums[i] += norm;
            sums[j] += norm;
        }
    return sums;
}

void cv_fit_summary_free(struct cv_fit_summary *summary)
{
    free(summary->measures);
    free(summary->profile);
    *summary = (struct cv_fit_summary){0};
}
