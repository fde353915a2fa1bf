/* test_tables.c: organisms from species tables, mapping files and the taxonomy. */
#include "alignment/helpers.h"

#include <stdlib.h>

static const char rows[] = ">UniRef90_P12345/1-2\nMK\n>WP_000001.1\nMR\n>tr|Q9XYZ1|Q9XYZ1\nMH\n";

/* Frees the alignment. */
static const char *species_of(coevo_alignment *alignment)
{
    coevo_table *table;
    assert_ok(coevo_alignment_rows(ctx, alignment, &table));
    const char *text = column_text(table, "species");
    coevo_table_free(table);
    coevo_alignment_free(alignment);
    return text;
}

/* All say the same. */
static const char *const tables[] = {
    "id\tspecies\nP12345\t562\nWP_000001\t1280\nQ9XYZ1\t9606\n",
    "gene id species\nx P12345 562\ny WP_000001.1 1280\nz Q9XYZ1 9606\n",
    "Entry\tEntry Name\tOrganism\tOrganism (ID)\nP12345\tA_ECOLI\tEscherichia coli\t562\n"
    "WP_000001.1\tB\tStaphylococcus aureus\t1280\nQ9XYZ1\tC\tHomo sapiens\t9606\n",
    "query\ttarget\ttaxid\n101\tUniRef90_P12345\t562.0\n101\tWP_000001.1\t1280."
    "0\n101\tQ9XYZ1\t9606\n",
    /* idmapping.dat */
    "P12345\tUniProtKB-ID\tA_ECOLI\nP12345\tNCBI_TaxID\t562\nP99999\tRefSeq\tWP_000001.1\n"
    "P99999\tNCBI_TaxID\t1280\nQ9XYZ1\tNCBI_TaxID\t9606\nQ9XYZ1-2\tUniParc\tUPI0000000001\n",
    /* idmapping_selected.tab */
    "P12345\tA_ECOLI\t\t\t\t\t\t\t\t\t\t\t562\t\n"
    "P99999\tB_STAAU\t\tYP_1.1; WP_000001.1\t\t\t\t\t\t\t\t\t1280\t\n"
    "Q9XYZ1\tC_HUMAN\t\t\t\t\t\t\t\t\t\t\t9606\t\n",
    "accession\taccession.version\ttaxid\tgi\nP12345\tP12345.2\t562\t1\n"
    "WP_000001\tWP_000001.1\t1280\t2\nQ9XYZ1\tQ9XYZ1.1\t9606\t3\n",
    "accession.version\ttaxid\nP12345.2\t562\nWP_000001.1\t1280\nQ9XYZ1.1\t9606\n",
    /* mmseqs taxonomy, and a server's hits */
    "UniRef90_P12345\t562\tspecies\tEscherichia coli\n"
    "WP_000001.1\t1280\tspecies\tStaphylococcus aureus\nQ9XYZ1\t9606\tspecies\tHomo sapiens\n",
    "101\tUniRef90_P12345\t562\tEscherichia coli\n101\tWP_000001.1\t1280\tStaphylococcus aureus\n"
    "101\tQ9XYZ1\t9606\tHomo sapiens\n",
};

START_TEST(test_each_kind_of_table_names_the_rows)
{
    coevo_alignment *alignment = read_text("f", rows);
    assert_ok(coevo_alignment_set_species(ctx, alignment, tables[_i], (int64_t)strlen(tables[_i])));
    assert_text(species_of(alignment), "562 1280 9606");
}
END_TEST

START_TEST(test_blank_cells_and_placeholders_name_nothing)
{
    static const char table[] = "id,species\nP12345,\nWP_000001,unknown\nQ9XYZ1,Homo sapiens\n";
    coevo_alignment *alignment = read_text("f", rows);
    assert_ok(coevo_alignment_set_species(ctx, alignment, table, sizeof table - 1));
    assert_logged("2 of 3 rows have no species");
    ck_assert_ptr_null(strstr(species_of(alignment), "unknown"));
}
END_TEST

START_TEST(test_mapping_file_far_past_the_memory_limit_is_streamed)
{
    FILE *file = fopen(scratch_path("prot.accession2taxid"), "w");
    ck_assert_ptr_nonnull(file);
    fputs("accession.version\ttaxid\n", file);
    for (int number = 600000; number > 0; number--)
        fprintf(file, "WP_%06d.1\t%d\n", number, 1000 + number);
    ck_assert_int_gt(ftell(file), 10000000);
    fclose(file);
    set_option("max-memory", "5M");
    set_option("species", scratch_path("prot.accession2taxid"));
    assert_text(species_of(read_text("f", ">WP_000001.1\nMK\n>WP_600000.1\nMR\n")), "1001 601000");
}
END_TEST

