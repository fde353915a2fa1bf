/* input.c: the rows that every program gets, and the converged scores that ours should reach. */
#include "bench.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

enum { MAX_LINE = 1024 };

static coevo_context *new_context(void)
{
    coevo_context *ctx;
    must(NULL, coevo_context_new(&ctx));
    must(ctx, coevo_context_set(ctx, "preset", "paper"));
    return ctx;
}

static void write_rows(const coevo_alignment *joined, const char *path, bool with_headers)
{
    FILE *file = open_file(path, "w");
    const uint8_t *state = coevo_alignment_states(joined);
    for (int64_t row = 0; row < coevo_alignment_row_count(joined); row++) {
        if (with_headers)
            fprintf(file, ">%lld\n", (long long)row + 1);
        for (int64_t column = coevo_alignment_column_count(joined); column > 0; column--)
            fputc(COEVO_ALPHABET[*state++], file);
        fputc('\n', file);
    }
    close_file(file);
}

/* Matches the input's families, and writes the joined rows as the peers read them. */
static coevo_alignment *join(coevo_context *ctx, const char *folder, struct input *input)
{
    coevo_families *families;
    coevo_matching *matching;
    coevo_alignment *joined;
    const char *paths[MAX_FAMILIES];
    for (int i = 0; i < input->family_count; i++)
        paths[i] = input->families[i].path;
    must(ctx, coevo_families_read(ctx, paths, input->family_count, &families));
    const coevo_alignment *const *alignments = coevo_families_alignments(families);
    must(ctx, coevo_matching_new(ctx, alignments, input->family_count, &matching));
    must(ctx, coevo_matching_join(ctx, matching, &joined));

    input->rows = coevo_alignment_row_count(joined);
    for (int i = 0; i < input->family_count; i++) {
        struct family *family = &input->families[i];
        snprintf(family->name, sizeof family->name, "%s", coevo_alignment_name(alignments[i]));
        family->columns_before = input->columns;
        input->columns += coevo_alignment_column_count(alignments[i]);
    }
    join_path(input->fasta, folder, "joined.fasta");
    join_path(input->flat, folder, "joined.aln");
    write_rows(joined, input->fasta, true);
    write_rows(joined, input->flat, false);
    coevo_matching_free(matching);
    coevo_families_free(families);
    return joined;
}

static double *new_matrix(int64_t columns)
{
    double *matrix = calloc((size_t)(columns * columns), sizeof *matrix);
    if (!matrix)
        die("out of memory");
    return matrix;
}

/* Columns count from 1. */
static double *reference_at(const struct input *input, int64_t i, int64_t j)
{
    if (i < 1 || j < 1 || i > input->columns || j > input->columns)
        die("%s has no pair of columns %lld and %lld", input->name, (long long)i, (long long)j);
    return &input->reference[(i - 1) * input->columns + j - 1];
}

static void require_all_pairs(const struct input *input, const char *path, int64_t count)
{
    if (count != input->columns * (input->columns - 1) / 2)
        die("%s: %lld scores are not one for each pair of columns", path, (long long)count);
}

static void read_reference(const char *path, struct input *input)
{
    char line[MAX_LINE], *at;
    gzFile file = gzopen(path, "r");
    if (!file || !gzgets(file, line, sizeof line))
        die("%s: cannot read it", path);
    input->reference = new_matrix(input->columns);
    int64_t count = 0;
    for (; gzgets(file, line, sizeof line); count++) {
        int64_t i = strtoll(line, &at, 10), j = strtoll(at, &at, 10);
        *reference_at(input, i, j) = *reference_at(input, j, i) = strtod(at, NULL);
    }
    gzclose(file);
    require_all_pairs(input, path, count);
}

static void compute_reference(coevo_context *ctx, const coevo_alignment *joined,
                              struct input *input)
{
    coevo_scores *scores;
    must(ctx, coevo_context_set(ctx, "tolerance", "tight"));
    must(ctx, coevo_scores_compute(ctx, joined, &scores));
    if (!coevo_scores_converged(scores))
        die("the reference fit did not converge; give --no-error to go without");
    input->reference = new_matrix(input->columns);
    must(ctx, coevo_scores_matrix(ctx, scores, input->reference, input->columns * input->columns));
    coevo_scores_free(scores);
}

static const struct real_pair {
    const char *name, *families[MAX_FAMILIES];
    const char *reference; /* NULL if a tight fit stands for it */
} real_pairs[SHAPES] = {
    [SMALL] = {"RL20+RL21",
               {"ribosome/families/RL20.fasta.gz", "ribosome/families/RL21.fasta.gz"},
               "reference/plm/RL20_RL21.tsv.gz"},
    [ORDINARY] = {"Tgt+TsaD", {"enzymes/Tgt.fasta.gz", "enzymes/TsaD.fasta.gz"}, NULL},
    [WIDE] = {"Tgt+TsaD+YchF",
              {"enzymes/Tgt.fasta.gz", "enzymes/TsaD.fasta.gz", "enzymes/YchF.fasta.gz"},
              NULL},
    [DEEP] = {"3A0R_AD", {"complexes/3A0R_AD/A.fasta.gz", "complexes/3A0R_AD/B.fasta.gz"}, NULL},
};

