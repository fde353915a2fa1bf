/* coevolution.c: learns soft pairs from some species, scores the others, and settles on pairs. */
#include "matching/coevolution/coevolution.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "matching/coevolution/assignment.h"
#include "matching/coevolution/contacts.h"
#include "matching/coevolution/likeness.h"
#include "matching/coevolution/shares.h"
#include "potts/training.h"

#include <math.h>

enum { LIKENESS_ROUNDS = 16, CONTACT_ROUNDS = 10, CALIBRATIONS = 8 };
enum { BATCH_ROWS = 2048, FEW_SPECIES = 10 };

/* Close relatives repeat each other's guesses, right or wrong. So they are muffled at first, and
 * heard more in each round. */
static const double FIRST_MUFFLING = 1.5;

/* The most multiplications for one side of one round; larger species are paired afterwards. */
static const double MOST_ROUND_WORK = 2e10;

/* While learning, likeness is trusted at least this much, or a weak start would fade to nothing. */
static const double LEAST_SEPARATION = 1;

/* Rows nearer than this part of the mean distance share their weight in the pair counts. */
static const double NEAR = 0.4;

struct model {
    struct cv_pairing *pairing;
    bool guarded;
    double progress, progress_step;
    struct cv_cohort cohort;
    struct cv_side sides[2];
    struct cv_kernel kernels[2];
    double separation;
};

static coevo_status advance(coevo_context *ctx, struct model *model, double part)
{
    model->progress += part * model->progress_step;
    return cv_progress(ctx, "matching", fmin(model->progress, 1));
}

/* The first groups of `cohort` that the limits allow: those with the least doubt. */
static struct cv_cohort choose_learnt(const coevo_context *ctx, struct cv_cohort cohort)
{
    int64_t count = 0, rows[2] = {0}, cells = 0;
    for (; count < cohort.count; count++) {
        rows[0] += cohort.groups[count].counts[0];
        rows[1] += cohort.groups[count].counts[1];
        cells += cv_group_cells(&cohort.groups[count]);
        int64_t most = cv_max(rows[0], rows[1]);
        if (most > ctx->options.learning_rows || (double)cells * (double)most > MOST_ROUND_WORK)
            break;
    }
    return cv_cohort_of(cohort.groups, count);
}

static coevo_status check_memory(coevo_context *ctx, const struct model *model,
                                 struct cv_cohort others)
{
    const coevo_alignment *const *families = model->pairing->families;
    double bytes = cv_contacts_memory(families[0]->columns, families[1]->columns);
    for (int side = 0; side < 2; side++) {
        int64_t batch = cv_min(BATCH_ROWS, others.rows[side]);
        for (int64_t k = 0; k < others.count; k++)
            batch = cv_max(batch, others.groups[k].counts[side]);
        bytes += cv_kernel_memory(model->cohort.rows[side], families[side]->columns) +
                 (double)batch * (double)model->cohort.rows[side] * sizeof(float);
    }
    if (cv_require_memory(ctx, bytes, "matching by coevolution") == COEVO_OK)
        return COEVO_OK;
    return cv_fail(ctx, COEVO_ERR_LIMIT, "%s; a lower learning-rows needs less", ctx->error);
}

static coevo_status prepare_side(coevo_context *ctx, struct model *model, int which)
{
    struct cv_side *side = &model->sides[which];
    struct cv_kernel *kernel = &model->kernels[which];
    int64_t rows = model->cohort.rows[which];
    side->family = model->pairing->families[which];
    side->states = cv_cohort_states(ctx, model->cohort, side->family, which);
    side->weights = cv_alloc(ctx, rows, sizeof *side->weights);
    if (!side->states || !side->weights)
        return COEVO_ERR_MEMORY;
    CV_TRY(cv_kernel_init(ctx, side->states, rows, side->family->columns, kernel));
    coevo_context silent;
    cv_child_init(&silent, ctx);
    CV_TRY(cv_child_result(ctx, &silent,
                           cv_row_weights(&silent, side->states, rows, kernel->columns,
                                          (int64_t)ceil(NEAR * kernel->mean_distance),
                                          side->weights)));
    for (int64_t row = 0; row < rows; row++) /* a pair takes the geometric mean */
        side->weights[row] = sqrt(side->weights[row]);
    return advance(ctx, model, 0.25);
}

