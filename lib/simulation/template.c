/* template.c: a made-up protein with a compact fold, conserved sites and coupled contacts. */
#include "simulation/simulation.h"

#include <math.h>

enum { Q = COEVO_STATES, TRIES = 24, TRAITS = 3 };

/* In angstroms, between alpha carbons. */
static const double ca_spacing = 3.8, clash = 4.6, touch = 7.5;

static const double coupling_size = 0.2, gap_field = -4;

struct point {
    double x, y, z;
};

static double distance(struct point a, struct point b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z));
}

static struct point step_from(struct point from, struct cv_random *random)
{
    double z = 2 * cv_random_uniform(random) - 1, angle = 2 * M_PI * cv_random_uniform(random);
    double radius = ca_spacing * sqrt(1 - z * z);
    return (struct point){from.x + radius * cos(angle), from.y + radius * sin(angle),
                          from.z + ca_spacing * z};
}

/* A random walk that avoids itself, and stays in a ball as large as a protein of its length. */
static void fold(struct point *chain, int64_t length, struct cv_random *random)
{
    double radius = 3.1 * cbrt((double)length);
    for (int64_t residue = 1; residue < length; residue++) {
        double least = INFINITY;
        for (int try = 0; try < TRIES && least > 0; try++) {
            struct point next = step_from(chain[residue - 1], random);
            double strain = fmax(0, distance(next, (struct point){0, 0, 0}) - radius);
            for (int64_t earlier = 0; earlier < residue - 1; earlier++)
                strain += fmax(0, clash - distance(next, chain[earlier]));
            if (strain < least) {
                least = strain;
                chain[residue] = next;
            }
        }
    }
}

/* Counts the contacts, and lists them unless `pairs` is NULL. */
static int64_t find_contacts(const struct point *chain, int64_t length,
                             struct cv_column_pair *pairs)
{
    int64_t count = 0;
    for (int32_t i = 0; i < length; i++)
        for (int32_t j = i + 1; j < length; j++)
            if (distance(chain[i], chain[j]) < touch) {
                if (pairs)
                    pairs[count] = (struct cv_column_pair){i, j};
                count++;
            }
    return count;
}

static void draw_fields(double *fields, struct cv_random *random)
{
    double conservation = 0.8 + 2.4 * cv_random_uniform(random) * cv_random_uniform(random);
    for (int state = 0; state < CV_GAP; state++)
        fields[state] = conservation * cv_random_normal(random);
    fields[CV_GAP] = gap_field;
}

/* Real couplings have a low rank: a few traits, such as charge or size, have to suit each other. */
static void draw_block(double *block, struct cv_random *random)
{
    double size = coupling_size * (0.5 + cv_random_uniform(random));
    for (int trait = 0; trait < TRAITS; trait++) {
        double left[CV_GAP], right[CV_GAP];
        for (int state = 0; state < CV_GAP; state++) {
            left[state] = sqrt(12) * (cv_random_uniform(random) - 0.5);
            right[state] = sqrt(12) * (cv_random_uniform(random) - 0.5);
        }
        for (int a = 0; a < CV_GAP; a++)
            for (int b = 0; b < CV_GAP; b++)
                block[a * Q + b] += size * left[a] * right[b];
    }
}

static coevo_status draw_protein(coevo_context *ctx, struct point *chain, int64_t length,
                                 coevo_potts *protein)
{
    struct cv_random random = cv_step_random(ctx, CV_STEP_TEMPLATE);
    fold(chain, length, &random);
    CV_TRY(cv_layout_new(ctx, length, 1, &protein->layout));
    CV_TRY(cv_potts_allocate(ctx, protein, find_contacts(chain, length, NULL)));
    find_contacts(chain, length, protein->pairs);
    for (int64_t column = 0; column < length; column++)
        draw_fields(protein->fields + column * Q, &random);
    for (int64_t index = 0; index < protein->pair_count; index++)
        draw_block(protein->blocks + index * CV_BLOCK, &random);
    return coevo_potts_set_gauge(ctx, protein, "zero-sum");
}

coevo_status cv_synthetic_template(coevo_context *ctx, int64_t length, coevo_potts **protein)
{
    struct point *chain = cv_alloc(ctx, length, sizeof *chain);
    coevo_potts *made = cv_alloc(ctx, 1, sizeof *made);
    coevo_status status = chain && made ? draw_protein(ctx, chain, length, made) : COEVO_ERR_MEMORY;
    free(chain);
    return cv_potts_finish(status, made, protein);
}
