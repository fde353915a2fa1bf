/* boltz.c: Boltz's CSV of one chain, with the columns key and sequence. A sequence is a row of A3M.
 * Rows of two chains with one key are partners; -1, or no key, is a row without one.
 */
#include "alignment/formats/reader.h"

#include "core/input/sheet.h"

enum { KEY, SEQUENCE, COLUMNS, HEADER_WITHIN_LINES = 5 };

static const struct cv_sheet_column columns[COLUMNS] = {{"key", CV_MAY_BE_EMPTY},
                                                        {"sequence", CV_MAY_BE_EMPTY}};

static bool is_header(struct cv_span line)
{
    bool has[COLUMNS] = {false, false};
    while (line.length > 0) {
        struct cv_span word = cv_span_leading(line, cv_is_letter);
        for (int column = 0; column < COLUMNS; column++)
            has[column] |= cv_span_is_any(word, columns[column].names);
        line = cv_span_after(line, word.length + 1);
    }
    return has[KEY] && has[SEQUENCE];
}

static bool is_boltz(struct cv_lines lines)
{
    for (int i = 0; i < HEADER_WITHIN_LINES; i++) {
        struct cv_span line = cv_next_content(&lines);
        if (line.length < 100 && is_header(line))
            return true;
    }
    return false;
}

/* The row is named by its number, and its key goes into its header. */
static coevo_status add_row(struct cv_alignment_file *file, const struct cv_sheet *sheet,
                            int64_t row, struct cv_records *records)
{
    struct cv_span key = cv_as_one_word(cv_span_of(cv_sheet_text(sheet, row, KEY)));
    struct cv_span sequence = cv_span_of(cv_sheet_text(sheet, row, SEQUENCE));
    if (sequence.length == 0)
        return COEVO_OK;
    if (cv_span_ends(key, ".0") || cv_span_ends(key, ",0")) /* pandas, where some keys are empty */
        key.length -= 2;
    char header[200];
    size_t length = cv_format(header, sizeof header, "%lld key=%.*s", (long long)row + 1,
                              CV_SHOW(key.length > 0 ? key : cv_span_of("-1")));
    struct cv_record record = {
        {cv_arena_copy(file->ctx, &file->strings, header, length), length},
        {cv_arena_copy(file->ctx, &file->strings, sequence.text, sequence.length), sequence.length},
        .line = sheet->lines[row]};
    if (!record.header.text || !record.residues.text)
        return COEVO_ERR_MEMORY;
    record.residues = cv_without_blanks(record.residues);
    return cv_records_add(file->ctx, records, record);
}

static coevo_status read_boltz(struct cv_alignment_file *file)
{
    struct cv_records *records;
    CV_TRY(cv_file_add_alignment(file, CV_BOLTZ_FORMAT, &records));
    struct cv_sheet sheet;
    CV_TRY(cv_sheet_read_memory(file->ctx, file->input.name, file->input.data, file->input.size,
                                columns, COLUMNS, &sheet));
    coevo_status status = COEVO_OK;
    for (int64_t row = 0; status == COEVO_OK && row < sheet.row_count; row++)
        status = add_row(file, &sheet, row, records);
    cv_sheet_free(&sheet);
    return status;
}

const struct cv_reader cv_boltz_reader = {is_boltz, read_boltz, .is_secondary = true};
