/* yes_no.h: cells that say yes or no. */
#ifndef CV_YES_NO_H
#define CV_YES_NO_H

#include "core/input/span.h"

enum cv_yes_no { CV_SAYS_NEITHER, CV_SAYS_YES, CV_SAYS_NO };

/* 1, 0 and -1 in any spelling, and the words that tables of interactions use for them. */
enum cv_yes_no cv_read_yes_no(struct cv_span cell);

/* Whether the cell denies an interaction, whatever its column is called: "decoy", "non-binder". */
bool cv_denies_interaction(struct cv_span cell);

#endif
