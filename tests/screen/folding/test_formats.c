/* The three formats, on chains small enough to read. */
#include "screen/folding/files.h"

#include <stdlib.h>

/* The first query has inserts at both ends and inside, a gap, and a rare letter. */
static const char first[] = ">q\nmsKL-Vgd.Xk\n>r\n..RLWV..aE.\n>s\n..RLWV...E.\n>t\n..K--I...E.\n";
static const char second[] = ">q\nYF\n>u\nHH\n>s\nWF\n>r\nFF\n";

static void write_job(const char *const *texts, int count, const char *format, const char *file)
{
    const coevo_alignment *families[32] = {0};
    for (int index = 0; index < count; index++)
        assert_ok(coevo_alignment_read_memory(
            ctx, (char[]){(char)('a' + index % 26), index < 26 ? 0 : '2', 0}, texts[index],
            (int64_t)strlen(texts[index]), (coevo_alignment **)&families[index]));
    coevo_matching *matching;
    assert_ok(coevo_matching_new(ctx, families, count, &matching));
    assert_ok(coevo_folding_write(ctx, matching, format, scratch_path(file)));
    coevo_matching_free(matching);
    for (int index = 0; index < count; index++)
        coevo_alignment_free((coevo_alignment *)families[index]);
}

START_TEST(test_colabfold_has_whole_queries_then_pairs_then_the_rest)
{
    write_job((const char *[]){first, second}, 2, "colabfold", "job.a3m");
    ck_assert_str_eq(scratch_text("job.a3m"), "#9,2\t1,1\n"
                                              ">101\t102\nMSKLVGDXKYF\n"
                                              ">r\tr\n--RLwV--E-FF\n"
                                              ">s\ts\n--RLwV--E-WF\n"
                                              ">101\nMSKLVGDXK--\n>t\n--K-I--E---\n"
                                              ">102\n---------YF\n>u\n---------HH\n");
}
END_TEST

START_TEST(test_alphafold3_pairs_by_codes_and_has_every_row_unpaired_too)
{
    write_job((const char *[]){first, second}, 2, "alphafold3", "job.json");
    assert_file_has("job.json", "\"name\": \"a__b\"");
    assert_file_has("job.json", "\"id\": \"A\",\n      \"sequence\": \"MSKLVGDXK\"");
    assert_file_has("job.json", "\"pairedMsa\": \">query\\nYF\\n>tr|PAIR00001|PAIR_00001 r\\nFF\\n"
                                ">tr|PAIR00002|PAIR_00002 s\\nWF\\n\"");
    assert_file_has("job.json",
                    "\"unpairedMsa\": \">query\\nYF\\n>r\\nFF\\n>s\\nWF\\n>u\\nHH\\n\"");
}
END_TEST

START_TEST(test_boltz_keeps_a_repeated_row_paired)
{
    write_job((const char *[]){first, second}, 2, "boltz", "job.yaml");
    ck_assert_str_eq(scratch_text("job_A.csv"),
                     "key,sequence\n0,MSKLVGDXK\n1,--RLwV--E-\n2,--RLwV--E-xc\n-1,--K-I--E-\n");
    ck_assert_str_eq(scratch_text("job_B.csv"), "key,sequence\n0,YF\n1,FF\n2,WF\n-1,HH\n");
    char *rows = realpath(scratch_path("job_B.csv"), NULL);
    assert_file_has("job.yaml", rows);
    free(rows);
}
END_TEST

START_TEST(test_boltz_may_drop_a_pair_that_repeats_whole)
{
    write_job((const char *[]){">q\nAC\n>r\nD-\n>s\n-D\n", ">q\nE\n>r\nF\n>s\nF\n"}, 2, "boltz",
              "out");
    ck_assert_str_eq(scratch_text("out/msa/a__b_A.csv"), "key,sequence\n0,AC\n1,D-\n2,-D\n");
    assert_file_has("out/jobs/a__b.yaml", "/out/msa/a__b_B.csv\"");
}
END_TEST

START_TEST(test_a_missing_member_leaves_the_others_paired)
{
    const char *texts[] = {">q\nA\n>r\nC\n>s\nD\n", ">q\nE\n>r\nF\n>s\nG\n", ">q\nH\n>s\nK\n"};
    assert_ok(coevo_context_set(ctx, "max-missing", "0.5"));
    write_job(texts, 3, "boltz", "job.yaml");
    ck_assert_str_eq(scratch_text("job_C.csv"), "key,sequence\n0,H\n2,K\n");
    write_job(texts, 3, "alphafold3", "job.json");
    assert_file_has("job.json", "\">query\\nH\\n>tr|PAIR00002|PAIR_00002 s\\nK\\n\"");
}
END_TEST

START_TEST(test_chains_of_one_query_share_a_file_and_ids_go_past_z)
{
    const char *texts[28];
    for (int index = 0; index < 28; index++)
        texts[index] = second;
    write_job(texts, 28, "boltz", "job.yaml");
    assert_file_has("job.yaml", "id: \"AB\"");
    ck_assert(!strstr(scratch_text("job.yaml"), "job_B.csv"));
    ck_assert(strstr(logged(), "have one query"));
}
END_TEST

START_TEST(test_copy_numbers_reach_every_format)
{
    const char *path = scratch_file("in.a3m", "#2,1\t2,3\n>101\t102\nMKY\n>r\tr\nLRF\n");
    coevo_families *chains;
    coevo_matching *matching;
    assert_ok(coevo_families_read(ctx, &path, 1, &chains));
    assert_ok(coevo_matching_new(ctx, coevo_families_alignments(chains), 2, &matching));
    assert_ok(coevo_folding_write(ctx, matching, "colabfold", scratch_path("job.a3m")));
    assert_ok(coevo_folding_write(ctx, matching, "alphafold3", scratch_path("job.json")));
    assert_ok(coevo_folding_write(ctx, matching, "boltz", scratch_path("job.yml")));
    assert_file_has("job.a3m", "#2,1\t2,3\n");
    assert_file_has("job.json", "\"id\": [\"C\", \"D\", \"E\"]");
    assert_file_has("job.yml", "id: [\"A\", \"B\"]");

    assert_fails(coevo_folding_write(ctx, matching, "pdb", "-"), COEVO_ERR_ARGUMENT, "colabfold");
    assert_fails(coevo_folding_write(ctx, matching, "boltz", "-"), COEVO_ERR_ARGUMENT, "NAME.yaml");
    assert_fails(coevo_folding_write(ctx, NULL, "boltz", "-"), COEVO_ERR_ARGUMENT, "matching");
    assert_ok(coevo_context_set(ctx, "restraints", "0.5"));
    assert_fails(coevo_folding_write(ctx, matching, "alphafold3", "-"), COEVO_ERR_ARGUMENT,
                 "takes no restraints");
    coevo_matching_free(matching);
    coevo_families_free(chains);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_colabfold_has_whole_queries_then_pairs_then_the_rest);
    tcase_add_test(tests, test_alphafold3_pairs_by_codes_and_has_every_row_unpaired_too);
    tcase_add_test(tests, test_boltz_keeps_a_repeated_row_paired);
    tcase_add_test(tests, test_boltz_may_drop_a_pair_that_repeats_whole);
    tcase_add_test(tests, test_a_missing_member_leaves_the_others_paired);
    tcase_add_test(tests, test_chains_of_one_query_share_a_file_and_ids_go_past_z);
    tcase_add_test(tests, test_copy_numbers_reach_every_format);
}
