/* page.c: the page's frame, and the sections of figures with their captions. */
#include "report/page/page.h"

enum { MOST_PANELS = 3 };

static const struct section {
    const char *id, *link, *heading, *layout;
    struct panel {
        const char *figure, *title, *caption;
    } panels[MOST_PANELS];
} sections[] = {
    {"network",
     "Network",
     "Which families co-evolve",
     "grid",
     {{"network", "Network.",
       "An arc joins two families, and is thicker the higher the pair ranks. Families that the "
       "strong arcs connect stand side by side."},
      {"heat-map", "Heat map.",
       "Each cell is a pair of families, darker where they co-evolve more. Point at a cell for "
       "its numbers."},
      {"heat-map-all", "The whole screen.", "Families are in the order of their names."}}},
    {"evidence",
     "Evidence",
     "How the best pairs stand out",
     "grid",
     {{"evidence", "The p-values against the null.",
       "The z-score is a pair’s p-value as a standard normal quantile. Pairs that do not "
       "co-evolve should follow the curve, and partners lie to its right. If the bulk of the bars "
       "lies right of the curve, the q-values are too hopeful."},
      {"scores", "Raw scores.",
       "A pair’s score sums up its strongest couplings between residues. It also depends on the "
       "depth and length of the alignments, so the ranking follows the evidence instead."}}},
    {"accuracy",
     "Accuracy",
     "Against the known interactions",
     "grid narrow",
     {{"true-positive-rate", "True-positive rate.",
       "The share of the first n protein pairs that are known to interact."},
      {"roc", "ROC curve.",
       "The share of interacting pairs found, against the share of other pairs taken with them. "
       "The area (AUC) is 1 for a perfect ranking and 0.5 for a random one."},
      {"residue-pairs", "Residue pairs.",
       "The share of the first n residue pairs, over all protein pairs, that are known "
       "to touch."}}},
};

/* In place of the first, where one ring cannot hold all the families. */
static const struct panel complexes = {
    "network", "Complexes.",
    "Each box holds families that significant pairs connect, the largest first. An arc is thicker "
    "the higher its pair ranks. Your browser’s search finds a name."};

enum { SECTIONS = sizeof sections / sizeof *sections };

void cv_put_isolated(coevo_output *out, const char *text)
{
    cv_put(out, "<bdi>");
    cv_put_xml(out, text);
    cv_put(out, "</bdi>");
}

static bool has_figures(const coevo_report *report, const struct section *section)
{
    for (int i = 0; i < MOST_PANELS && section->panels[i].figure; i++)
        if (cv_report_find_figure(report, section->panels[i].figure))
            return true;
    return false;
}

static void put_section(const struct cv_view *view, const coevo_report *report,
                        const struct section *section, coevo_output *out)
{
    cv_putf(out, "<section id=\"%s\">\n<h2>%s</h2>\n<div class=\"%s\">\n", section->id,
            section->heading, section->layout);
    for (int i = 0; i < MOST_PANELS && section->panels[i].figure; i++) {
        const struct panel *panel = &section->panels[i];
        const struct cv_figure *figure = cv_report_find_figure(report, panel->figure);
        bool wide = panel == sections->panels && view->ranking->family_count > CV_MOST_NAMED;
        panel = wide ? &complexes : panel;
        if (figure)
            cv_putf(out,
                    "<figure class=\"card%s\" data-name=\"%s\">\n%s"
                    "<figcaption><b>%s</b> %s</figcaption></figure>\n",
                    wide ? " wide" : "", figure->name, figure->svg, panel->title, panel->caption);
    }
    cv_put(out, "</div>\n</section>\n");
}

static void put_head(const struct cv_view *view, coevo_output *out)
{
    /* The policy makes the browser itself refuse to load anything. */
    cv_putf(out,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
            "style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<link rel=\"icon\" href=\"data:,\">\n"
            "<title>Co-evolution screen of %s families</title>\n<style>\n%s</style>\n</head>\n",
            cv_count_text(view->ranking->family_count).text, (const char *)cv_report_css);
}

static void put_links(const struct cv_view *view, const coevo_report *report, coevo_output *out)
{
    cv_put(out, "<nav><a href=\"#ranking\">Ranking</a>");
    for (int i = 0; i < SECTIONS; i++)
        if (has_figures(report, &sections[i]))
            cv_putf(out, "<a href=\"#%s\">%s</a>", sections[i].id, sections[i].link);
    if (view->map_count > 0)
        cv_put(out, "<a href=\"#top-pairs\">Contacts</a>");
    cv_put(out, "<a href=\"#run\">Run</a></nav>\n");
}

static coevo_status put_body(const struct cv_view *view, const coevo_report *report,
                             const struct cv_notes *notes, coevo_output *out)
{
    cv_put(out, "<body>\n");
    cv_put_summary(view, notes, out);
    put_links(view, report, out);
    cv_putf(out, "<main>\n%s", (const char *)cv_ranking_html);
    for (int i = 0; i < SECTIONS; i++)
        if (has_figures(report, &sections[i]))
            put_section(view, report, &sections[i], out);
    CV_TRY(cv_put_top_pairs(view, report, out));
    cv_put_provenance(view, out);
    cv_put(out, "</main>\n");
    CV_TRY(cv_put_ranking_data(view, notes, out));
    cv_putf(out, "<script>\n%s</script>\n</body>\n</html>\n", (const char *)cv_report_js);
    return COEVO_OK;
}

coevo_status cv_put_page(const struct cv_view *view, const coevo_report *report, coevo_output *out)
{
    struct cv_notes notes;
    put_head(view, out);
    coevo_status status = cv_collect_notes(view, &notes);
    if (status == COEVO_OK)
        status = put_body(view, report, &notes, out);
    free(notes.uses);
    return status;
}
