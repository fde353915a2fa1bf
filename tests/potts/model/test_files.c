/* test_files.c: the model file, and the export for plmc's readers. */
#include "potts/model/model.h"
#include "potts/model/models.h"

#include <zlib.h>

/* The stored files are the fit of these rows, with theta 0.4 and the paper's preset, each written
 * by the first release that had its version. */
static const char family[] = ">q/11-13\nWKL\n>b\nWEL\n>c\nWEL\n>d\n-KI\n";
static const char *const stored[] = {TEST_SOURCE_DIR "/potts/model/version1.potts",
                                     TEST_SOURCE_DIR "/potts/model/version2.potts"};

static struct arrays given, found;

static coevo_output *written(const coevo_potts *potts, const char *format)
{
    coevo_output *output;
    assert_ok(coevo_output_open_memory(ctx, &output));
    assert_ok(coevo_potts_write(ctx, potts, format, output));
    return output;
}

static coevo_potts *fit_family(void)
{
    coevo_alignment *rows = alignment_of(family);
    coevo_potts *potts;
    assert_ok(coevo_context_set(ctx, "preset", "paper"));
    assert_ok(coevo_context_set(ctx, "theta", "0.4"));
    assert_ok(coevo_context_set(ctx, "tolerance", "tight"));
    assert_ok(coevo_potts_fit(ctx, rows, &potts));
    coevo_alignment_free(rows);
    return potts;
}

START_TEST(test_a_file_keeps_every_bit)
{
    draw_arrays(&given, 6, 1);
    coevo_potts *potts = _i ? fit_family() : model_of(&given), *back;
    coevo_output *file;
    assert_ok(coevo_output_open(ctx, scratch_path("model.gz"), &file));
    assert_ok(coevo_potts_write(ctx, potts, "coevo", file));
    assert_fails(coevo_potts_write(ctx, potts, "json", file), COEVO_ERR_ARGUMENT, "coevo or plmc");
    assert_ok(coevo_output_finish(ctx, file));
    assert_ok(coevo_potts_read(ctx, scratch_path("model.gz"), &back));
    read_arrays(potts, &given);
    read_arrays(back, &found);
    assert_same_arrays(&given, &found);
    ck_assert_int_eq(back->fit.published, _i);
    if (_i)
        ck_assert_mem_eq(back->fit.state_squares, potts->fit.state_squares, 3 * Q * sizeof(float));
    coevo_output *before = written(potts, "plmc"), *after = written(back, "plmc");
    ck_assert_int_eq(coevo_output_size(before), coevo_output_size(after));
    ck_assert_mem_eq(coevo_output_data(before), coevo_output_data(after), coevo_output_size(after));
    coevo_output_free(file);
    coevo_output_free(before);
    coevo_output_free(after);
    coevo_potts_free(potts);
    coevo_potts_free(back);
}
END_TEST

START_TEST(test_each_version_opens_whole)
{
    coevo_potts *old, *fresh = fit_family();
    assert_ok(coevo_potts_read(ctx, stored[_i], &old));
    ck_assert(old->fit.published && old->fit.converged);
    ck_assert_int_eq(old->fit.state_squares != NULL, _i > 0);
    ck_assert_int_eq(old->layout.residue_numbers[2], 13);
    ck_assert_int_eq(old->fit.input_rows, 4);
    ck_assert_int_eq(old->fit.training.rows, 3);
    ck_assert_mem_eq(old->fit.training.states, fresh->fit.training.states, 9);
    ck_assert_mem_eq(old->fit.training.weights, fresh->fit.training.weights, 3 * sizeof(double));
    ck_assert_mem_eq(old->fit.training.counts, fresh->fit.training.counts, 3 * Q * sizeof(int32_t));
    ck_assert_str_eq(coevo_potts_family_name(old, 0), "family");
    read_arrays(old, &found);
    read_arrays(fresh, &given);
    for (int index = 0; index < 3 * BLOCK; index++) {
        ck_assert_double_eq_tol(found.couplings[index], given.couplings[index], 0.01);
        ck_assert_double_eq_tol(found.fields[index % (3 * Q)], given.fields[index % (3 * Q)], 0.01);
    }
    coevo_potts_free(old);
    coevo_potts_free(fresh);
}
END_TEST

