/* alphafold3.c: a job of AlphaFold 3, as docs/input.md in its source describes it.
 *
 * Each protein becomes an alignment: its pairedMsa, whose rows AlphaFold pairs by organism, and
 * then its unpairedMsa. The second repeats many proteins of the first, so beside a pairedMsa its
 * rows are never matched.
 */
#include "alignment/formats/fasta.h"

static bool is_job(struct cv_lines lines)
{
    struct cv_span first = cv_next_content(&(struct cv_lines){lines.rest, 0});
    return (cv_span_starts(first, "{") || cv_span_starts(first, "[")) &&
           cv_span_has(lines.rest, "\"sequences\"");
}

#ifdef CV_HAVE_JSON

#include <jansson.h>

enum { DEEPEST_NESTING = 32, BYTES_PER_VALUE = 200 };

/* Before the parser builds its tree. */
static coevo_status check_limits(coevo_context *ctx, const struct cv_input *input)
{
    int64_t depth = 0, values = 0, line = 1;
    bool in_string = false;
    for (size_t at = 0; at < input->size; at++) {
        char c = input->data[at];
        at += in_string && c == '\\';
        in_string ^= c == '"';
        line += c == '\n';
        if (in_string)
            continue;
        depth += (c == '{' || c == '[') - (c == '}' || c == ']');
        values += c == ',' || c == '{' || c == '[';
        if (depth > DEEPEST_NESTING)
            return cv_fail(
                ctx, COEVO_ERR_LIMIT,
                "%s:%lld: the JSON nests deeper than the limit of %d; check that this is "
                "a job of AlphaFold 3",
                input->name, (long long)line, DEEPEST_NESTING);
    }
    double bytes = 4 * (double)input->size + BYTES_PER_VALUE * (double)values;
    return bytes > 1 << 20 ? cv_require_memory(ctx, bytes, input->name) : COEVO_OK;
}

/* A path is absolute, or starts from the job's folder. */
static coevo_status read_named_file(struct cv_alignment_file *file, const char *name,
                                    struct cv_input *text)
{
    if (!file->path)
        return cv_fail(file->ctx, COEVO_ERR_FORMAT,
                       "%s: has its alignment in the file \"%.200s\", which is only looked for "
                       "beside a job that is read from a file; give the job's path",
                       file->input.name, name);
    const char *slash = strrchr(file->path, '/');
    char *path =
        *name == '/' ? cv_strdup(file->ctx, name)
        : slash ? cv_asprintf(file->ctx, "%.*s/%s", (int)(slash - file->path), file->path, name)
                : cv_asprintf(file->ctx, "./%s", name);
    const char *kept = path ? cv_arena_copy(file->ctx, &file->strings, path, strlen(path)) : NULL;
    free(path);
    return kept ? cv_input_read(file->ctx, kept, CV_INPUT_TEXT, text) : COEVO_ERR_MEMORY;
}

static coevo_status add_msa(struct cv_alignment_file *file, const json_t *protein, const char *key,
                            const char *path_key, struct cv_records *records)
{
    const json_t *msa = json_object_get(protein, key);
    const char *path = json_string_value(json_object_get(protein, path_key));
    if (json_string_length(msa) == 0 && (!path || !*path))
        return COEVO_OK;
    CV_TRY(cv_reserve(file->ctx, &file->texts, &file->text_capacity, file->text_count + 1,
                      sizeof *file->texts));
    struct cv_input *text = &file->texts[file->text_count];
    if (json_string_length(msa) > 0)
        CV_TRY(cv_input_read_memory(file->ctx, records->name, json_string_value(msa),
                                    json_string_length(msa), CV_INPUT_TEXT, text));
    else
        CV_TRY(read_named_file(file, path, text));
    file->text_count++;
    file->text_bytes += (double)text->size; /* a job may name one large file many times */
    if (file->text_bytes > 1 << 20)
        CV_TRY(cv_require_memory(file->ctx, 2 * file->text_bytes, file->input.name));
    if (!cv_fasta_reader.recognises(cv_lines_of(text)))
        return cv_fail(file->ctx, COEVO_ERR_FORMAT,
                       "%s: its %s does not start with \">\"; give an alignment in A3M",
                       records->name, key);
    return cv_read_fasta_rows(file->ctx, text, records);
}

