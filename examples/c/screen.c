/* screen.c: from alignment files to a ranking of protein pairs.
 *
 *   cc screen.c -o screen $(pkg-config --cflags --libs coevo)
 *   ./screen families/
 */
#include <coevo/coevo.h>
#include <stdio.h>

static void print_message(void *user, int32_t level, const char *message)
{
    fprintf(user, "%s: %s\n", level == COEVO_LOG_WARNING ? "warning" : "note", message);
}

static void print_ranking(const coevo_table *table)
{
    const char *const *first = coevo_table_texts(table, "family_a");
    const char *const *second = coevo_table_texts(table, "family_b");
    const double *scores = coevo_table_numbers(table, "score");
    for (int64_t row = 0; row < coevo_table_row_count(table); row++)
        printf("%s\t%s\t%.6f\n", first[row], second[row], scores[row]);
}

int main(int argc, char **argv)
{
    coevo_context *ctx;
    if (argc < 2 || coevo_context_new(&ctx) != COEVO_OK) {
        fputs(argc < 2 ? "usage: screen FILE_OR_FOLDER...\n" : "out of memory\n", stderr);
        return 2;
    }
    coevo_context_set_log(ctx, print_message, stderr);

    coevo_families *families = NULL;
    coevo_ranking *ranking = NULL;
    coevo_table *table = NULL;
    coevo_status status =
        coevo_families_read(ctx, (const char *const *)argv + 1, argc - 1, &families);
    if (status == COEVO_OK)
        status = coevo_ranking_compute(ctx, coevo_families_alignments(families),
                                       coevo_families_count(families), NULL, NULL, &ranking);
    if (status == COEVO_OK)
        status = coevo_ranking_table(ctx, ranking, coevo_ranking_pair_count(ranking), &table);
    if (status == COEVO_OK)
        print_ranking(table);
    else
        fprintf(stderr, "error: %s\n", coevo_context_error(ctx));

    coevo_table_free(table);
    coevo_ranking_free(ranking);
    coevo_families_free(families);
    coevo_context_free(ctx);
    return status == COEVO_OK ? 0 : 1;
}
