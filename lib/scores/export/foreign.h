/* foreign.h: scores in other programs' formats. The caller checks the output's status. */
#ifndef CV_FOREIGN_H
#define CV_FOREIGN_H

#include "scores/export/choice.h"

coevo_status cv_put_plmc(coevo_context *ctx, const struct cv_choice *choice, coevo_output *output);
coevo_status cv_put_evcouplings(coevo_context *ctx, const struct cv_choice *choice,
                                coevo_output *output);
coevo_status cv_put_casp(coevo_context *ctx, const struct cv_choice *choice, coevo_output *output);
coevo_status cv_put_chimerax(coevo_context *ctx, const struct cv_choice *choice,
                             coevo_output *output);
coevo_status cv_put_ccmpred(coevo_context *ctx, const coevo_scores *scores, coevo_output *output);

#endif