static coevo_status learn(coevo_context *ctx, struct model *model)
{
    struct cv_cohort cohort = model->cohort;
    struct cv_places places[2] = {model->kernels[0].own, model->kernels[1].own};
    int rounds = LIKENESS_ROUNDS + CONTACT_ROUNDS;
    cv_shares_reset(cohort);
    if (cohort.groups[cohort.count - 1].settled)
        return advance(ctx, model, 0.4);
    for (int round = 0; round < rounds; round++) {
        double muffling = FIRST_MUFFLING * fmax(0, 1 - (round + 1.0) / LIKENESS_ROUNDS);
        for (int side = 0; side < 2; side++)
            CV_TRY(cv_kernel_muffle(ctx, &model->kernels[side], muffling));
        CV_TRY(cv_find_likeness(ctx, cohort, cohort, places, false));
        cv_standardise_likeness(cohort);
        if (round < LIKENESS_ROUNDS)
            model->separation = fmax(model->separation, LEAST_SEPARATION);
        else
            CV_TRY(cv_score_contacts(ctx, cohort, model->sides, cohort));
        CV_TRY(cv_update_shares(ctx, cohort, &model->separation));
        CV_TRY(advance(ctx, model, 0.4 / rounds));
    }
    return COEVO_OK;
}

static coevo_status score_batch(coevo_context *ctx, const struct model *model,
                                struct cv_cohort batch)
{
    struct cv_places places[2] = {{0}};
    coevo_status status = COEVO_OK;
    for (int side = 0; side < 2 && status == COEVO_OK; side++) {
        uint8_t *states = cv_cohort_states(ctx, batch, model->sides[side].family, side);
        status = states ? cv_kernel_place(ctx, &model->kernels[side], states, batch.rows[side],
                                          &places[side])
                        : COEVO_ERR_MEMORY;
        free(states);
    }
    if (status == COEVO_OK)
        status = cv_find_likeness(ctx, model->cohort, batch, places, false);
    cv_places_free(&places[0]);
    cv_places_free(&places[1]);
    return status;
}

/* Scores groups that the model has not learnt from. Chosen columns would stamp their chance
 * covariation even on such rows, so a guarded model goes by likeness alone. */
static coevo_status score_others(coevo_context *ctx, struct model *model, struct cv_cohort others)
{
    for (int64_t first = 0, end = 0; first < others.count; first = end) {
        for (int64_t rows = 0; end < others.count; end++) {
            rows += cv_max(others.groups[end].counts[0], others.groups[end].counts[1]);
            if (rows > BATCH_ROWS && end > first)
                break;
        }
        struct cv_cohort batch = cv_cohort_of(others.groups + first, end - first);
        CV_TRY(score_batch(ctx, model, batch));
        CV_TRY(advance(ctx, model, 0.1 * (double)batch.rows[0] / (double)others.rows[0]));
    }
    others = cv_cohort_of(others.groups, others.count);
    cv_standardise_likeness(others);
    if (model->guarded || others.count == 0)
        return COEVO_OK;
    return cv_score_contacts(ctx, model->cohort, model->sides, others);
}

/* Lets the separation find its own level, so that the shares are honest probabilities. It stays
 * above zero so that they still rank the candidates. */
static coevo_status calibrate(coevo_context *ctx, struct cv_cohort cohort, double separation)
{
    separation = fmax(separation, LEAST_SEPARATION);
    for (int step = 0; step < CALIBRATIONS; step++) {
        double before = separation = fmax(separation, 0.05);
        CV_TRY(cv_update_shares(ctx, cohort, &separation));
        if (fabs(separation - before) < 0.02)
            break;
    }
    return COEVO_OK;
}

/* Takes the pairs with the most expected right. `chosen` is by row of the cohort. */
static coevo_status choose_pairs(coevo_context *ctx, struct cv_cohort cohort, int64_t *chosen)
{
    for (const struct cv_group *group = cohort.groups; group < cohort.groups + cohort.count;
         group++)
        if (!group->settled)
            CV_TRY(cv_assign(ctx, group->shares, group->counts[0], group->counts[1],
                             chosen + group->first[0]));
    return COEVO_OK;
}

/* A species' own pairs help it to settle, but must not vouch for themselves. */
static coevo_status judge_by_others(coevo_context *ctx, const struct model *model)
{
    struct cv_places places[2] = {model->kernels[0].own, model->kernels[1].own};
    CV_TRY(cv_find_likeness(ctx, model->cohort, model->cohort, places, true));
    cv_standardise_likeness(model->cohort);
    return calibrate(ctx, model->cohort, model->separation);
}

/* In a pool of organisms most rows have no partner, so there a pair must be more likely than not.
 */
static void add_pairs(struct cv_pairing *pairing, const struct cv_group *group,
                      const int64_t *chosen)
{
    for (int64_t a = 0; a < group->counts[0] && !group->settled; a++) {
        if (chosen[a] < 0)
            continue;
        double share = group->shares[a * group->counts[1] + chosen[a]];
        if (!group->pooled || share > 0.5)
            cv_pairing_add(pairing, group->rows[0][a], group->rows[1][chosen[a]],
                           CV_LINK_COEVOLUTION, fmin(share, 1));
    }
}

