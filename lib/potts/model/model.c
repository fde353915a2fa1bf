/* model.c: making a model from arrays, and reading its values. */
#include "potts/model/model.h"

#include "core/memory.h"

#include <math.h>
#include <string.h>

/* Keeps every sum of values finite, in any gauge and in single precision too. */
static const double largest_value = 1e20;

coevo_status cv_potts_allocate(coevo_context *ctx, coevo_potts *potts, int64_t pair_count)
{
    CV_TRY(cv_require_memory(ctx, (double)pair_count * CV_BLOCK * sizeof(double), "the model"));
    potts->pair_count = pair_count;
    potts->fields = cv_alloc(ctx, potts->layout.columns * COEVO_STATES, sizeof *potts->fields);
    potts->pairs = cv_alloc(ctx, pair_count, sizeof *potts->pairs);
    potts->blocks = cv_alloc(ctx, pair_count * CV_BLOCK, sizeof *potts->blocks);
    return potts->fields && potts->pairs && potts->blocks ? COEVO_OK : COEVO_ERR_MEMORY;
}

coevo_status cv_potts_finish(coevo_status status, coevo_potts *made, coevo_potts **potts)
{
    if (status == COEVO_OK)
        *potts = made;
    else
        coevo_potts_free(made);
    return status;
}

static coevo_status check_count(coevo_context *ctx, const char *what, int64_t given, int64_t needed)
{
    if (given == needed)
        return COEVO_OK;
    return cv_fail(ctx, COEVO_ERR_ARGUMENT, "the array of %s has %lld values but needs %lld", what,
                   (long long)given, (long long)needed);
}

static coevo_status check_values(coevo_context *ctx, const char *what, const double *values,
                                 int64_t count)
{
    for (int64_t index = 0; index < count; index++)
        if (!(fabs(values[index]) <= largest_value))
            return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                           "value %lld of the %s is %g; give numbers from -1e20 to 1e20",
                           (long long)index, what, values[index]);
    return COEVO_OK;
}

static coevo_status number_families(coevo_context *ctx, const int64_t *lengths,
                                    struct cv_layout *layout)
{
    memset(layout->residue_letters, '-', (size_t)layout->columns);
    for (int64_t index = 0, first = 0; index < layout->family_count; first += lengths[index++]) {
        struct cv_family *family = &layout->families[index];
        family->first_column = first;
        family->columns = lengths[index];
        family->name = cv_asprintf(ctx, "%lld", (long long)index + 1);
        if (!family->name)
            return COEVO_ERR_MEMORY;
    }
    return COEVO_OK;
}

static bool is_zero(const double *block)
{
    for (int index = 0; index < CV_BLOCK; index++)
        if (block[index] != 0)
            return false;
    return true;
}

static coevo_status copy_values(coevo_context *ctx, const double *fields, const double *couplings,
                                coevo_potts *potts)
{
    int64_t columns = potts->layout.columns, kept = 0;
    for (int64_t pair = 0; pair < cv_pairs_of(columns); pair++)
        kept += !is_zero(couplings + pair * CV_BLOCK);
    CV_TRY(cv_potts_allocate(ctx, potts, kept));
    memcpy(potts->fields, fields, (size_t)columns * COEVO_STATES * sizeof *fields);
    kept = 0;
    for (int32_t i = 0; i < columns; i++)
        for (int32_t j = i + 1; j < columns; j++, couplings += CV_BLOCK)
            if (!is_zero(couplings)) {
                memcpy(potts->blocks + kept * CV_BLOCK, couplings, CV_BLOCK * sizeof *couplings);
                potts->pairs[kept++] = (struct cv_column_pair){i, j};
            }
    return COEVO_OK;
}

coevo_status coevo_potts_new(coevo_context *ctx, const int64_t *lengths, int64_t family_count,
                             const double *fields, int64_t field_count, const double *couplings,
                             int64_t coupling_count, coevo_potts **potts)
{
    CV_CLEAR(potts);
    CV_REQUIRE(ctx, lengths && fields && couplings && potts);
    CV_REQUIRE_RANGE(ctx, family_count, 1, CV_MAX_COLUMNS);
    int64_t columns = 0;
    for (int64_t index = 0; index < family_count; index++) {
        CV_REQUIRE_RANGE(ctx, lengths[index], 1, CV_MAX_COLUMNS - columns);
        columns += lengths[index];
    }
    CV_TRY(check_count(ctx, "fields", field_count, columns * COEVO_STATES));
    CV_TRY(check_count(ctx, "couplings", coupling_count, cv_pairs_of(columns) * CV_BLOCK));
    CV_TRY(check_values(ctx, "fields", fields, field_count));
    CV_TRY(check_values(ctx, "couplings", couplings, coupling_count));
    coevo_potts *made = cv_alloc(ctx, 1, sizeof *made);
    if (!made)
        return COEVO_ERR_MEMORY;
    made->fit.converged = true;
    coevo_status status = cv_layout_new(ctx, columns, family_count, &made->layout);
    if (status == COEVO_OK)
        status = number_families(ctx, lengths, &made->layout);
    if (status == COEVO_OK)
        status = copy_values(ctx, fields, couplings, made);
    return cv_potts_finish(status, made, potts);
}

