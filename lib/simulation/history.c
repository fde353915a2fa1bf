/* history.c: a tree of genomes, and the copies of the complex that duplicate and die along it.
 *
 * Clades split by Aldous's beta-splitting rule with beta = -1, which is as uneven as published
 * phylogenies are. Larger clades tend to be older, and branches do not keep a strict clock.
 */
#include "simulation/simulation.h"

#include <math.h>

static const double default_divergence = 3;
static const double age_exponent = 0.15, age_noise = 0.5, clock_noise = 0.3;
static const double strain_age = 0.005; /* as a fraction of the divergence */
static const double copy_number_drift = 0.7;

/* A parent comes before its children. */
struct clade {
    int64_t parent, species, genomes;
    bool is_leaf;
    double age, length; /* as fractions of the divergence */
    double drift;       /* the logarithm of its liking for copies */
    int64_t copies;     /* in all of its genomes */
    int64_t first_lineage, lineage_count;
};

struct tree {
    struct clade *clades;
    int64_t count;
    struct cv_random random;
};

static double lognormal(struct cv_random *random, double deviation)
{
    return exp(deviation * cv_random_normal(random) - deviation * deviation / 2);
}

/* From 1 to `most`, with a chance about inverse to the value. */
static int64_t draw_small(struct cv_random *random, int64_t most)
{
    return cv_min(most, (int64_t)pow((double)most + 1, cv_random_uniform(random)));
}

static struct clade *add_clade(struct tree *tree, int64_t parent, double age)
{
    struct clade *above = &tree->clades[parent], *clade = &tree->clades[tree->count++];
    double length = (above->age - age) * lognormal(&tree->random, clock_noise);
    double step = copy_number_drift * sqrt(length) * cv_random_normal(&tree->random);
    *clade = (struct clade){.parent = parent,
                            .is_leaf = true,
                            .age = age,
                            .length = length,
                            .drift = above->drift + step};
    above->is_leaf = false;
    return clade;
}

static void split(struct tree *tree, int64_t parent)
{
    const struct clade *above = &tree->clades[parent];
    int64_t smaller = draw_small(&tree->random, above->species / 2);
    int64_t sizes[] = {smaller, above->species - smaller};
    for (int side = 0; side < 2; side++) {
        double fraction = (double)sizes[side] / (double)above->species;
        double kept = pow(fraction, age_exponent * lognormal(&tree->random, age_noise)) *
                      pow(0.97, lognormal(&tree->random, 1));
        double age = sizes[side] == 1 ? 0 : above->age * kept;
        add_clade(tree, parent, age)->species = sizes[side];
    }
}

/* A few species get most of the strains, as a few pathogens do in sequence databases. */
static coevo_status add_strains(coevo_context *ctx, struct tree *tree, int64_t strains)
{
    int64_t *species = cv_alloc(ctx, tree->count, sizeof *species), count = 0;
    if (!species)
        return COEVO_ERR_MEMORY;
    for (int64_t index = 0; index < tree->count; index++)
        if (tree->clades[index].is_leaf)
            species[count++] = index;
    cv_random_shuffle(&tree->random, species, count, sizeof *species);
    for (int64_t strain = 0; strain < strains; strain++) {
        int64_t parent = species[draw_small(&tree->random, count) - 1];
        if (tree->clades[parent].is_leaf)
            add_clade(tree, parent, -strain_age);
        add_clade(tree, parent, -strain_age);
    }
    free(species);
    return COEVO_OK;
}

/* Each genome has one copy. The others are shared out by drift, with the rounding carried on. */
static void deal_copies(struct tree *tree, int64_t genomes, int64_t copies)
{
    double total = 0, sum = 0;
    for (int64_t index = 0; index < tree->count; index++)
        total += tree->clades[index].is_leaf ? exp(tree->clades[index].drift) : 0;
    for (int64_t index = 0, given = 0; index < tree->count; index++) {
        struct clade *clade = &tree->clades[index];
        if (!clade->is_leaf)
            continue;
        sum += exp(clade->drift);
        int64_t due = llround(sum / total * (double)(copies - genomes));
        clade->genomes = 1;
        clade->copies = 1 + due - given;
        given = due;
    }
    for (int64_t index = tree->count - 1; index > 0; index--) {
        struct clade *clade = &tree->clades[index];
        tree->clades[clade->parent].genomes += clade->genomes;
        tree->clades[clade->parent].copies += clade->copies;
    }
}

