/* mmcif.c: the atom_site loop of an mmCIF file. Everything else is only cut into tokens. */
#include "structure/structure.h"

enum { MOST_TAGS = 256 };

struct scanner {
    struct cv_lines lines;
    struct cv_span rest; /* of the current line */
    struct cv_span token;
    enum { TOKEN_END, TOKEN_TAG, TOKEN_KEYWORD, TOKEN_VALUE, TOKEN_UNCLOSED } kind;
};

/* Tags and keywords may have any letter case. */
static bool starts_like(struct cv_span text, const char *prefix)
{
    size_t at = 0;
    while (at < text.length && prefix[at] && cv_to_upper(text.text[at]) == cv_to_upper(prefix[at]))
        at++;
    return !prefix[at];
}

/* Text between lines that start with a semicolon is one value, which no atom needs. */
static void skip_text_field(struct scanner *scanner)
{
    scanner->token = cv_span_of("");
    scanner->kind = TOKEN_UNCLOSED;
    while (scanner->kind == TOKEN_UNCLOSED && cv_next_line(&scanner->lines, &scanner->rest))
        if (cv_span_starts(scanner->rest, ";"))
            scanner->kind = TOKEN_VALUE;
    scanner->rest = cv_span_after(scanner->rest, 1);
}

/* A quote closes only before a blank, so "O5'" and 'O5'' are both fine. */
static void take_quoted(struct scanner *scanner)
{
    struct cv_span rest = scanner->rest;
    size_t end = 1;
    while (end < rest.length && !(rest.text[end] == rest.text[0] &&
                                  (end + 1 == rest.length || cv_is_blank(rest.text[end + 1]))))
        end++;
    scanner->token = (struct cv_span){rest.text + 1, end - 1};
    scanner->rest = cv_span_after(rest, end + 1);
    scanner->kind = TOKEN_VALUE;
}

static void take_bare(struct scanner *scanner)
{
    struct cv_span token = scanner->token = cv_next_word(&scanner->rest);
    bool keyword = starts_like(token, "loop_") || starts_like(token, "data_");
    scanner->kind = token.text[0] == '_' ? TOKEN_TAG : keyword ? TOKEN_KEYWORD : TOKEN_VALUE;
    if (cv_span_is(token, ".") || cv_span_is(token, "?"))
        scanner->token.length = 0;
}

static void advance(struct scanner *scanner)
{
    scanner->rest = cv_span_trim(scanner->rest);
    while (scanner->rest.length == 0 || scanner->rest.text[0] == '#') {
        if (!cv_next_line(&scanner->lines, &scanner->rest)) {
            scanner->kind = TOKEN_END;
            return;
        }
        if (cv_span_starts(scanner->rest, ";")) {
            skip_text_field(scanner);
            return;
        }
        scanner->rest = cv_span_trim(scanner->rest);
    }
    if (scanner->rest.text[0] == '\'' || scanner->rest.text[0] == '"')
        take_quoted(scanner);
    else
        take_bare(scanner);
}

enum item {
    GROUP,
    MODEL,
    ELEMENT,
    LOCATION,
    INSERTION,
    NAME,
    RESIDUE,
    CHAIN,
    NUMBER,
    X,
    Y,
    Z,
    ITEMS
};

/* The second tag stands in where the first is absent or has no value. */
static const char *const item_tags[ITEMS][2] = {{"group_PDB"},
                                                {"pdbx_PDB_model_num"},
                                                {"type_symbol"},
                                                {"label_alt_id"},
                                                {"pdbx_PDB_ins_code"},
                                                {"label_atom_id", "auth_atom_id"},
                                                {"label_comp_id", "auth_comp_id"},
                                                {"auth_asym_id", "label_asym_id"},
                                                {"auth_seq_id", "label_seq_id"},
                                                {"Cartn_x"},
                                                {"Cartn_y"},
                                                {"Cartn_z"}};

static const char category[] = "_atom_site.";

/* Where each tag's value stands in a row, counted from 1. Position 0 is always empty. */
struct loop {
    int tag_count;
    int positions[ITEMS][2];
};

