/* blocks.c: Stockholm and Clustal, whose rows come in pieces that are joined by name. */
#include "alignment/records.h"

#include "core/input/names.h"

/* The order of a row's text: "name AC=accession description OS=organism", then its residues. */
enum part { ACCESSION, DESCRIPTION, ORGANISM, RESIDUES, PARTS };

static const char *const part_leads[PARTS] = {" AC=", " ", " OS=", ""};
static const struct cv_span reference_name = {"#=GC RF", 7};

struct piece {
    struct cv_span text;
    int64_t name, line;
    enum part part;
};

/* One name's text, which is measured and then filled. */
struct entry {
    size_t sizes[PARTS];
    char *start, *ends[PARTS];
    bool listed;
};

struct blocks {
    coevo_context *ctx;
    struct cv_records *records;
    struct cv_names names;
    struct piece *pieces;
    int64_t count, capacity;
    struct entry *entries;
};

static coevo_status add_piece(struct blocks *blocks, struct cv_span name, enum part part,
                              struct cv_span text, int64_t line)
{
    struct piece piece = {text, 0, line, part};
    if (blocks->count % 65536 == 65535) {
        double bytes = (double)blocks->count * sizeof piece * 2 +
                       (double)blocks->names.count * sizeof(struct entry) * 2;
        CV_TRY(cv_require_memory(blocks->ctx, bytes, blocks->records->name));
        CV_TRY(cv_poll(blocks->ctx));
    }
    CV_TRY(cv_names_add(blocks->ctx, &blocks->names, name, &piece.name));
    CV_TRY(cv_reserve(blocks->ctx, &blocks->pieces, &blocks->capacity, blocks->count + 1,
                      sizeof piece));
    blocks->pieces[blocks->count++] = piece;
    return COEVO_OK;
}

static coevo_status lay_out_entries(struct blocks *blocks)
{
    blocks->entries = cv_alloc(blocks->ctx, blocks->names.count, sizeof *blocks->entries);
    if (!blocks->entries)
        return COEVO_ERR_MEMORY;
    size_t total = 0;
    for (int64_t i = 0; i < blocks->count; i++) {
        const struct piece *piece = &blocks->pieces[i];
        size_t size = strlen(part_leads[piece->part]) + piece->text.length;
        blocks->entries[piece->name].sizes[piece->part] += size;
        total += size;
    }
    for (int64_t i = 0; i < blocks->names.count; i++)
        total += blocks->names.texts[i].length;
    char *next = blocks->records->storage = cv_alloc(blocks->ctx, (int64_t)total, 1);
    if (!next)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < blocks->names.count; i++) {
        struct entry *entry = &blocks->entries[i];
        entry->start = memcpy(next, blocks->names.texts[i].text, blocks->names.texts[i].length);
        next += blocks->names.texts[i].length;
        for (int part = 0; part < PARTS; next += entry->sizes[part++])
            entry->ends[part] = next;
    }
    return COEVO_OK;
}

static coevo_status join_pieces(struct blocks *blocks)
{
    CV_TRY(lay_out_entries(blocks));
    for (int64_t i = 0; i < blocks->count; i++) {
        const struct piece *piece = &blocks->pieces[i];
        struct entry *entry = &blocks->entries[piece->name];
        char *end = entry->ends[piece->part];
        if (piece->part == RESIDUES && !entry->listed) {
            struct cv_record record = {{entry->start, (size_t)(end - entry->start)},
                                       {end, entry->sizes[RESIDUES]},
                                       piece->line};
            entry->listed = true;
            if (cv_span_equal(blocks->names.texts[piece->name], reference_name))
                blocks->records->reference = record.residues;
            else
                CV_TRY(cv_records_add(blocks->ctx, blocks->records, record));
        }
        for (const char *lead = part_leads[piece->part]; *lead; lead++)
            *end++ = *lead;
        memcpy(end, piece->text.text, piece->text.length);
        entry->ends[piece->part] = end + piece->text.length;
    }
    return COEVO_OK;
}

static coevo_status finish(struct blocks *blocks, coevo_status status)
{
    if (status == COEVO_OK)
        status = join_pieces(blocks);
    cv_names_free(&blocks->names);
    free(blocks->pieces);
    free(blocks->entries);
    return status;
}

/* "name residues", which Clustal may follow with a count. */
static coevo_status read_row_line(struct blocks *blocks, struct cv_span line, int64_t number)
{
    struct cv_span name = cv_next_word(&line), residues = cv_next_word(&line);
    if (residues.length == 0 || (line.length > 0 && cv_span_count(line) < 0))
        return cv_fail(blocks->ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: the line of \"%.*s\" is not a name and then a piece of its row; "
                       "check that the file is not truncated and that names hold no blanks",
                       blocks->records->name, (long long)number, CV_SHOW(name));
    return add_piece(blocks, name, RESIDUES, residues, number);
}

static coevo_status read_markup(struct blocks *blocks, struct cv_span line, int64_t number)
{
    static const char *const tags[] = {[ACCESSION] = "AC", [DESCRIPTION] = "DE", [ORGANISM] = "OS"};
    struct cv_span kind = cv_next_word(&line), name = cv_next_word(&line);
    if (cv_span_is(kind, "#=GC") && cv_span_is(name, "RF"))
        return add_piece(blocks, reference_name, RESIDUES, line, number);
    if (!cv_span_is(kind, "#=GS"))
        return COEVO_OK;
    struct cv_span tag = cv_next_word(&line);
    for (int part = 0; part < RESIDUES; part++)
        if (cv_span_is(tag, tags[part]))
            return add_piece(blocks, name, part, line, number);
    return COEVO_OK;
}

static coevo_status read_stockholm(struct blocks *blocks, struct cv_lines lines)
{
    for (struct cv_span line; cv_next_line(&lines, &line);) {
        line = cv_span_trim(line);
        if (cv_span_is(line, "//")) {
            if (strspn(lines.rest.text, " \t\n") < lines.rest.length)
                cv_warn(blocks->ctx,
                        "%s:%lld: only the first of several alignments is read; give each its own "
                        "file",
                        blocks->records->name, (long long)lines.number);
            return COEVO_OK;
        }
        if (line.length > 0)
            CV_TRY(*line.text == '#' ? read_markup(blocks, line, lines.number)
                                     : read_row_line(blocks, line, lines.number));
    }
    return cv_fail(blocks->ctx, COEVO_ERR_FORMAT,
                   "%s:%lld: the Stockholm alignment has no closing \"//\", so the file is "
                   "truncated; copy or write it again",
                   blocks->records->name, (long long)lines.number);
}

coevo_status cv_parse_stockholm(coevo_context *ctx, struct cv_lines lines,
                                struct cv_records *records)
{
    struct blocks blocks = {.ctx = ctx, .records = records};
    return finish(&blocks, read_stockholm(&blocks, lines));
}

coevo_status cv_parse_clustal(coevo_context *ctx, struct cv_lines lines, struct cv_records *records)
{
    struct blocks blocks = {.ctx = ctx, .records = records};
    coevo_status status = COEVO_OK;
    for (struct cv_span line; status == COEVO_OK && cv_next_line(&lines, &line);) {
        bool conservation = strspn(line.text, " \t*:.") >= line.length;
        if (!conservation)
            status = read_row_line(&blocks, line, lines.number);
    }
    records->has_no_inserts = true;
    return finish(&blocks, status);
}
