/* screen.h: a screen at work. */
#ifndef CV_SCREEN_H
#define CV_SCREEN_H

#include "scores/cost.h"
#include "screen/selection.h"
#include "screen/store/journal.h"

#define CV_NOTHING_SHARED "no organism in common"
#define CV_TOO_FEW_ROWS "too few matched rows"

struct cv_screen {
    const coevo_alignment **alignments; /* in the order of the ranking's families */
    struct cv_variety *varieties;       /* likewise */
    double slowness; /* see cv_measure_slowness; 1 unless a plan has measured it */
    int64_t bait;    /* its index, or -1 */
    struct cv_journal journal;
};

/* screen.c: checks the arguments, and makes a ranking that has its families and settings but no
 * pairs. Close the screen after a failure too. */
coevo_status cv_screen_prepare(coevo_context *ctx, const coevo_alignment *const *families,
                               int64_t count, const coevo_pair_list *list,
                               struct cv_screen *screen);
/* Selects the pairs of the list, or all if it is NULL. */
coevo_status cv_screen_select(coevo_context *ctx, struct cv_screen *screen,
                              const coevo_pair_list *list);
void cv_screen_close(struct cv_screen *screen);

/* sieving.c: runs the sieve and selects the pairs that it keeps. */
coevo_status cv_screen_sieve(coevo_context *ctx, struct cv_screen *screen);
/* Logs what that, and the fits after it, would take. */
coevo_status cv_plan_sieving(coevo_context *ctx, const struct cv_screen *screen);
/* Warns if fitting every pair would take too long. */
void cv_suggest_sieve(coevo_context *ctx, const struct cv_screen *screen);

/* plan.c: refuses a screen in which no pair has enough matched rows. */
coevo_status cv_require_scorable_pair(coevo_context *ctx, const struct cv_screen *screen);

/* plan.c: how many fits of the pairs that have no record may run at once. It refuses if not even
 * one fits in memory. */
coevo_status cv_count_slots(coevo_context *ctx, const struct cv_screen *screen, int *slots);

/* fit_pairs.c: computes and stores every pair that has no record. */
coevo_status cv_fit_pairs(coevo_context *ctx, struct cv_screen *screen);

#endif
