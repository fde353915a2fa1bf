/* pdb.c: the PDB format, whose fields have fixed columns. */
#include "structure/structure.h"

enum { LAST_COORDINATE_COLUMN = 54 };

/* Columns count from 1, as in the format's description. */
static struct cv_span field(struct cv_span line, size_t first, size_t last)
{
    struct cv_span rest = cv_span_after(line, first - 1);
    rest.length = rest.length < last - first + 1 ? rest.length : last - first + 1;
    return cv_span_trim(rest);
}

/* Large entries put a second letter before the chain's; simulations leave it blank and name a
 * segment. */
static struct cv_span chain_of(struct cv_span line)
{
    if (field(line, 22, 22).length)
        return field(line, 21, 22);
    return field(line, 73, 76);
}

static struct cv_atom_record record_of(struct cv_span line)
{
    return (struct cv_atom_record){
        .is_hetero = line.text[0] == 'H',
        .name = field(line, 13, 16),
        .location = field(line, 17, 17),
        .residue = field(line, 18, 20),
        .chain = chain_of(line),
        .number = field(line, 23, 26),
        .insertion = field(line, 27, 27),
        .coordinates = {field(line, 31, 38), field(line, 39, 46), field(line, 47, 54)},
        .element = field(line, 77, 78)};
}

coevo_status cv_parse_pdb(coevo_context *ctx, const struct cv_input *input,
                          coevo_structure *structure)
{
    struct cv_lines lines = cv_lines_of(input);
    bool ended = false, wants_more = true;
    for (struct cv_span line; wants_more && cv_next_line(&lines, &line);) {
        if (cv_span_starts(line, "ENDMDL") || cv_span_starts(line, "MODEL "))
            cv_structure_end_model(ctx, structure, &wants_more);
        structure->is_nmr |= cv_span_starts(line, "EXPDTA") && cv_span_has(line, "NMR");
        ended |= cv_span_starts(line, "TER") || cv_span_is(line, "END");
        if (!cv_span_starts(line, "ATOM ") && !cv_span_starts(line, "HETATM") &&
            !cv_span_is(line, "ATOM"))
            continue;
        if (line.length < LAST_COORDINATE_COLUMN)
            return cv_fail(ctx, COEVO_ERR_FORMAT,
                           "%s:%lld: the atom's line ends before column %d, where its coordinates "
                           "do; the file is cut short or has lost its blanks, so fetch it again",
                           input->name, (long long)lines.number, LAST_COORDINATE_COLUMN);
        struct cv_atom_record atom = record_of(line);
        atom.line = lines.number;
        atom.after_end = ended;
        int64_t before = structure->atom_count;
        CV_TRY(cv_structure_add(ctx, structure, &atom));
        ended &= structure->atom_count == before;
    }
    return COEVO_OK;
}