START_TEST(test_a_cut_mapping_file_is_refused_by_line)
{
    static const char table[] = "accession.version\ttaxid\nP12345.2\t562\nWP_000";
    coevo_alignment *alignment = read_text("f", rows);
    assert_fails(coevo_alignment_set_species(ctx, alignment, table, sizeof table - 1),
                 COEVO_ERR_FORMAT, ":3: the file starts as NCBI's");
    coevo_alignment_free(alignment);
}
END_TEST

static double described(const coevo_alignment *alignment, const char *column)
{
    coevo_table *table;
    assert_ok(coevo_alignment_describe(ctx, alignment, &table));
    double number = coevo_table_numbers(table, column)[0];
    coevo_table_free(table);
    return number;
}

START_TEST(test_taxonomy_tells_species_from_clades_and_renames_merged_taxa)
{
    static const char dump[] = "1\t|\t1\t|\tno rank\t|\n561\t|\t1\t|\tgenus\t|\n"
                               "562\t|\t561\t|\tspecies\t|\n83333\t|\t562\t|\tstrain\t|\n"
                               "469598\t|\t562\t|\n";
    coevo_alignment *alignment =
        read_text("f", ">a OX=561\nMK\n>b OX=83333\nMR\n>c OX=469598\nMH\n");
    ck_assert_double_eq(described(alignment, "pooled"), 0);
    assert_fails(coevo_alignment_set_taxonomy(ctx, alignment, "id\tx\n", 5), COEVO_ERR_FORMAT,
                 "no line of NCBI's taxonomy dump");
    assert_ok(coevo_alignment_set_taxonomy(ctx, alignment, dump, sizeof dump - 1));
    ck_assert_double_eq(described(alignment, "pooled"), 1);
    assert_text(species_of(alignment), "561 83333 562");
}
END_TEST

/* Two rows of two organisms, and what `coevo info` says of the second. */
static const struct {
    const char *first, *second, *style, *organism;
} styles[] = {
    {"511145.b0001", "9606.ENSP00000269305", "STRING", "9606"},
    {"eco:b0001 thrL", "hsa:7157 TP53", "KEGG", "hsa"},
    {"9606_0:001c7b", "10090_0:00a1b2", "OrthoDB", "10090_0"},
    {"P0A7L3|reviewed|L20|taxID:83333", "Q9XYZ1|unreviewed|x|taxID:9606", "InterPro", "9606"},
    {"GHKLMNOP_00012 enolase", "ABCDEFGH_01234 enolase", "locus tag", "ABCDEFGH"},
    {"a [Homo sapiens]", "b [Mus musculus]", "NCBI", "Mus musculus"},
    {"fig|83333.1.peg.4", "fig|224308.1.peg.9", "BV-BRC", "224308.1"},
    {"x key=3", "y key=4", "genome= or key=", "4"},
    {"0|genomeA/1-2", "1|genomeB/1-2", "plain", "genomeB"},
    {"UniRef100_A0A7J3FD47", "UniRef100_P12345", "protein id", ""},
};

START_TEST(test_description_shows_how_the_headers_were_read)
{
    char text[TEXT_SIZE];
    snprintf(text, sizeof text, ">%s\nMK\n>%s\nMR\n", styles[_i].first, styles[_i].second);
    coevo_alignment *alignment = read_text("f", text);
    coevo_table *table;
    assert_ok(coevo_alignment_describe(ctx, alignment, &table));
    assert_text(column_text(table, "format"), "FASTA");
    assert_text(column_text(table, "header_style"), styles[_i].style);
    assert_text(coevo_table_texts(table, "example_organism")[0], styles[_i].organism);
    coevo_table_free(table);
    coevo_alignment_free(alignment);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_each_kind_of_table_names_the_rows, 0,
                        sizeof tables / sizeof *tables);
    tcase_add_test(tests, test_blank_cells_and_placeholders_name_nothing);
    tcase_add_test(tests, test_mapping_file_far_past_the_memory_limit_is_streamed);
    tcase_add_test(tests, test_a_cut_mapping_file_is_refused_by_line);
    tcase_add_test(tests, test_taxonomy_tells_species_from_clades_and_renames_merged_taxa);
    tcase_add_loop_test(tests, test_description_shows_how_the_headers_were_read, 0,
                        sizeof styles / sizeof *styles);
}
