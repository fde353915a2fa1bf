/* save.c: a simulation's families and partners, as handles and as a folder. */
#include "simulation/simulation.h"

#include "core/output.h"
#include "core/table_rows.h"

#include <dirent.h>
#include <unistd.h>

static const char *family_name(const coevo_simulation *simulation, int64_t family)
{
    return cv_glossary_text(&simulation->truth->families, family);
}

static coevo_status write_family(coevo_context *ctx, const coevo_simulation *simulation,
                                 int64_t family, coevo_output *output)
{
    char *line = cv_alloc(ctx, simulation->length + 1, 1), header[CV_HEADER_BYTES];
    if (!line)
        return COEVO_ERR_MEMORY;
    line[simulation->length] = '\n';
    for (int64_t row = 0; row < simulation->copy_count; row++) {
        struct cv_gene gene = simulation->genes[family * simulation->copy_count + row];
        if (gene.locus < 0)
            continue;
        const uint8_t *states =
            simulation->states +
            (gene.copy * simulation->family_count + family) * simulation->length;
        for (int64_t column = 0; column < simulation->length; column++)
            line[column] = COEVO_ALPHABET[states[column]];
        cv_gene_header(simulation, family, row, header);
        cv_put(output, ">");
        cv_put(output, header);
        cv_put(output, "\n");
        cv_put_bytes(output, line, (size_t)simulation->length + 1);
    }
    free(line);
    return cv_output_status(ctx, output);
}

coevo_status coevo_simulation_family(coevo_context *ctx, const coevo_simulation *simulation,
                                     int64_t index, coevo_alignment **alignment)
{
    CV_CLEAR(alignment);
    CV_REQUIRE(ctx, simulation && alignment);
    CV_REQUIRE_RANGE(ctx, index, 0, simulation->family_count - 1);
    coevo_output *text;
    CV_TRY(coevo_output_open_memory(ctx, &text));
    coevo_status status = write_family(ctx, simulation, index, text);
    if (status == COEVO_OK) {
        /* Options for reading the user's own files, such as `query`, do not apply. */
        coevo_context plain;
        cv_child_init(&plain, ctx);
        cv_options_reset(&plain.options);
        plain.options.max_memory = ctx->options.max_memory;
        status = coevo_alignment_read_memory(&plain, family_name(simulation, index),
                                             coevo_output_data(text), coevo_output_size(text),
                                             alignment);
        status = cv_child_result(ctx, &plain, status);
    }
    coevo_output_free(text);
    return status;
}

static void add_id(const coevo_simulation *simulation, int64_t family, int64_t row,
                   struct cv_rows *rows)
{
    char header[CV_HEADER_BYTES];
    cv_gene_header(simulation, family, row, header);
    header[strcspn(header, " ")] = '\0';
    cv_rows_text(rows, header);
}

/* `row_in_b` has room for every copy. */
static void add_partners(const coevo_simulation *simulation, struct cv_ends pair, int64_t *row_in_b,
                         struct cv_rows *rows)
{
    const struct cv_gene *a = simulation->genes + pair.family_a * simulation->copy_count;
    const struct cv_gene *b = simulation->genes + pair.family_b * simulation->copy_count;
    for (int64_t row = 0; row < simulation->copy_count; row++)
        row_in_b[b[row].copy] = row;
    for (int64_t row = 0; row < simulation->copy_count; row++) {
        int64_t partner = row_in_b[a[row].copy];
        if (a[row].locus < 0 || b[partner].locus < 0)
            continue;
        char species[32];
        cv_format(species, sizeof species, "genome%d", a[row].genome + 1);
        add_id(simulation, pair.family_a, row, rows);
        add_id(simulation, pair.family_b, partner, rows);
        cv_rows_text(rows, species);
        cv_rows_text(rows, family_name(simulation, pair.family_a));
        cv_rows_text(rows, family_name(simulation, pair.family_b));
    }
}

coevo_status coevo_simulation_partners(coevo_context *ctx, const coevo_simulation *simulation,
                                       coevo_table **table)
{
    static const struct cv_column columns[] = {{"id_a", CV_TEXT},     {"id_b", CV_TEXT},
                                               {"species", CV_TEXT},  {"family_a", CV_TEXT},
                                               {"family_b", CV_TEXT}, {0}};
    CV_CLEAR(table);
    CV_REQUIRE(ctx, simulation && table);
    const struct cv_facts *pairs = &simulation->truth->interactions;
    int64_t *row_in_b = cv_alloc(ctx, simulation->copy_count, sizeof *row_in_b);
    if (!row_in_b)
        return COEVO_ERR_MEMORY;
    struct cv_rows rows;
    cv_rows_start(ctx, columns, pairs->count * simulation->copy_count, &rows);
    for (int64_t index = 0; rows.status == COEVO_OK && index < pairs->count; index++)
        add_partners(simulation, pairs->items[index].ends, row_in_b, &rows);
    free(row_in_b);
    return cv_rows_finish(&rows, table);
}

