/* taxdump.c: the files of NCBI's taxdump.tar.gz. A tab, a bar and a tab
 * part the fields:
 *
 *   nodes.dmp   taxon, parent, rank, ...
 *   merged.dmp  old taxon, new taxon
 *   names.dmp   taxon, name, unique name, class of name
 */
#include "alignment/organisms/taxdump.h"

#include "alignment/organisms/organism.h"
#include "core/input/input.h"

enum {
    TAR_RECORD = 512,
    TAR_NAME_BYTES = 100,
    TAR_SIZE = 124,
    TAR_SIZE_DIGITS = 12,
    TAR_MAGIC = 257
};
enum { FIELDS = 4 };

coevo_status cv_taxdump_reach(struct cv_taxdump *dump, int64_t taxon)
{
    if (taxon < dump->count)
        return COEVO_OK;
    if (taxon >= dump->capacity && taxon > 1 << 16)
        CV_TRY(
            cv_require_memory(dump->ctx, 1.5 * (double)taxon * sizeof *dump->taxa, "the taxonomy"));
    CV_TRY(cv_reserve(dump->ctx, &dump->taxa, &dump->capacity, taxon + 1, sizeof *dump->taxa));
    memset(dump->taxa + dump->count, 0, (size_t)(taxon + 1 - dump->count) * sizeof *dump->taxa);
    dump->count = taxon + 1;
    return COEVO_OK;
}

static void take_name(struct cv_taxdump *dump, int64_t taxon, struct cv_span name)
{
    int64_t wanted = cv_names_find(&dump->names, name);
    if (wanted >= 0)
        dump->taxon_of_name[wanted] = (int32_t)taxon;
    if (dump->taxa[taxon].is_wanted)
        dump->taxa[taxon].is_pool =
            cv_judge_key(&cv_scientific_naming, CV_KEY_NAME, name) == CV_POOL;
}

/* A line tells by itself which of the three files it is from. */
static coevo_status read_line(struct cv_taxdump *dump, const char *name, struct cv_span line,
                              int64_t number)
{
    struct cv_span fields[FIELDS];
    bool is_whole = cv_span_ends(line, "\t|");
    for (int i = 0; i < FIELDS; i++)
        fields[i] = cv_span_trim(cv_next_field(&line, "\t|"));
    long long taxon = cv_span_count(fields[0]), other = cv_span_count(fields[1]);
    bool is_name = fields[3].length > 2 && cv_is_lower(*fields[3].text); /* else an EMBL code */
    if (!is_whole || taxon <= 0 || (!is_name && other <= 0))
        return cv_fail(dump->ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: this is no line of NCBI's taxonomy dump; give taxdump.tar.gz, the "
                       "folder that it unpacks to, or nodes.dmp",
                       name, (long long)number);
    if (taxon > CV_MAX_TAXON || (!is_name && other > CV_MAX_TAXON))
        return cv_fail(dump->ctx, COEVO_ERR_LIMIT,
                       "%s:%lld: a taxon's number is above the limit of %d; number the taxa from 1",
                       name, (long long)number, CV_MAX_TAXON);
    CV_TRY(cv_taxdump_reach(dump, is_name ? taxon : cv_max(taxon, other)));
    if (!is_name) {
        dump->taxa[taxon].parent = (int32_t)other;
        dump->taxa[taxon].is_merged = fields[2].length == 0;
        dump->taxa[taxon].is_species = cv_span_is(fields[2], "species");
        dump->node_count += fields[2].length > 0;
    } else if (cv_span_is(fields[3], "scientific name")) {
        take_name(dump, taxon, fields[1]);
    }
    return COEVO_OK;
}

static coevo_status read_lines(struct cv_taxdump *dump, struct cv_stream *stream,
                               struct cv_span head, int64_t size)
{
    struct cv_text_parts parts;
    coevo_status status = cv_text_parts_start(stream, head, size, &parts);
    while (status == COEVO_OK && parts.part.size > 0) {
        struct cv_lines lines = cv_lines_of(&parts.part);
        for (struct cv_span line; status == COEVO_OK && cv_next_line(&lines, &line);)
            if (line.length > 0)
                status = read_line(dump, stream->name, line, lines.number);
        if (status == COEVO_OK)
            status = cv_text_parts_next(&parts);
    }
    cv_text_parts_free(&parts);
    return status;
}

static bool is_tar_header(const char *record, size_t size)
{
    return size == TAR_RECORD && memcmp(record + TAR_MAGIC, "ustar", 5) == 0;
}

static coevo_status take_bytes(struct cv_stream *stream, char *record, size_t size)
{
    size_t got;
    CV_TRY(cv_stream_read(stream, record, size, &got));
    return got == size ? COEVO_OK
                       : cv_fail(stream->ctx, COEVO_ERR_FORMAT,
                                 "%s: the archive is cut short; fetch it again", stream->name);
}

/* Each member has a record with its name and its size in octal, and is padded to whole records. */
static coevo_status read_archive(struct cv_taxdump *dump, struct cv_stream *stream, char *record)
{
    while (is_tar_header(record, TAR_RECORD)) {
        int64_t size = 0;
        for (const char *digit = record + TAR_SIZE; digit < record + TAR_SIZE + TAR_SIZE_DIGITS;
             digit++)
            size = *digit >= '0' && *digit <= '7' ? 8 * size + *digit - '0' : size;
        struct cv_span path = {record, strnlen(record, TAR_NAME_BYTES)}, name = path;
        if (cv_span_has(path, "/"))
            name = cv_cut_last(&path, '/');
        int64_t left = (size + TAR_RECORD - 1) / TAR_RECORD * TAR_RECORD;
        if (cv_span_is_any(name, "nodes.dmp|merged.dmp|names.dmp")) {
            CV_TRY(read_lines(dump, stream, cv_span_of(""), size));
            left -= size;
        }
        for (; left > 0; left -= TAR_RECORD)
            CV_TRY(take_bytes(stream, record, (size_t)cv_min(left, TAR_RECORD)));
        CV_TRY(take_bytes(stream, record, TAR_RECORD));
    }
    return COEVO_OK;
}

coevo_status cv_taxdump_read(struct cv_taxdump *dump, struct cv_stream *stream)
{
    if (!dump->taxon_of_name)
        dump->taxon_of_name = cv_alloc(dump->ctx, dump->names.count, sizeof *dump->taxon_of_name);
    if (!dump->taxon_of_name)
        return COEVO_ERR_MEMORY;
    char record[TAR_RECORD];
    size_t got;
    CV_TRY(cv_stream_read(stream, record, sizeof record, &got));
    return is_tar_header(record, got)
               ? read_archive(dump, stream, record)
               : read_lines(dump, stream, (struct cv_span){record, got}, INT64_MAX);
}

void cv_taxdump_free(struct cv_taxdump *dump)
{
    free(dump->taxa);
    free(dump->taxon_of_name);
    cv_names_free(&dump->names);
}