const double *cv_potts_block(const coevo_potts *potts, int64_t i, int64_t j)
{
    for (int64_t low = 0, high = potts->pair_count; low < high;) {
        int64_t middle = low + (high - low) / 2;
        struct cv_column_pair pair = potts->pairs[middle];
        if (pair.i == i && pair.j == j)
            return potts->blocks + middle * CV_BLOCK;
        if (pair.i < i || (pair.i == i && pair.j < j))
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

uint8_t cv_potts_query_state(const coevo_potts *potts, int64_t column)
{
    uint8_t state = 0;
    char letter = cv_to_upper(potts->layout.residue_letters[column]);
    while (state < CV_GAP && COEVO_ALPHABET[state] != letter)
        state++;
    return state;
}

int64_t coevo_potts_column_count(const coevo_potts *potts)
{
    return potts ? potts->layout.columns : -1;
}

int64_t coevo_potts_family_count(const coevo_potts *potts)
{
    return potts ? potts->layout.family_count : -1;
}

const char *coevo_potts_family_name(const coevo_potts *potts, int64_t index)
{
    bool known = potts && index >= 0 && index < potts->layout.family_count;
    return known ? potts->layout.families[index].name : NULL;
}

int64_t coevo_potts_family_first_column(const coevo_potts *potts, int64_t index)
{
    bool known = potts && index >= 0 && index < potts->layout.family_count;
    return known ? potts->layout.families[index].first_column : -1;
}

coevo_status coevo_potts_fields(coevo_context *ctx, const coevo_potts *potts, double *fields,
                                int64_t count)
{
    CV_REQUIRE(ctx, potts && fields);
    CV_TRY(check_count(ctx, "fields", count, potts->layout.columns * COEVO_STATES));
    memcpy(fields, potts->fields, (size_t)count * sizeof *fields);
    return COEVO_OK;
}

coevo_status coevo_potts_couplings(coevo_context *ctx, const coevo_potts *potts, double *couplings,
                                   int64_t count)
{
    CV_REQUIRE(ctx, potts && couplings);
    int64_t columns = potts->layout.columns;
    CV_TRY(check_count(ctx, "couplings", count, cv_pairs_of(columns) * CV_BLOCK));
    memset(couplings, 0, (size_t)count * sizeof *couplings);
    for (int64_t index = 0; index < potts->pair_count; index++) {
        struct cv_column_pair pair = potts->pairs[index];
        int64_t rank = cv_pairs_of(columns) - cv_pairs_of(columns - pair.i) + pair.j - pair.i - 1;
        memcpy(couplings + rank * CV_BLOCK, potts->blocks + index * CV_BLOCK,
               CV_BLOCK * sizeof *couplings);
    }
    return COEVO_OK;
}

coevo_status coevo_potts_pair_couplings(coevo_context *ctx, const coevo_potts *potts,
                                        int64_t column_a, int64_t column_b, double *block,
                                        int64_t count)
{
    CV_REQUIRE(ctx, potts && block);
    CV_REQUIRE_RANGE(ctx, column_a, 0, potts->layout.columns - 1);
    CV_REQUIRE_RANGE(ctx, column_b, 0, potts->layout.columns - 1);
    if (column_a == column_b)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "a column has no couplings with itself; give two different ones");
    int64_t first = cv_min(column_a, column_b), last = cv_max(column_a, column_b);
    CV_TRY(check_count(ctx, "couplings", count, CV_BLOCK));
    const double *held = cv_potts_block(potts, first, last);
    for (int a = 0; a < COEVO_STATES; a++)
        for (int b = 0; b < COEVO_STATES; b++) {
            int from = column_a == first ? a * COEVO_STATES + b : b * COEVO_STATES + a;
            block[a * COEVO_STATES + b] = held ? held[from] : 0;
        }
    return COEVO_OK;
}

coevo_status coevo_potts_write(coevo_context *ctx, const coevo_potts *potts, const char *format,
                               coevo_output *output)
{
    CV_REQUIRE(ctx, potts && format && output);
    if (strcmp(format, "coevo") == 0)
        return cv_potts_write_native(ctx, potts, output);
    if (strcmp(format, "plmc") == 0)
        return cv_potts_write_plmc(ctx, potts, output);
    return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                   "a model cannot be written as \"%.100s\"; give coevo or plmc", format);
}

void coevo_potts_free(coevo_potts *potts)
{
    if (!potts)
        return;
    cv_layout_free(&potts->layout);
    cv_training_free(&potts->fit.training);
    free(potts->fit.state_squares);
    free(potts->fields);
    free(potts->pairs);
    free(potts->blocks);
    free(potts);
}
