/* verdict.c: a protein pair's evidence and p-value, or the reason why it gets none. */
#include "verdict/verdict.h"

#include "scores/contacts/confidence.h"
#include "verdict/null.h"

#include <inttypes.h>
#include <math.h>

/* A pair without a p-value keeps its order among its like, after all the others. */
static const double WITHHELD_PENALTY = 1000;

/* A join of many families has rows that lack some of them. */
static double count_effective_rows(const coevo_scores *scores, const struct cv_stretch families[2])
{
    const struct cv_training *training = &scores->training;
    double effective_rows = 0;
    int64_t counted = 0;
    for (int64_t row = 0; row < training->rows; row++) {
        const uint8_t *states = training->states + row * training->columns;
        bool has_both = true;
        for (int side = 0; side < 2; side++)
            has_both &= cv_count_residues(states + families[side].first,
                                          families[side].end - families[side].first) > 0;
        effective_rows += has_both ? training->weights[row] : 0;
        counted += has_both;
    }
    return counted == training->rows ? scores->effective_rows : effective_rows;
}

static const char *reason_to_withhold(const coevo_scores *scores, const struct cv_artefacts *found,
                                      const struct cv_peak *peak, double effective_rows)
{
    if (scores->training.rows == 0)
        return "the model comes without its rows";
    if (found->same_sequence)
        return "the two families share a sequence, so rows are paired with themselves";
    if (!(effective_rows >= CV_FEWEST_ROWS_FOR_CONFIDENCE))
        return "too shallow, with too few effective rows";
    if (peak->noise_cells < CV_FEWEST_PAIRS_FOR_CONFIDENCE)
        return "too few columns vary to measure the noise";
    return NULL;
}

/* `swapped` says that the caller named the later family first. */
static void describe_overlaps(const struct cv_artefacts *found, const struct cv_stretch families[2],
                              bool swapped, char *note)
{
    size_t used = 0;
    for (int at = 0; at < found->overlap_count; at++)
        for (int turn = 0; turn < 2; turn++) {
            const struct cv_stretch *stretch = &found->overlaps[at].sides[turn != swapped];
            int64_t origin = families[turn != swapped].first;
            const char *lead = turn ? " with " : at ? ", " : "the genes overlap: left out columns ";
            used += cv_format(note + used, CV_VERDICT_NOTE_BYTES - used, "%s%" PRId64 "-%" PRId64,
                              lead, stretch->first - origin + 1, stretch->end - origin);
        }
}

coevo_status cv_judge_pair(coevo_context *ctx, const coevo_scores *scores, int64_t family_a,
                           int64_t family_b, struct cv_pair_verdict *verdict)
{
    const struct cv_stretch families[] = {cv_stretch_of(scores, cv_min(family_a, family_b)),
                                          cv_stretch_of(scores, cv_max(family_a, family_b))};
    const struct cv_artefacts *found = cv_artefacts_of(scores, family_a, family_b);
    *verdict = (struct cv_pair_verdict){.effective_rows = count_effective_rows(scores, families)};
    CV_TRY(coevo_scores_interaction(ctx, scores, family_a, family_b, &verdict->score));
    struct cv_peak peak;
    CV_TRY(cv_measure_peak(ctx, &scores->summary, families, found, &peak));
    verdict->withheld = reason_to_withhold(scores, found, &peak, verdict->effective_rows);
    describe_overlaps(found, families, family_a > family_b, verdict->note);

    enum cv_recipe recipe = scores->summary.recipe;
    struct cv_observation seen = cv_observe(&peak, verdict->effective_rows);
    double evidence = cv_null_evidence(recipe, &seen);
    verdict->p_value = verdict->withheld ? NAN : cv_null_p_value(recipe, evidence);
    verdict->evidence = recipe != CV_RECIPE_DEFAULT ? verdict->score
                        : verdict->withheld         ? evidence - WITHHELD_PENALTY
                                                    : evidence;
    return COEVO_OK;
}
