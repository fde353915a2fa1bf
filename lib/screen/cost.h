/* cost.h: the time and memory that a screen expects its fits to take. No result and no dealing of
 * shards depends on them. */
#ifndef CV_SCREEN_COST_H
#define CV_SCREEN_COST_H

#include "screen/screen.h"

/* The joined alignment that a fit sees. */
struct cv_fit_size {
    int64_t rows, columns;
};

/* The most that a pair can have, found without matching it. */
struct cv_fit_size cv_largest_fit(const struct cv_screen *screen,
                                  const struct cv_ranked_pair *pair);

double cv_fit_bytes(const coevo_context *ctx, struct cv_fit_size size);

/* Seconds of one core. `pair` is NULL for the one fit of all the families. */
double cv_fit_seconds(const coevo_context *ctx, const struct cv_screen *screen,
                      const struct cv_ranked_pair *pair, struct cv_fit_size size);

/* Their mean over all possible pairs, each at its largest. */
double cv_mean_fit_seconds(const coevo_context *ctx, const struct cv_screen *screen);

/* What is in memory whichever pairs are at work. */
double cv_held_bytes(const struct cv_screen *screen);

/* Such as "3.5 min with 2 threads". */
struct cv_duration_text {
    char text[64];
};
struct cv_duration_text cv_duration_text(const coevo_context *ctx, double core_seconds);

#endif
