/* bare_rows.c: one aligned row a line with no names, as PSICOV and CCMpred take them. It is the
 * reader of last resort.
 */
#include "alignment/formats/reader.h"

static bool is_bare_row(struct cv_span line)
{
    for (size_t i = 0; i < line.length; i++)
        if (!cv_is_letter(line.text[i]) && !strchr("-.*", line.text[i]))
            return false;
    return true;
}

static coevo_status read_bare_rows(struct cv_alignment_file *file)
{
    struct cv_records *records;
    CV_TRY(cv_file_add_alignment(file, "bare rows", &records));
    struct cv_lines lines = cv_lines_of(&file->input);
    for (struct cv_span line; (line = cv_next_content(&lines)).length > 0;) {
        if (!is_bare_row(line))
            return cv_fail(
                file->ctx, COEVO_ERR_FORMAT,
                "%s:%lld: this is not an alignment in a known format; give FASTA, A2M, "
                "A3M, Stockholm, Clustal, PHYLIP, NEXUS, MSF, AlphaFold 3's JSON with its MSAs, "
                "Boltz's CSV, or one aligned row a line",
                records->name, (long long)lines.number);
        CV_TRY(cv_records_add(file->ctx, records,
                              (struct cv_record){cv_span_of(""), line, .line = lines.number}));
    }
    return COEVO_OK;
}

const struct cv_reader cv_bare_rows_reader = {.read = read_bare_rows};
