/* test_proximity.c: the matching on a line against brute force, and its shuffled control. */
#include "alignment/helpers.h"
#include "core/random.h"
#include "matching/matching.h"

enum { MOST_GENES = 6, PAIR_WORTH = 1000, REACH = 7 };

/* Genes of `species_count` pools, in turn, at random places on one of two contigs. */
static coevo_alignment *random_genes(struct cv_random *random, int64_t count, int species_count)
{
    static char text[TEXT_SIZE];
    size_t length = 0;
    for (int64_t row = 0; row < count; row++)
        length += cv_format(text + length, sizeof text - length, ">c%d_%d # 1 # 9 # 1 # [S%d]\nA\n",
                            cv_random_below(random, 5) == 0, (int)cv_random_below(random, 30),
                            (int)(row % species_count));
    return read_text("f", text);
}

/* A pair's worth less its distance; negative if it is out of reach. */
static int64_t worth(const coevo_alignment *const *families, int64_t row_a, int64_t row_b)
{
    const struct cv_label *a = &families[0]->labels[row_a], *b = &families[1]->labels[row_b];
    int64_t distance = llabs(a->position - b->position);
    return a->track == b->track && distance <= REACH ? PAIR_WORTH - distance : -PAIR_WORTH * 100;
}

static int64_t best_worth(const coevo_alignment *const *families, int64_t row, unsigned used)
{
    if (row == families[0]->rows)
        return 0;
    int64_t best = best_worth(families, row + 1, used);
    for (int64_t other = 0; other < families[1]->rows; other++)
        if (!(used >> other & 1) && worth(families, row, other) > 0)
            best = cv_max(best, worth(families, row, other) +
                                    best_worth(families, row + 1, used | 1U << other));
    return best;
}

START_TEST(test_proximity_is_as_good_as_brute_force)
{
    assert_ok(coevo_context_set_number(ctx, "max-distance", REACH));
    struct cv_random random = cv_random_stream(1, 0);
    for (int trial = 0; trial < 1000; trial++) {
        coevo_alignment *a = random_genes(&random, 2 + cv_random_below(&random, MOST_GENES - 1), 1);
        coevo_alignment *b = random_genes(&random, 1 + cv_random_below(&random, MOST_GENES), 1);
        const coevo_alignment *families[] = {a, b};
        coevo_matching *matching;
        assert_ok(cv_matching_new(ctx, families, 2, &matching));
        int64_t total = 0, rows, species;
        for (int64_t row = 0; row < matching->row_count; row++)
            total += worth(families, matching->rows[2 * row], matching->rows[2 * row + 1]);
        ck_assert_int_eq(total, best_worth(families, 0, 0));
        assert_ok(cv_count_matches(ctx, a, b, &rows, &species));
        ck_assert(rows == matching->row_count && species == 1);
        coevo_matching_free(matching);
        coevo_alignment_free(a);
        coevo_alignment_free(b);
    }
}
END_TEST

START_TEST(test_shuffling_keeps_rows_and_species_and_follows_the_seed)
{
    enum { ROWS = 60, SPECIES = 3, RUNS = 4 };
    struct cv_random random = cv_random_stream(2, 0);
    coevo_alignment *a = random_genes(&random, ROWS, SPECIES),
                    *b = random_genes(&random, ROWS, SPECIES);
    coevo_matching *runs[RUNS];
    uint64_t rows_used[RUNS] = {0};
    set_option("max-distance", "2");
    for (int run = 0; run < RUNS; run++) {
        set_option("match", run == 0 ? "proximity" : "shuffled");
        set_option("seed", run < 3 ? "1" : "2");
        assert_ok(coevo_matching_new(ctx, (const coevo_alignment *[]){a, b}, 2, &runs[run]));
        ck_assert_int_eq(runs[run]->row_count, runs[0]->row_count);
        for (int64_t row = 0; row < runs[run]->row_count; row++) {
            const int64_t *pair = runs[run]->rows + 2 * row;
            ck_assert(pair[0] == runs[0]->rows[2 * row] && pair[0] % SPECIES == pair[1] % SPECIES);
            rows_used[run] |= (uint64_t)1 << pair[1];
        }
        ck_assert_uint_eq(rows_used[run], rows_used[0]);
    }
    size_t size = 2 * (size_t)runs[0]->row_count * sizeof(int64_t);
    ck_assert_mem_ne(runs[1]->rows, runs[0]->rows, size);
    ck_assert_mem_eq(runs[1]->rows, runs[2]->rows, size);
    ck_assert_mem_ne(runs[1]->rows, runs[3]->rows, size);
    for (int run = 0; run < RUNS; run++)
        coevo_matching_free(runs[run]);
    coevo_alignment_free(a);
    coevo_alignment_free(b);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_proximity_is_as_good_as_brute_force);
    tcase_add_test(tests, test_shuffling_keeps_rows_and_species_and_follows_the_seed);
}
