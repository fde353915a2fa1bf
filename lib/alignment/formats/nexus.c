/* nexus.c: the matrix of a NEXUS file's DATA or CHARACTERS block (Maddison, Swofford and Maddison,
 * Systematic Biology 46:590, 1997). Commands end in ';', comments are in brackets and may nest, and
 * a name with blanks is in single quotes. Everything else is passed over.
 */
#include "alignment/formats/interleaved.h"
#include "alignment/formats/reader.h"

struct reader {
    struct cv_joiner joiner;
    struct cv_span rest;
    int64_t line;
    int64_t taxa, characters; /* as stated, or -1 */
    bool in_data, interleaved;
    char gap, missing, match;
    int matrices;
};

static bool is_nexus(struct cv_lines lines)
{
    struct cv_span line = {"", 0};
    while (line.length == 0 && cv_next_line(&lines, &line))
        continue;
    line = cv_span_trim(line);
    line.length = line.length < strlen("#NEXUS") ? line.length : strlen("#NEXUS");
    return cv_span_is_any(line, "#NEXUS");
}

static coevo_status fail_here(const struct reader *reader, const char *fault)
{
    return cv_fail(reader->joiner.ctx, COEVO_ERR_FORMAT, "%s:%lld: %s",
                   reader->joiner.records->name, (long long)reader->line, fault);
}

static bool is_space(char c)
{
    return cv_is_blank(c) || c == '\n';
}

/* The length of a quoted word at the start of the text, or 0. Two quotes within it stand for one.
 */
static size_t quoted_length(struct cv_span text)
{
    if (text.length == 0 || (*text.text != '\'' && *text.text != '"'))
        return 0;
    for (size_t at = 1; at < text.length && text.text[at] != '\n'; at++) {
        if (text.text[at] != *text.text)
            continue;
        if (at + 1 == text.length || text.text[at + 1] != *text.text)
            return at + 1;
        at++;
    }
    return 0;
}

/* Turns comments into blanks, and keeps their line ends. Gives false if one is never closed. */
static bool blank_comments(struct cv_span text)
{
    int64_t depth = 0;
    for (size_t at = 0; at < text.length; at++) {
        char *c = (char *)text.text + at;
        if (depth == 0 && at > 0 && (is_space(c[-1]) || c[-1] == '=')) {
            size_t quoted = quoted_length(cv_span_after(text, at));
            if (quoted > 0) {
                at += quoted - 1;
                continue;
            }
        }
        depth += *c == '[';
        bool inside = depth > 0;
        depth -= inside && *c == ']';
        if (inside && *c != '\n')
            *c = ' ';
    }
    return depth == 0;
}

static void skip_space(struct reader *reader)
{
    while (reader->rest.length > 0 && is_space(*reader->rest.text)) {
        reader->line += *reader->rest.text == '\n';
        reader->rest = cv_span_after(reader->rest, 1);
    }
}

/* Takes the next word of the command, without its quotes, or else an '='. Gives false at its ';',
 * which stays, and at the end of the text. */
static bool next_word(struct reader *reader, struct cv_span *word)
{
    skip_space(reader);
    struct cv_span rest = reader->rest;
    size_t quoted = quoted_length(rest), length = quoted;
    if (quoted == 0)
        length = cv_span_starts(rest, "=") ? 1 : strcspn(rest.text, " \t\n;=");
    *word =
        quoted ? (struct cv_span){rest.text + 1, length - 2} : (struct cv_span){rest.text, length};
    reader->rest = cv_span_after(rest, length);
    return length > 0;
}

/* Takes "NAME" or "NAME = VALUE". */
static bool next_setting(struct reader *reader, struct cv_span *name, struct cv_span *value)
{
    *value = cv_span_of("");
    if (!next_word(reader, name))
        return false;
    skip_space(reader);
    if (cv_span_starts(reader->rest, "=")) {
        reader->rest = cv_span_after(reader->rest, 1);
        next_word(reader, value);
    }
    return true;
}

static coevo_status read_settings(struct reader *reader)
{
    for (struct cv_span name, value; next_setting(reader, &name, &value);) {
        bool on = !cv_span_is_any(value, "no|false");
        if (cv_span_is_any(name, "ntax"))
            reader->taxa = cv_span_count(value);
        else if (cv_span_is_any(name, "nchar"))
            reader->characters = cv_span_count(value);
        else if (cv_span_is_any(name, "interleave|interleaved"))
            reader->interleaved = on;
        else if (cv_span_is_any(name, "gap") && value.length == 1)
            reader->gap = *value.text;
        else if (cv_span_is_any(name, "missing") && value.length == 1)
            reader->missing = *value.text;
        else if (cv_span_is_any(name, "matchchar") && value.length == 1)
            reader->match = *value.text;
        else if ((cv_span_is_any(name, "transpose|nolabels|tokens") && on) ||
                 (cv_span_is_any(name, "labels") && !on))
            return fail_here(reader, "the matrix is transposed, in tokens or without names, which "
                                     "is not read; save the alignment as FASTA");
    }
    return COEVO_OK;
}

/* Rewrites a piece of a row in place, as other formats have it. A choice of residues, {DE} or (DE),
 * becomes X. */
static struct cv_span plain_residues(const struct reader *reader, struct cv_span text)
{
    char *out = (char *)text.text;
    bool in_choice = false;
    for (size_t i = 0; i < text.length; i++) {
        char c = text.text[i];
        if (c == '{' || c == '(')
            *out++ = 'X';
        else if (!in_choice && !cv_is_blank(c))
            *out++ = (char)(c == reader->match                 ? '.'
                            : c == reader->gap || c == '.'     ? '-'
                            : c == reader->missing && c != '-' ? '?'
                                                               : c);
        in_choice = c == '{' || c == '(' || (in_choice && c != '}' && c != ')');
    }
    return (struct cv_span){text.text, (size_t)(out - text.text)};
}

