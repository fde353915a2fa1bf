/* sketch.c: reducing a family to a few axes for each column.
 *
 *   X   genomes x 20: a column's indicators, all zero for a gap; a genome that lacks the family
 * gets what its relatives predict, so that a substitution shows in the same contrast in every
 * family Y   the contrasts of X (kinship.c) Y v an axis, for each leading eigenvector v of Y'Y, and
 * for v = charge
 *
 * With e an axis's squared length and u the family's mean of |Y|^2, a principal axis is scaled by
 * (e + 0.03 u)^-0.22, and the charge by (e + 0.1 u)^-0.5. Full whitening would let rare states
 * swamp the products, and none would leave only the common ones.
 */
#include "sieve/sketch.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>

enum { FILLING_RELATIVES = 16 };

static const double AXIS_POWER = 0.22, AXIS_FLOOR = 0.03, CHARGE_FLOOR = 0.1;

/* The contrast of a genome that lacks the family counts only if that genome weighs this much in the
 * predictions of those that have it. Elsewhere it would be noise from the filling. */
static const float LEAST_INFLUENCE = 0.1F;

struct sketcher {
    const struct cv_sieve_kernels *kernels;
    const struct cv_kinship *kinship;
    const coevo_alignment *family;
    int32_t *rows;             /* each genome's, or -1 */
    int32_t *present, *active; /* the genomes with a row, and those whose contrasts count */
    int64_t present_count, active_count;
    float *influences;
    struct cv_blend *fillings; /* for each genome; empty unless it is absent and needed */
    float *indicators;         /* genomes x CV_BATCH */
    float *contrasts;          /* active x CV_BATCH */
    float *axes;               /* CV_LAYERS x active */
    float *lengths;            /* columns x CV_LAYERS, squared */
    double total_length;       /* of all of Y, squared */
    struct cv_sketch sketch;
};

static void find_active(struct sketcher *sketcher)
{
    const struct cv_kinship *kinship = sketcher->kinship;
    float *influences = sketcher->influences;
    for (int64_t genome = kinship->count; genome-- > 1;) {
        const struct cv_blend *contrast = &kinship->contrasts[genome];
        influences[genome] = sketcher->rows[genome] >= 0 ? 1 : fminf(influences[genome], 1);
        for (int at = 1; at < contrast->count; at++)
            influences[contrast->genomes[at]] -=
                influences[genome] * contrast->weights[at] / contrast->weights[0];
    }
    for (int32_t genome = 0; genome < kinship->count; genome++) {
        if (sketcher->rows[genome] >= 0)
            sketcher->present[sketcher->present_count++] = genome;
        if (genome > 0 && influences[genome] >= LEAST_INFLUENCE)
            sketcher->active[sketcher->active_count++] = genome;
    }
}

static void find_fillings(struct sketcher *sketcher)
{
    for (int64_t index = 0; index < sketcher->active_count; index++) {
        const struct cv_blend *contrast = &sketcher->kinship->contrasts[sketcher->active[index]];
        for (int at = 0; at < contrast->count; at++) {
            int32_t genome = contrast->genomes[at];
            if (sketcher->rows[genome] < 0 && sketcher->fillings[genome].count == 0)
                cv_predict_genome(sketcher->kinship, genome, sketcher->present,
                                  sketcher->present_count, FILLING_RELATIVES,
                                  &sketcher->fillings[genome]);
        }
    }
}

/* Contrasts ignore a constant. Taking off one genome's indicators makes a column that never changes
 * exactly zero, and not rounding noise. */
static void set_indicators(struct sketcher *sketcher, int64_t first, int columns)
{
    const coevo_alignment *family = sketcher->family;
    float origin[CV_BATCH] = {0};
    for (int64_t index = 0; index < sketcher->present_count; index++) {
        int64_t genome = sketcher->present[index];
        const uint8_t *states = family->states + sketcher->rows[genome] * family->columns + first;
        float *indicators = sketcher->indicators + genome * CV_BATCH;
        for (int column = 0; index == 0 && column < columns; column++)
            if (states[column] != CV_GAP)
                origin[column * CV_AMINO_ACIDS + states[column]] = -1;
        memcpy(indicators, origin, sizeof origin);
        for (int column = 0; column < columns; column++)
            if (states[column] != CV_GAP)
                indicators[column * CV_AMINO_ACIDS + states[column]]++;
    }
}

