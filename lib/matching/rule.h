/* rule.h: choosing and applying the rule for two families. */
#ifndef CV_RULE_H
#define CV_RULE_H

#include "matching/pairing.h"

/* The rule that the option `match` means for two families: never CV_MATCH_AUTO. */
int cv_choose_rule(const coevo_context *ctx, const coevo_alignment *a, const coevo_alignment *b);

/* Applies a rule, after the safer ones that it builds on. `shuffled` starts as `proximity`. */
coevo_status cv_apply_rule(coevo_context *ctx, int rule, struct cv_pairing *pairing);

#endif