static struct cv_span take_row_name(struct reader *reader)
{
    size_t quoted = quoted_length(reader->rest);
    struct cv_span name = {reader->rest.text,
                           quoted ? quoted : strcspn(reader->rest.text, " \t\n;")};
    reader->rest = cv_span_after(reader->rest, name.length);
    if (!quoted)
        return name;
    char *text = (char *)name.text, quote = *text;
    size_t length = 0;
    for (size_t at = 1; at + 1 < quoted; at++) {
        text[length] = text[at];
        at += text[length++] == quote;
    }
    return cv_as_one_word((struct cv_span){text, length});
}

/* Interleaved, each line starts with a name. Otherwise a row runs on until it is complete. */
static coevo_status read_matrix(struct reader *reader)
{
    if (reader->characters <= 0)
        return fail_here(reader,
                         "the matrix comes without \"dimensions nchar=N;\"; add that before it");
    struct cv_span name = {"", 0};
    int64_t length = reader->characters;
    for (skip_space(reader); reader->rest.length > 0 && *reader->rest.text != ';';
         skip_space(reader)) {
        if (reader->interleaved || length >= reader->characters) {
            name = take_row_name(reader);
            length = 0;
        }
        struct cv_span piece = {reader->rest.text, strcspn(reader->rest.text, "\n;")};
        reader->rest = cv_span_after(reader->rest, piece.length);
        piece = plain_residues(reader, piece);
        length += (int64_t)piece.length;
        if (length > reader->characters)
            return cv_fail(
                reader->joiner.ctx, COEVO_ERR_FORMAT,
                "%s:%lld: \"%.*s\" runs past the %lld columns of nchar; mend that row, or "
                "add \"interleave\" to the format if the rows come in pieces",
                reader->joiner.records->name, (long long)reader->line, CV_SHOW(name),
                (long long)reader->characters);
        CV_TRY(cv_joiner_add(&reader->joiner, name, CV_RESIDUES, piece, reader->line));
    }
    return reader->rest.length > 0 ? COEVO_OK
                                   : fail_here(reader, "the matrix has no closing \";\", so the "
                                                       "file is truncated; copy or write it again");
}

static coevo_status read_command(struct reader *reader)
{
    struct cv_span command, word;
    next_word(reader, &command);
    if (cv_span_is_any(command, "begin") && next_word(reader, &word)) {
        reader->in_data = cv_span_is_any(word, "data|characters|taxa");
    } else if (reader->in_data && reader->matrices == 0 &&
               cv_span_is_any(command, "dimensions|format")) {
        CV_TRY(read_settings(reader));
    } else if (reader->in_data && cv_span_is_any(command, "matrix")) {
        if (++reader->matrices == 1)
            CV_TRY(read_matrix(reader));
        else if (reader->matrices == 2)
            cv_warn(reader->joiner.ctx,
                    "%s:%lld: only the first of several alignments is read; give each its own file",
                    reader->joiner.records->name, (long long)reader->line);
    }
    while (next_word(reader, &word))
        continue;
    reader->rest = cv_span_after(reader->rest, 1);
    return COEVO_OK;
}

static coevo_status check_dimensions(const struct reader *reader, const struct cv_records *records)
{
    if (reader->matrices == 0)
        return fail_here(reader, "the file ends without the matrix of a DATA or CHARACTERS block; "
                                 "give the alignment, not a tree");
    int64_t widest = 0;
    for (int64_t row = 0; row < records->count; row++)
        widest = cv_max(widest, (int64_t)records->rows[row].residues.length);
    if ((reader->taxa >= 0 && records->count != reader->taxa) || widest != reader->characters)
        return cv_fail(reader->joiner.ctx, COEVO_ERR_FORMAT,
                       "%s: the matrix has %lld rows of up to %lld columns, but ntax is %lld and "
                       "nchar %lld; check that it is whole, and that no name comes twice",
                       records->name, (long long)records->count, (long long)widest,
                       (long long)cv_max(reader->taxa, 0), (long long)reader->characters);
    return COEVO_OK;
}

static coevo_status read_nexus(struct cv_alignment_file *file)
{
    struct reader reader = {{.ctx = file->ctx}, cv_lines_of(&file->input).rest,
                            .line = 1,          .taxa = -1,
                            .gap = '-',         .missing = '?'};
    CV_TRY(cv_file_add_alignment(file, "NEXUS", &reader.joiner.records));
    struct cv_records *records = reader.joiner.records;
    records->has_no_inserts = true;
    records->dots = CV_DOTS_REPEAT_FIRST_ROW;
    if (!blank_comments(reader.rest))
        return cv_fail(file->ctx, COEVO_ERR_FORMAT,
                       "%s: a comment that opens with \"[\" is never closed; close it, or check "
                       "that the file is whole",
                       records->name);
    struct cv_span signature;
    next_word(&reader, &signature);
    coevo_status status = COEVO_OK;
    while (status == COEVO_OK && reader.rest.length > 0)
        status = read_command(&reader);
    CV_TRY(cv_joiner_finish(&reader.joiner, status));
    return check_dimensions(&reader, records);
}

const struct cv_reader cv_nexus_reader = {is_nexus, read_nexus, .is_secondary = true};