void real_input(const struct settings *settings, enum shape shape, struct input *input)
{
    const struct real_pair *pair = &real_pairs[shape];
    char path[MAX_PATH];
    coevo_context *ctx = new_context();
    *input = (struct input){.name = pair->name};
    for (int i = 0; i < MAX_FAMILIES && pair->families[i]; i++)
        join_path(input->families[input->family_count++].path, settings->data, pair->families[i]);
    join_path(path, settings->scratch, pair->name);
    if (mkdir(path, 0777) != 0)
        die("%s: %s", path, strerror(errno));
    coevo_alignment *joined = join(ctx, path, input);
    if (pair->reference) {
        join_path(path, settings->data, pair->reference);
        read_reference(path, input);
    } else if (!settings->skip_error) {
        compute_reference(ctx, joined, input);
    }
    coevo_alignment_free(joined);
    coevo_context_free(ctx);
}

/* Rows share a tree, as real ones do, so that their weights are uneven. */
void simulate(const char *folder, int64_t proteins, int64_t rows, int64_t length)
{
    coevo_context *ctx = new_context();
    coevo_simulation *simulation;
    must(ctx, coevo_context_set(ctx, "ancestry", "tree"));
    must(ctx, coevo_context_set_number(ctx, "proteins", (double)proteins));
    must(ctx, coevo_context_set_number(ctx, "sequences", (double)rows));
    must(ctx, coevo_context_set_number(ctx, "protein-length", (double)length));
    must(ctx, coevo_simulation_compute(ctx, &simulation));
    must(ctx, coevo_simulation_save(ctx, simulation, folder));
    coevo_simulation_free(simulation);
    coevo_context_free(ctx);
}

void simulated_input(const struct settings *settings, int64_t rows, int64_t columns,
                     struct input *input)
{
    char name[64], folder[MAX_PATH];
    snprintf(name, sizeof name, "%lldx%lld", (long long)rows, (long long)columns);
    join_path(folder, settings->scratch, name);
    simulate(folder, 2, rows, columns / 2);

    *input = (struct input){.name = "simulated", .family_count = 2};
    join_path(input->families[0].path, folder, "families/P1.fasta");
    join_path(input->families[1].path, folder, "families/P2.fasta");
    coevo_context *ctx = new_context();
    coevo_alignment *joined = join(ctx, folder, input);
    if (!settings->skip_error)
        compute_reference(ctx, joined, input);
    coevo_alignment_free(joined);
    coevo_context_free(ctx);
}

bool kernel_runs_here(const char *kernel)
{
    static const uint8_t states[] = {0, 1, 1, 0};
    coevo_context *ctx = new_context();
    coevo_alignment *alignment;
    coevo_scores *scores = NULL;
    must(ctx, coevo_alignment_new(ctx, "probe", NULL, states, 2, 2, &alignment));
    must(ctx, coevo_context_set(ctx, "kernel", kernel));
    coevo_status status = coevo_scores_compute(ctx, alignment, &scores);
    if (status != COEVO_ERR_ARGUMENT)
        must(ctx, status);
    coevo_scores_free(scores);
    coevo_alignment_free(alignment);
    coevo_context_free(ctx);
    return status == COEVO_OK;
}

/* Reads "family column" at `*at`, moves past it, and gives the column of the joined rows. */
static int64_t read_column(const struct input *input, char **at)
{
    *at += strspn(*at, "\t");
    size_t length = strcspn(*at, "\t");
    for (int i = 0; i < input->family_count; i++) {
        const struct family *family = &input->families[i];
        if (length == strlen(family->name) && !memcmp(*at, family->name, length))
            return strtoll(*at + length, at, 10) + family->columns_before;
    }
    die("%s has no family \"%.*s\"", input->name, (int)length, *at);
}

double largest_error(const struct input *input, const char *couplings_path)
{
    char line[MAX_LINE];
    FILE *file = open_file(couplings_path, "r");
    double largest = 0;
    int64_t count = -1; /* the header */
    while (fgets(line, sizeof line, file)) {
        if (++count == 0)
            continue;
        char *at = line, *end;
        int64_t i = read_column(input, &at), j = read_column(input, &at);
        double error = fabs(strtod(at, &end) - *reference_at(input, i, j));
        if (end == at || isnan(error))
            die("%s:%lld: the score is not a number", couplings_path, (long long)count + 1);
        largest = fmax(largest, error);
    }
    close_file(file);
    require_all_pairs(input, couplings_path, count);
    return largest;
}
