/* foreign.c: scores as plmc, EVcouplings, CCMpred, CASP and ChimeraX have them. */
#include "scores/export/foreign.h"

#include "core/output.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { CASP_LINE = 50, CHAIN_BYTES = 8 };

struct chain {
    char id[CHAIN_BYTES];
};

/* A to Z, then AA, AB and so on. */
static struct chain default_chain(int32_t family)
{
    struct chain chain = {""};
    int length = 0;
    for (int64_t rest = (int64_t)family + 1; rest > 0; rest = (rest - 1) / 26)
        length++;
    for (int64_t rest = (int64_t)family + 1; rest > 0; rest = (rest - 1) / 26)
        chain.id[--length] = (char)('A' + (rest - 1) % 26);
    return chain;
}

static bool is_alphanumeric(char c)
{
    return cv_is_upper(c) || cv_is_lower(c) || cv_is_digit(c);
}

coevo_status cv_put_plmc(coevo_context *ctx, const struct cv_choice *choice, coevo_output *output)
{
    const struct cv_layout *layout = &choice->scores->layout;
    int64_t *numbers = cv_alloc(ctx, layout->columns, sizeof *numbers);
    if (!numbers)
        return COEVO_ERR_MEMORY;
    if (!cv_layout_number_through(layout, numbers))
        cv_note(ctx,
                "the plmc file numbers the alignment's columns from 1, since a query has gaps");
    else if (layout->family_count > 1)
        cv_note(ctx, "the plmc file numbers on from the first query through the others");
    coevo_status status = COEVO_OK;
    for (int64_t index = 0; status == COEVO_OK && index < choice->count; index++) {
        int32_t i = choice->pairs[index].column_a, j = choice->pairs[index].column_b;
        cv_putf(output, "%" PRId64 " %c %" PRId64 " %c 0 %f\n", numbers[i],
                layout->residue_letters[i], numbers[j], layout->residue_letters[j],
                choice->pairs[index].score);
        status = cv_poll_rows(ctx, index);
    }
    free(numbers);
    return status;
}

coevo_status cv_put_evcouplings(coevo_context *ctx, const struct cv_choice *choice,
                                coevo_output *output)
{
    const struct cv_layout *layout = &choice->scores->layout;
    const char *suffix = layout->family_count > 1 ? "_1" : "";
    cv_put(output, "i,A_i,j,A_j,fn,cn,segment_i,segment_j,probability,score\n");
    for (int64_t index = 0; index < choice->count; index++) {
        CV_TRY(cv_poll_rows(ctx, index));
        int32_t i = choice->pairs[index].column_a, j = choice->pairs[index].column_b;
        struct cv_pair_row row = cv_choice_row(choice, index);
        struct chain a = default_chain(choice->family_of[i]);
        struct chain b = default_chain(choice->family_of[j]);
        cv_putf(output, "%" PRId64 ",%c,%" PRId64 ",%c,%f,%f,%s%s,%s%s,", row.a.residue,
                row.a.letter, row.b.residue, row.b.letter,
                choice->scores->norms[i * layout->columns + j], row.score, a.id, suffix, b.id,
                suffix);
        if (!isnan(row.confidence))
            cv_putf(output, "%f", row.confidence);
        cv_putf(output, ",%f\n", row.score);
    }
    return COEVO_OK;
}

coevo_status cv_put_ccmpred(coevo_context *ctx, const coevo_scores *scores, coevo_output *output)
{
    if (ctx->options.min_separation != CV_AUTO || ctx->options.best != CV_AUTO ||
        ctx->options.scope != 0)
        cv_warn(
            ctx,
            "a ccmpred matrix is always whole: `min-separation`, `scope` and `best` are unused");
    int64_t columns = scores->layout.columns;
    for (int64_t i = 0; i < columns; i++) {
        CV_TRY(cv_poll(ctx));
        for (int64_t j = 0; j < columns; j++)
            cv_putf(output, "%.20e\t", scores->values[i * columns + j]);
        cv_put(output, "\n");
    }
    return COEVO_OK;
}

/* The format has no quoting, so anything but a plain character becomes '_'. */
static void put_plain_name(coevo_output *output, const char *name)
{
    for (; *name; name++)
        cv_put_bytes(output, is_alphanumeric(*name) || *name == '-' ? name : "_", 1);
}

