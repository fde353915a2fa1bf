/* export.c: scores as a table, or written in a named format. */
#include "core/output.h"
#include "scores/export/foreign.h"

#include <coevo/export.h>
#include <string.h>

static coevo_status put_tsv(coevo_context *ctx, const struct cv_choice *choice,
                            coevo_output *output)
{
    cv_put_pair_header(output);
    for (int64_t index = 0; index < choice->count; index++) {
        CV_TRY(cv_poll_rows(ctx, index));
        struct cv_pair_row row = cv_choice_row(choice, index);
        cv_put_pair_row(output, &row);
    }
    return COEVO_OK;
}

static const struct pair_format {
    const char *name;
    int rules;
    coevo_status (*put)(coevo_context *, const struct cv_choice *, coevo_output *);
} pair_formats[] = {
    {"tsv", 0, put_tsv},
    {"plmc", CV_CHOOSE_IN_COLUMN_ORDER, cv_put_plmc},
    {"evcouplings", CV_CHOOSE_QUERY_RESIDUES, cv_put_evcouplings},
    {"casp", CV_CHOOSE_QUERY_RESIDUES, cv_put_casp},
    {"chimerax", CV_CHOOSE_QUERY_RESIDUES | CV_CHOOSE_FOR_DRAWING, cv_put_chimerax},
};

coevo_status coevo_scores_table(coevo_context *ctx, const coevo_scores *scores, coevo_table **table)
{
    CV_CLEAR(table);
    CV_REQUIRE(ctx, scores && table);
    struct cv_choice choice;
    coevo_status status = cv_choose_pairs(ctx, scores, 0, &choice);
    if (status == COEVO_OK)
        status = cv_pair_table_new(ctx, choice.count, table);
    for (int64_t index = 0; status == COEVO_OK && index < choice.count; index++) {
        struct cv_pair_row row = cv_choice_row(&choice, index);
        status = cv_pair_table_set(ctx, *table, index, &row);
    }
    cv_choice_free(&choice);
    return cv_table_outcome(status, table);
}

static coevo_status put_pairs(coevo_context *ctx, const coevo_scores *scores,
                              const struct pair_format *format, coevo_output *output)
{
    struct cv_choice choice;
    coevo_status status = cv_choose_pairs(ctx, scores, format->rules, &choice);
    if (status == COEVO_OK)
        status = format->put(ctx, &choice, output);
    cv_choice_free(&choice);
    return status;
}

static coevo_status put_scores(coevo_context *ctx, const coevo_scores *scores, const char *format,
                               coevo_output *output)
{
    for (size_t index = 0; index < sizeof pair_formats / sizeof *pair_formats; index++)
        if (strcmp(format, pair_formats[index].name) == 0)
            return put_pairs(ctx, scores, &pair_formats[index], output);
    if (strcmp(format, "ccmpred") == 0)
        return cv_put_ccmpred(ctx, scores, output);
    if (strcmp(format, "csv") != 0 && strcmp(format, "json") != 0)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "scores cannot be written as \"%.100s\"; give tsv, csv, json, plmc, "
                       "evcouplings, ccmpred, casp or chimerax",
                       format);
    coevo_table *table;
    CV_TRY(coevo_scores_table(ctx, scores, &table));
    coevo_status status = coevo_table_write(ctx, table, format, output);
    coevo_table_free(table);
    return status;
}

coevo_status coevo_scores_write(coevo_context *ctx, const coevo_scores *scores, const char *format,
                                coevo_output *output)
{
    CV_REQUIRE(ctx, scores && format && output);
    CV_TRY(put_scores(ctx, scores, format, output));
    return cv_output_status(ctx, output);
}
