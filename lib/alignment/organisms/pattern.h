/* pattern.h: the small patterns in which header styles are written. */
#ifndef CV_PATTERN_H
#define CV_PATTERN_H

#include "core/input/span.h"

/* Matches `pattern` at the start of `text`, and gives in `captured` (which may be NULL) what its
 * brackets enclose.
 *
 *   %d digits   %u capitals   %l small letters   %c capitals and digits   %a letters and digits
 *   %w anything but blanks    %n anything but digits    %q anything but '"'
 *
 * Each takes all that it can: one character or more, or as {least,most} after it says. '$' is the
 * end of the text, and any other character is itself. */
bool cv_match_pattern(struct cv_span text, const char *pattern, struct cv_span *captured);

/* Likewise anywhere in `text`, for a pattern that starts with a plain character. */
bool cv_find_pattern(struct cv_span text, const char *pattern, struct cv_span *captured);

#endif
