/* records.c: tells the formats apart, and parses those that give a row in one piece: FASTA, A2M,
 * A3M and bare rows.
 */
#include "alignment/records.h"

enum { BYTES_PER_ROW = 300 }; /* a record, a label and its places in the indices */

coevo_status cv_records_add(coevo_context *ctx, struct cv_records *records, struct cv_record record)
{
    if (records->count == CV_MAX_ROWS)
        return cv_fail(ctx, COEVO_ERR_LIMIT, "%s: has more than the limit of %d rows; use fewer",
                       records->name, CV_MAX_ROWS);
    if (records->count % 16384 == 16383) {
        CV_TRY(cv_require_memory(ctx, BYTES_PER_ROW * (double)records->count, records->name));
        CV_TRY(cv_poll(ctx));
    }
    CV_TRY(cv_reserve(ctx, &records->rows, &records->capacity, records->count + 1, sizeof record));
    records->rows[records->count++] = record;
    return COEVO_OK;
}

void cv_records_free(struct cv_records *records)
{
    free(records->rows);
    free(records->storage);
    free(records->mask);
}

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
static void append_line(struct cv_input *input, struct cv_span *residues, struct cv_span line)
{
    if (residues->length == 0)
        residues->text = line.text;
    char *start = input->data + (residues->text - input->data), *end = start + residues->length;
    if (!memchr(line.text, ' ', line.length) && !memchr(line.text, '\t', line.length)) {
        memmove(end, line.text, line.length);
        residues->length += line.length;
        return;
    }
    for (size_t i = 0; i < line.length; i++)
        if (!cv_is_blank(line.text[i]))
            start[residues->length++] = line.text[i];
}

static coevo_status parse_fasta(coevo_context *ctx, struct cv_input *input, struct cv_lines lines,
                                struct cv_records *records)
{
    int64_t annotations = 0;
    bool skipping = true;
    for (struct cv_span line; cv_next_line(&lines, &line);) {
        line = cv_span_trim(line);
        if (cv_span_starts(line, ">")) {
            struct cv_record record = {cv_span_trim(cv_span_after(line, 1)), {"", 0}, lines.number};
            skipping = is_annotation(record.header, records->count == 0);
            annotations += skipping;
            if (!skipping)
                CV_TRY(cv_records_add(ctx, records, record));
        } else if (!skipping && line.length > 0 && *line.text != ';' && *line.text != '#') {
            append_line(input, &records->rows[records->count - 1].residues, line);
        }
    }
    if (annotations > 0)
        cv_note(ctx, "%s: passed over %lld annotation or consensus records of HH-suite",
                records->name, (long long)annotations);
    return COEVO_OK;
}

static bool is_bare_row(struct cv_span line)
{
    for (size_t i = 0; i < line.length; i++)
        if (!cv_is_upper(cv_to_upper(line.text[i])) && !strchr("-.*", line.text[i]))
            return false;
    return true;
}

static coevo_status parse_bare_rows(coevo_context *ctx, struct cv_lines lines,
                                    struct cv_records *records)
{
    for (struct cv_span line; cv_next_line(&lines, &line);) {
        line = cv_span_trim(line);
        if (!is_bare_row(line))
            return cv_fail(ctx, COEVO_ERR_FORMAT,
                           "%s:%lld: this is not an alignment in a known format; give FASTA, A2M, "
                           "A3M, Stockholm, Clustal, or one aligned row a line",
                           records->name, (long long)lines.number);
        if (line.length > 0)
            CV_TRY(cv_records_add(ctx, records, (struct cv_record){{"", 0}, line, lines.number}));
    }
    return COEVO_OK;
}

/* "#139,126<TAB>2,3" gives "139,126"; any other comment gives nothing. */
static struct cv_span colabfold_lengths(struct cv_span line)
{
    struct cv_span rest = cv_span_after(line, 1), lengths = cv_next_word(&rest);
    bool numeric = strspn(line.text + 1, "0123456789, \t") >= line.length - 1;
    return numeric && rest.length > 0 && cv_is_digit(line.text[1]) ? lengths
                                                                   : (struct cv_span){"", 0};
}

static coevo_status parse_by_content(coevo_context *ctx, struct cv_input *input,
                                     struct cv_records *records)
{
    struct cv_lines lines = cv_lines_of(input), before = lines;
    for (struct cv_span line; cv_next_line(&lines, &line); before = lines) {
        line = cv_span_trim(line);
        if (line.length == 0 || *line.text == ';')
            continue;
        if (*line.text == '>')
            return parse_fasta(ctx, input, before, records);
        if (cv_span_starts(line, "# STOCKHOLM") || cv_span_starts(line, "#=G"))
            return cv_parse_stockholm(ctx, before, records);
        if (*line.text == '#') {
            if (records->lengths.length == 0) {
                records->lengths = colabfold_lengths(line);
                cv_next_word(&line);
                records->copies = line;
            }
            continue;
        }
        if (cv_span_starts(line, "CLUSTAL") || cv_span_has(line, "multiple sequence alignment"))
            return cv_parse_clustal(ctx, lines, records);
        return parse_bare_rows(ctx, before, records);
    }
    return COEVO_OK;
}

coevo_status cv_parse_records(coevo_context *ctx, struct cv_input *input,
                              struct cv_records *records)
{
    CV_TRY(parse_by_content(ctx, input, records));
    if (records->count == 0)
        return cv_fail(
            ctx, COEVO_ERR_FORMAT,
            "%s: the alignment is empty, with no sequences; check the step that wrote it",
            records->name);
    return COEVO_OK;
}
