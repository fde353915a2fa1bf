/* fasta.c: FASTA, A2M and A3M, with what HH-suite, MMseqs2 and ColabFold add to them. */
#include "alignment/formats/fasta.h"

#include "alignment/organisms/ids.h"
#include "alignment/organisms/pattern.h"

enum { FIRST_QUERY = 101, LAST_QUERY = 999 }; /* as MMseqs2's servers name them */

/* HH-suite puts structure annotation and a consensus before the query. */
static bool is_annotation(struct cv_span header, bool before_query)
{
    struct cv_span id = cv_next_word(&header), topic = cv_span_after(id, 3);
    if (cv_span_starts(id, "ss_") || cv_span_starts(id, "sa_") || cv_span_starts(id, "aa_"))
        return cv_span_is(topic, "dssp") || cv_span_is(topic, "pred") ||
               cv_span_is(topic, "conf") ||
               (before_query && topic.length > 0 && cv_is_lower(*topic.text));
    size_t suffix = strlen("_consensus");
    return before_query && id.length >= suffix &&
           cv_span_is(cv_span_after(id, id.length - suffix), "_consensus");
}

/* Moves a line up against the row's earlier lines, which lie before it in the same buffer. */
static void append_line(struct cv_span *residues, struct cv_span line)
{
    line = cv_without_blanks(line);
    if (residues->length == 0)
        residues->text = line.text;
    else
        memmove((char *)residues->text + residues->length, line.text, line.length);
    residues->length += line.length;
}

/* "#coevo:family NAME", or ColabFold's "#139,126<TAB>2,3": the chains' lengths, then their copies.
 */
static coevo_status read_comment(coevo_context *ctx, struct cv_span line, int64_t number,
                                 struct cv_records *records)
{
    struct cv_span rest = cv_span_after(line, 1), first = cv_next_word(&rest);
    if (records->count == 0 && cv_span_is(first, "coevo:family"))
        records->family = rest;
    if (strspn(line.text + 1, "0123456789, \t") < line.length - 1 || rest.length == 0 ||
        !cv_is_digit(line.text[1]))
        return COEVO_OK;
    if (records->count > 0 && (cv_span_has(first, ",") || cv_span_has(records->lengths, ",")))
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: another of ColabFold's alignments starts here; give each complex "
                       "its own file",
                       records->name, (long long)number);
    if (records->count == 0 && records->lengths.length == 0) {
        records->lengths = first;
        records->copies = rest;
    }
    return COEVO_OK;
}

coevo_status cv_read_fasta_rows(coevo_context *ctx, const struct cv_input *text,
                                struct cv_records *records)
{
    struct cv_lines lines = cv_lines_of(text);
    int64_t annotations = 0;
    bool skipping = true;
    for (struct cv_span line; cv_next_line(&lines, &line);) {
        line = cv_span_trim(line);
        if (cv_span_starts(line, ">")) {
            struct cv_record record = {cv_span_trim(cv_span_after(line, 1)), cv_span_of(""),
                                       .line = lines.number};
            skipping = is_annotation(record.header, records->count == 0);
            annotations += skipping;
            if (!skipping)
                CV_TRY(cv_records_add(ctx, records, record));
        } else if (cv_span_starts(line, "#")) {
            CV_TRY(read_comment(ctx, line, lines.number, records));
        } else if (!skipping && line.length > 0 && *line.text != ';') {
            append_line(&records->rows[records->count - 1].residues, line);
        }
    }
    if (annotations > 0)
        cv_note(ctx, "%s: passed over %lld annotation or consensus records of HH-suite",
                records->name, (long long)annotations);
    return COEVO_OK;
}

static bool is_server_query(const struct cv_record *record)
{
    long long number = cv_span_count(record->header);
    return (number >= FIRST_QUERY && number <= LAST_QUERY) ||
           cv_span_is_any(record->header, "query");
}

/* Marks the rows that lead the hits of a query, and gives their number. MMseqs2 puts a NUL before
 * each. Where that was taken out, a query still stands out among its hits by its bare name. */
static int64_t find_queries(const struct cv_input *input, const struct cv_records *all, bool *leads)
{
    int64_t numbered = 0, count = 0, entry = 0;
    for (int64_t row = 0; row < all->count; row++)
        numbered += cv_span_count(all->rows[row].header) >= 0 || is_server_query(&all->rows[row]);
    bool by_number = is_server_query(all->rows) && 2 * numbered <= all->count;
    for (int64_t row = 0; row < all->count; row++) {
        leads[row] = row == 0 || (by_number && is_server_query(&all->rows[row]));
        for (; entry < input->entry_count && input->entry_lines[entry] <= all->rows[row].line;
             entry++)
            leads[row] = true;
        count += leads[row];
    }
    /* A database of sequences has a NUL after every row. */
    return count == all->count && !is_server_query(all->rows) ? 1 : count;
}

/* The hits of one query may come in several entries, one for each database searched. */
static coevo_status deal_rows(struct cv_alignment_file *file, const struct cv_records *all,
                              const bool *leads, struct cv_names *queries)
{
    int64_t number = 0;
    for (int64_t row = 0; row < all->count; row++) {
        struct cv_record record = all->rows[row];
        if (leads[row])
            CV_TRY(cv_names_add(file->ctx, queries, record.residues, &number));
        if (number == file->count) {
            struct cv_records *records;
            CV_TRY(cv_file_add_alignment(file, all->format, &records));
            struct cv_span words = record.header;
            records->part = cv_without_range(cv_next_word(&words), NULL);
            records->family = all->family;
            records->lengths = number == 0 ? all->lengths : records->lengths;
            records->copies = number == 0 ? all->copies : records->copies;
        }
        CV_TRY(cv_records_add(file->ctx, &file->alignments[number], record));
    }
    return COEVO_OK;
}

static coevo_status split_by_query(struct cv_alignment_file *file)
{
    struct cv_records all = file->alignments[0];
    bool *leads = cv_alloc(file->ctx, all.count, sizeof *leads);
    coevo_status status = leads ? COEVO_OK : COEVO_ERR_MEMORY;
    if (leads && find_queries(&file->input, &all, leads) > 1) {
        struct cv_names queries = {0};
        file->count = 0;
        status = deal_rows(file, &all, leads, &queries);
        cv_names_free(&queries);
        free(all.rows);
    }
    free(leads);
    return status;
}

static bool is_fasta(struct cv_lines lines)
{
    return cv_span_starts(cv_next_content(&lines), ">");
}

static coevo_status read_fasta(struct cv_alignment_file *file)
{
    struct cv_records *records;
    CV_TRY(cv_file_add_alignment(file, "FASTA", &records));
    CV_TRY(cv_read_fasta_rows(file->ctx, &file->input, records));
    if (records->lengths.length > 0)
        records->format = "ColabFold A3M";
    bool is_complex = cv_span_has(records->lengths, ",");
    return records->count < 2 || is_complex ? COEVO_OK : split_by_query(file);
}

const struct cv_reader cv_fasta_reader = {.recognises = is_fasta, .read = read_fasta};
