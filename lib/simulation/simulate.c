/* simulate.c: checks the options, and runs the steps of a simulation. */
#include "simulation/simulation.h"

enum { DEFAULT_LENGTH = 53, HISTORY_BYTES_PER_ROW = 256 };

/* The words of the option `ancestry`. */
enum { CV_ANCESTRY_AUTO, CV_ANCESTRY_INDEPENDENT, CV_ANCESTRY_TREE };

static bool uses_tree(const struct cv_options *options)
{
    if (options->ancestry != CV_ANCESTRY_AUTO)
        return options->ancestry == CV_ANCESTRY_TREE;
    return options->divergence != CV_AUTO || options->strains > 0 || options->paralogs > 1;
}

static coevo_status check_options(coevo_context *ctx, int64_t length)
{
    const struct cv_options *options = &ctx->options;
    if (options->interacting_pairs > cv_ring_sides(options))
        return cv_fail(
            ctx, COEVO_ERR_ARGUMENT,
            "`interacting-pairs` is %lld, but a ring of %lld proteins allows at most %lld; "
            "lower it, or raise `proteins`",
            (long long)options->interacting_pairs, (long long)options->proteins,
            (long long)cv_ring_sides(options));
    if (!uses_tree(options) && (options->divergence != CV_AUTO || options->strains > 0))
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "`divergence` and `strains` describe a tree, but `ancestry` is independent; "
                       "leave out one or the other");
    if (options->protein_length != CV_AUTO && options->protein_length != length)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "`protein-length` is %lld, but the template has %lld columns; leave it out",
                       (long long)options->protein_length, (long long)length);
    if (options->proteins * length > INT32_MAX / 2)
        return cv_fail(ctx, COEVO_ERR_LIMIT, "the complex has too many columns; lower `proteins`");
    double gene_bytes = (uses_tree(options) ? 3 : 1) * (double)length + sizeof(struct cv_gene);
    double row_bytes = (double)options->proteins * gene_bytes + HISTORY_BYTES_PER_ROW;
    return cv_require_memory(ctx, (double)options->sequences * row_bytes, "the simulation");
}

static coevo_status run_steps(coevo_context *ctx, const coevo_potts *protein,
                              struct cv_sampler *sampler, struct cv_history *history,
                              coevo_simulation *made)
{
    made->family_count = ctx->options.proteins;
    made->length = protein->layout.columns;
    made->copy_count = ctx->options.sequences;
    made->states = cv_alloc(ctx, made->copy_count * made->family_count, (size_t)made->length);
    made->genes = cv_alloc(ctx, made->copy_count * made->family_count, sizeof *made->genes);
    if (!made->states || !made->genes)
        return COEVO_ERR_MEMORY;
    CV_TRY(cv_build_ring(ctx, protein, sampler, &made->truth));
    CV_TRY(cv_draw_history(ctx, history));
    CV_TRY(cv_place_genes(ctx, history, made));
    return uses_tree(&ctx->options) ? cv_evolve(ctx, sampler, history, made->states)
                                    : cv_sample_rows(ctx, sampler, made->copy_count, made->states);
}

/* Frees `protein`. */
static coevo_status simulate(coevo_context *ctx, coevo_potts *protein,
                             coevo_simulation **simulation)
{
    struct cv_sampler sampler = {0};
    struct cv_history history = {0};
    coevo_simulation *made = cv_alloc(ctx, 1, sizeof *made);
    coevo_status status =
        made ? run_steps(ctx, protein, &sampler, &history, made) : COEVO_ERR_MEMORY;
    cv_sampler_free(&sampler);
    cv_history_free(&history);
    coevo_potts_free(protein);
    if (status == COEVO_OK)
        *simulation = made;
    else
        coevo_simulation_free(made);
    return status;
}

coevo_status coevo_simulation_compute(coevo_context *ctx, coevo_simulation **simulation)
{
    CV_CLEAR(simulation);
    CV_REQUIRE(ctx, simulation);
    int64_t wanted = ctx->options.protein_length,
            length = wanted == CV_AUTO ? DEFAULT_LENGTH : wanted;
    CV_TRY(check_options(ctx, length));
    coevo_potts *protein = NULL;
    CV_TRY(cv_synthetic_template(ctx, length, &protein));
    return simulate(ctx, protein, simulation);
}

/* The paper's recipe, whatever the default becomes: a weaker penalty gives a model that freezes. */
static coevo_status fit_to_contacts(coevo_context *ctx, const coevo_alignment *alignment,
                                    const struct cv_facts *contacts, coevo_potts **protein)
{
    int64_t length = alignment->columns;
    if (contacts->count == 0)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "no two columns of %s touch in the structure; raise `contact-distance`",
                       alignment->name);
    CV_TRY(cv_require_memory(ctx, (double)length * (double)length, "the template's contacts"));
    uint8_t *allowed = cv_alloc(ctx, length, (size_t)length);
    if (!allowed)
        return COEVO_ERR_MEMORY;
    for (int64_t index = 0; index < contacts->count; index++) {
        struct cv_ends ends = contacts->items[index].ends;
        allowed[ends.column_a * length + ends.column_b] = 1;
        allowed[ends.column_b * length + ends.column_a] = 1;
    }
    int preset = ctx->options.preset;
    ctx->options.preset = CV_PRESET_PAPER;
    coevo_status status = coevo_potts_fit_masked(ctx, alignment, allowed, length * length, protein);
    ctx->options.preset = preset;
    free(allowed);
    return status;
}

coevo_status coevo_simulation_compute_template(coevo_context *ctx, const coevo_alignment *alignment,
                                               const coevo_structure *structure,
                                               coevo_simulation **simulation)
{
    CV_CLEAR(simulation);
    CV_REQUIRE(ctx, alignment && structure && simulation);
    if (alignment->layout.family_count != 1)
        return cv_fail(ctx, COEVO_ERR_DATA, "the template %s holds several families; give one",
                       alignment->name);
    CV_TRY(check_options(ctx, alignment->columns));
    coevo_truth *truth;
    CV_TRY(coevo_truth_from_alignments(ctx, structure, &alignment, 1, &truth));
    coevo_potts *protein = NULL;
    coevo_status status = fit_to_contacts(ctx, alignment, &truth->contacts, &protein);
    coevo_truth_free(truth);
    return status == COEVO_OK ? simulate(ctx, protein, simulation) : status;
}

int64_t coevo_simulation_family_count(const coevo_simulation *simulation)
{
    return simulation ? simulation->family_count : -1;
}

const coevo_truth *coevo_simulation_truth(const coevo_simulation *simulation)
{
    return simulation ? simulation->truth : NULL;
}

void coevo_simulation_free(coevo_simulation *simulation)
{
    if (!simulation)
        return;
    free(simulation->states);
    free(simulation->genes);
    coevo_truth_free(simulation->truth);
    free(simulation);
}
