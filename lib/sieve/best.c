/* best.c: the table of a run's best pairs, and the account of those that were not judged. */
#include "core/table_rows.h"
#include "sieve/selection.h"

#include <math.h>

struct scored_pair {
    float score;
    int32_t a, b; /* a < b */
};

/* Collects up to twice as many pairs as are wanted, and then drops the worse half. */
struct shortlist {
    struct scored_pair *pairs;
    int64_t count, wanted;
};

struct unjudged {
    int64_t few_genomes, few_columns;
    int32_t *of_family;
};

static int best_first(const void *left, const void *right)
{
    const struct scored_pair *x = left, *y = right;
    if (x->score != y->score)
        return x->score > y->score ? -1 : 1;
    return x->a != y->a ? x->a - y->a : x->b - y->b;
}

static void cut(struct shortlist *list)
{
    qsort(list->pairs, (size_t)list->count, sizeof *list->pairs, best_first);
    list->count = cv_min(list->count, list->wanted);
}

static coevo_status gather(coevo_context *ctx, const coevo_sieve *sieve,
                           const struct cv_sieve_selection *selection, const float *scores,
                           struct shortlist *list, struct unjudged *unjudged)
{
    for (int64_t family = selection->first; family < selection->end; family++) {
        struct cv_family_range partners = cv_partners_of(selection, family);
        CV_TRY(cv_poll(ctx));
        for (int64_t partner = partners.first; partner < partners.end; partner++) {
            float score = scores[cv_score_index(selection, family, partner)];
            if (isfinite(score)) {
                list->pairs[list->count++] = (struct scored_pair){
                    score, (int32_t)cv_min(family, partner), (int32_t)cv_max(family, partner)};
            } else {
                bool few = cv_shared_genomes(sieve, family, partner) < selection->fewest_shared;
                ++*(few ? &unjudged->few_genomes : &unjudged->few_columns);
                unjudged->of_family[family]++;
                unjudged->of_family[partner]++;
            }
            if (list->count == 2 * list->wanted)
                cut(list);
        }
    }
    cut(list);
    return COEVO_OK;
}

/* Uses up the counts. */
static void name_the_worst(const coevo_sieve *sieve, int32_t *counts, char *text, size_t size)
{
    enum { NAMED = 5 };
    for (size_t named = 0, used = 0; named < NAMED && used < size; named++) {
        int64_t worst = 0;
        for (int64_t family = 1; family < sieve->family_count; family++)
            worst = counts[family] > counts[worst] ? family : worst;
        if (counts[worst] == 0)
            return;
        used += cv_format(text + used, size - used, "%s%.80s (%d)", named ? ", " : "",
                          sieve->families[worst].name, counts[worst]);
        counts[worst] = 0;
    }
}

static void warn_of_unjudged(coevo_context *ctx, const coevo_sieve *sieve,
                             const struct cv_sieve_selection *selection, struct unjudged *unjudged)
{
    char names[512] = "";
    name_the_worst(sieve, unjudged->of_family, names, sizeof names);
    if (*names)
        cv_warn(ctx,
                "the sieve cannot judge %lld of %lld pairs, and leaves them out: %lld share fewer "
                "than %lld genomes, and %lld have too few columns that vary. The families with the "
                "most are %s",
                (long long)unjudged->few_genomes + unjudged->few_columns,
                (long long)selection->count, (long long)unjudged->few_genomes,
                (long long)selection->fewest_shared, (long long)unjudged->few_columns, names);
}

static coevo_status make_table(coevo_context *ctx, const coevo_sieve *sieve,
                               const struct shortlist *list, int64_t all, coevo_table **table)
{
    static const struct cv_column columns[] = {{"family_a", CV_TEXT},       {"family_b", CV_TEXT},
                                               {"score", CV_REAL},          {"genomes", CV_INTEGER},
                                               {"chosen_from", CV_INTEGER}, {0}};
    struct cv_rows rows;
    cv_rows_start(ctx, columns, list->count, &rows);
    for (const struct scored_pair *pair = list->pairs; pair < list->pairs + list->count; pair++) {
        cv_rows_text(&rows, sieve->families[pair->a].name);
        cv_rows_text(&rows, sieve->families[pair->b].name);
        cv_rows_number(&rows, pair->score);
        cv_rows_number(&rows, (double)cv_shared_genomes(sieve, pair->a, pair->b));
        cv_rows_number(&rows, (double)all);
    }
    return cv_rows_finish(&rows, table);
}

coevo_status cv_best_pairs(coevo_context *ctx, const coevo_sieve *sieve,
                           const struct cv_sieve_selection *selection, const float *scores,
                           coevo_table **table)
{
    struct shortlist list = {.wanted = cv_min(selection->keep, selection->count)};
    struct unjudged unjudged = {.of_family = cv_alloc(ctx, sieve->family_count, sizeof(int32_t))};
    list.pairs = cv_alloc(ctx, 2 * list.wanted, sizeof *list.pairs);
    coevo_status status = list.pairs && unjudged.of_family
                              ? gather(ctx, sieve, selection, scores, &list, &unjudged)
                              : COEVO_ERR_MEMORY;
    if (status == COEVO_OK)
        warn_of_unjudged(ctx, sieve, selection, &unjudged);
    if (status == COEVO_OK && list.count == 0 && selection->count == selection->all)
        status = cv_fail(ctx, COEVO_ERR_DATA,
                         "the sieve can judge no pair, since too few columns vary; give alignments "
                         "of more diverse genomes");
    if (status == COEVO_OK)
        status = make_table(ctx, sieve, &list, selection->all, table);
    free(list.pairs);
    free(unjudged.of_family);
    return status;
}
