/* test_handle.c: making, describing, annotating and filtering alignments. */
#include "alignment/alignment.h"
#include "helpers.h"

static coevo_status set_species(coevo_alignment *alignment, const char *table)
{
    return coevo_alignment_set_species(ctx, alignment, table, (int64_t)strlen(table));
}

START_TEST(test_arrays_make_an_alignment_and_it_is_described)
{
    const char *headers[] = {"a [X]", "b [x]", "c [X]", "d [Y]"};
    const uint8_t states[] = {0, 1, 19, 20};
    coevo_alignment *alignment;
    coevo_table *table;
    assert_ok(coevo_alignment_new(ctx, "f", headers, states, 4, 1, &alignment));
    ck_assert_mem_eq(coevo_alignment_states(alignment), states, 4);
    assert_ok(coevo_alignment_describe(ctx, alignment, &table));
    assert_text(column_text(table, "species"), "2");
    assert_text(column_text(table, "paralogs_mean"), "2");
    assert_text(column_text(table, "paralogs_sd"), "1.41421");
    coevo_table_free(table);
    assert_text(written(alignment, "fasta"), ">a [X]\nA\n>b [x]\nC\n>c [X]\nY\n>d [Y]\n-\n");
}
END_TEST

START_TEST(test_species_table_overrides_headers_or_changes_nothing)
{
    coevo_alignment *alignment =
        read_text("f", ">a/1-2 [X]\nM\n>tr|Q12345|Q_ECOLI\nK\n>c [Z]\nL\n");
    uint64_t before = cv_alignment_fingerprint(alignment);
    assert_fails(set_species(alignment, "id,species\na,U\na,V\n"), COEVO_ERR_FORMAT,
                 ":3: \"a\" has");
    ck_assert_uint_eq(cv_alignment_fingerprint(alignment), before);
    assert_ok(set_species(alignment, "id,species\na,U\nQ12345,V\na,U\nc,NA\n"));
    assert_logged("1 of 3 rows have no species");
    ck_assert_uint_ne(cv_alignment_fingerprint(alignment), before);
    coevo_table *rows;
    assert_ok(coevo_alignment_rows(ctx, alignment, &rows));
    assert_text(column_text(rows, "species"), "U V Z");
    coevo_table_free(rows);
    coevo_alignment_free(alignment);
}
END_TEST

static uint64_t fingerprint_of(const char *text)
{
    coevo_alignment *alignment = read_text("f", text);
    uint64_t fingerprint = cv_alignment_fingerprint(alignment);
    coevo_alignment_free(alignment);
    return fingerprint;
}

START_TEST(test_fingerprint_follows_content_and_not_format)
{
    uint64_t plain = fingerprint_of(">a\nMK\n>b [X]\nML\n");
    ck_assert_uint_eq(fingerprint_of("# STOCKHOLM 1.0\n#=GS b OS X\na MK\nb ML\n//\n"), plain);
    ck_assert_uint_ne(fingerprint_of(">a\nMK\n>b [X]\nMW\n"), plain);
    ck_assert_uint_ne(fingerprint_of(">a\nMK\n>b [Y]\nML\n"), plain);
    ck_assert_uint_ne(fingerprint_of(">a\naMK\n>b [X]\nML\n"), plain);
}
END_TEST

static const char *filtered(const char *text)
{
    coevo_alignment *alignment = read_text("f", text), *kept;
    assert_ok(coevo_alignment_filter(ctx, alignment, &kept));
    coevo_alignment_free(alignment);
    return written(kept, "fasta");
}

START_TEST(test_filter_drops_only_what_is_past_its_threshold)
{
    const char *gappy = ">a one\nMK-L\n>b\nM--L\n>c\nM--L\n>d\nM--L\n>e\nM---\n";
    assert_text(filtered(gappy), ">a one\nMKL\n>b\nM-L\n>c\nM-L\n>d\nM-L\n>e\nM--\n");
    set_option("max-column-gaps", "0.5");
    set_option("min-coverage", "0.5");
    assert_text(filtered(gappy), ">a one\nML\n>b\nML\n>c\nML\n>d\nML\n>e\nM-\n");
    set_option("min-coverage", "0.6");
    assert_text(filtered(gappy), ">a one\nML\n>b\nML\n>c\nML\n>d\nML\n");
}
END_TEST

