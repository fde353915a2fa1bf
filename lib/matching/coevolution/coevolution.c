/* coevolution.c: learns soft pairs from some species, scores the others, and settles on pairs. */
#include "matching/coevolution/coevolution.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "matching/coevolution/assignment.h"
#include "matching/coevolution/contacts.h"
#include "matching/coevolution/probabilities.h"
#include "matching/coevolution/similarity.h"
#include "potts/training.h"

#include <math.h>

enum { SIMILARITY_ROUNDS = 16, CONTACT_ROUNDS = 10, CALIBRATIONS = 8 };
enum { BATCH_ROWS = 2048, FEW_SPECIES = 10 };

/* Close relatives repeat each other's guesses, right or wrong. So they are down-weighted at first,
 * and count for more in each round. */
static const double FIRST_POWER = 1.5;

/* The most multiplications for one side of one round; larger species are paired afterwards. */
static const double MOST_ROUND_WORK = 2e10;

/* While learning, similarity is trusted at least this much, or a weak start would fade to nothing.
 */
static const double LEAST_SEPARATION = 1;

/* Rows nearer than this part of the mean distance share their weight in the pair counts. */
static const double NEAR = 0.4;

struct model {
    struct cv_pairing *pairing;
    bool guarded;
    double progress, progress_step;
    struct cv_group_set learnt;
    struct cv_side sides[2];
    struct cv_regression regressions[2];
    double separation;
};

static coevo_status advance(coevo_context *ctx, struct model *model, double part)
{
    model->progress += part * model->progress_step;
    return cv_progress(ctx, "matching", fmin(model->progress, 1));
}

/* The first groups of `set` that the limits allow: those with the least doubt. */
static struct cv_group_set choose_learnt(const coevo_context *ctx, struct cv_group_set set)
{
    int64_t count = 0, rows[2] = {0}, cells = 0;
    for (; count < set.count; count++) {
        rows[0] += set.groups[count].counts[0];
        rows[1] += set.groups[count].counts[1];
        cells += cv_group_cells(&set.groups[count]);
        int64_t most = cv_max(rows[0], rows[1]);
        if (most > ctx->options.learning_rows || (double)cells * (double)most > MOST_ROUND_WORK)
            break;
    }
    return cv_group_set_of(set.groups, count);
}

static coevo_status check_memory(coevo_context *ctx, const struct model *model,
                                 struct cv_group_set others)
{
    const coevo_alignment *const *families = model->pairing->families;
    double bytes = cv_contacts_memory(families[0]->columns, families[1]->columns);
    for (int side = 0; side < 2; side++) {
        int64_t batch = cv_min(BATCH_ROWS, others.rows[side]);
        for (int64_t k = 0; k < others.count; k++)
            batch = cv_max(batch, others.groups[k].counts[side]);
        bytes += cv_regression_memory(model->learnt.rows[side], families[side]->columns) +
                 (double)batch * (double)model->learnt.rows[side] * sizeof(float);
    }
    if (cv_require_memory(ctx, bytes, "matching by coevolution") == COEVO_OK)
        return COEVO_OK;
    return cv_fail(ctx, COEVO_ERR_LIMIT, "%s; a lower `learning-rows` needs less", ctx->error);
}

static coevo_status prepare_side(coevo_context *ctx, struct model *model, int which)
{
    struct cv_side *side = &model->sides[which];
    struct cv_regression *regression = &model->regressions[which];
    int64_t rows = model->learnt.rows[which];
    side->family = model->pairing->families[which];
    side->states = cv_group_set_states(ctx, model->learnt, side->family, which);
    side->weights = cv_alloc(ctx, rows, sizeof *side->weights);
    if (!side->states || !side->weights)
        return COEVO_ERR_MEMORY;
    CV_TRY(cv_regression_init(ctx, side->states, rows, side->family->columns, regression));
    coevo_context silent;
    cv_child_init(&silent, ctx);
    CV_TRY(cv_child_result(ctx, &silent,
                           cv_row_weights(&silent, side->states, rows, regression->columns,
                                          (int64_t)ceil(NEAR * regression->mean_distance),
                                          side->weights)));
    for (int64_t row = 0; row < rows; row++) /* a pair takes the geometric mean */
        side->weights[row] = sqrt(side->weights[row]);
    return advance(ctx, model, 0.25);
}

