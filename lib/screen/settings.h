/* settings.h: what a stored result depends on, and whether two screens agree on it. */
#ifndef CV_SETTINGS_H
#define CV_SETTINGS_H

#include "ranking/ranking.h"

/* Raise this when the same inputs and options come to give other results, so that a folder never
 * mixes old ones with new. A new option whose default keeps the old behaviour does not need it. */
enum { CV_RECIPE = 2 };

/* The first release's, whose verdict on a pair rests on the whole screen. */
enum { CV_FIRST_RECIPE = 1 };

enum { CV_DIFFERENCE_BYTES = 400 };

/* Sets the ranking's version, recipe, settings and basis from the context. */
coevo_status cv_settings_capture(coevo_context *ctx, coevo_ranking *ranking);

/* Sets the ranking's settings on a new context, passing over those that this release lacks. */
coevo_status cv_settings_apply(coevo_context *fresh, const coevo_ranking *ranking);

bool cv_setting_is(const coevo_ranking *ranking, const char *name, const char *value);

/* These two fill `difference` with a phrase on the first one, "... is A but was B". */
bool cv_settings_differ(const coevo_ranking *now, const coevo_ranking *before, char *difference);
/* A family that only one of them has does not count. */
bool cv_families_differ(const coevo_ranking *now, const coevo_ranking *before, char *difference);

/* What a pair's key starts from: a basis and, if one fit sees them all, every family. */
uint64_t cv_key_seed(const coevo_ranking *ranking, uint64_t basis);

/* Equal for two pairs only if they have the same result. */
uint64_t cv_pair_key(const coevo_ranking *ranking, uint64_t seed,
                     const struct cv_ranked_pair *pair);

#endif
