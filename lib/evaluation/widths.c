/* widths.c: contacts that are numbered by a structure's residues would be silently wrong. */
#include "evaluation/widths.h"

#include <string.h>

enum { MOST_WARNINGS = 10 };

struct width {
    int64_t columns, beyond, highest;
};

static void count_end(struct width *width, int32_t column)
{
    width->beyond += column >= width->columns;
    width->highest = cv_max(width->highest, column + 1);
}

coevo_status cv_check_widths(coevo_context *ctx, const coevo_ranking *ranking,
                             const coevo_truth *truth)
{
    int64_t count = truth->families.names.count, faulty = 0;
    struct width *widths = cv_alloc(ctx, count, sizeof *widths);
    if (!widths)
        return COEVO_ERR_MEMORY;
    for (int64_t family = 0; family < count; family++) {
        int64_t found = cv_ranking_find_family(ranking, cv_glossary_text(&truth->families, family));
        widths[family].columns = found < 0 ? INT64_MAX : ranking->families[found].columns;
    }
    for (int64_t index = 0; index < truth->contacts.count; index++) {
        struct cv_ends ends = truth->contacts.items[index].ends;
        count_end(&widths[ends.family_b], ends.column_b);
        if (ends.family_a != ends.family_b)
            count_end(&widths[ends.family_a], ends.column_a);
    }
    for (int64_t family = 0; family < count; family++)
        if (widths[family].beyond > 0 && faulty++ < MOST_WARNINGS)
            cv_warn(ctx,
                    "%s has %lld columns, but %lld of the true contacts lie past them, up to "
                    "column %lld; number the contacts by the alignment's columns, not by a "
                    "structure's residues",
                    cv_glossary_text(&truth->families, family), (long long)widths[family].columns,
                    (long long)widths[family].beyond, (long long)widths[family].highest);
    if (faulty > MOST_WARNINGS)
        cv_warn(ctx, "%lld more families have true contacts past their last column",
                (long long)(faulty - MOST_WARNINGS));
    free(widths);
    return COEVO_OK;
}

coevo_status cv_check_widths_beside(coevo_context *ctx, const char *path, const coevo_truth *truth)
{
    if (!truth->has_contacts || truth->from_structure)
        return COEVO_OK;
    const char *slash = strrchr(path, '/');
    char *folder = cv_asprintf(ctx, "%.*s.", slash ? (int)(slash + 1 - path) : 0, path);
    if (!folder)
        return COEVO_ERR_MEMORY;
    coevo_context quiet;
    coevo_ranking *ranking;
    cv_child_init(&quiet, ctx);
    coevo_status status = coevo_ranking_read(&quiet, folder, &ranking);
    free(folder);
    if (status == COEVO_ERR_MEMORY || status == COEVO_ERR_CANCELLED)
        return cv_child_result(ctx, &quiet, status);
    status = status == COEVO_OK ? cv_check_widths(ctx, ranking, truth) : COEVO_OK;
    coevo_ranking_free(ranking);
    return status;
}