static coevo_status learn(coevo_context *ctx, struct model *model)
{
    struct cv_group_set set = model->learnt;
    struct cv_coefficients coefficients[2] = {model->regressions[0].own, model->regressions[1].own};
    int rounds = SIMILARITY_ROUNDS + CONTACT_ROUNDS;
    cv_probabilities_reset(set);
    if (set.groups[set.count - 1].settled)
        return advance(ctx, model, 0.4);
    for (int round = 0; round < rounds; round++) {
        double power = FIRST_POWER * fmax(0, 1 - (round + 1.0) / SIMILARITY_ROUNDS);
        for (int side = 0; side < 2; side++)
            CV_TRY(cv_regression_downweight(ctx, &model->regressions[side], power));
        CV_TRY(cv_find_similarity(ctx, set, set, coefficients, false));
        cv_standardise_similarity(set);
        if (round < SIMILARITY_ROUNDS)
            model->separation = fmax(model->separation, LEAST_SEPARATION);
        else
            CV_TRY(cv_score_contacts(ctx, set, model->sides, set));
        CV_TRY(cv_update_probabilities(ctx, set, &model->separation));
        CV_TRY(advance(ctx, model, 0.4 / rounds));
    }
    return COEVO_OK;
}

static coevo_status score_batch(coevo_context *ctx, const struct model *model,
                                struct cv_group_set batch)
{
    struct cv_coefficients coefficients[2] = {{0}};
    coevo_status status = COEVO_OK;
    for (int side = 0; side < 2 && status == COEVO_OK; side++) {
        uint8_t *states = cv_group_set_states(ctx, batch, model->sides[side].family, side);
        status = states ? cv_regression_predict(ctx, &model->regressions[side], states,
                                                batch.rows[side], &coefficients[side])
                        : COEVO_ERR_MEMORY;
        free(states);
    }
    if (status == COEVO_OK)
        status = cv_find_similarity(ctx, model->learnt, batch, coefficients, false);
    cv_coefficients_free(&coefficients[0]);
    cv_coefficients_free(&coefficients[1]);
    return status;
}

/* Scores groups that the model has not learnt from. Chosen columns would stamp their chance
 * covariation even on such rows, so a guarded model goes by similarity alone. */
static coevo_status score_others(coevo_context *ctx, struct model *model,
                                 struct cv_group_set others)
{
    for (int64_t first = 0, end = 0; first < others.count; first = end) {
        for (int64_t rows = 0; end < others.count; end++) {
            rows += cv_max(others.groups[end].counts[0], others.groups[end].counts[1]);
            if (rows > BATCH_ROWS && end > first)
                break;
        }
        struct cv_group_set batch = cv_group_set_of(others.groups + first, end - first);
        CV_TRY(score_batch(ctx, model, batch));
        CV_TRY(advance(ctx, model, 0.1 * (double)batch.rows[0] / (double)others.rows[0]));
    }
    others = cv_group_set_of(others.groups, others.count);
    cv_standardise_similarity(others);
    if (model->guarded || others.count == 0)
        return COEVO_OK;
    return cv_score_contacts(ctx, model->learnt, model->sides, others);
}

/* Lets the separation find its own level, so that the probabilities are honest probabilities. It
 * stays above zero so that they still rank the candidates. */
static coevo_status calibrate(coevo_context *ctx, struct cv_group_set set, double separation)
{
    separation = fmax(separation, LEAST_SEPARATION);
    for (int step = 0; step < CALIBRATIONS; step++) {
        double before = separation = fmax(separation, 0.05);
        CV_TRY(cv_update_probabilities(ctx, set, &separation));
        if (fabs(separation - before) < 0.02)
            break;
    }
    return COEVO_OK;
}

/* Takes the pairs with the most expected right. `chosen` is by row of the set. */
static coevo_status choose_pairs(coevo_context *ctx, struct cv_group_set set, int64_t *chosen)
{
    for (const struct cv_group *group = set.groups; group < set.groups + set.count; group++)
        if (!group->settled)
            CV_TRY(cv_assign(ctx, group->probabilities, group->counts[0], group->counts[1],
                             chosen + group->first[0]));
    return COEVO_OK;
}

/* A species' own pairs help it to settle, but must not vouch for themselves. */
static coevo_status judge_by_others(coevo_context *ctx, const struct model *model)
{
    struct cv_coefficients coefficients[2] = {model->regressions[0].own, model->regressions[1].own};
    CV_TRY(cv_find_similarity(ctx, model->learnt, model->learnt, coefficients, true));
    cv_standardise_similarity(model->learnt);
    return calibrate(ctx, model->learnt, model->separation);
}

