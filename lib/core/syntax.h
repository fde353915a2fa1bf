/* syntax.h: the text options that have a form. They are checked when they are set, so a stage may
 * parse one without looking at the result. */
#ifndef CV_SYNTAX_H
#define CV_SYNTAX_H

#include <stdbool.h>
#include <stdint.h>

/* An option's flags. */
enum {
    CV_SYNTAX_SHARD = 1 << 1,     /* I/N */
    CV_SYNTAX_PORTION = 1 << 2,   /* N or P% */
    CV_SYNTAX_WIDTHS = 1 << 3,    /* 114,103 */
    CV_SYNTAX_CHAIN_IDS = 1 << 4, /* A,B */
};

enum { CV_MOST_SHARDS = 1000000 };

/* "I/N", with 1 <= I <= N <= CV_MOST_SHARDS. "" is 1/1. */
bool cv_parse_shard(const char *text, int64_t *shard, int64_t *shard_count);

/* "N", a whole number from 1, or "P%", with 0 < P <= 100. The one not given is 0. "" is 100%. */
bool cv_parse_portion(const char *text, int64_t *count, double *percent);

/* NULL if `text` has the form that an option's `flags` ask for, and else what to give. */
const char *cv_syntax_wanted(int flags, const char *text);

#endif