static void blend(const struct sketcher *sketcher, const struct cv_blend *blend, float *sum)
{
    sketcher->kernels->combine(sketcher->indicators, blend->genomes, blend->weights, blend->count,
                               sum);
}

static void find_contrasts(struct sketcher *sketcher)
{
    for (int64_t genome = 0; genome < sketcher->kinship->count; genome++)
        if (sketcher->fillings[genome].count > 0)
            blend(sketcher, &sketcher->fillings[genome], sketcher->indicators + genome * CV_BATCH);
    for (int64_t index = 0; index < sketcher->active_count; index++)
        blend(sketcher, &sketcher->kinship->contrasts[sketcher->active[index]],
              sketcher->contrasts + index * CV_BATCH);
}

/* `contrasts` are one column's. */
static coevo_status find_axes(coevo_context *ctx, struct sketcher *sketcher, const float *contrasts)
{
    enum { Q = CV_AMINO_ACIDS, WORK = 64 * Q };
    float gram[Q][Q] = {{0}}, directions[CV_LAYERS][Q];
    double vectors[Q][Q], values[Q], work[WORK];
    int count = (int)sketcher->active_count;
    cblas_ssyrk(CblasColMajor, CblasLower, CblasNoTrans, Q, count, 1, contrasts, CV_BATCH, 0, *gram,
                Q);
    for (int a = 0; a < Q; a++) {
        sketcher->total_length += gram[a][a];
        for (int b = 0; b < Q; b++)
            vectors[a][b] = gram[a][b];
    }
    if (LAPACKE_dsyev_work(LAPACK_COL_MAJOR, 'V', 'L', Q, *vectors, Q, values, work, WORK) != 0)
        return cv_fail(ctx, COEVO_ERR_DATA, "%s: LAPACK found no axes for one of the columns",
                       sketcher->family->path);
    for (int state = 0; state < Q; state++) {
        char letter = COEVO_ALPHABET[state];
        for (int axis = 0; axis < CV_AXES; axis++)
            directions[axis][state] = (float)vectors[Q - 1 - axis][state];
        directions[CV_CHARGE_LAYER][state] =
            (float)((letter == 'K' || letter == 'R') - (letter == 'D' || letter == 'E'));
    }
    cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, CV_LAYERS, count, Q, 1, *directions, Q,
                contrasts, CV_BATCH, 0, sketcher->axes, count);
    return COEVO_OK;
}

void cv_clear_sketch(const struct cv_sketch *sketch)
{
    for (int number = 0; number < CV_LAYERS; number++) {
        struct cv_layer layer = cv_sketch_layer(sketch, number);
        int64_t width = layer.panels * CV_PANEL, depth = layer.quads * CV_QUAD;
        memset((int8_t *)layer.values, CV_ZERO, (size_t)(width * depth));
        for (int64_t column = 0; column < width; column++) {
            ((float *)layer.scales)[column] = 0;
            ((int32_t *)layer.excesses)[column] = (int32_t)(depth * CV_ZERO * CV_ZERO / 2);
        }
    }
}

void cv_round_axis(const struct cv_layer *layer, int64_t column, const float *axis,
                   const int32_t *genomes, int64_t count)
{
    float largest = fabsf(axis[cblas_isamax((int)count, axis, 1)]);
    if (largest < 1e-5F)
        return;
    int8_t *values = (int8_t *)layer->values +
                     (column / CV_PANEL * layer->quads * CV_PANEL + column % CV_PANEL) * CV_QUAD;
    /* Rounding adds about 1/12 to each square. Where it adds more, the scale is tried again. */
    float room = CV_MOST_SQUARES - (float)count / 8 - 256;
    float factor =
        fminf((CV_ZERO - 1) / largest, sqrtf(room / cblas_sdot((int)count, axis, 1, axis, 1)));
    for (;;) {
        int32_t sum = 0, squares = 0;
        for (int64_t index = 0; index < count; index++) {
            int byte = (int)(axis[index] * factor + (CV_ZERO + 0.5F));
            uint32_t genome = (uint32_t)genomes[index];
            values[genome / CV_QUAD * CV_PANEL * CV_QUAD + genome % CV_QUAD] = (int8_t)byte;
            sum += byte - CV_ZERO;
            squares += (byte - CV_ZERO) * (byte - CV_ZERO);
        }
        if (squares <= CV_MOST_SQUARES) {
            ((int32_t *)layer->excesses)[column] += CV_ZERO * sum;
            ((float *)layer->scales)[column] = 1 / factor;
            return;
        }
        factor *= 0.98F;
    }
}

