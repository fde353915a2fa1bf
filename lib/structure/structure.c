/* structure.c: reading a structure of either format. */
#include "structure/structure.h"

static bool is_mmcif(const struct cv_input *input)
{
    struct cv_lines lines = cv_lines_of(input);
    for (struct cv_span line; cv_next_line(&lines, &line);) {
        line = cv_span_trim(line);
        if (line.length && line.text[0] != '#')
            return cv_span_starts(line, "data_") || cv_span_starts(line, "DATA_") ||
                   cv_span_starts(line, "loop_") || line.text[0] == '_';
    }
    return false;
}

static coevo_status parse(coevo_context *ctx, const struct cv_input *input,
                          coevo_structure *structure)
{
    structure->name = cv_strdup(ctx, input->name);
    if (!structure->name)
        return COEVO_ERR_MEMORY;
    CV_TRY((is_mmcif(input) ? cv_parse_mmcif : cv_parse_pdb)(ctx, input, structure));
    bool wants_more;
    cv_structure_end_model(ctx, structure, &wants_more);
    if (structure->model_count > 1)
        cv_note(ctx, "%s: its %lld models lie side by side, so they are read as one assembly",
                structure->name, (long long)structure->model_count);
    return cv_structure_finish(ctx, structure);
}

static coevo_status parse_and_free(coevo_context *ctx, struct cv_input *input,
                                   coevo_structure **structure)
{
    coevo_structure *made = cv_alloc(ctx, 1, sizeof *made);
    coevo_status status = made ? parse(ctx, input, made) : COEVO_ERR_MEMORY;
    cv_input_free(input);
    if (status == COEVO_OK)
        *structure = made;
    else
        coevo_structure_free(made);
    return status;
}

coevo_status coevo_structure_read(coevo_context *ctx, const char *path, coevo_structure **structure)
{
    CV_CLEAR(structure);
    CV_REQUIRE(ctx, path && structure);
    struct cv_input input;
    CV_TRY(cv_input_read(ctx, path, CV_INPUT_TEXT, &input));
    return parse_and_free(ctx, &input, structure);
}

coevo_status coevo_structure_read_memory(coevo_context *ctx, const void *data, int64_t size,
                                         coevo_structure **structure)
{
    CV_CLEAR(structure);
    CV_REQUIRE(ctx, data && size >= 0 && structure);
    struct cv_input input;
    CV_TRY(cv_input_read_memory(ctx, "the structure", data, (size_t)size, CV_INPUT_TEXT, &input));
    return parse_and_free(ctx, &input, structure);
}

void coevo_structure_free(coevo_structure *structure)
{
    if (!structure)
        return;
    free(structure->name);
    free(structure->atoms);
    free(structure->residues);
    free(structure->chains);
    cv_glossary_free(&structure->chain_names);
    cv_chain_table_free(&structure->assigned);
    free(structure);
}