/* Release 0.1.0 fitted WK WE FE -K with DL RL RI DI by its default recipe. The two values are from
 * its plmc export of the same fit. */
START_TEST(test_complex_of_version_1_is_scored_scanned_and_saved_anew)
{
    enum { E = 3, R = 14, W = 18 };
    coevo_potts *old, *again;
    assert_ok(coevo_potts_read(ctx, TEST_SOURCE_DIR "/potts/model/version1_complex.potts", &old));
    ck_assert(!old->fit.published);
    ck_assert_str_eq(coevo_potts_family_name(old, 1), "B");
    read_arrays(old, &given);
    ck_assert_double_eq_tol(given.fields[W], 0.04765958, 1e-8);
    ck_assert_double_eq_tol(given.couplings[3 * BLOCK + E * Q + R], 0.07500238, 1e-8);

    coevo_output *file = written(old, "coevo");
    assert_ok(
        coevo_potts_read_memory(ctx, coevo_output_data(file), coevo_output_size(file), &again));
    read_arrays(again, &found);
    assert_same_arrays(&given, &found);
    coevo_scores *scores;
    assert_ok(coevo_scores_from_potts(ctx, again, &scores));
    ck_assert_int_eq(coevo_scores_family_first_column(scores, 1), 2);
    ck_assert_double_eq(coevo_scores_effective_sequences(scores), 4);
    coevo_table *mutations;
    assert_ok(coevo_potts_mutations(ctx, again, &mutations));
    ck_assert_int_eq(coevo_table_row_count(mutations), 4 * 19);
    ck_assert_double_eq(coevo_table_numbers(mutations, "residue")[0], 5);
    coevo_table_free(mutations);
    coevo_scores_free(scores);
    coevo_output_free(file);
    coevo_potts_free(again);
    coevo_potts_free(old);
}
END_TEST

static void seal(unsigned char *bytes, int64_t size)
{
    uLong checksum = crc32(0, bytes, (uInt)size - 4);
    for (int byte = 0; byte < 4; byte++)
        bytes[size - 4 + byte] = (unsigned char)(checksum >> 8 * byte);
}

START_TEST(test_damaged_and_newer_files_are_refused)
{
    coevo_potts *potts = fit_family(), *back;
    coevo_output *output = written(potts, "coevo");
    int64_t size = coevo_output_size(output);
    static unsigned char bytes[8192];
    ck_assert_int_le(size, sizeof bytes);
    memcpy(bytes, coevo_output_data(output), (size_t)size);
    for (int64_t at = 0; at < size; at += at < 200 ? 1 : 37) {
        assert_fails(coevo_potts_read_memory(ctx, bytes, at, &back), COEVO_ERR_FORMAT,
                     at < 8 ? "not a model" : "cut short");
        bytes[at] ^= 0x10;
        assert_fails(coevo_potts_read_memory(ctx, bytes, size, &back), COEVO_ERR_FORMAT,
                     at < 6 ? "not a model" : "damaged");
        bytes[at] ^= 0x10;
    }
    bytes[size - 5] = 0xFF;
    seal(bytes, size);
    assert_fails(coevo_potts_read_memory(ctx, bytes, size, &back), COEVO_ERR_FORMAT, "impossible");
    bytes[8] = 3;
    seal(bytes, size);
    assert_fails(coevo_potts_read_memory(ctx, bytes, size, &back), COEVO_ERR_FORMAT,
                 "is from a newer release: it has version 3");
    ck_assert_ptr_null(back);
    coevo_output_free(output);
    coevo_potts_free(potts);
}
END_TEST

static float float_at(const char *bytes, int64_t index)
{
    float value;
    memcpy(&value, bytes + 4 * index, sizeof value);
    return value;
}

