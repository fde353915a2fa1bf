/* ranking_data.c: the ranking as JSON, from which report.js makes the rows in sight.
 *
 * Each column is an array in the ranking's order, and [value, n] stands for n equal values.
 */
#include "report/page/page.h"

#include <math.h>
#include <string.h>

enum column {
    A,
    B,
    EVIDENCE,
    SCORE,
    P,
    Q,
    SEQUENCES,
    EFFECTIVE,
    NOTE,
    KNOWN,
    SIGNIFICANT,
    SHALLOW,
    COLUMNS
};

static const char *const column_names[COLUMNS] = {
    "a",         "b",         "evidence", "score", "p",           "q",
    "sequences", "effective", "note",     "known", "significant", "shallow",
};

static double cell_value(const struct cv_view *view, const struct cv_notes *notes,
                         enum column column, int64_t row)
{
    const struct cv_ranked_pair *pair = &view->ranking->pairs[row];
    const double values[COLUMNS] = {
        [A] = pair->family_a,
        [B] = pair->family_b,
        [EVIDENCE] = pair->evidence,
        [SCORE] = pair->score,
        [P] = pair->p_value,
        [Q] = pair->q_value,
        [SEQUENCES] = (double)pair->sequences,
        [EFFECTIVE] = pair->effective_sequences,
        [NOTE] = column == NOTE ? (double)cv_find_note(notes, pair->note) : 0,
        [KNOWN] = view->pairs[row].known,
        [SIGNIFICANT] = view->pairs[row].significant,
        [SHALLOW] = view->pairs[row].shallow,
    };
    return values[column];
}

struct cell {
    char text[32];
};

static struct cell format_cell(enum column column, double value)
{
    struct cell cell = {"null"};
    if (!(fabs(value) < 1e18))
        return cell;
    if (column == EVIDENCE || column == SCORE)
        cv_format(cell.text, sizeof cell.text, "%.*f", column == SCORE ? 3 : 2, value);
    else if (column == P || column == Q)
        cv_format(cell.text, sizeof cell.text, "%.3g", value);
    else
        cv_format(cell.text, sizeof cell.text, "%lld", llround(value));
    return cell;
}

static void put_run(const struct cell *cell, int64_t length, bool first, coevo_output *out)
{
    cv_put(out, first ? "" : ",");
    if (length > 1)
        cv_putf(out, "[%s,%lld]", cell->text, (long long)length);
    else
        cv_put(out, cell->text);
}

static coevo_status put_column(const struct cv_view *view, const struct cv_notes *notes,
                               enum column column, coevo_output *out)
{
    struct cell held = {"null"};
    double last = NAN;
    int64_t start = 0, count = notes->listed_pairs;
    cv_putf(out, "%s\n\"%s\":[", column ? "," : "", column_names[column]);
    for (int64_t row = 0; row < count; row++) {
        if (row % 4096 == 0)
            CV_TRY(cv_poll(view->ctx));
        double value = cell_value(view, notes, column, row);
        if (value == last)
            continue;
        last = value;
        struct cell cell = format_cell(column, value);
        if (row > 0 && strcmp(cell.text, held.text) != 0) {
            put_run(&held, row - start, start == 0, out);
            start = row;
        }
        held = cell;
    }
    if (count > 0)
        put_run(&held, count - start, start == 0, out);
    cv_put(out, "]");
    return COEVO_OK;
}

coevo_status cv_put_ranking_data(const struct cv_view *view, const struct cv_notes *notes,
                                 coevo_output *out)
{
    const coevo_ranking *ranking = view->ranking;
    cv_putf(out,
            "<script type=\"application/json\" id=\"ranking-data\">{\"count\":%lld,"
            "\"mapCount\":%lld,\"hasTruth\":%s,\n\"names\":[",
            (long long)notes->listed_pairs, (long long)view->map_count,
            view->truth ? "true" : "false");
    for (int64_t i = 0; i < ranking->family_count; i++) {
        cv_put(out, i ? "," : "");
        cv_put_json_string(out, ranking->families[i].name);
    }
    cv_put(out, "],\n\"byName\":[");
    for (int64_t i = 0; i < ranking->family_count; i++)
        cv_putf(out, "%s%lld", i ? "," : "", (long long)view->by_name[i]);
    cv_put(out, "],\n\"notes\":[");
    for (int64_t i = 0; i < notes->count; i++) {
        cv_put(out, i ? "," : "");
        cv_put_json_string(out, notes->uses[i].listed ? notes->uses[i].text : "");
    }
    cv_put(out, "],\n\"columns\":{");
    for (enum column column = 0; column < COLUMNS; column++)
        CV_TRY(put_column(view, notes, column, out));
    cv_put(out, "}}</script>\n");
    return COEVO_OK;
}
