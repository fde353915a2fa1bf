/* provenance.c: the version, options and inputs of the screen, and a command that repeats it. */
#include "report/page/page.h"

#include <string.h>

enum { MOST_OPEN_ROWS = 12 };

static bool needs_quotes(const char *word)
{
    for (const char *at = word; *at; at++)
        if (!cv_is_digit(*at) && !cv_is_upper(cv_to_upper(*at)) && !strchr("_-+.,/:@", *at))
            return true;
    return !*word;
}

/* One word for a POSIX shell, whatever it holds. */
static void put_shell_word(const char *word, coevo_output *out)
{
    const char *quote = needs_quotes(word) ? "'" : "";
    cv_put_xml(out, quote);
    while (*word) {
        char character[5] = "";
        size_t length = (size_t)cv_max((int64_t)cv_utf8_length(word, strnlen(word, 4)), 1);
        memcpy(character, word, length);
        cv_put_xml(out, *word == '\'' ? "'\\''" : character);
        word += length;
    }
    cv_put_xml(out, quote);
}

static void put_option(const char *name, const char *value, coevo_output *out)
{
    cv_put(out, " --");
    put_shell_word(name, out);
    cv_put(out, " ");
    put_shell_word(value, out);
}

static void put_command(const coevo_ranking *ranking, coevo_output *out)
{
    cv_put(out, "<pre id=\"command\">coevo screen -o repeated");
    bool needs_chosen_from = ranking->from_list;
    for (int64_t i = 0; i < ranking->setting_count; i++)
        if (!ranking->settings[i].is_default) {
            put_option(ranking->settings[i].name, ranking->settings[i].value, out);
            needs_chosen_from &= strcmp(ranking->settings[i].name, "chosen-from") != 0;
        }
    if (needs_chosen_from)
        cv_putf(out, " --chosen-from %lld", (long long)ranking->chosen_from);
    if (*ranking->bait)
        put_option("bait", ranking->bait, out);
    if (ranking->shard_count > 1)
        cv_putf(out, " --shard %lld/%lld", (long long)ranking->shard,
                (long long)ranking->shard_count);
    if (ranking->from_list)
        cv_put(out, " --pairs-from PAIRS.tsv");
    for (int64_t i = 0; i < ranking->family_count; i++) {
        const char *path = ranking->families[i].path;
        if (i > 0 && strcmp(path, ranking->families[i - 1].path) == 0)
            continue; /* one file with several chains */
        cv_put(out, *path == '-' && path[1] ? " \\\n    ./" : " \\\n    ");
        put_shell_word(path, out);
    }
    cv_put(out, "</pre>\n");
    if (ranking->from_list)
        cv_put(out, "<p class=\"guide\">PAIRS.tsv is the list of pairs that was screened; this "
                    "screen’s ranking.tsv will serve.</p>\n");
}

static void put_text_cell(const char *text, coevo_output *out)
{
    cv_put(out, "<td>");
    cv_put_isolated(out, text);
    cv_put(out, "</td>");
}

static void put_settings(const coevo_ranking *ranking, coevo_output *out)
{
    cv_put(out, "<details><summary>All options</summary><div class=\"scroll\"><table>\n"
                "<thead><tr><th>Option</th><th>Value</th><th>Meaning</th></tr></thead><tbody>\n");
    for (int64_t i = 0; i < ranking->setting_count; i++) {
        const struct cv_setting *setting = &ranking->settings[i];
        const char *help = coevo_option_help(setting->name);
        cv_put(out, setting->is_default ? "<tr>" : "<tr class=\"changed\">");
        put_text_cell(setting->name, out);
        put_text_cell(setting->value, out);
        put_text_cell(help ? help : "", out);
        cv_put(out, "</tr>\n");
    }
    cv_put(out, "</tbody></table></div></details>\n");
}

static void put_inputs(const struct cv_view *view, coevo_output *out)
{
    const coevo_ranking *ranking = view->ranking;
    cv_putf(out,
            "<details%s><summary>The %s alignments</summary><div class=\"scroll\"><table>\n"
            "<thead><tr><th>Family</th><th>File</th><th class=\"number\">Sequences</th>"
            "<th class=\"number\">Columns</th><th>Fingerprint</th></tr></thead><tbody>\n",
            ranking->family_count <= MOST_OPEN_ROWS ? " open" : "",
            cv_count_text(ranking->family_count).text);
    for (int64_t i = 0; i < ranking->family_count; i++) {
        const struct cv_screened_family *family = &ranking->families[view->by_name[i]];
        cv_put(out, "<tr>");
        put_text_cell(family->name, out);
        put_text_cell(*family->path ? family->path : "(from memory)", out);
        cv_putf(out,
                "<td class=\"number\">%s</td><td class=\"number\">%s</td>"
                "<td><code>%016llx</code></td></tr>\n",
                cv_count_text(family->rows).text, cv_count_text(family->columns).text,
                (unsigned long long)family->fingerprint);
    }
    cv_put(out, "</tbody></table></div></details>\n");
}

void cv_put_provenance(const struct cv_view *view, coevo_output *out)
{
    const coevo_ranking *ranking = view->ranking;
    bool from_files = true;
    for (int64_t i = 0; i < ranking->family_count; i++)
        from_files &= *ranking->families[i].path != '\0';
    cv_put(out, "<section id=\"run\">\n<h2>How this was run</h2>\n"
                "<p class=\"guide\">Screened with libcoevo ");
    cv_put_xml(out, ranking->version);
    cv_putf(out, " and drawn with libcoevo %s.%s</p>\n", coevo_version(),
            from_files ? " This command repeats the screen, from the folder where it was started:"
                       : "");
    if (from_files)
        put_command(ranking, out);
    if (view->truth && *view->ctx->options.truth_label) {
        cv_put(out, "<p class=\"source\">Right and wrong are by this truth: ");
        cv_put_isolated(out, view->ctx->options.truth_label);
        cv_put(out, "</p>\n");
    }
    put_settings(ranking, out);
    put_inputs(view, out);
    cv_put(out, "</section>\n");
}