START_TEST(test_plmc_export_has_its_layout_and_the_gap_first)
{
    enum { L = 3, N = 4, E = 3, K = 8, W = 18 };
    coevo_potts *potts = fit_family();
    coevo_output *output = written(potts, "plmc");
    read_arrays(potts, &given);
    const char *bytes = coevo_output_data(output), *neighbours = bytes + 40 + Q;
    const char *query = neighbours + 4 * N, *single = query + 5 * L, *pair = single + 8 * L * Q;
    ck_assert_int_eq(coevo_output_size(output),
                     40 + Q + 4 * N + 5 * L + 8 * L * Q + 4 * L * (L - 1) * BLOCK);
    ck_assert_mem_eq(bytes, ((int32_t[]){L, Q, 3, 1}), 16);
    ck_assert_float_eq(float_at(bytes, 5), 0.4F);
    ck_assert_float_eq_tol(float_at(bytes, 6), 0.01 * 3, 1e-6);
    ck_assert_float_eq(float_at(bytes, 9), 3);
    ck_assert_mem_eq(bytes + 40, "-ACDEFGHIKLMNPQRSTVWY", Q);
    ck_assert_mem_eq(neighbours, ((float[]){1, 1, 0, 1}), 4 * N);
    ck_assert_mem_eq(query, "WKL", L);
    ck_assert_mem_eq(query + L, ((int32_t[]){11, 12, 13}), 4 * L);
    ck_assert_float_eq_tol(float_at(single, 0), 1 / 3.0, 1e-6);
    ck_assert_float_eq_tol(float_at(single, Q + K + 1), 2 / 3.0, 1e-6);
    ck_assert_float_eq(float_at(single, L * Q + W + 1), (float)given.fields[W]);
    ck_assert_float_eq_tol(float_at(pair, (W + 1) * Q + E + 1), 1 / 3.0, 1e-6);
    ck_assert_float_eq(float_at(pair, E + 1), 0);
    ck_assert_float_eq(float_at(pair, 3 * BLOCK + K + 1), (float)given.couplings[(Q - 1) * Q + K]);
    coevo_output_free(output);
    coevo_potts_free(potts);
}
END_TEST

/* The second query's numbers go on from the first's end, which is past an insert. */
START_TEST(test_plmc_export_numbers_a_complex_through_and_a_file_keeps_its_queries)
{
    coevo_alignment *families[] = {alignment_of(">q/21-23\nWKa\n>b\nWE.\n"), NULL}, *joined;
    static const char second[] = ">q/101-103\ncLM\n>b\n.IM\n";
    assert_ok(coevo_alignment_read_memory(ctx, "second", second, sizeof second - 1, &families[1]));
    coevo_matching *matching;
    coevo_potts *fitted, *potts;
    assert_ok(coevo_matching_new(ctx, (const coevo_alignment *const *)families, 2, &matching));
    assert_ok(coevo_matching_join(ctx, matching, &joined));
    assert_ok(coevo_potts_fit(ctx, joined, &fitted));
    coevo_output *file = written(fitted, "coevo");
    assert_ok(
        coevo_potts_read_memory(ctx, coevo_output_data(file), coevo_output_size(file), &potts));
    ck_assert_str_eq(potts->layout.families[1].query, "CLM");
    coevo_output *output = written(potts, "plmc");
    const char *query = coevo_output_data(output) + 40 + Q + 4 * 2;
    ck_assert_mem_eq(query, "WKLM", 4);
    ck_assert_mem_eq(query + 4, ((int32_t[]){21, 22, 25, 26}), 4 * 4);
    coevo_output_free(output);
    coevo_output_free(file);
    coevo_potts_free(potts);
    coevo_potts_free(fitted);
    coevo_matching_free(matching);
    coevo_alignment_free(joined);
    coevo_alignment_free(families[0]);
    coevo_alignment_free(families[1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_plmc_export_numbers_a_complex_through_and_a_file_keeps_its_queries);
    tcase_add_loop_test(tests, test_a_file_keeps_every_bit, 0, 2);
    tcase_add_loop_test(tests, test_each_version_opens_whole, 0, 2);
    tcase_add_test(tests, test_complex_of_version_1_is_scored_scanned_and_saved_anew);
    tcase_add_test(tests, test_damaged_and_newer_files_are_refused);
    tcase_add_test(tests, test_plmc_export_has_its_layout_and_the_gap_first);
}
