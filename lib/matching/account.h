/* account.h: what came of a matching, in words. */
#ifndef CV_ACCOUNT_H
#define CV_ACCOUNT_H

#include "matching/handle.h"

/* COEVO_ERR_DATA, with the reason and the remedy, if the matching has no rows. */
coevo_status cv_matching_require_rows(coevo_context *ctx, const coevo_matching *matching);

/* Warns if rows were matched by ids that may not be organisms, or most rows name none. */
void cv_warn_of_doubts(coevo_context *ctx, const coevo_matching *matching);

/* Tells the rule, and what was left out. */
void cv_note_matching(coevo_context *ctx, const coevo_matching *matching);

#endif
