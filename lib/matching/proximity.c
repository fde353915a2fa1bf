/* proximity.c: pairs neighbouring genes: the most pairs within reach, then the least distance.
 *
 * On a line, some best matching has no two pairs that cross, so it is found as two sequences are
 * aligned, and only in the band of pairs that are within reach of each other.
 */
#include "matching/proximity.h"

#include <math.h>

enum step { SKIP_A, SKIP_B, PAIR };

struct gene {
    uint64_t track;
    int64_t position, row;
};

struct value {
    int64_t pairs;
    double distance;
};

/* The genes of the second family that one of the first can reach, and where its steps are kept. */
struct band {
    int64_t first, end, steps;
};

struct solver {
    coevo_context *ctx;
    struct cv_pairing *pairing;
    struct gene *genes[2];
    int64_t counts[2];
    struct band *bands;
    struct value *best; /* with the first j genes of the second family */
    uint8_t *steps;
    int64_t step_capacity;
};

static int compare_genes(const void *left, const void *right)
{
    const struct gene *a = left, *b = right;
    if (a->track != b->track)
        return a->track < b->track ? -1 : 1;
    if (a->position != b->position)
        return a->position < b->position ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

static void list_genes(struct solver *solver, const struct cv_species *species, int side)
{
    int64_t count = 0;
    for (int64_t i = 0; i < species->counts[side]; i++) {
        int64_t row = species->rows[side][i];
        const struct cv_label *label = &solver->pairing->families[side]->labels[row];
        if (solver->pairing->partners[side][row] < 0 && label->track != 0)
            solver->genes[side][count++] = (struct gene){label->track, label->position, row};
    }
    qsort(solver->genes[side], (size_t)count, sizeof(struct gene), compare_genes);
    solver->counts[side] = count;
}

static bool lies_before(const struct gene *gene, uint64_t track, int64_t position)
{
    return gene->track != track ? gene->track < track : gene->position < position;
}

static coevo_status find_bands(struct solver *solver)
{
    int64_t reach = solver->ctx->options.max_distance, first = 0, end = 0, steps = 0;
    const struct gene *others = solver->genes[1];
    for (int64_t i = 0; i < solver->counts[0]; i++) {
        const struct gene *gene = &solver->genes[0][i];
        while (first < solver->counts[1] &&
               lies_before(&others[first], gene->track, gene->position - reach))
            first++;
        while (end < solver->counts[1] &&
               lies_before(&others[end], gene->track, gene->position + reach + 1))
            end++;
        solver->bands[i] = (struct band){first, end, steps};
        steps += end - first;
    }
    if (steps > cv_max(solver->step_capacity, 1 << 20))
        CV_TRY(
            cv_require_memory(solver->ctx, (double)steps, "matching within this `max-distance`"));
    return cv_reserve(solver->ctx, &solver->steps, &solver->step_capacity, steps + 1, 1);
}

static bool is_better(struct value a, struct value b)
{
    return a.pairs != b.pairs ? a.pairs > b.pairs : a.distance < b.distance;
}

static void fill_band(struct solver *solver, int64_t i)
{
    struct band band = solver->bands[i];
    struct value *best = solver->best;
    for (int64_t j = i > 0 ? solver->bands[i - 1].end : 0; j < band.end; j++)
        best[j + 1] = best[j];
    struct value paired = best[band.first];
    for (int64_t j = band.first; j < band.end; j++) {
        paired.pairs++;
        paired.distance +=
            fabs((double)(solver->genes[0][i].position - solver->genes[1][j].position));
        struct value without_a = best[j + 1];
        enum step step = SKIP_A;
        if (is_better(best[j], best[j + 1]))
            best[j + 1] = best[j], step = SKIP_B;
        if (is_better(paired, best[j + 1]))
            best[j + 1] = paired, step = PAIR;
        solver->steps[band.steps + j - band.first] = (uint8_t)step;
        paired = without_a;
    }
}

static void trace_back(struct solver *solver)
{
    int64_t j = solver->counts[1] - 1;
    for (int64_t i = solver->counts[0] - 1; i >= 0;) {
        struct band band = solver->bands[i];
        j = cv_min(j, band.end - 1);
        enum step step = j < band.first ? SKIP_A : solver->steps[band.steps + j - band.first];
        if (step == PAIR)
            cv_pairing_add(solver->pairing, solver->genes[0][i].row, solver->genes[1][j].row,
                           CV_LINK_PROXIMITY, NAN);
        i -= step != SKIP_B;
        j -= step != SKIP_A;
    }
}

static coevo_status match_species(struct solver *solver, const struct cv_species *species)
{
    list_genes(solver, species, 0);
    if (solver->counts[0] == 0)
        return COEVO_OK;
    list_genes(solver, species, 1);
    CV_TRY(find_bands(solver));
    for (int64_t i = 0; i < solver->counts[0]; i++) {
        fill_band(solver, i);
        if (i % 256 == 255)
            CV_TRY(cv_poll(solver->ctx));
    }
    trace_back(solver);
    return COEVO_OK;
}

coevo_status cv_match_proximity(coevo_context *ctx, struct cv_pairing *pairing)
{
    if (ctx->options.max_distance == 0)
        return COEVO_OK;
    int64_t most = 0;
    for (int64_t i = 0; i < pairing->species_count; i++)
        most = cv_max(most, cv_max(pairing->species[i].counts[0], pairing->species[i].counts[1]));
    struct gene *genes = cv_alloc(ctx, 2 * most, sizeof *genes);
    struct solver solver = {ctx, pairing, .genes = {genes, genes ? genes + most : NULL}};
    solver.bands = cv_alloc(ctx, most, sizeof *solver.bands);
    solver.best = cv_alloc(ctx, most + 1, sizeof *solver.best);
    coevo_status status = genes && solver.bands && solver.best ? COEVO_OK : COEVO_ERR_MEMORY;
    for (int64_t i = 0; status == COEVO_OK && i < pairing->species_count; i++)
        status = match_species(&solver, &pairing->species[i]);
    free(genes);
    free(solver.bands);
    free(solver.best);
    free(solver.steps);
    return status;
}
