/* ring.c: the model of the whole complex, after Feinauer et al. 2016.
 *
 * Every protein has the template's couplings. Each interacting pair of neighbours gets a tenth as
 * many contacts, at random columns and with blocks drawn from those inside. Each site gets the
 * fields of a site drawn at random.
 */
#include "simulation/simulation.h"

#include <math.h>

struct ring {
    const coevo_potts *protein;
    int64_t proteins, interfaces, interface_contacts;
    struct cv_random random;
    double *fields, *blocks; /* the template's blocks, then the same as interfaces have them */
    int64_t pair_count;
    struct cv_column_pair *pairs;
    int32_t *block_of_pair;
    coevo_truth *truth;
};

static coevo_status couple(coevo_context *ctx, struct ring *ring, struct cv_ends ends,
                           int64_t block)
{
    int32_t length = (int32_t)ring->protein->layout.columns;
    ends = cv_ends_ordered(ends);
    ring->block_of_pair[ring->pair_count] = (int32_t)block;
    ring->pairs[ring->pair_count++] = (struct cv_column_pair){
        ends.family_a * length + ends.column_a, ends.family_b * length + ends.column_b};
    return cv_facts_add(ctx, &ring->truth->contacts, ends, NAN);
}

static coevo_status add_protein(coevo_context *ctx, struct ring *ring, int32_t family)
{
    const coevo_potts *protein = ring->protein;
    int64_t length = protein->layout.columns;
    char name[16];
    cv_format(name, sizeof name, "P%d", family + 1);
    CV_TRY(cv_glossary_add(ctx, &ring->truth->families, name, &family));
    for (int64_t column = 0; column < length; column++)
        memcpy(ring->fields + (family * length + column) * COEVO_STATES,
               protein->fields + cv_random_below(&ring->random, length) * COEVO_STATES,
               COEVO_STATES * sizeof(double));
    for (int64_t index = 0; index < protein->pair_count; index++) {
        struct cv_column_pair pair = protein->pairs[index];
        CV_TRY(couple(ctx, ring, (struct cv_ends){family, pair.i, family, pair.j}, index));
    }
    return COEVO_OK;
}

static bool is_recent(const struct cv_facts *contacts, int64_t count, struct cv_ends ends)
{
    for (int64_t index = contacts->count - count; index < contacts->count; index++)
        if (cv_ends_compare(&contacts->items[index], &ends) == 0)
            return true;
    return false;
}

static coevo_status add_interface(coevo_context *ctx, struct ring *ring, int32_t family)
{
    int64_t length = ring->protein->layout.columns, inside = ring->protein->pair_count;
    for (int64_t added = 0; added < ring->interface_contacts;) {
        struct cv_ends ends = {family, 0, (int32_t)((family + 1) % ring->proteins), 0};
        ends.column_a = (int32_t)cv_random_below(&ring->random, length);
        ends.column_b = (int32_t)cv_random_below(&ring->random, length);
        if (is_recent(&ring->truth->contacts, added, cv_ends_ordered(ends)))
            continue;
        CV_TRY(couple(ctx, ring, ends, inside + cv_random_below(&ring->random, inside)));
        added++;
    }
    return COEVO_OK;
}

static coevo_status fill_ring(coevo_context *ctx, struct ring *ring, struct cv_sampler *sampler)
{
    int64_t values = ring->protein->pair_count * CV_BLOCK;
    for (int64_t index = 0; index < values; index++) {
        ring->blocks[index] = ring->protein->blocks[index];
        ring->blocks[values + index] = ring->blocks[index] * ctx->options.interface_strength;
    }
    for (int32_t family = 0; family < ring->proteins; family++)
        CV_TRY(add_protein(ctx, ring, family));
    int64_t size = ctx->options.complex_size;
    for (int64_t side = 0; side < ring->interfaces; side++)
        CV_TRY(add_interface(ctx, ring, (int32_t)(size < 0 ? side : side + side / (size - 1))));
    ring->truth->has_contacts = true;
    CV_TRY(cv_truth_count_contacts(ctx, ring->truth));
    struct cv_graph graph = {.columns = ring->proteins * ring->protein->layout.columns,
                             .pair_count = ring->pair_count,
                             .block_count = 2 * ring->protein->pair_count,
                             .fields = ring->fields,
                             .blocks = ring->blocks,
                             .pairs = ring->pairs,
                             .block_of_pair = ring->block_of_pair};
    return cv_sampler_init(ctx, &graph, sampler);
}

int64_t cv_ring_sides(const struct cv_options *options)
{
    int64_t proteins = options->proteins, size = options->complex_size;
    if (size > 0)
        return proteins - (proteins + size - 1) / size;
    return proteins > 2 ? proteins : proteins - 1;
}

coevo_status cv_build_ring(coevo_context *ctx, const coevo_potts *protein,
                           struct cv_sampler *sampler, coevo_truth **truth)
{
    struct ring ring = {.protein = protein,
                        .proteins = ctx->options.proteins,
                        .interfaces = ctx->options.interacting_pairs,
                        .interface_contacts = cv_max(1, (protein->pair_count + 5) / 10),
                        .random = cv_step_random(ctx, CV_STEP_RING)};
    if (ring.interfaces < 0)
        ring.interfaces = cv_ring_sides(&ctx->options);
    int64_t pairs = ring.proteins * protein->pair_count + ring.interfaces * ring.interface_contacts;
    int64_t fields = ring.proteins * protein->layout.columns * COEVO_STATES;
    CV_TRY(cv_require_memory(ctx, 80 * (double)pairs + 16 * (double)fields, "the simulated model"));
    ring.fields = cv_alloc(ctx, fields, sizeof *ring.fields);
    ring.blocks = cv_alloc(ctx, 2 * protein->pair_count * CV_BLOCK, sizeof *ring.blocks);
    ring.pairs = cv_alloc(ctx, pairs, sizeof *ring.pairs);
    ring.block_of_pair = cv_alloc(ctx, pairs, sizeof *ring.block_of_pair);
    ring.truth = cv_alloc(ctx, 1, sizeof *ring.truth);
    bool ready = ring.fields && ring.blocks && ring.pairs && ring.block_of_pair && ring.truth;
    coevo_status status = ready ? fill_ring(ctx, &ring, sampler) : COEVO_ERR_MEMORY;
    free(ring.fields);
    free(ring.blocks);
    free(ring.pairs);
    free(ring.block_of_pair);
    return cv_truth_finish(status, ring.truth, truth);
}
