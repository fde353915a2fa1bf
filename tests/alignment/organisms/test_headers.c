/* test_headers.c: organisms and positions in each database's headers. */
#include "alignment/helpers.h"
#include "alignment/organisms/header.h"
#include "alignment/organisms/organism.h"

/* `facts` lists the taxon, name, code, genome and contig, then "#" if there is a position and "*"
 * if the best of them is a pool. */
static const struct {
    const char *header, *facts;
} cases[] = {
    {"D8UHT6_PANSA/3-120", ",,PANSA,,,#"},
    {"BLAT_ECOLX/24-286", ",,ECOLX,,,"},
    {"BLAT_ECOLX/24-286 AC=P62593.1", ",,ECOLX,,,#"},
    {"A0A0V1MAN1_9BILA/990-1042", ",,9BILA,,,#*"},
    {"sp|P0A7L3-2|RL20_ECOLI L20 OS=Escherichia coli (strain K12) OX=83333 GN=rplT PE=1",
     "83333,Escherichia coli (strain K12),ECOLI,,,#"},
    {"tr|A0A2A6NXF8|A0A2A6NXF8_9BRAD/2-9 [subseq from] x OS=Bradyrhizobium sp. C9 OX=142585",
     "142585,Bradyrhizobium sp. C9,9BRAD,,,#"},
    {"x OS=uncultured bacterium OX=77133", "77133,uncultured bacterium,,,,*"},
    {"UniRef90_Q6GZX4 factor n=2 Tax=Frog virus 3 TaxID=10493 RepID=001R_FRG3G",
     "10493,Frog virus 3,FRG3G,,,#"},
    {"UniRef90_UPI000123ABCD x n=9 Tax=Bacteria TaxID=2 RepID=UPI000123ABCD", "2,Bacteria,,,,*"},
    {"UniRef100_A0A7J3FD47\t90\t0.508\t5.4E-19", ",,,,,#"},
    {"AAN59974.1 histone [Homo sapiens]", ",Homo sapiens,,,,"},
    {"WP_0842.1 3-oxoacyl-[ACP] synthase [[Clostridium] innocuum]", ",[Clostridium] innocuum,,,,"},
    {"WP_0842.1 3-oxoacyl-[ACP] synthase", ",,,,,"},
    {"WP_0842.1 MULTISPECIES: ferredoxin [Bacillus]", ",Bacillus,,,,*"},
    {"NP_1.1 TP53 [organism=Homo sapiens] [GeneID=7157]", ",Homo sapiens,,,,"},
    {"RS_GCF_000005845.2~NC_000913.3 d__Bacteria;s__Escherichia coli [location=1..9]",
     ",Escherichia coli,,GCF_000005845.2,,"},
    {"GB_GCA_000005845.12/1-99", ",,,GCA_000005845.12,,"},
    {"k141_7_2 # 450 # 900 # -1 # ID=1_2;partial=00", ",,,,k141_7,#"},
    {"c_2/1-50 [subseq from] # 450 # 900 # 1 # ID=1_2", ",,,,c,#"},
    {"ENSMUSP00000000001.4 pep chromosome:GRCm39:3:108014596:108053462:-1 gene:x",
     ",,ENSMUSP,GRCm39,,"},
    {"x/N5HGL2_STAAU", ",,STAAU,,,#"},
    {"N5HGL2::N5HGL3/STAAU", ",,STAAU,,,"},
    {"b1_HK_Classic|Escherichia_coli_K12|Pair_b2|HisKA_368-433/", ",Escherichia_coli_K12,,,,"},
    {"SRR6202048_823629", ",,,,,"},
    {"genome_001", ",,,,,"},
    {"Escherichia_coli_K12", ",,,,,"},
    {"S00001", ",,,,,"},
};

static struct cv_label parse(const char *header, struct cv_arena *strings)
{
    struct cv_label label;
    assert_ok(cv_label_parse(ctx, strings, cv_span_of(header), 0, 0, &label));
    cv_judge_labels(&label, 1);
    return label;
}

START_TEST(test_header_gives_its_facts)
{
    struct cv_arena strings = {0};
    struct cv_label label = parse(cases[_i].header, &strings);
    char facts[256];
    size_t length = 0;
    for (int kind = CV_KEY_TAXON; kind < CV_KEY_ID; kind++)
        length += cv_format(facts + length, sizeof facts - length, "%s,",
                            label.keys[kind] ? label.keys[kind] : "");
    cv_format(facts + length, sizeof facts - length, "%s%s", label.track ? "#" : "",
              label.pooled >> cv_label_kind(&label) & 1 ? "*" : "");
    ck_assert_str_eq(facts, cases[_i].facts);
    ck_assert_str_eq(label.header, cases[_i].header);
    cv_arena_free(&strings);
}
END_TEST

START_TEST(test_accessions_are_mixed_radix_numbers)
{
    struct cv_arena strings = {0};
    struct cv_label six = parse("L9XG27", &strings), ten = parse("A0A0Z9ZZZ9", &strings);
    ck_assert_int_eq(six.position, ((((21LL * 10 + 9) * 36 + 33) * 36 + 16) * 36 + 2) * 10 + 7);
    ck_assert_int_eq(parse("L9XG30", &strings).position - six.position, 3);
    ck_assert_int_eq(parse("tr|A0A1000000|x", &strings).position - ten.position, 1);
    ck_assert_uint_ne(six.track, ten.track);
    cv_arena_free(&strings);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_header_gives_its_facts, 0, sizeof cases / sizeof *cases);
    tcase_add_test(tests, test_accessions_are_mixed_radix_numbers);
}