/* The file's sequence is the whole queries end to end; `before` has the residues ahead of each. */
static void put_casp_head(const struct cv_layout *layout, const int64_t *before, bool by_confidence,
                          coevo_output *output)
{
    cv_put(output, "PFRMAT RR\nTARGET ");
    for (int64_t index = 0; index < layout->family_count; index++) {
        cv_put(output, index ? "_" : "");
        put_plain_name(output, layout->families[index].name);
    }
    cv_put(output, "\nAUTHOR libcoevo\n");
    for (int64_t index = 0; index < layout->family_count; index++) {
        const struct cv_family *family = &layout->families[index];
        if (layout->family_count == 1 && family->query_start == 1)
            continue;
        cv_putf(output, "REMARK residues %" PRId64 " to %" PRId64 " are ", before[index] + 1,
                before[index + 1]);
        put_plain_name(output, family->name);
        if (family->query_start != 1)
            cv_putf(output, " from its residue %" PRId64, family->query_start);
        cv_put(output, "\n");
    }
    cv_putf(output, "METHOD libcoevo %s; p is %s\nMODEL 1\n", coevo_version(),
            by_confidence ? "the chance of a contact" : "the score as a fraction of the best");
    int64_t position = 0;
    for (int64_t index = 0; index < layout->family_count; index++)
        for (const char *letter = layout->families[index].query; *letter; letter++) {
            position++;
            bool ends_line = position % CASP_LINE == 0 || position == before[layout->family_count];
            cv_putf(output, "%c%s", *letter, ends_line ? "\n" : "");
        }
}

static int64_t casp_position(const struct cv_choice *choice, const int64_t *before, int32_t column)
{
    const struct cv_layout *layout = &choice->scores->layout;
    int32_t family = choice->family_of[column];
    return before[family] + layout->residue_numbers[column] - layout->families[family].query_start +
           1;
}

coevo_status cv_put_casp(coevo_context *ctx, const struct cv_choice *choice, coevo_output *output)
{
    const struct cv_layout *layout = &choice->scores->layout;
    int64_t *before = cv_alloc(ctx, layout->family_count + 1, sizeof *before);
    if (!before)
        return COEVO_ERR_MEMORY;
    for (int64_t index = 0; index < layout->family_count; index++)
        before[index + 1] = before[index] + (int64_t)strlen(layout->families[index].query);
    if (layout->families[0].query_start != 1)
        cv_note(ctx,
                "the CASP file numbers its sequence from 1, which is residue %" PRId64 " of %s",
                layout->families[0].query_start, layout->families[0].name);
    bool by_confidence = true;
    for (int64_t index = 0; by_confidence && index < choice->count; index++)
        by_confidence = !isnan(cv_choice_row(choice, index).confidence);

    put_casp_head(layout, before, by_confidence, output);
    coevo_status status = COEVO_OK;
    for (int64_t index = 0; status == COEVO_OK && index < choice->count; index++) {
        const struct cv_chosen_pair *pair = &choice->pairs[index];
        float fraction = pair->score > 0 ? pair->score / choice->pairs[0].score : 0;
        cv_putf(output, "%" PRId64 " %" PRId64 " 0 8 %f\n",
                casp_position(choice, before, pair->column_a),
                casp_position(choice, before, pair->column_b),
                by_confidence ? cv_choice_row(choice, index).confidence : fraction);
        status = cv_poll_rows(ctx, index);
    }
    cv_put(output, "END\n");
    free(before);
    return status;
}

static bool parse_chains(const char *text, int64_t count, struct chain *chains)
{
    for (int64_t family = 0; family < count; family++) {
        size_t length = 0;
        while (is_alphanumeric(text[length]))
            length++;
        if (length == 0 || length >= CHAIN_BYTES || text[length] != (family + 1 < count ? ',' : 0))
            return false;
        memcpy(chains[family].id, text, length);
        text += length + 1;
    }
    return true;
}

static coevo_status name_chains(coevo_context *ctx, int64_t count, struct chain *chains)
{
    const char *given = ctx->options.chain_ids;
    for (int32_t family = 0; !*given && family < count; family++)
        chains[family] = default_chain(family);
    if (*given && !parse_chains(given, count, chains))
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "`chain-ids` cannot be \"%.100s\"; give one id of letters and digits "
                       "for each family (%" PRId64 "), with commas between",
                       given, count);
    return COEVO_OK;
}

coevo_status cv_put_chimerax(coevo_context *ctx, const struct cv_choice *choice,
                             coevo_output *output)
{
    const struct cv_layout *layout = &choice->scores->layout;
    struct chain *chains = cv_alloc(ctx, layout->family_count, sizeof *chains);
    if (!chains)
        return COEVO_ERR_MEMORY;
    coevo_status status = name_chains(ctx, layout->family_count, chains);
    if (status == COEVO_OK)
        cv_put(output, "; halfbond = false\n; radius = 0.2\n; dashes = 0\n");
    for (int64_t index = 0; status == COEVO_OK && index < choice->count; index++) {
        int32_t i = choice->pairs[index].column_a, j = choice->pairs[index].column_b;
        int32_t a = choice->family_of[i], b = choice->family_of[j];
        /* Blue and orange, which colour-blind readers can tell apart. */
        cv_putf(output, "/%s:%" PRId64 "@CA /%s:%" PRId64 "@CA %s\n", chains[a].id,
                layout->residue_numbers[i], chains[b].id, layout->residue_numbers[j],
                a == b ? "#0072b2" : "#e69f00");
        status = cv_poll_rows(ctx, index);
    }
    free(chains);
    return status;
}
