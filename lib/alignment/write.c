/* write.c: an alignment as FASTA or Stockholm, with each row on one line. */
#include "alignment/alignment.h"

#include "core/input/names.h"
#include "core/output.h"

enum { WIDEST_PADDED_NAME = 60 };

static void put_row(coevo_output *output, const coevo_alignment *alignment, int64_t row)
{
    const uint8_t *states = alignment->states + row * alignment->columns;
    char letters[256];
    for (int64_t left = alignment->columns; left > 0;) {
        int64_t count = cv_min(left, sizeof letters);
        for (int64_t i = 0; i < count; i++)
            letters[i] = COEVO_ALPHABET[*states++];
        cv_put_bytes(output, letters, (size_t)count);
        left -= count;
    }
    cv_put(output, "\n");
}

static void put_fasta(coevo_output *output, const coevo_alignment *alignment)
{
    for (int64_t row = 0; row < alignment->rows; row++) {
        cv_put(output, ">");
        cv_put(output, alignment->labels[row].header);
        cv_put(output, "\n");
        put_row(output, alignment, row);
    }
}

/* Stockholm joins rows of one name, and gives '#' and "//" a meaning. Such a name gets its row's
 * number in front. */
static coevo_status name_row(coevo_context *ctx, const char *id, struct cv_arena *strings,
                             struct cv_names *names)
{
    struct cv_span name = cv_span_of(id);
    while (*name.text == '#' || cv_span_starts(name, "//") || cv_names_find(names, name) >= 0) {
        char *text = cv_asprintf(ctx, "%lld|%s", (long long)names->count + 1, name.text);
        const char *kept = text ? cv_arena_copy(ctx, strings, text, strlen(text)) : NULL;
        free(text);
        if (!kept)
            return COEVO_ERR_MEMORY;
        name = cv_span_of(kept);
    }
    int64_t number;
    return cv_names_add(ctx, names, name, &number);
}

static void put_stockholm(coevo_output *output, const coevo_alignment *alignment,
                          const struct cv_names *names)
{
    cv_put(output, "# STOCKHOLM 1.0\n");
    int width = 0;
    for (int64_t row = 0; row < names->count; row++) {
        struct cv_span description = cv_span_of(alignment->labels[row].header);
        cv_next_word(&description);
        if (description.length > 0)
            cv_putf(output, "#=GS %s DE %s\n", names->texts[row].text, description.text);
        width = (int)cv_max(width, cv_min((int64_t)names->texts[row].length, WIDEST_PADDED_NAME));
    }
    cv_put(output, "\n");
    for (int64_t row = 0; row < names->count; row++) {
        cv_putf(output, "%-*s ", width, names->texts[row].text);
        put_row(output, alignment, row);
    }
    cv_put(output, "//\n");
}

static coevo_status write_stockholm(coevo_context *ctx, const coevo_alignment *alignment,
                                    coevo_output *output)
{
    struct cv_names names = {0};
    struct cv_arena strings = {0};
    coevo_status status = COEVO_OK;
    for (int64_t row = 0; status == COEVO_OK && row < alignment->rows; row++)
        status = name_row(ctx, alignment->labels[row].id, &strings, &names);
    if (status == COEVO_OK)
        put_stockholm(output, alignment, &names);
    cv_names_free(&names);
    cv_arena_free(&strings);
    return status;
}

/* Only the columns are written, so a reader cannot count the query's residues that lie outside. */
static void note_lost_numbering(coevo_context *ctx, const struct cv_layout *layout)
{
    for (int64_t i = 0; i < layout->family_count; i++) {
        const struct cv_family *family = &layout->families[i];
        long long length = (long long)strlen(family->query), lost = length;
        for (int64_t column = 0; column < family->columns; column++)
            lost -= layout->residue_numbers[family->first_column + column] != 0;
        if (lost > 0)
            cv_note(ctx,
                    "%s: %lld of the query's %lld residues are in no column and are not written, "
                    "so residue numbers that are read from this file will not count them",
                    family->name, lost, length);
    }
}

coevo_status coevo_alignment_write(coevo_context *ctx, const coevo_alignment *alignment,
                                   const char *format, coevo_output *output)
{
    CV_REQUIRE(ctx, alignment && format && output);
    if (strcmp(format, "fasta") == 0)
        put_fasta(output, alignment);
    else if (strcmp(format, "stockholm") == 0)
        CV_TRY(write_stockholm(ctx, alignment, output));
    else
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "an alignment cannot be written as \"%s\"; use fasta or stockholm", format);
    note_lost_numbering(ctx, &alignment->layout);
    return cv_output_status(ctx, output);
}
