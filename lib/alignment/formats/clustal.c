/* clustal.c: Clustal, as MUSCLE, MAFFT, Kalign and T-Coffee write it too. */
#include "alignment/formats/interleaved.h"
#include "alignment/formats/reader.h"

static bool is_clustal(struct cv_lines lines)
{
    struct cv_span first = cv_next_content(&lines);
    return cv_span_starts(first, "CLUSTAL") || cv_span_has(first, "multiple sequence alignment") ||
           cv_span_has(first, "in ClustalW format");
}

static coevo_status read_clustal(struct cv_alignment_file *file)
{
    struct cv_joiner joiner = {.ctx = file->ctx};
    CV_TRY(cv_file_add_alignment(file, "Clustal", &joiner.records));
    joiner.records->has_no_inserts = true;
    struct cv_lines lines = cv_lines_of(&file->input);
    cv_next_content(&lines);
    coevo_status status = COEVO_OK;
    for (struct cv_span line; status == COEVO_OK && cv_next_line(&lines, &line);) {
        bool conservation = strspn(line.text, " \t*:.") >= line.length;
        if (!conservation)
            status = cv_joiner_add_line(&joiner, line, lines.number);
    }
    return cv_joiner_finish(&joiner, status);
}

const struct cv_reader cv_clustal_reader = {.recognises = is_clustal, .read = read_clustal};
