/* top_pairs.c: a card for each of the best pairs, with its contact map and residue pairs. */
#include "report/page/page.h"

#include <math.h>

enum { MOST_ROWS = 10 };

static void put_heading(const struct cv_view *view, const struct cv_contacts *contacts,
                        coevo_output *out)
{
    const struct cv_ranked_pair *pair = &view->ranking->pairs[contacts->pair];
    const struct cv_pair_view *seen = &view->pairs[contacts->pair];
    cv_putf(out, "<h3><span class=\"rank\">%lld</span> ", (long long)contacts->pair + 1);
    cv_put_isolated(out, contacts->a->name);
    cv_put(out, " – ");
    cv_put_isolated(out, contacts->b->name);
    if (!isnan(pair->q_value))
        cv_put(out, seen->significant ? " <span class=\"tag significant\">significant</span>"
                                      : " <span class=\"tag\">not significant</span>");
    if (seen->known != CV_UNKNOWN)
        cv_put(out, seen->known == CV_TOGETHER
                        ? " <span class=\"known right\">✓ known to interact</span>"
                        : " <span class=\"known wrong\">✗ no known interaction</span>");
    cv_putf(out, "</h3>\n<p class=\"facts\">Evidence %.2f · score %.3f", pair->evidence,
            pair->score);
    if (!isnan(pair->q_value))
        cv_putf(out, " · q = %.3g", pair->q_value);
    cv_putf(out, " · %s matched sequences, %s effective</p>\n", cv_count_text(pair->sequences).text,
            cv_count_text(llround(pair->effective_sequences)).text);
    if (seen->shallow)
        cv_put(out, "<p class=\"note\">" CV_SHALLOW "</p>\n");
    if (*pair->note) {
        cv_put(out, "<p class=\"note\">");
        cv_put_isolated(out, pair->note);
        cv_put(out, "</p>\n");
    }
}

static void put_residue(const struct cv_screened_family *family, int32_t column, coevo_output *out)
{
    bool named = cv_is_upper(family->residue_letters[column]);
    cv_put(out, "<td>");
    if (named)
        cv_putf(out, "%c%lld", family->residue_letters[column],
                (long long)family->residue_numbers[column]);
    if (!named || family->residue_numbers[column] != column + 1)
        cv_putf(out, " <small>(%d)</small>", column + 1);
    cv_put(out, "</td>");
}

static void put_residue_pairs(const struct cv_view *view, const struct cv_contacts *contacts,
                              coevo_output *out)
{
    static const char *const verdicts[] = {/* by cv_known, from -1 */
                                           "<td title=\"not in the truth\">?</td>",
                                           "<td class=\"wrong\">✗ no</td>",
                                           "<td class=\"right\">✓ yes</td>"};
    static const char chance_heading[] =
        "<th class=\"number\" title=\"The estimated chance that the two touch\">Chance</th>";
    int64_t count = cv_min(contacts->count, MOST_ROWS);
    bool confident = false, checked = false;
    for (const struct cv_residue_pair *at = contacts->best; at < contacts->best + count; at++) {
        confident |= !isnan(at->confidence);
        checked |= cv_view_touches(view, contacts, at->column_a, at->column_b) != CV_UNKNOWN;
    }
    cv_put(out, "<table><thead><tr><th>");
    cv_put_isolated(out, contacts->a->name);
    cv_put(out, "</th><th>");
    cv_put_isolated(out, contacts->b->name);
    cv_putf(out, "</th><th class=\"number\">Score</th>%s%s</tr></thead><tbody>\n",
            confident ? chance_heading : "", checked ? "<th>Touch</th>" : "");
    for (const struct cv_residue_pair *at = contacts->best; at < contacts->best + count; at++) {
        cv_put(out, "<tr>");
        put_residue(contacts->a, at->column_a, out);
        put_residue(contacts->b, at->column_b, out);
        cv_putf(out, "<td class=\"number\">%.3f</td>", at->score);
        if (!isnan(at->confidence))
            cv_putf(out, "<td class=\"number\">%.0f%%</td>", 100 * at->confidence);
        else if (confident)
            cv_put(out, "<td class=\"number\">–</td>");
        if (checked)
            cv_put(out, verdicts[cv_view_touches(view, contacts, at->column_a, at->column_b) + 1]);
        cv_put(out, "</tr>\n");
    }
    cv_put(out, "</tbody></table>\n");
}

static void put_card(const struct cv_view *view, const struct cv_contacts *contacts,
                     const struct cv_figure *map, coevo_output *out)
{
    cv_putf(out, "<article class=\"card\" id=\"pair-%lld\">\n", (long long)contacts->pair + 1);
    put_heading(view, contacts, out);
    cv_putf(out, "<div class=\"beside\"><figure data-name=\"%s\">\n%s</figure>\n", map->name,
            map->svg);
    put_residue_pairs(view, contacts, out);
    cv_put(out, "</div></article>\n");
}

coevo_status cv_put_top_pairs(const struct cv_view *view, const coevo_report *report,
                              coevo_output *out)
{
    if (view->map_count == 0)
        return COEVO_OK;
    cv_put(out, "<section id=\"top-pairs\">\n<h2>The best pairs, residue by residue</h2>\n"
                "<p class=\"guide\">Each map shows a pair’s most strongly coupled alignment "
                "columns. The tables name the residues of each family’s query sequence, usually "
                "its first, with the column in brackets where that differs. Unless the pair itself "
                "is significant, its residue pairs may be noise.</p>\n<div class=\"grid\">\n");
    for (int64_t pair = 0; pair < view->map_count; pair++) {
        struct cv_contacts contacts;
        coevo_status status = cv_view_contacts(view, pair, &contacts);
        if (status == COEVO_OK)
            put_card(view, &contacts, &report->figures[report->first_map + pair], out);
        free(contacts.best);
        CV_TRY(status);
    }
    cv_put(out, "</div>\n</section>\n");
    return COEVO_OK;
}
