/* view.c: each pair's z-score, verdict and truth, and the order in which families are shown. */
#include "report/view.h"

#include <float.h>
#include <math.h>
#include <string.h>

double cv_z_score_of(double p)
{
    if (isnan(p))
        return NAN;
    double tail = fmax(p > 0.5 ? fmax(1 - p, DBL_EPSILON) : p, 1e-300);
    /* Newton's method on the tail's logarithm, which is concave: from above it cannot overshoot. */
    double z = sqrt(-2 * log(2 * tail));
    for (int round = 0; round < 20; round++) {
        double above = erfc(z / M_SQRT2) / 2, density = exp(-z * z / 2) / sqrt(2 * M_PI);
        double step = log(above / tail) * above / density;
        z += step;
        if (fabs(step) < 1e-5)
            break;
    }
    return p > 0.5 ? -z : z;
}

static size_t skip_zeros_and_count_digits(const char **text)
{
    *text += strspn(*text, "0");
    return strspn(*text, "0123456789");
}

int cv_compare_names(const char *a, const char *b)
{
    const char *x = a, *y = b;
    int order = 0;
    while (order == 0 && (*x || *y)) {
        size_t length = 1;
        if (cv_is_digit(*x) && cv_is_digit(*y)) {
            length = skip_zeros_and_count_digits(&x);
            size_t other = skip_zeros_and_count_digits(&y);
            order = length == other ? memcmp(x, y, length) : length < other ? -1 : 1;
        } else {
            order = (unsigned char)cv_to_upper(*x) - (unsigned char)cv_to_upper(*y);
        }
        x += length;
        y += length;
    }
    return order ? order : strcmp(a, b);
}

struct named {
    const char *name;
    int64_t family;
};

static int compare_named(const void *a, const void *b)
{
    return cv_compare_names(((const struct named *)a)->name, ((const struct named *)b)->name);
}

static coevo_status order_families(struct cv_view *view)
{
    int64_t count = view->ranking->family_count;
    view->by_name = cv_alloc(view->ctx, count, sizeof *view->by_name);
    struct named *named = view->by_name ? cv_alloc(view->ctx, count, sizeof *named) : NULL;
    if (!named)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < count; i++)
        named[i] = (struct named){view->ranking->families[i].name, i};
    qsort(named, (size_t)count, sizeof *named, compare_named);
    for (int64_t i = 0; i < count; i++)
        view->by_name[i] = named[i].family;
    free(named);
    return COEVO_OK;
}

static void describe_pair(struct cv_view *view, int64_t index)
{
    const struct cv_ranked_pair *pair = &view->ranking->pairs[index];
    const struct cv_screened_family *families = view->ranking->families;
    struct cv_pair_view *seen = &view->pairs[index];
    seen->z_score = (float)cv_z_score_of(pair->p_value);
    seen->significant = pair->q_value <= view->fdr;
    seen->known = view->truth ? coevo_truth_interacts(view->truth, families[pair->family_a].name,
                                                      families[pair->family_b].name)
                              : CV_UNKNOWN;
    int64_t columns = families[pair->family_a].columns + families[pair->family_b].columns;
    seen->shallow = !isnan(pair->score) && pair->effective_sequences < (double)columns;
    view->shallow_count += seen->shallow;
    view->tested_count += !isnan(pair->p_value);
    view->significant_count += seen->significant;
    view->significant_right += seen->significant && seen->known == CV_TOGETHER;
    view->significant_wrong += seen->significant && seen->known == CV_APART;
}

coevo_status cv_view_init(coevo_context *ctx, const coevo_ranking *ranking,
                          const coevo_truth *truth, struct cv_view *view)
{
    *view = (struct cv_view){
        .ctx = ctx,
        .ranking = ranking,
        .truth = truth,
        .fdr = ctx->options.fdr,
        .map_count = cv_min(ctx->options.contact_maps, ranking->scored_count),
    };
    if (truth)
        CV_TRY(coevo_evaluation_compute(ctx, ranking, truth, &view->evaluation));
    view->pairs = cv_alloc(ctx, ranking->pair_count, sizeof *view->pairs);
    if (!view->pairs)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < ranking->pair_count; i++) {
        if (i % 4096 == 0)
            CV_TRY(cv_poll(ctx));
        describe_pair(view, i);
    }
    return order_families(view);
}

void cv_view_free(struct cv_view *view)
{
    coevo_evaluation_free(view->evaluation);
    free(view->pairs);
    free(view->by_name);
}

void cv_view_choose_families(const struct cv_view *view, int64_t most, bool *chosen)
{
    const coevo_ranking *ranking = view->ranking;
    for (int64_t i = 0; i < ranking->family_count; i++)
        chosen[i] = ranking->family_count <= most;
    for (int64_t i = 0, count = 0; i < ranking->pair_count; i++) {
        const struct cv_ranked_pair *pair = &ranking->pairs[i];
        count += !chosen[pair->family_a] + !chosen[pair->family_b];
        if (count > most)
            break;
        chosen[pair->family_a] = chosen[pair->family_b] = true;
    }
}

coevo_status cv_view_contacts(const struct cv_view *view, int64_t pair,
                              struct cv_contacts *contacts)
{
    const coevo_ranking *ranking = view->ranking;
    *contacts = (struct cv_contacts){
        .pair = pair,
        .a = &ranking->families[ranking->pairs[pair].family_a],
        .b = &ranking->families[ranking->pairs[pair].family_b],
        .best = cv_alloc(view->ctx, ranking->most_residue_pairs, sizeof *contacts->best),
    };
    if (!contacts->best)
        return COEVO_ERR_MEMORY;
    return cv_ranking_residue_pairs(view->ctx, ranking, pair, contacts->best, &contacts->count);
}

enum cv_known cv_view_touches(const struct cv_view *view, const struct cv_contacts *contacts,
                              int64_t column_a, int64_t column_b)
{
    if (!view->truth)
        return CV_UNKNOWN;
    return coevo_truth_touches(view->truth, contacts->a->name, column_a, contacts->b->name,
                               column_b);
}

struct cv_count_text cv_count_text(int64_t count)
{
    struct cv_count_text result = {""};
    char digits[24], *end = result.text;
    size_t length = cv_format(digits, sizeof digits, "%lld", (long long)count);
    for (size_t i = 0; i < length; i++) {
        if (i > 0 && cv_is_digit(digits[i - 1]) && (length - i) % 3 == 0)
            *end++ = ',';
        *end++ = digits[i];
    }
    return result;
}

void cv_put_pair_tooltip(const struct cv_view *view, int64_t pair, coevo_output *out)
{
    const struct cv_ranked_pair *ranked = &view->ranking->pairs[pair];
    cv_put(out, "<title>");
    cv_put_xml(out, view->ranking->families[ranked->family_a].name);
    cv_put(out, " – ");
    cv_put_xml(out, view->ranking->families[ranked->family_b].name);
    if (isnan(ranked->score))
        cv_put(out, ": no score");
    else
        cv_putf(out, ": rank %s, score %.3f", cv_count_text(pair + 1).text, ranked->score);
    if (!isnan(ranked->q_value))
        cv_putf(out, ", q = %.3g", ranked->q_value);
    cv_put(out, "</title>");
}

struct cv_count_text cv_threshold_text(const struct cv_view *view)
{
    struct cv_count_text result;
    cv_format(result.text, sizeof result.text, "q ≤ %g", view->fdr);
    return result;
}