START_TEST(test_filter_thins_within_a_species_only)
{
    const char *rows = ">a [X]\nMKLWY\n>b [X]\nMKLWF\n>c [X]\nMKLFF\n>d [Y]\nMKLWY\n"
                       ">e_9BACT\nMKLWY\n>f_9BACT\nMKLWY\n";
    set_option("max-identity", "0.8");
    assert_text(filtered(rows), rows);
    set_option("max-identity", "0.7");
    ck_assert(!strstr(filtered(rows), ">b"));
    assert_logged("5 of 6 rows (0 too short, 1 near-duplicates)");
    set_option("query", "b");
    assert_text(filtered(rows), ">b [X]\nMKLWF\n>d [Y]\nMKLWY\n>e_9BACT\nMKLWY\n>f_9BACT\nMKLWY\n");
}
END_TEST

#define assert_refused(call) assert_fails(call, COEVO_ERR_ARGUMENT, "")

START_TEST(test_bad_arguments_are_refused)
{
    coevo_alignment *good = read_text("f", ">a\n-\n"), *made;
    coevo_families *families;
    coevo_table *table;
    const char *no_text[] = {NULL}, *two_lines[] = {"a\nb"};
    const uint8_t state[] = {0}, bad_state[] = {COEVO_STATES};
    ck_assert_int_eq(coevo_alignment_read(NULL, "f", &made), COEVO_ERR_ARGUMENT);
    assert_refused(coevo_alignment_read(ctx, NULL, &made));
    assert_refused(coevo_alignment_read_memory(ctx, "f", "M", -1, &made));
    assert_refused(coevo_alignment_read_memory(ctx, "", "M", 1, &made));
    assert_refused(coevo_alignment_new(ctx, "f", NULL, bad_state, 1, 1, &made));
    assert_refused(coevo_alignment_new(ctx, "f", no_text, state, 1, 1, &made));
    assert_refused(coevo_alignment_new(ctx, "f", two_lines, state, 1, 1, &made));
    assert_refused(coevo_alignment_new(ctx, "f", NULL, state, INT64_MAX, 1, &made));
    assert_refused(coevo_alignment_new(ctx, "f", NULL, state, 1, 0, &made));
    assert_refused(coevo_alignment_rows(ctx, NULL, &table));
    assert_refused(coevo_alignment_columns(ctx, good, NULL));
    assert_refused(coevo_alignment_describe(ctx, NULL, &table));
    assert_refused(coevo_alignment_describe_files(ctx, no_text, 1, &table));
    assert_refused(coevo_alignment_extract(ctx, good, 1, &made));
    assert_refused(coevo_alignment_set_species(ctx, good, NULL, 0));
    assert_refused(coevo_alignment_set_known_pairs(ctx, NULL, "", 0));
    assert_refused(coevo_alignment_filter(ctx, NULL, &made));
    assert_refused(coevo_alignment_write(ctx, good, "fasta", NULL));
    assert_refused(coevo_families_read(ctx, no_text, 1, &families));
    assert_refused(coevo_families_read(ctx, no_text, 0, &families));
    assert_fails(coevo_alignment_filter(ctx, good, &made), COEVO_ERR_DATA, "every column");
    ck_assert(!made && !families && !table);
    ck_assert(!coevo_alignment_name(NULL) && !coevo_alignment_states(NULL) &&
              !coevo_alignment_family_name(good, 1) && !coevo_families_alignments(NULL));
    ck_assert(coevo_alignment_row_count(NULL) == -1 && coevo_alignment_column_count(NULL) == -1 &&
              coevo_alignment_family_count(NULL) == -1 && coevo_families_count(NULL) == -1);
    coevo_alignment_free(good);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_arrays_make_an_alignment_and_it_is_described);
    tcase_add_test(tests, test_species_table_overrides_headers_or_changes_nothing);
    tcase_add_test(tests, test_fingerprint_follows_content_and_not_format);
    tcase_add_test(tests, test_filter_drops_only_what_is_past_its_threshold);
    tcase_add_test(tests, test_filter_thins_within_a_species_only);
    tcase_add_test(tests, test_bad_arguments_are_refused);
}
