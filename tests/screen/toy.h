/* toy.h: tiny families for the suites of screens. Only A and B have columns that move together. */
#ifndef TESTS_TOY_H
#define TESTS_TOY_H

#include "core/random.h"
#include "ranking/ranking.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>

enum { TOY_FAMILIES = 5, TOY_ROWS = 60, TOY_PAIRS = 10, TOY_TEXT_BYTES = 16384 };
/* The columns of A and of B that hold the same letter in every row, from 0. */
enum { TOY_COLUMN_A = 1, TOY_COLUMN_B = 3 };

/* Family `index` has 4 + index columns, and the genomes from `first_genome` on. */
static inline void toy_fasta(int index, int first_genome, int rows, char *text)
{
    for (int genome = first_genome; genome < first_genome + rows; genome++) {
        struct cv_random shared = cv_random_stream(0, (uint64_t)genome);
        struct cv_random own = cv_random_stream(1 + (uint64_t)index, (uint64_t)genome);
        text += sprintf(text, ">g%d\n", genome);
        for (int column = 0; column < 4 + index; column++) {
            bool coupled = index < 2 && column == (index ? TOY_COLUMN_B : TOY_COLUMN_A);
            *text++ = "ACDE"[cv_random_below(coupled ? &shared : &own, 4)];
        }
        text += sprintf(text, "\n");
    }
}

static inline coevo_alignment *toy_family(const char *name, int index, int first_genome, int rows)
{
    char text[TOY_TEXT_BYTES];
    toy_fasta(index, first_genome, rows, text);
    coevo_alignment *family;
    assert_ok(coevo_alignment_read_memory(ctx, name, text, (int64_t)strlen(text), &family));
    return family;
}

struct toy {
    const coevo_alignment *families[TOY_FAMILIES];
};

static inline struct toy toy_new(void)
{
    struct toy toy;
    for (int index = 0; index < TOY_FAMILIES; index++)
        toy.families[index] = toy_family((char[]){(char)('A' + index), 0}, index, 0, TOY_ROWS);
    return toy;
}

/* Wide and deep enough for verdicts. */
static inline struct toy toy_new_judged(void)
{
    struct toy toy;
    for (int index = 0; index < TOY_FAMILIES; index++)
        toy.families[index] = toy_family((char[]){(char)('A' + index), 0}, 12 + index, 0, 80);
    return toy;
}

static inline void toy_replace(struct toy *toy, int index, coevo_alignment *family)
{
    coevo_alignment_free((coevo_alignment *)toy->families[index]);
    toy->families[index] = family;
}

static inline void toy_free(struct toy *toy)
{
    for (int index = 0; index < TOY_FAMILIES; index++)
        toy_replace(toy, index, NULL);
}

static inline coevo_ranking *toy_screen(const struct toy *toy, int count, const char *folder)
{
    coevo_ranking *ranking;
    assert_ok(coevo_ranking_compute(ctx, toy->families, count, NULL, folder, &ranking));
    return ranking;
}

static inline const struct cv_ranked_pair *toy_pair(const coevo_ranking *ranking, int a, int b)
{
    int64_t index = 0;
    while (index < ranking->pair_count &&
           (ranking->pairs[index].family_a != a || ranking->pairs[index].family_b != b))
        index++;
    ck_assert_int_lt(index, ranking->pair_count);
    return &ranking->pairs[index];
}

static inline coevo_pair_list *list_of(const char *text)
{
    coevo_pair_list *list;
    assert_ok(coevo_pair_list_read_memory(ctx, text, (int64_t)strlen(text), &list));
    return list;
}

static inline coevo_output *written(const coevo_ranking *ranking, const char *format)
{
    coevo_output *output;
    assert_ok(coevo_output_open_memory(ctx, &output));
    assert_ok(coevo_ranking_write(ctx, ranking, format, output));
    return output;
}

static inline bool same_bytes(const coevo_output *a, const coevo_output *b)
{
    return coevo_output_size(a) == coevo_output_size(b) &&
           memcmp(coevo_output_data(a), coevo_output_data(b), (size_t)coevo_output_size(a)) == 0;
}

/* Checks that two rankings agree in every byte, and frees the first. */
static inline void assert_same_and_free(coevo_ranking *found, const coevo_ranking *wanted)
{
    static const char *const formats[] = {"tsv", "contacts", "store"};
    for (int index = 0; index < 3; index++) {
        coevo_output *a = written(found, formats[index]), *b = written(wanted, formats[index]);
        ck_assert_msg(same_bytes(a, b), "the rankings differ as %s", formats[index]);
        coevo_output_free(a);
        coevo_output_free(b);
    }
    coevo_ranking_free(found);
}

#define assert_logged(words) ck_assert_msg(strstr(logged(), words), "the log is: %s", logged())

#endif