static coevo_status settle(coevo_context *ctx, const struct model *model, struct cv_cohort cohort,
                           bool learnt)
{
    if (cohort.count == 0)
        return COEVO_OK;
    CV_TRY(calibrate(ctx, cohort, model->separation));
    int64_t *chosen = cv_alloc(ctx, cohort.rows[0], sizeof *chosen);
    coevo_status status = chosen ? choose_pairs(ctx, cohort, chosen) : COEVO_ERR_MEMORY;
    if (status == COEVO_OK && learnt)
        status = judge_by_others(ctx, model);
    for (int64_t k = 0; k < cohort.count && status == COEVO_OK; k++)
        add_pairs(model->pairing, &cohort.groups[k], chosen + cohort.groups[k].first[0]);
    free(chosen);
    return status;
}

static struct cv_cohort unsettled(struct cv_group *groups, int64_t count)
{
    for (; count > 0 && groups->settled; count--)
        groups++;
    return cv_cohort_of(groups, count);
}

static coevo_status run_model(coevo_context *ctx, struct model *model, struct cv_cohort others)
{
    cv_shares_reset(others);
    if (model->cohort.count < FEW_SPECIES && !model->guarded)
        cv_warn(
            ctx,
            "coevolution has only %lld species to learn from, so its pairs may be little better "
            "than chance, and its confidences too high; add species, or give known pairs",
            (long long)model->cohort.count);
    if (model->cohort.count > 0) {
        CV_TRY(check_memory(ctx, model, others));
        CV_TRY(prepare_side(ctx, model, 0));
        CV_TRY(prepare_side(ctx, model, 1));
        CV_TRY(learn(ctx, model));
        CV_TRY(score_others(ctx, model, others));
    }
    if (!model->guarded)
        CV_TRY(settle(ctx, model, model->cohort, true));
    return settle(ctx, model, others, false);
}

/* Pairs `others`, and unless guarded `learnt` too, by a model of `learnt`. */
static coevo_status pair_by_model(coevo_context *ctx, struct model model, struct cv_cohort learnt,
                                  struct cv_cohort others)
{
    if (model.guarded && others.count == 0)
        return COEVO_OK;
    model.cohort = learnt;
    coevo_status status = run_model(ctx, &model, others);
    for (int side = 0; side < 2; side++) {
        free(model.sides[side].states);
        free(model.sides[side].weights);
        cv_kernel_free(&model.kernels[side]);
    }
    return status;
}

static coevo_status cross_fit(coevo_context *ctx, struct cv_pairing *pairing, struct cv_cohort all)
{
    CV_TRY(cv_cohort_halve(ctx, all, pairing));
    cv_cohort_sort(all);
    int64_t cut = 0;
    while (cut < all.count && all.groups[cut].half == 0)
        cut++;
    struct cv_cohort halves[2] = {cv_cohort_of(all.groups, cut),
                                  cv_cohort_of(all.groups + cut, all.count - cut)};
    for (int half = 0; half < 2; half++) {
        struct model model = {
            .pairing = pairing, .guarded = true, .progress = half / 2.0, .progress_step = 0.5};
        CV_TRY(pair_by_model(ctx, model, choose_learnt(ctx, halves[half]),
                             unsettled(halves[1 - half].groups, halves[1 - half].count)));
    }
    return COEVO_OK;
}

static coevo_status pair_groups(coevo_context *ctx, struct cv_pairing *pairing,
                                struct cv_cohort all)
{
    if (all.count == 0 || all.groups[all.count - 1].settled)
        return COEVO_OK;
    if (ctx->options.cross_fit == CV_CROSS_FIT_YES) {
        CV_TRY(cross_fit(ctx, pairing, all));
    } else {
        struct cv_cohort learnt = choose_learnt(ctx, all);
        CV_TRY(pair_by_model(ctx, (struct model){.pairing = pairing, .progress_step = 1}, learnt,
                             unsettled(all.groups + learnt.count, all.count - learnt.count)));
    }
    return cv_progress(ctx, "matching", 1);
}

coevo_status cv_match_coevolution(coevo_context *ctx, struct cv_pairing *pairing)
{
    struct cv_grouping grouping;
    coevo_status status = cv_grouping_init(ctx, pairing, &grouping);
    if (status == COEVO_OK)
        status = pair_groups(ctx, pairing, grouping.all);
    cv_grouping_free(&grouping);
    return status;
}
