/* test_sieve.c: what the sieve finds, and what it says of families as users have them. */
#include "sieve/families.h"

static void assert_partners_lead(void)
{
    coevo_table *pairs;
    assert_ok(try_sieve(NULL, &pairs));
    for (int row = 0; row < 2; row++) {
        char a = coevo_table_texts(pairs, "family_a")[row][1];
        char b = coevo_table_texts(pairs, "family_b")[row][1];
        ck_assert_msg(b == a + 1 && b <= '3', "P%c with P%c leads", a, b);
    }
    ck_assert_double_eq(coevo_table_numbers(pairs, "chosen_from")[0], PAIRS);
    coevo_table_free(pairs);
}

static const struct {
    const char *option, *value, *note;
} hardships[] = {{"divergence", "3", ""},
                 {"gene-loss", "0.3", ""},
                 {"strains", "0.5", ""},
                 {"paralogs", "1.3", "the one nearest the query"},
                 {"max-genomes", "1000", "thinned 1500 genomes to 1000"}};

START_TEST(test_partners_lead_on_a_shared_tree)
{
    set("seed", "2");
    set(hardships[_i].option, hardships[_i].value);
    bool copies = strcmp(hardships[_i].option, "paralogs") == 0;
    simulate(copies ? "1950" : "1500", "60"); /* 1,500 genomes either way */
    assert_partners_lead();
    ck_assert_ptr_nonnull(strstr(logged(), hardships[_i].note));
    free_families();
}
END_TEST

START_TEST(test_threads_order_kernel_and_folder_change_no_byte)
{
    simulate("150", "30");
    set("threads", "1");
    char *wanted = strdup(sieved(NULL));
    set("threads", "3");
    set("kernel", "portable");
    coevo_alignment *first = families[0];
    families[0] = families[4];
    families[4] = first;
    ck_assert_str_eq(sieved(scratch_path("store")), wanted);
    free(wanted);
    free_families();
}
END_TEST

START_TEST(test_keep_bait_and_shards_choose_among_the_same_scores)
{
    simulate("150", "30");
    char *all = strdup(sieved(NULL));
    static const struct {
        const char *keep, *bait;
        int rows;
    } choices[] = {{"4", "", 4}, {"20%", "", 3}, {"100%", "P3", FAMILIES - 1}};
    for (int at = 0; at < 3; at++) {
        set("keep", choices[at].keep);
        set("bait", choices[at].bait);
        coevo_table *pairs;
        assert_ok(try_sieve(NULL, &pairs));
        ck_assert_int_eq(coevo_table_row_count(pairs), choices[at].rows);
        char line[100];
        snprintf(line, sizeof line, "%s\t%s\t%.6f\t", coevo_table_texts(pairs, "family_a")[2],
                 coevo_table_texts(pairs, "family_b")[2], coevo_table_numbers(pairs, "score")[2]);
        ck_assert_ptr_nonnull(strstr(all, line));
        coevo_table_free(pairs);
    }
    set("bait", "");
    int64_t rows = 0;
    for (const char *const *shard = (const char *[]){"2/3", "3/3", "1/3", NULL}; *shard; shard++) {
        set("shard", *shard);
        coevo_table *pairs;
        assert_ok(try_sieve(scratch_path("store"), &pairs));
        rows += coevo_table_row_count(pairs);
        coevo_table_free(pairs);
    }
    ck_assert_int_eq(rows, PAIRS);
    set("shard", "");
    ck_assert_str_eq(sieved(scratch_path("store")), all);
    ck_assert_ptr_nonnull(strstr(logged(), "15 of 15 pairs are already sieved"));
    free(all);
    free_families();
}
END_TEST

/* The last family keeps only `rows` rows, which may also be made all alike. */
static void spoil_last_family(int64_t rows, bool constant)
{
    coevo_alignment *old = families[FAMILIES - 1];
    static uint8_t zeros[150 * 30];
    coevo_table *labels;
    assert_ok(coevo_alignment_rows(ctx, old, &labels));
    assert_ok(coevo_alignment_new(ctx, "P6", coevo_table_texts(labels, "id"),
                                  constant ? zeros : coevo_alignment_states(old), rows, 30,
                                  &families[FAMILIES - 1]));
    coevo_table_free(labels);
    coevo_alignment_free(old);
}

START_TEST(test_pairs_that_cannot_be_judged_are_counted_and_left_out)
{
    simulate("150", "30");
    spoil_last_family(_i ? 150 : 10, _i);
    ck_assert_ptr_null(strstr(sieved(NULL), "P6"));
    ck_assert_ptr_nonnull(strstr(logged(), "cannot judge 5 of 15 pairs"));
    ck_assert_ptr_nonnull(strstr(logged(), _i ? "5 have too few columns" : "5 share fewer"));
    ck_assert_ptr_nonnull(strstr(logged(), "P6 (5)"));
    free_families();
}
END_TEST

START_TEST(test_plan_and_refusals)
{
    simulate("150", "30");
    coevo_table *table;
    assert_ok(coevo_sieve_plan(ctx, (const coevo_alignment **)families, FAMILIES, &table));
    ck_assert_int_eq(coevo_table_row_count(table), FAMILIES);
    ck_assert_double_eq(coevo_table_numbers(table, "genomes")[0], 150);
    coevo_table_free(table);

    coevo_sieve *sieve;
    assert_refused(coevo_sieve_new(ctx, (const coevo_alignment **)families, 1, NULL, &sieve));
    assert_fails(
        coevo_sieve_new(ctx, (const coevo_alignment *[]){*families, *families}, 2, NULL, &sieve),
        COEVO_ERR_DATA, "two families are called P1");
    assert_refused(coevo_sieve_pairs(ctx, NULL, &table));
    set("bait", "P9");
    assert_fails(try_sieve(NULL, &table), COEVO_ERR_DATA, "P9");
    set("bait", "");
    set("max-memory", "100K");
    assert_fails(try_sieve(NULL, &table), COEVO_ERR_LIMIT, "`max-memory`");
    free_families();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_partners_lead_on_a_shared_tree, 0,
                        sizeof hardships / sizeof *hardships);
    tcase_add_test(tests, test_threads_order_kernel_and_folder_change_no_byte);
    tcase_add_test(tests, test_keep_bait_and_shards_choose_among_the_same_scores);
    tcase_add_loop_test(tests, test_pairs_that_cannot_be_judged_are_counted_and_left_out, 0, 2);
    tcase_add_test(tests, test_plan_and_refusals);
}