/* In a pool of organisms most rows have no partner, so there a pair must be more likely than not.
 */
static void add_pairs(struct cv_pairing *pairing, const struct cv_group *group,
                      const int64_t *chosen)
{
    for (int64_t a = 0; a < group->counts[0] && !group->settled; a++) {
        if (chosen[a] < 0)
            continue;
        double probability = group->probabilities[a * group->counts[1] + chosen[a]];
        if (!group->pooled || probability > 0.5)
            cv_pairing_add(pairing, group->rows[0][a], group->rows[1][chosen[a]],
                           CV_LINK_COEVOLUTION, fmin(probability, 1));
    }
}

static coevo_status settle(coevo_context *ctx, const struct model *model, struct cv_group_set set,
                           bool learnt)
{
    if (set.count == 0)
        return COEVO_OK;
    CV_TRY(calibrate(ctx, set, model->separation));
    int64_t *chosen = cv_alloc(ctx, set.rows[0], sizeof *chosen);
    coevo_status status = chosen ? choose_pairs(ctx, set, chosen) : COEVO_ERR_MEMORY;
    if (status == COEVO_OK && learnt)
        status = judge_by_others(ctx, model);
    for (int64_t k = 0; k < set.count && status == COEVO_OK; k++)
        add_pairs(model->pairing, &set.groups[k], chosen + set.groups[k].first[0]);
    free(chosen);
    return status;
}

static struct cv_group_set unsettled(struct cv_group *groups, int64_t count)
{
    for (; count > 0 && groups->settled; count--)
        groups++;
    return cv_group_set_of(groups, count);
}

static coevo_status run_model(coevo_context *ctx, struct model *model, struct cv_group_set others)
{
    cv_probabilities_reset(others);
    if (model->learnt.count < FEW_SPECIES && !model->guarded)
        cv_warn(
            ctx,
            "coevolution has only %lld species to learn from, so its pairs may be little better "
            "than chance, and its confidences too high; add species, or give known pairs",
            (long long)model->learnt.count);
    if (model->learnt.count > 0) {
        CV_TRY(check_memory(ctx, model, others));
        CV_TRY(prepare_side(ctx, model, 0));
        CV_TRY(prepare_side(ctx, model, 1));
        CV_TRY(learn(ctx, model));
        CV_TRY(score_others(ctx, model, others));
    }
    if (!model->guarded)
        CV_TRY(settle(ctx, model, model->learnt, true));
    return settle(ctx, model, others, false);
}

/* Pairs `others`, and unless guarded `learnt` too, by a model of `learnt`. */
static coevo_status pair_by_model(coevo_context *ctx, struct model model,
                                  struct cv_group_set learnt, struct cv_group_set others)
{
    if (model.guarded && others.count == 0)
        return COEVO_OK;
    model.learnt = learnt;
    coevo_status status = run_model(ctx, &model, others);
    for (int side = 0; side < 2; side++) {
        free(model.sides[side].states);
        free(model.sides[side].weights);
        cv_regression_free(&model.regressions[side]);
    }
    return status;
}

static coevo_status cross_fit(coevo_context *ctx, struct cv_pairing *pairing,
                              struct cv_group_set all)
{
    CV_TRY(cv_group_set_halve(ctx, all, pairing));
    cv_group_set_sort(all);
    int64_t cut = 0;
    while (cut < all.count && all.groups[cut].half == 0)
        cut++;
    struct cv_group_set halves[2] = {cv_group_set_of(all.groups, cut),
                                     cv_group_set_of(all.groups + cut, all.count - cut)};
    for (int half = 0; half < 2; half++) {
        struct model model = {
            .pairing = pairing, .guarded = true, .progress = half / 2.0, .progress_step = 0.5};
        CV_TRY(pair_by_model(ctx, model, choose_learnt(ctx, halves[half]),
                             unsettled(halves[1 - half].groups, halves[1 - half].count)));
    }
    return COEVO_OK;
}

static coevo_status pair_groups(coevo_context *ctx, struct cv_pairing *pairing,
                                struct cv_group_set all)
{
    if (all.count == 0 || all.groups[all.count - 1].settled)
        return COEVO_OK;
    if (ctx->options.cross_fit == CV_CROSS_FIT_YES) {
        CV_TRY(cross_fit(ctx, pairing, all));
    } else {
        struct cv_group_set learnt = choose_learnt(ctx, all);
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
