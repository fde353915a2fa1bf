/* made_up.h: a ranking of any size with invented numbers, and a truth for it. */
#ifndef TESTS_MADE_UP_H
#define TESTS_MADE_UP_H

#include "core/output.h"
#include "core/random.h"
#include "ranking/ranking.h"

#include <coevo/coevo.h>
#include <math.h>

/* Only the first MADE_UP_STORED pairs have residue pairs. */
enum { MADE_UP_STORED = 30, MADE_UP_RESIDUE_PAIRS = 20, MADE_UP_COLUMNS = 60 };

/* Families 0 and 1 are partners, 4 and 5, and so on. */
static inline bool made_up_partners(const struct cv_ranked_pair *pair)
{
    return pair->family_a % 4 == 0 && pair->family_b == pair->family_a + 1;
}

static inline int made_up_by_name(const void *a, const void *b)
{
    return strcmp(((const struct cv_screened_family *)a)->name,
                  ((const struct cv_screened_family *)b)->name);
}

static inline int made_up_by_evidence(const void *a, const void *b)
{
    double x = ((const struct cv_ranked_pair *)a)->evidence;
    double y = ((const struct cv_ranked_pair *)b)->evidence;
    return (x < y) - (x > y);
}

static inline coevo_status made_up_families(coevo_context *context, coevo_ranking *ranking)
{
    for (int64_t i = 0; i < ranking->family_count; i++) {
        struct cv_screened_family *family = &ranking->families[i];
        char name[16], path[32];
        *family = (struct cv_screened_family){.rows = 3000, .columns = MADE_UP_COLUMNS};
        cv_format(name, sizeof name, "fam%d", (int)i + 1);
        CV_TRY(cv_ranking_keep(context, ranking, name, &family->name));
        cv_format(path, sizeof path, "in/%s.fasta", family->name);
        CV_TRY(cv_ranking_keep(context, ranking, path, &family->path));
        CV_TRY(cv_family_make_room(context, family));
        for (int column = 0; column < MADE_UP_COLUMNS; column++) {
            family->residue_letters[column] = COEVO_ALPHABET[column % COEVO_STATES];
            family->residue_numbers[column] = column + 101;
        }
    }
    qsort(ranking->families, (size_t)ranking->family_count, sizeof *ranking->families,
          made_up_by_name);
    return COEVO_OK;
}

static inline void made_up_pairs(coevo_ranking *ranking)
{
    struct cv_random random = cv_random_stream(1, 0);
    struct cv_ranked_pair *pair = ranking->pairs;
    for (int32_t a = 0; a < ranking->family_count; a++)
        for (int32_t b = a + 1; b < ranking->family_count; b++, pair++) {
            *pair = (struct cv_ranked_pair){.family_a = a, .family_b = b, .note = ""};
            pair->sequences = 200 + cv_random_below(&random, 2800);
            pair->effective_sequences = (double)pair->sequences / 2;
            pair->evidence = cv_random_normal(&random) + (made_up_partners(pair) ? 8 : 0);
            pair->score = 0.1 + 0.02 * pair->evidence + 0.01 * cv_random_uniform(&random);
            pair->p_value = erfc(pair->evidence / M_SQRT2) / 2;
        }
    qsort(ranking->pairs, (size_t)ranking->pair_count, sizeof *pair, made_up_by_evidence);
    double q = 1;
    for (int64_t i = ranking->pair_count; i > 0; i--) {
        q = fmin(q, ranking->pairs[i - 1].p_value * (double)ranking->pair_count / (double)i);
        ranking->pairs[i - 1].q_value = q;
    }
}

/* Residue pair k joins columns k and 2k, counted from 0. */
static inline coevo_status made_up_residue_pairs(coevo_context *context,
                                                 const coevo_ranking *ranking, int64_t index,
                                                 struct cv_residue_pair *best, int64_t *count)
{
    (void)context;
    *count = index < MADE_UP_STORED ? MADE_UP_RESIDUE_PAIRS : 0;
    for (int k = 0; k < *count; k++)
        best[k] = (struct cv_residue_pair){
            k, 2 * k, (float)(ranking->pairs[index].score / (1 + k / 8.0)), 0.9F / (float)(1 + k)};
    return COEVO_OK;
}

/* NULL after a failure. */
static inline coevo_ranking *made_up_ranking(coevo_context *context, int64_t families)
{
    static char version[] = "0.0.7", none[] = "";
    static const struct cv_ranking_source source = {.residue_pairs = made_up_residue_pairs};
    int64_t pairs = families * (families - 1) / 2;
    coevo_ranking *ranking = cv_alloc(context, 1, sizeof *ranking);
    if (!ranking)
        return NULL;
    *ranking = (coevo_ranking){.pair_count = pairs,
                               .scored_count = pairs,
                               .version = version,
                               .bait = none,
                               .source = &source,
                               .selected_count = pairs,
                               .chosen_from = pairs,
                               .shard = 1,
                               .shard_count = 1,
                               .most_residue_pairs = MADE_UP_RESIDUE_PAIRS};
    ranking->families = cv_alloc(context, families, sizeof *ranking->families);
    ranking->pairs = cv_alloc(context, pairs, sizeof *ranking->pairs);
    if (ranking->families && ranking->pairs) {
        ranking->family_count = families;
        made_up_pairs(ranking);
        if (!made_up_families(context, ranking))
            return ranking;
    }
    coevo_ranking_free(ranking);
    return NULL;
}

/* The partners touch at their even residue pairs. The best pair is left out, so that it is wrong,
 * and the worst is put in, so that it is missed. NULL after a failure. */
static inline coevo_truth *made_up_truth(coevo_context *context, const coevo_ranking *ranking)
{
    coevo_output *table;
    coevo_truth *truth = NULL;
    if (coevo_output_open_memory(context, &table) != COEVO_OK)
        return NULL;
    cv_put(table, "family_a\tcolumn_a\tfamily_b\tcolumn_b\n");
    for (int64_t i = 1; i < ranking->pair_count; i++) {
        const struct cv_ranked_pair *pair = &ranking->pairs[i];
        bool touch = made_up_partners(pair) || i == ranking->pair_count - 1;
        for (int k = 0; touch && k < MADE_UP_RESIDUE_PAIRS; k += 2)
            cv_putf(table, "%s\t%d\t%s\t%d\n", ranking->families[pair->family_a].name, k + 1,
                    ranking->families[pair->family_b].name, 2 * k + 1);
    }
    coevo_truth_read_memory(context, NULL, 0, coevo_output_data(table), coevo_output_size(table),
                            &truth);
    coevo_output_free(table);
    return truth;
}

#endif
