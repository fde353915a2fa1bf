/* test_simulation.c: the ring, its ancestry and its paralogs. */
#include "evaluation/helpers.h"
#include "simulation/simulation.h"

/* `settings` has names and values in turn, with blanks between. */
static void set(const char *settings)
{
    char name[32], value[32];
    for (int used; sscanf(settings, "%31s %31s%n", name, value, &used) == 2; settings += used)
        assert_ok(coevo_context_set(ctx, name, value));
}

static coevo_simulation *simulate(const char *settings)
{
    coevo_simulation *simulation;
    set(settings);
    assert_ok(coevo_simulation_compute(ctx, &simulation));
    return simulation;
}

static const char *const rings[][2] = {
    {"proteins 1", ""},
    {"proteins 2", "P1P2"},
    {"proteins 4", "P1P2P1P4P2P3P3P4"},
    {"proteins 4 interacting-pairs 2", "P1P2P2P3"},
    {"proteins 4 interacting-pairs 0", ""},
};

START_TEST(test_neighbours_get_a_tenth_of_the_contacts_inside)
{
    set("sequences 1 protein-length 30");
    coevo_simulation *simulation = simulate(rings[_i][0]);
    const coevo_truth *truth = coevo_simulation_truth(simulation);
    int64_t inside = 0;
    for (int index = 0; index < 30 * 30; index++)
        inside += index / 30 < index % 30 &&
                  coevo_truth_touches(truth, "P1", index / 30, "P1", index % 30);
    ck_assert_int_gt(inside, 60);
    coevo_table *table;
    char found[64] = "", *at = found;
    assert_ok(coevo_truth_table(ctx, truth, "interactions", &table));
    for (int row = 0; row < coevo_table_row_count(table); row++) {
        at += sprintf(at, "%s%s", coevo_table_texts(table, "family_a")[row],
                      coevo_table_texts(table, "family_b")[row]);
        ck_assert_double_eq(coevo_table_numbers(table, "contacts")[row],
                            round((double)inside / 10));
    }
    ck_assert_str_eq(found, rings[_i][1]);
    coevo_table_free(table);
    coevo_simulation_free(simulation);
}
END_TEST

START_TEST(test_a_screen_recovers_the_ring)
{
    coevo_simulation *simulation =
        simulate("proteins 4 protein-length 20 sequences 1500 preset paper");
    coevo_alignment *families[4];
    coevo_ranking *ranking;
    coevo_evaluation *evaluation;
    for (int index = 0; index < 4; index++)
        assert_ok(coevo_simulation_family(ctx, simulation, index, &families[index]));
    assert_ok(
        coevo_ranking_compute(ctx, (const coevo_alignment **)families, 4, NULL, NULL, &ranking));
    assert_ok(
        coevo_evaluation_compute(ctx, ranking, coevo_simulation_truth(simulation), &evaluation));
    ck_assert_double_eq(coevo_evaluation_metric(evaluation, "auc"), 1);
    ck_assert_double_ge(coevo_evaluation_metric(evaluation, "contact_precision_at_20"), 0.4);
    for (int index = 0; index < 4; index++)
        coevo_alignment_free(families[index]);
    coevo_evaluation_free(evaluation);
    coevo_ranking_free(ranking);
    coevo_simulation_free(simulation);
}
END_TEST

static double identity(const coevo_simulation *simulation, int family, int64_t a, int64_t b)
{
    int64_t width = simulation->family_count * simulation->length, same = 0;
    const uint8_t *states = simulation->states + family * simulation->length;
    for (int64_t column = 0; column < simulation->length; column++)
        same += states[a * width + column] == states[b * width + column];
    return (double)same / (double)simulation->length;
}

/* Of the identity of two genomes in one family with that in the other. */
static double mirror_correlation(const char *settings)
{
    coevo_simulation *simulation = simulate(settings);
    double n = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0;
    for (int64_t a = 0; a < simulation->copy_count; a++)
        for (int64_t b = 0; b < a; b++) {
            double first = identity(simulation, 0, a, b), second = identity(simulation, 1, a, b);
            n++, x += first, y += second;
            xx += first * first, yy += second * second, xy += first * second;
        }
    coevo_simulation_free(simulation);
    return (n * xy - x * y) / sqrt((n * xx - x * x) * (n * yy - y * y));
}

START_TEST(test_only_a_tree_makes_unrelated_families_mirror_each_other)
{
    ck_assert_double_lt(fabs(mirror_correlation("proteins 2 interacting-pairs 0 sequences 200")),
                        0.1);
    ck_assert_double_gt(mirror_correlation("ancestry tree"), 0.2);
}
END_TEST

