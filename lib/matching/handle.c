/* handle.c: freeing a matching, and its getters. */
#include "matching/handle.h"

const char *cv_outcome_reason(enum cv_outcome outcome)
{
    static const char *const reasons[CV_OUTCOMES] = {
        [CV_OUTCOME_NO_PARTNER] = "with no partner from their organism",
        [CV_OUTCOME_NO_ORGANISM] = "that name no organism",
        [CV_OUTCOME_ISOFORM] = "that are lesser isoforms of a gene",
        [CV_OUTCOME_POOLED] = "under a name that pools many organisms",
        [CV_OUTCOME_PARALOG] = "among paralogs",
        [CV_OUTCOME_UNCONFIDENT] = "under `min-confidence`",
        [CV_OUTCOME_INCOMPLETE] = "with too many families missing",
    };
    return reasons[outcome];
}

void coevo_matching_free(coevo_matching *matching)
{
    if (!matching)
        return;
    for (int64_t i = 0; i < matching->family_count; i++)
        coevo_alignment_free((coevo_alignment *)matching->families[i]);
    free((void *)matching->families);
    free(matching->rows);
    free(matching->links);
    free(matching->outcomes);
    free(matching);
}

int64_t coevo_matching_row_count(const coevo_matching *matching)
{
    return matching ? matching->row_count : -1;
}

int64_t coevo_matching_family_count(const coevo_matching *matching)
{
    return matching ? matching->family_count : -1;
}

const char *coevo_matching_rule(const coevo_matching *matching)
{
    static const char *const names[] = {
        [CV_MATCH_UNIQUE] = "unique",     [CV_MATCH_PROXIMITY] = "proximity",
        [CV_MATCH_SHUFFLED] = "shuffled", [CV_MATCH_COEVOLUTION] = "coevolution",
        [CV_MATCH_ROWS] = "rows",
    };
    return matching ? names[matching->rule] : NULL;
}

const int64_t *coevo_matching_row_indices(const coevo_matching *matching)
{
    return matching ? matching->rows : NULL;
}
