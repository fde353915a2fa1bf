/* write.c: a ranking as tables, as a network and as a whole store. */
#include "core/output.h"
#include "ranking/ranking.h"
#include "scores/export/pair_rows.h"

#include <math.h>

enum {
    FAMILY_A,
    FAMILY_B,
    SCORE,
    SEQUENCES,
    EFFECTIVE,
    P_VALUE,
    Q_VALUE,
    NOTE,
    EVIDENCE,
    COLUMN_COUNT
};

static const struct cv_column columns[COLUMN_COUNT] = {
    {"family_a", CV_TEXT},
    {"family_b", CV_TEXT},
    {"score", CV_REAL},
    {"sequences", CV_INTEGER},
    {"effective_sequences", CV_REAL},
    {"p_value", CV_PROBABILITY},
    {"q_value", CV_PROBABILITY},
    {"note", CV_TEXT},
    {"evidence", CV_REAL},
};

static double number_in(const struct cv_ranked_pair *pair, int column)
{
    const double numbers[COLUMN_COUNT] = {[SCORE] = pair->score,
                                          [SEQUENCES] = (double)pair->sequences,
                                          [EFFECTIVE] = pair->effective_sequences,
                                          [P_VALUE] = pair->p_value,
                                          [Q_VALUE] = pair->q_value,
                                          [EVIDENCE] = pair->evidence};
    return numbers[column];
}

static coevo_status fill_table(coevo_context *ctx, const coevo_ranking *ranking, coevo_table *table)
{
    CV_TRY(cv_ranking_name_rows(ctx, ranking, table));
    for (int64_t row = 0; row < table->row_count; row++) {
        const struct cv_ranked_pair *pair = &ranking->pairs[row];
        for (int column = SCORE; column < COLUMN_COUNT; column++)
            if (column != NOTE)
                table->numbers[column][row] = number_in(pair, column);
        const char **note = &table->texts[NOTE][row];
        if (*pair->note)
            *note = row > 0 && strcmp(note[-1], pair->note) == 0
                        ? note[-1]
                        : cv_table_keep(ctx, table, pair->note);
        if (!*note)
            return COEVO_ERR_MEMORY;
    }
    return COEVO_OK;
}

coevo_status cv_ranking_name_rows(coevo_context *ctx, const coevo_ranking *ranking,
                                  coevo_table *table)
{
    const char **names = cv_alloc(ctx, ranking->family_count, sizeof *names);
    bool kept = names;
    for (int64_t index = 0; kept && index < ranking->family_count; index++) {
        names[index] = cv_table_keep(ctx, table, ranking->families[index].name);
        kept = names[index];
    }
    for (int64_t row = 0; kept && row < table->row_count; row++) {
        table->texts[FAMILY_A][row] = names[ranking->pairs[row].family_a];
        table->texts[FAMILY_B][row] = names[ranking->pairs[row].family_b];
    }
    free(names);
    return kept ? COEVO_OK : COEVO_ERR_MEMORY;
}

coevo_status coevo_ranking_table(coevo_context *ctx, const coevo_ranking *ranking, int64_t most,
                                 coevo_table **table)
{
    CV_CLEAR(table);
    CV_REQUIRE(ctx, ranking && table);
    CV_REQUIRE_RANGE(ctx, most, 0, INT64_MAX);
    CV_TRY(cv_table_new(ctx, columns, COLUMN_COUNT, cv_min(most, ranking->pair_count), table));
    return cv_table_outcome(fill_table(ctx, ranking, *table), table);
}

static struct cv_pair_end end_at(const struct cv_screened_family *family, int32_t column)
{
    return (struct cv_pair_end){family->name, column, family->residue_numbers[column],
                                family->residue_letters[column]};
}

static struct cv_pair_row row_of(const coevo_ranking *ranking, int64_t index,
                                 const struct cv_residue_pair *found)
{
    const struct cv_ranked_pair *pair = &ranking->pairs[index];
    return (struct cv_pair_row){end_at(&ranking->families[pair->family_a], found->column_a),
                                end_at(&ranking->families[pair->family_b], found->column_b),
                                found->score, found->confidence};
}

coevo_status coevo_ranking_contacts(coevo_context *ctx, const coevo_ranking *ranking, int64_t index,
                                    coevo_table **table)
{
    CV_CLEAR(table);
    CV_REQUIRE(ctx, ranking && table);
    CV_REQUIRE_RANGE(ctx, index, 0, ranking->pair_count - 1);
    struct cv_residue_pair *best = cv_alloc(ctx, ranking->most_residue_pairs, sizeof *best);
    if (!best)
        return COEVO_ERR_MEMORY;
    int64_t count;
    coevo_status status = cv_ranking_residue_pairs(ctx, ranking, index, best, &count);
    if (status == COEVO_OK)
        status = cv_pair_table_new(ctx, count, table);
    for (int64_t at = 0; status == COEVO_OK && at < count; at++) {
        struct cv_pair_row row = row_of(ranking, index, &best[at]);
        status = cv_pair_table_set(ctx, *table, at, &row);
    }
    free(best);
    return cv_table_outcome(status, table);
}