static coevo_status read_tags(coevo_context *ctx, const char *name, struct scanner *scanner,
                              struct loop *loop)
{
    for (; scanner->kind == TOKEN_TAG; advance(scanner)) {
        if (++loop->tag_count > MOST_TAGS)
            return cv_fail(ctx, COEVO_ERR_LIMIT, "%s:%lld: atoms have more than %d items", name,
                           (long long)scanner->lines.number, MOST_TAGS);
        struct cv_span tag = cv_span_after(scanner->token, strlen(category));
        for (int item = 0; item < ITEMS; item++)
            for (int choice = 0; choice < 2 && item_tags[item][choice]; choice++)
                if (tag.length == strlen(item_tags[item][choice]) &&
                    starts_like(tag, item_tags[item][choice]))
                    loop->positions[item][choice] = loop->tag_count;
    }
    for (int item = NAME; item < ITEMS; item++)
        if (!loop->positions[item][0] && !loop->positions[item][1])
            return cv_fail(ctx, COEVO_ERR_FORMAT,
                           "%s:%lld: the atoms lack %s%s; export the file again as mmCIF or PDB",
                           name, (long long)scanner->lines.number, category, item_tags[item][0]);
    return COEVO_OK;
}

static coevo_status read_row(coevo_context *ctx, const char *name, struct scanner *scanner,
                             const struct loop *loop, struct cv_span *items)
{
    struct cv_span values[MOST_TAGS + 1];
    values[0] = cv_span_of("");
    int64_t line = scanner->lines.number;
    for (int position = 1; position <= loop->tag_count; position++, advance(scanner)) {
        /* The next atom's first word shows at once that this one has lost a value. */
        bool starts_another = position != loop->positions[GROUP][0] &&
                              scanner->lines.number != line && cv_span_is(scanner->token, "ATOM");
        if (scanner->kind != TOKEN_VALUE || starts_another)
            return cv_fail(ctx, COEVO_ERR_FORMAT,
                           "%s:%lld: the atom has %d of its %d values; the file is cut short or "
                           "damaged, so fetch it again",
                           name, (long long)line, position - 1, loop->tag_count);
        values[position] = scanner->token;
    }
    for (int item = 0; item < ITEMS; item++)
        items[item] = values[loop->positions[item][values[loop->positions[item][0]].length == 0]];
    return COEVO_OK;
}

static coevo_status read_atoms(coevo_context *ctx, struct scanner *scanner,
                               coevo_structure *structure)
{
    struct loop loop = {0};
    CV_TRY(read_tags(ctx, structure->name, scanner, &loop));
    struct cv_span items[ITEMS], model = {"", 0};
    while (scanner->kind == TOKEN_VALUE) {
        int64_t line = scanner->lines.number;
        CV_TRY(read_row(ctx, structure->name, scanner, &loop, items));
        bool wants_more = true;
        if (!cv_span_equal(model, items[MODEL]))
            cv_structure_end_model(ctx, structure, &wants_more);
        if (!wants_more)
            break;
        model = items[MODEL];
        struct cv_atom_record atom = {.line = line,
                                      .is_hetero = cv_span_is(items[GROUP], "HETATM"),
                                      .name = items[NAME],
                                      .element = items[ELEMENT],
                                      .location = items[LOCATION],
                                      .residue = items[RESIDUE],
                                      .chain = items[CHAIN],
                                      .number = items[NUMBER],
                                      .insertion = items[INSERTION],
                                      .coordinates = {items[X], items[Y], items[Z]}};
        CV_TRY(cv_structure_add(ctx, structure, &atom));
    }
    return COEVO_OK;
}

coevo_status cv_parse_mmcif(coevo_context *ctx, const struct cv_input *input,
                            coevo_structure *structure)
{
    struct scanner scanner = {.lines = cv_lines_of(input), .rest = cv_span_of("")};
    bool after_loop = false;
    for (advance(&scanner); scanner.kind != TOKEN_END; advance(&scanner)) {
        if (scanner.kind == TOKEN_UNCLOSED)
            return cv_fail(ctx, COEVO_ERR_FORMAT,
                           "%s:%lld: the file ends inside a text that began with ';'; it is cut "
                           "short, so fetch it again",
                           input->name, (long long)scanner.lines.number);
        if (after_loop && scanner.kind == TOKEN_TAG && starts_like(scanner.token, category))
            return read_atoms(ctx, &scanner, structure);
        structure->is_nmr |= cv_span_is_any(scanner.token, "SOLUTION NMR|SOLID-STATE NMR");
        after_loop = scanner.kind == TOKEN_KEYWORD && starts_like(scanner.token, "loop_");
    }
    return COEVO_OK;
}