static double share_with_a_twin(const char *settings)
{
    coevo_simulation *simulation = simulate(settings);
    double twins = 0, rows = (double)simulation->copy_count;
    for (int64_t a = 0; a < simulation->copy_count; a++) {
        bool found = false;
        for (int64_t b = 0; b < a && !found; b++)
            found = identity(simulation, 0, a, b) > 0.93;
        twins += found;
    }
    coevo_simulation_free(simulation);
    return twins / rows;
}

START_TEST(test_strains_and_divergence_set_how_alike_rows_are)
{
    ck_assert_double_lt(share_with_a_twin("proteins 1 sequences 300 divergence 5"), 0.05);
    ck_assert_double_eq_tol(share_with_a_twin("strains 0.5"), 0.5, 0.07);
    ck_assert_double_eq(share_with_a_twin("divergence 0"), 299.0 / 300);
}
END_TEST

static const char *const genomes[] = {"ancestry independent",
                                      "paralogs 3.3",
                                      "paralogs 1000",
                                      "strains 1 paralogs 2",
                                      "strains 0.4 operons 0.5 gene-loss 0.99",
                                      "sequences 1 ancestry tree"};

START_TEST(test_threads_change_nothing_and_every_copy_has_a_genome)
{
    set("sequences 257 proteins 3 protein-length 9 threads 1");
    coevo_simulation *one = simulate(genomes[_i]), *many = simulate("threads 3");
    ck_assert_mem_eq(one->states, many->states, one->copy_count * 27);
    ck_assert_mem_eq(one->genes, many->genes, one->copy_count * 3 * sizeof *one->genes);
    struct cv_history history;
    assert_ok(cv_draw_history(ctx, &history));
    ck_assert_int_eq(history.first_copy[history.genome_count], one->copy_count);
    for (int64_t genome = 0; genome < history.genome_count; genome++)
        ck_assert_int_lt(history.first_copy[genome], history.first_copy[genome + 1]);
    coevo_alignment *family;
    assert_ok(coevo_simulation_family(ctx, one, 2, &family));
    coevo_alignment_free(family);
    cv_history_free(&history);
    coevo_simulation_free(one);
    coevo_simulation_free(many);
}
END_TEST

START_TEST(test_bad_arguments_are_refused)
{
    coevo_simulation *simulation = simulate("sequences 2 proteins 2"), *other;
    coevo_alignment *family;
    coevo_table *table;
    assert_refused(coevo_simulation_compute(ctx, NULL));
    assert_refused(coevo_simulation_compute_template(ctx, NULL, NULL, &other));
    assert_refused(coevo_simulation_family(ctx, simulation, 2, &family));
    assert_refused(coevo_simulation_family(ctx, simulation, -1, &family));
    assert_refused(coevo_simulation_partners(ctx, NULL, &table));
    assert_refused(coevo_simulation_save(ctx, simulation, ""));
    assert_refused(coevo_simulation_check_folder(ctx, NULL));
    ck_assert_int_eq(coevo_simulation_family_count(simulation), 2);
    ck_assert_int_eq(coevo_simulation_family_count(NULL), -1);
    ck_assert_ptr_null(coevo_simulation_truth(NULL));
    set("sequences 1000000 max-memory 10M");
    assert_fails(coevo_simulation_compute(ctx, &other), COEVO_ERR_LIMIT, "the simulation");
    set("ancestry independent strains 0.5");
    assert_fails(coevo_simulation_compute(ctx, &other), COEVO_ERR_ARGUMENT, "describe a tree");
    set("interacting-pairs 2");
    assert_fails(coevo_simulation_compute(ctx, &other), COEVO_ERR_ARGUMENT, "at most 1;");
    coevo_simulation_free(simulation);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_neighbours_get_a_tenth_of_the_contacts_inside, 0,
                        sizeof rings / sizeof *rings);
    tcase_add_test(tests, test_a_screen_recovers_the_ring);
    tcase_add_test(tests, test_only_a_tree_makes_unrelated_families_mirror_each_other);
    tcase_add_test(tests, test_strains_and_divergence_set_how_alike_rows_are);
    tcase_add_loop_test(tests, test_threads_change_nothing_and_every_copy_has_a_genome, 0,
                        sizeof genomes / sizeof *genomes);
    tcase_add_test(tests, test_bad_arguments_are_refused);
}