static coevo_status put_contacts(coevo_context *ctx, const coevo_ranking *ranking,
                                 coevo_output *output)
{
    struct cv_residue_pair *best = cv_alloc(ctx, ranking->most_residue_pairs, sizeof *best);
    if (!best)
        return COEVO_ERR_MEMORY;
    cv_put_pair_header(output);
    coevo_status status = COEVO_OK;
    for (int64_t index = 0; status == COEVO_OK && index < ranking->scored_count; index++) {
        int64_t count;
        status = cv_ranking_residue_pairs(ctx, ranking, index, best, &count);
        for (int64_t at = 0; at < count; at++) {
            struct cv_pair_row row = row_of(ranking, index, &best[at]);
            cv_put_pair_row(output, &row);
        }
    }
    free(best);
    return status;
}

static void put_graphml_edge(const coevo_ranking *ranking, const struct cv_ranked_pair *pair,
                             coevo_output *output)
{
    cv_put(output, "<edge source=\"");
    cv_put_xml(output, ranking->families[pair->family_a].name);
    cv_put(output, "\" target=\"");
    cv_put_xml(output, ranking->families[pair->family_b].name);
    cv_put(output, "\">");
    for (int column = SCORE; column < COLUMN_COUNT; column++)
        if (column != NOTE && !isnan(number_in(pair, column))) {
            cv_putf(output, "<data key=\"%s\">", columns[column].name);
            cv_put_number_cell(output, number_in(pair, column), columns[column].kind);
            cv_put(output, "</data>");
        }
    if (*pair->note) {
        cv_put(output, "<data key=\"note\">");
        cv_put_xml(output, pair->note);
        cv_put(output, "</data>");
    }
    cv_put(output, "</edge>\n");
}

static coevo_status put_graphml(coevo_context *ctx, const coevo_ranking *ranking,
                                coevo_output *output)
{
    static const char *const types[] = {[CV_TEXT] = "string",
                                        [CV_INTEGER] = "long",
                                        [CV_REAL] = "double",
                                        [CV_PROBABILITY] = "double"};
    cv_put(output, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                   "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    for (int column = SCORE; column < COLUMN_COUNT; column++)
        cv_putf(output, "<key id=\"%s\" for=\"edge\" attr.name=\"%s\" attr.type=\"%s\"/>\n",
                columns[column].name, columns[column].name, types[columns[column].kind]);
    cv_put(output, "<graph edgedefault=\"undirected\">\n");
    for (int64_t index = 0; index < ranking->family_count; index++) {
        cv_put(output, "<node id=\"");
        cv_put_xml(output, ranking->families[index].name);
        cv_put(output, "\"/>\n");
    }
    for (int64_t index = 0; index < ranking->scored_count; index++) {
        CV_TRY(cv_poll(ctx));
        put_graphml_edge(ranking, &ranking->pairs[index], output);
    }
    cv_put(output, "</graph>\n</graphml>\n");
    return COEVO_OK;
}

static coevo_status put_ranking(coevo_context *ctx, const coevo_ranking *ranking,
                                const char *format, coevo_output *output)
{
    if (strcmp(format, "contacts") == 0)
        return put_contacts(ctx, ranking, output);
    if (strcmp(format, "graphml") == 0)
        return put_graphml(ctx, ranking, output);
    if (strcmp(format, "store") == 0)
        return ranking->source->write_store(ctx, ranking, output);
    if (strcmp(format, "tsv") != 0 && strcmp(format, "csv") != 0 && strcmp(format, "json") != 0)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "a ranking cannot be written as \"%.100s\"; give tsv, csv, json, graphml, "
                       "contacts or store",
                       format);
    coevo_table *table;
    CV_TRY(coevo_ranking_table(ctx, ranking, INT64_MAX, &table));
    coevo_status status = coevo_table_write(ctx, table, format, output);
    coevo_table_free(table);
    return status;
}

coevo_status coevo_ranking_write(coevo_context *ctx, const coevo_ranking *ranking,
                                 const char *format, coevo_output *output)
{
    CV_REQUIRE(ctx, ranking && format && output);
    CV_TRY(put_ranking(ctx, ranking, format, output));
    return cv_output_status(ctx, output);
}
