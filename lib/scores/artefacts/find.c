/* find.c: looks for an artefact behind the strongest couplings of each pair of families.
 *
 * An artefact that is behind none of those cannot move the verdict.
 */
#include "core/memory.h"
#include "scores/artefacts/suspect.h"
#include "scores/scores.h"

#include <math.h>

enum { SUSPECTS = 12, NORMS = CV_PROPERTY_NORM + 1 };

/* In root mean squares of the corrected norm. */
static const double OUTSTANDING = 5;

/* The mean norms of each column with the other family's, which predict those of uncoupled pairs. */
struct mean_norms {
    float (*of_column)[NORMS]; /* for each column of the joined alignment */
    float overall[NORMS];
};

struct cv_stretch cv_stretch_of(const coevo_scores *scores, int64_t family)
{
    const struct cv_family *found = &scores->layout.families[family];
    return (struct cv_stretch){found->first_column, found->first_column + found->columns};
}

static void take_means(const struct cv_fit_summary *summary, const struct cv_stretch families[2],
                       struct mean_norms *means)
{
    float height = (float)(families[0].end - families[0].first);
    float width = (float)(families[1].end - families[1].first);
    for (int norm = 0; norm < NORMS; norm++) {
        means->overall[norm] = 0;
        for (int side = 0; side < 2; side++)
            for (int64_t i = families[side].first; i < families[side].end; i++)
                means->of_column[i][norm] = 0;
        for (int64_t i = families[0].first; i < families[0].end; i++) {
            for (int64_t j = families[1].first; j < families[1].end; j++) {
                float value = cv_measures_of(summary, i, j)[norm];
                means->of_column[i][norm] += value / width;
                means->of_column[j][norm] += value / height;
            }
            means->overall[norm] += means->of_column[i][norm] / height;
        }
    }
}

static float uncoupled_norm(const struct mean_norms *means, int norm, int64_t i, int64_t j)
{
    float overall = means->overall[norm];
    return overall > 0 ? means->of_column[i][norm] * means->of_column[j][norm] / overall : 0;
}

struct coupling {
    int64_t columns[2];
    double corrected_norm;
};

/* Fills `best` with the strongest couplings outside the overlaps found so far, strongest first and
 * then zeros, and returns the root mean square of all. */
static double list_strongest(const struct cv_fit_summary *summary,
                             const struct cv_stretch families[2], const struct mean_norms *means,
                             const struct cv_artefacts *found, struct coupling best[SUSPECTS])
{
    double squares = 0, count = 0;
    for (int at = 0; at < SUSPECTS; at++)
        best[at] = (struct coupling){0};
    for (int64_t i = families[0].first; i < families[0].end; i++)
        for (int64_t j = families[1].first; j < families[1].end; j++) {
            if (cv_in_overlap(found, i, j))
                continue;
            double value =
                cv_measures_of(summary, i, j)[CV_NORM] - uncoupled_norm(means, CV_NORM, i, j);
            squares += value * value;
            count++;
            int at = SUSPECTS;
            for (; at > 0 && best[at - 1].corrected_norm < value; at--)
                if (at < SUSPECTS)
                    best[at] = best[at - 1];
            if (at < SUSPECTS)
                best[at] = (struct coupling){{i, j}, value};
        }
    return count > 0 ? sqrt(squares / count) : 0;
}

/* Returns whether it found another overlap, which may have hidden more. */
static bool inspect_strongest(const coevo_scores *scores, const struct cv_stretch families[2],
                              const struct mean_norms *means, struct cv_artefacts *found)
{
    struct coupling best[SUSPECTS];
    double spread = list_strongest(&scores->summary, families, means, found, best);
    for (int at = 0; at < SUSPECTS && best[at].corrected_norm > 0; at++) {
        const struct cv_suspect suspect = {&scores->training,
                                           {families[0], families[1]},
                                           {best[at].columns[0], best[at].columns[1]},
                                           best[at].corrected_norm > OUTSTANDING * spread};
        found->same_sequence = cv_has_same_sequence(&suspect);
        if (found->same_sequence)
            return false;
        if (cv_genes_overlap(&suspect, &found->overlaps[found->overlap_count]))
            return ++found->overlap_count < CV_MOST_OVERLAPS;
    }
    return false;
}

static void uncouple(struct cv_fit_summary *summary, const struct mean_norms *means,
                     const struct cv_overlap *overlap)
{
    for (int64_t i = overlap->sides[0].first; i < overlap->sides[0].end; i++)
        for (int64_t j = overlap->sides[1].first; j < overlap->sides[1].end; j++)
            for (int measure = 0; measure < CV_MEASURES; measure++)
                cv_measures_of(summary, i, j)[measure] =
                    measure < NORMS ? uncoupled_norm(means, measure, i, j) : 0;
}

static int64_t index_of(int64_t family_a, int64_t family_b)
{
    return cv_pairs_of(cv_max(family_a, family_b)) + cv_min(family_a, family_b);
}

const struct cv_artefacts *cv_artefacts_of(const coevo_scores *scores, int64_t family_a,
                                           int64_t family_b)
{
    return &scores->artefacts[index_of(family_a, family_b)];
}

coevo_status cv_find_artefacts(coevo_context *ctx, coevo_scores *scores)
{
    int64_t count = scores->layout.family_count;
    struct mean_norms means = {cv_alloc(ctx, scores->layout.columns, sizeof *means.of_column), {0}};
    scores->artefacts = cv_alloc(ctx, cv_pairs_of(count), sizeof *scores->artefacts);
    coevo_status status = means.of_column && scores->artefacts ? COEVO_OK : COEVO_ERR_MEMORY;
    for (int64_t a = 0; scores->training.rows > 0 && a < count; a++)
        for (int64_t b = a + 1; status == COEVO_OK && b < count; b++) {
            const struct cv_stretch families[] = {cv_stretch_of(scores, a),
                                                  cv_stretch_of(scores, b)};
            struct cv_artefacts *found = &scores->artefacts[index_of(a, b)];
            take_means(&scores->summary, families, &means);
            while (inspect_strongest(scores, families, &means, found))
                continue;
            if (scores->summary.recipe == CV_RECIPE_DEFAULT)
                for (int at = 0; at < found->overlap_count; at++)
                    uncouple(&scores->summary, &means, &found->overlaps[at]);
            status = cv_poll(ctx);
        }
    free(means.of_column);
    return status;
}

static void set_confidences(coevo_scores *scores, const struct cv_stretch sides[2], float value)
{
    int64_t columns = scores->layout.columns;
    for (int64_t i = sides[0].first; i < sides[0].end; i++)
        for (int64_t j = sides[1].first; j < sides[1].end; j++)
            scores->confidences[i * columns + j] = scores->confidences[j * columns + i] = value;
}

void cv_mask_artefacts(coevo_scores *scores)
{
    for (int64_t a = 0; a < scores->layout.family_count; a++)
        for (int64_t b = a + 1; b < scores->layout.family_count; b++) {
            const struct cv_stretch families[] = {cv_stretch_of(scores, a),
                                                  cv_stretch_of(scores, b)};
            const struct cv_artefacts *found = cv_artefacts_of(scores, a, b);
            for (int at = 0; at < found->overlap_count; at++)
                set_confidences(scores, found->overlaps[at].sides, 0);
            if (found->same_sequence)
                set_confidences(scores, families, NAN);
        }
}
