/* summary.c: the top of the page: the finding, the main figures and reasons for care. */
#include "report/page/page.h"

#include <math.h>

enum { MOST_NOTES = 4 };

static const char *plural(int64_t count)
{
    return count == 1 ? "" : "s";
}

static void put_finding(const struct cv_view *view, coevo_output *out)
{
    int64_t pairs = view->ranking->pair_count, significant = view->significant_count;
    cv_put(out, "<p class=\"finding\">");
    if (view->tested_count == 0) {
        cv_putf(out, "%s protein pair%s, ranked without a test of significance.",
                cv_count_text(pairs).text, plural(pairs));
    } else {
        cv_putf(out,
                "<strong>%s of %s protein pair%s</strong> co-evolve%s significantly, at a false "
                "discovery rate of %g%%.",
                significant ? cv_count_text(significant).text : "None", cv_count_text(pairs).text,
                plural(pairs), significant > 1 ? "" : "s", 100 * view->fdr);
    }
    if (view->significant_right + view->significant_wrong > 0)
        cv_putf(out, "<br>By the known interactions, %s %s right and %s wrong.",
                cv_count_text(view->significant_right).text,
                view->significant_right == 1 ? "is" : "are",
                cv_count_text(view->significant_wrong).text);
    cv_put(out, "</p>\n");
}

static void put_tile(const char *value, const char *meaning, coevo_output *out)
{
    cv_putf(out, "<li><b>%s</b> %s</li>\n", value, meaning);
}

static void put_metric(const struct cv_view *view, const char *name, bool percent,
                       const char *meaning, coevo_output *out)
{
    double value = coevo_evaluation_metric(view->evaluation, name);
    char text[32];
    cv_format(text, sizeof text, percent ? "%.0f%%" : "%.3f", percent ? 100 * value : value);
    if (!isnan(value))
        put_tile(text, meaning, out);
}

static void put_tiles(const struct cv_view *view, coevo_output *out)
{
    cv_put(out, "<ul class=\"tiles\">\n");
    put_tile(cv_count_text(view->ranking->family_count).text, "families", out);
    put_tile(cv_count_text(view->ranking->scored_count).text, "pairs scored", out);
    if (view->tested_count > 0)
        put_tile(cv_count_text(view->significant_count).text, "significant", out);
    if (view->evaluation) {
        int64_t known = llround(coevo_evaluation_metric(view->evaluation, "interacting"));
        put_tile(cv_count_text(known).text, "known to interact", out);
        put_metric(view, "auc", false, "area under the ROC curve", out);
        put_metric(view, "precision_at_10", true, "of the first 10 pairs right", out);
        put_metric(view, "contact_precision_at_20", true, "of the first 20 residue pairs right",
                   out);
    }
    cv_put(out, "</ul>\n");
}

/* The commonest notes; the ranking has them all. */
static void put_notes(const struct cv_notes *notes, coevo_output *out)
{
    const struct cv_note_use *last = NULL;
    int64_t left = 0;
    for (int64_t i = 0; i < notes->count; i++)
        left += notes->uses[i].pairs;
    for (int shown = 0; shown < MOST_NOTES; shown++) {
        const struct cv_note_use *next = NULL;
        for (const struct cv_note_use *use = notes->uses; use < notes->uses + notes->count; use++) {
            bool later =
                !last || use->pairs < last->pairs || (use->pairs == last->pairs && use > last);
            if (later && (!next || use->pairs > next->pairs))
                next = use;
        }
        if (!next)
            break;
        cv_putf(out, "<li><b>%s pair%s:</b> ", cv_count_text(next->pairs).text,
                plural(next->pairs));
        cv_put_isolated(out, next->text);
        cv_put(out, "</li>\n");
        left -= next->pairs;
        last = next;
    }
    if (left > 0)
        cv_putf(out, "<li><b>%s more pair%s:</b> see the notes in the ranking</li>\n",
                cv_count_text(left).text, plural(left));
}

/* What the page, or the screen itself, does not cover. */
static void put_extent(const struct cv_view *view, const struct cv_notes *notes, coevo_output *out)
{
    const coevo_ranking *ranking = view->ranking;
    if (ranking->shard_count > 1)
        cv_putf(out,
                "<li><b>This is only shard %lld of %lld.</b> Join the shards with "
                "<code>coevo merge</code> for the whole ranking and its q-values.</li>\n",
                (long long)ranking->shard, (long long)ranking->shard_count);
    if (ranking->pending_count > 0)
        cv_putf(out,
                "<li><b>This screen is unfinished:</b> it has yet to fit %s pair%s. The q-values "
                "can only fall.</li>\n",
                cv_count_text(ranking->pending_count).text, plural(ranking->pending_count));
    if (ranking->chosen_from > ranking->selected_count)
        cv_putf(out,
                "<li><b>%s of %s pairs were chosen for a fit.</b> The q-values allow for all of "
                "them.</li>\n",
                cv_count_text(ranking->selected_count).text,
                cv_count_text(ranking->chosen_from).text);
    double unlisted = coevo_evaluation_metric(view->evaluation, "interacting_not_listed");
    if (unlisted > 0)
        cv_putf(out,
                "<li><b>%s known interaction%s:</b> not among this screen’s pairs, nor in its "
                "curves</li>\n",
                cv_count_text(llround(unlisted)).text, plural(llround(unlisted)));
    if (notes->listed_pairs < ranking->pair_count)
        cv_putf(out,
                "<li><b>The table holds the first %s pairs.</b> The figures are of all %s, which "
                "ranking.tsv lists.</li>\n",
                cv_count_text(notes->listed_pairs).text, cv_count_text(ranking->pair_count).text);
}

static void put_cautions(const struct cv_view *view, const struct cv_notes *notes,
                         coevo_output *out)
{
    const coevo_ranking *ranking = view->ranking;
    int64_t unknown = 0;
    for (int64_t i = 0; view->truth && i < ranking->pair_count; i++)
        unknown += view->pairs[i].known == CV_UNKNOWN;
    cv_put(out, "<ul class=\"cautions\">");
    put_extent(view, notes, out);
    if (view->shallow_count > 0)
        cv_putf(out, "<li><b>%s pair%s:</b> " CV_SHALLOW ", so a true partner may be missed</li>\n",
                cv_count_text(view->shallow_count).text, plural(view->shallow_count));
    put_notes(notes, out);
    if (unknown > 0)
        cv_putf(out,
                "<li><b>%s pair%s:</b> neither right nor wrong, as the truth lacks a "
                "family</li>\n",
                cv_count_text(unknown).text, plural(unknown));
    cv_put(out, "</ul>\n");
}

void cv_put_summary(const struct cv_view *view, const struct cv_notes *notes, coevo_output *out)
{
    cv_put(out, "<header>\n<h1>Co-evolution screen</h1>\n");
    put_finding(view, out);
    put_tiles(view, out);
    put_cautions(view, notes, out);
    cv_put(out, "</header>\n");
}