static coevo_status add_lineage(coevo_context *ctx, struct cv_history *history, int64_t parent,
                                double length)
{
    CV_TRY(cv_reserve(ctx, &history->lineages, &history->lineage_capacity,
                      history->lineage_count + 1, sizeof *history->lineages));
    history->lineages[history->lineage_count++] = (struct cv_lineage){parent, length};
    return COEVO_OK;
}

/* A clade's ancestor has as many copies as its genomes have on average. If its parent had more, a
 * run of them is lost; if fewer, some duplicate as the branch begins. */
static coevo_status inherit(coevo_context *ctx, struct tree *tree, const struct clade *above,
                            struct clade *clade, struct cv_history *history)
{
    double wanted = ctx->options.divergence;
    double length = clade->length * (wanted == CV_AUTO ? default_divergence : wanted);
    clade->first_lineage = history->lineage_count;
    clade->lineage_count = llround((double)clade->copies / (double)clade->genomes);
    int64_t start = cv_random_below(&tree->random, above->lineage_count);
    for (int64_t copy = 0; copy < clade->lineage_count; copy++) {
        int64_t from = copy < above->lineage_count
                           ? (start + copy) % above->lineage_count
                           : cv_random_below(&tree->random, above->lineage_count);
        CV_TRY(add_lineage(ctx, history, above->first_lineage + from, length));
    }
    return COEVO_OK;
}

static coevo_status trace_lineages(coevo_context *ctx, struct tree *tree,
                                   struct cv_history *history)
{
    const struct clade origin = {.lineage_count = 1};
    CV_TRY(add_lineage(ctx, history, -1, 0));
    for (int64_t index = 0; index < tree->count; index++) {
        struct clade *clade = &tree->clades[index];
        CV_TRY(inherit(ctx, tree, index ? &tree->clades[clade->parent] : &origin, clade, history));
    }
    /* The order of the genomes says nothing about the tree. */
    cv_random_shuffle(&tree->random, tree->clades, tree->count, sizeof *tree->clades);
    for (int64_t index = 0, genome = 0, copy = 0; index < tree->count; index++) {
        const struct clade *clade = &tree->clades[index];
        if (!clade->is_leaf)
            continue;
        for (int64_t own = 0; own < clade->lineage_count; own++)
            history->lineage_of_copy[copy++] = clade->first_lineage + own;
        history->first_copy[++genome] = copy;
    }
    return COEVO_OK;
}

static coevo_status grow_tree(coevo_context *ctx, struct tree *tree, struct cv_history *history)
{
    int64_t genomes = history->genome_count;
    int64_t species = cv_max(1, llround((double)genomes * (1 - ctx->options.strains)));
    tree->clades[tree->count++] =
        (struct clade){.species = species, .is_leaf = true, .age = species > 1, .length = 0.5};
    for (int64_t index = 0; index < tree->count; index++)
        if (tree->clades[index].species > 1)
            split(tree, index);
    CV_TRY(add_strains(ctx, tree, genomes - species));
    deal_copies(tree, genomes, ctx->options.sequences);
    return trace_lineages(ctx, tree, history);
}

coevo_status cv_draw_history(coevo_context *ctx, struct cv_history *history)
{
    int64_t copies = ctx->options.sequences;
    int64_t genomes = cv_max(1, llround((double)copies / ctx->options.paralogs));
    *history = (struct cv_history){.genome_count = genomes};
    history->first_copy = cv_alloc(ctx, genomes + 1, sizeof *history->first_copy);
    history->lineage_of_copy = cv_alloc(ctx, copies, sizeof *history->lineage_of_copy);
    struct tree tree = {cv_alloc(ctx, 2 * genomes, sizeof *tree.clades), 0,
                        cv_step_random(ctx, CV_STEP_TREE)};
    bool ready = history->first_copy && history->lineage_of_copy && tree.clades;
    coevo_status status = ready ? grow_tree(ctx, &tree, history) : COEVO_ERR_MEMORY;
    free(tree.clades);
    return status;
}

void cv_history_free(struct cv_history *history)
{
    free(history->first_copy);
    free(history->lineage_of_copy);
    free(history->lineages);
}