static bool is_ours(const char *file, int64_t family_count)
{
    struct cv_span rest = cv_span_of(file), name = cv_next_field(&rest, ".");
    long long number = cv_span_count(cv_span_after(name, 1));
    return cv_span_is(rest, "fasta") && file[0] == 'P' && file[1] != '0' && number >= 1 &&
           number <= family_count;
}

static coevo_status check_families(coevo_context *ctx, const char *path, int64_t family_count)
{
    CV_TRY(cv_make_folder(ctx, path));
    DIR *folder = opendir(path);
    if (!folder)
        return cv_fail_system(ctx, path, "list the folder");
    coevo_status status = COEVO_OK;
    for (struct dirent *entry; status == COEVO_OK && (entry = readdir(folder));)
        if (entry->d_name[0] != '.' && !is_ours(entry->d_name, family_count))
            status = cv_fail(ctx, COEVO_ERR_IO,
                             "%s already holds %s, which is no part of this complex; empty the "
                             "folder, or choose another",
                             path, entry->d_name);
    closedir(folder);
    return status;
}

static coevo_status prepare(coevo_context *ctx, const char *folder, int64_t family_count)
{
    CV_TRY(cv_make_folder(ctx, folder));
    char *path = cv_asprintf(ctx, "%s/families", folder);
    coevo_status status = path ? check_families(ctx, path, family_count) : COEVO_ERR_MEMORY;
    free(path);
    return status;
}

coevo_status coevo_simulation_check_folder(coevo_context *ctx, const char *folder)
{
    CV_REQUIRE(ctx, folder && *folder);
    return prepare(ctx, folder, ctx->options.proteins);
}

static coevo_status save_family(coevo_context *ctx, const coevo_simulation *simulation,
                                const char *folder, int64_t family)
{
    CV_TRY(cv_progress(ctx, "writing", (double)family / (double)simulation->family_count));
    char *path = cv_asprintf(ctx, "%s/families/%s.fasta", folder, family_name(simulation, family));
    coevo_output *output = NULL;
    coevo_status status = path ? coevo_output_open(ctx, path, &output) : COEVO_ERR_MEMORY;
    free(path);
    CV_TRY(status);
    return cv_output_close(ctx, output, write_family(ctx, simulation, family, output));
}

/* An earlier simulation's partners are written over, so that they cannot pass for this one's. */
static coevo_status save_table_at(coevo_context *ctx, const coevo_simulation *simulation,
                                  const char *name, const char *path)
{
    bool partners = strcmp(name, "partners") == 0;
    if (partners && simulation->naming == CV_BY_GENOME && access(path, F_OK) != 0)
        return COEVO_OK;
    coevo_table *table;
    CV_TRY(partners ? coevo_simulation_partners(ctx, simulation, &table)
                    : coevo_truth_table(ctx, simulation->truth, name, &table));
    coevo_output *output;
    coevo_status status = coevo_output_open(ctx, path, &output);
    if (status == COEVO_OK)
        status = cv_output_close(ctx, output, coevo_table_write(ctx, table, "tsv", output));
    coevo_table_free(table);
    return status;
}

coevo_status coevo_simulation_save(coevo_context *ctx, const coevo_simulation *simulation,
                                   const char *folder)
{
    static const char *const tables[] = {"interactions", "contacts", "partners", NULL};
    CV_REQUIRE(ctx, simulation && folder && *folder);
    CV_TRY(prepare(ctx, folder, simulation->family_count));
    for (int64_t family = 0; family < simulation->family_count; family++)
        CV_TRY(save_family(ctx, simulation, folder, family));
    for (const char *const *name = tables; *name; name++) {
        char *path = cv_asprintf(ctx, "%s/%s.tsv", folder, *name);
        coevo_status status = path ? save_table_at(ctx, simulation, *name, path) : COEVO_ERR_MEMORY;
        free(path);
        CV_TRY(status);
    }
    return COEVO_OK;
}