/* The unpaired rows start with the query again. */
static void mark_unpaired(struct cv_records *records, int64_t first)
{
    struct cv_record *rows = records->rows;
    if (first < records->count && cv_span_equal(rows[first].residues, rows[0].residues))
        memmove(rows + first, rows + first + 1, (size_t)(--records->count - first) * sizeof *rows);
    for (int64_t row = first; first > 1 && row < records->count; row++)
        rows[row].is_unpaired = true;
}

static coevo_status keep(struct cv_alignment_file *file, const char *text, struct cv_span *kept)
{
    kept->length = strlen(text);
    kept->text = cv_arena_copy(file->ctx, &file->strings, text, kept->length);
    return kept->text ? COEVO_OK : COEVO_ERR_MEMORY;
}

/* `id` is one chain's letter, or a list of those of its copies. */
static coevo_status add_protein(struct cv_alignment_file *file, const json_t *protein)
{
    const json_t *ids = json_object_get(protein, "id");
    const char *id = json_string_value(json_is_array(ids) ? json_array_get(ids, 0) : ids);
    struct cv_records *records;
    CV_TRY(cv_file_add_alignment(file, "AlphaFold 3 JSON", &records));
    CV_TRY(keep(file, id ? id : "", &records->part));
    char text[512];
    struct cv_span name;
    cv_format(text, sizeof text, "%.400s (chain %.50s)", file->input.name, records->part.text);
    CV_TRY(keep(file, text, &name));
    records->name = name.text;
    CV_TRY(add_msa(file, protein, "pairedMsa", "pairedMsaPath", records));
    int64_t paired = records->count;
    CV_TRY(add_msa(file, protein, "unpairedMsa", "unpairedMsaPath", records));
    if (paired > 0)
        mark_unpaired(records, paired);
    cv_format(text, sizeof text, "%zu", json_array_size(ids));
    CV_TRY(keep(file, text, &records->copies));
    if (records->count > 0)
        return COEVO_OK;
    cv_warn(file->ctx, "%s: has no alignment, and is left out", records->name);
    file->count--;
    return COEVO_OK;
}

static coevo_status add_proteins(struct cv_alignment_file *file, const json_t *sequences)
{
    size_t others = 0;
    for (size_t i = 0; i < json_array_size(sequences); i++) {
        const json_t *protein = json_object_get(json_array_get(sequences, i), "protein");
        if (json_is_object(protein))
            CV_TRY(add_protein(file, protein));
        else
            others++;
    }
    if (file->count == 0)
        return cv_fail(file->ctx, COEVO_ERR_FORMAT,
                       "%s: no protein of the job has an alignment; give the NAME_data.json that "
                       "AlphaFold 3's data pipeline writes",
                       file->input.name);
    if (others > 0)
        cv_note(file->ctx, "%s: passed over %zu of its entities, which are no proteins",
                file->input.name, others);
    return COEVO_OK;
}

static coevo_status read_job(struct cv_alignment_file *file)
{
    CV_TRY(check_limits(file->ctx, &file->input));
    json_error_t error;
    json_t *job =
        json_loadb(file->input.data, file->input.size,
                   JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, &error);
    if (!job && (!*error.text || json_error_code(&error) == json_error_out_of_memory))
        return cv_fail(file->ctx, COEVO_ERR_MEMORY, "%s: out of memory while reading the JSON",
                       file->input.name);
    if (!job)
        return cv_fail(file->ctx, COEVO_ERR_FORMAT,
                       "%s:%d: the JSON is truncated or damaged (%s); copy or write it again",
                       file->input.name, error.line, error.text);
    coevo_status status = add_proteins(file, json_object_get(job, "sequences"));
    json_decref(job);
    return status;
}

#else

static coevo_status read_job(struct cv_alignment_file *file)
{
    return cv_fail(file->ctx, COEVO_ERR_FORMAT,
                   "%s: the file is a job of AlphaFold 3, and libcoevo was built without Jansson, "
                   "which reads JSON; save each protein's pairedMsa as A3M, or build again with "
                   "that library",
                   file->input.name);
}

#endif

const struct cv_reader cv_alphafold3_reader = {is_job, read_job, .is_secondary = true};
