/* stockholm.c: Stockholm, as HMMER and Pfam write it. */
#include "alignment/formats/interleaved.h"
#include "alignment/formats/reader.h"

static coevo_status read_markup(struct cv_joiner *joiner, struct cv_span line, int64_t number)
{
    static const char *const tags[] = {
        [CV_ACCESSION] = "AC", [CV_DESCRIPTION] = "DE", [CV_ORGANISM_NAME] = "OS"};
    struct cv_span kind = cv_next_word(&line), name = cv_next_word(&line);
    if (cv_span_is(kind, "#=GC") && cv_span_is(name, "RF"))
        return cv_joiner_add(joiner, cv_span_of(CV_REFERENCE_NAME), CV_RESIDUES, line, number);
    if (!cv_span_is(kind, "#=GS"))
        return COEVO_OK;
    struct cv_span tag = cv_next_word(&line);
    for (int part = 0; part < CV_RESIDUES; part++)
        if (cv_span_is(tag, tags[part]))
            return cv_joiner_add(joiner, name, part, line, number);
    return COEVO_OK;
}

static coevo_status read_lines(struct cv_joiner *joiner, struct cv_lines lines)
{
    for (struct cv_span line; cv_next_line(&lines, &line);) {
        line = cv_span_trim(line);
        if (cv_span_is(line, "//")) {
            if (strspn(lines.rest.text, " \t\n") < lines.rest.length)
                cv_warn(joiner->ctx,
                        "%s:%lld: only the first of several alignments is read; give each its own "
                        "file",
                        joiner->records->name, (long long)lines.number);
            return COEVO_OK;
        }
        if (line.length > 0 && (*line.text != ';' || joiner->count > 0))
            CV_TRY(*line.text == '#' ? read_markup(joiner, line, lines.number)
                                     : cv_joiner_add_line(joiner, line, lines.number));
    }
    return cv_fail(joiner->ctx, COEVO_ERR_FORMAT,
                   "%s:%lld: the Stockholm alignment has no closing \"//\", so the file is "
                   "truncated; copy or write it again",
                   joiner->records->name, (long long)lines.number);
}

static bool is_stockholm(struct cv_lines lines)
{
    for (struct cv_span line; cv_next_line(&lines, &line);) {
        line = cv_span_trim(line);
        if (cv_span_starts(line, "# STOCKHOLM") || cv_span_starts(line, "#=G"))
            return true;
        if (line.length > 0 && *line.text != '#' && *line.text != ';')
            break;
    }
    return false;
}

static coevo_status read_stockholm(struct cv_alignment_file *file)
{
    struct cv_joiner joiner = {.ctx = file->ctx};
    CV_TRY(cv_file_add_alignment(file, "Stockholm", &joiner.records));
    joiner.records->dots = CV_DOTS_ARE_GAPS;
    return cv_joiner_finish(&joiner, read_lines(&joiner, cv_lines_of(&file->input)));
}

const struct cv_reader cv_stockholm_reader = {.recognises = is_stockholm, .read = read_stockholm};