static void keep_axes(struct sketcher *sketcher, int64_t column)
{
    int64_t count = sketcher->active_count;
    for (int number = 0; number < CV_LAYERS; number++) {
        struct cv_layer layer = cv_sketch_layer(&sketcher->sketch, number);
        const float *axis = sketcher->axes + number * count;
        cv_round_axis(&layer, column, axis, sketcher->active, count);
        sketcher->lengths[column * CV_LAYERS + number] = cblas_sdot((int)count, axis, 1, axis, 1);
    }
}

static void scale_axes(const struct sketcher *sketcher)
{
    int64_t columns = sketcher->sketch.columns;
    double usual = sketcher->total_length / (double)columns;
    for (int number = 0; usual > 0 && number < CV_LAYERS; number++) {
        float *scales = (float *)cv_sketch_layer(&sketcher->sketch, number).scales;
        for (int64_t column = 0; column < columns; column++) {
            double length = sketcher->lengths[column * CV_LAYERS + number];
            scales[column] *=
                (float)(number == CV_CHARGE_LAYER ? pow(length + CHARGE_FLOOR * usual, -0.5)
                                                  : pow(length + AXIS_FLOOR * usual, -AXIS_POWER));
        }
    }
}

static coevo_status draw(coevo_context *ctx, struct sketcher *sketcher)
{
    find_active(sketcher);
    if (sketcher->present_count < CV_FEWEST_GENOMES)
        return COEVO_OK;
    find_fillings(sketcher);
    for (int64_t first = 0; first < sketcher->sketch.columns; first += CV_BATCH_COLUMNS) {
        int columns = (int)cv_min(CV_BATCH_COLUMNS, sketcher->sketch.columns - first);
        CV_TRY(cv_poll(ctx));
        set_indicators(sketcher, first, columns);
        find_contrasts(sketcher);
        for (int column = 0; column < columns; column++) {
            CV_TRY(find_axes(ctx, sketcher, sketcher->contrasts + column * CV_AMINO_ACIDS));
            keep_axes(sketcher, first + column);
        }
    }
    scale_axes(sketcher);
    return COEVO_OK;
}

double cv_sketching_memory(int64_t genomes)
{
    return (double)genomes * (sizeof(struct cv_blend) + 4.0 * (2 * CV_BATCH + CV_LAYERS + 4));
}

coevo_status cv_make_sketch(coevo_context *ctx, const struct cv_sieve_kernels *kernels,
                            const struct cv_genomes *genomes, const struct cv_kinship *kinship,
                            int64_t family, uint8_t *bytes)
{
    int64_t count = kinship->count, columns = genomes->families[family]->columns;
    struct sketcher sketcher = {.kernels = kernels,
                                .kinship = kinship,
                                .family = genomes->families[family],
                                .sketch = {columns, count, bytes}};
    cv_clear_sketch(&sketcher.sketch);
    sketcher.rows = cv_alloc(ctx, 3 * count, sizeof(int32_t));
    sketcher.influences = cv_alloc(ctx, count, sizeof(float));
    sketcher.fillings = cv_alloc(ctx, count, sizeof *sketcher.fillings);
    sketcher.indicators = cv_alloc_aligned(ctx, count * (2 * CV_BATCH + CV_LAYERS), sizeof(float));
    sketcher.lengths = cv_alloc(ctx, columns * CV_LAYERS, sizeof(float));
    coevo_status status = COEVO_ERR_MEMORY;
    if (sketcher.rows && sketcher.influences && sketcher.fillings && sketcher.indicators &&
        sketcher.lengths) {
        sketcher.present = sketcher.rows + count;
        sketcher.active = sketcher.present + count;
        sketcher.contrasts = sketcher.indicators + count * CV_BATCH;
        sketcher.axes = sketcher.contrasts + count * CV_BATCH;
        cv_rows_of_genomes(genomes, family, sketcher.rows);
        status = draw(ctx, &sketcher);
    }
    free(sketcher.rows);
    free(sketcher.influences);
    free(sketcher.fillings);
    free(sketcher.indicators);
    free(sketcher.lengths);
    return status;
}
