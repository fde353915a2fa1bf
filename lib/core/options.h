/* options.h: the options as the stages read them. options/all.def defines them. */
#ifndef CV_OPTIONS_H
#define CV_OPTIONS_H

#include <coevo/context.h>
#include <stdbool.h>

/* An option's flags. syntax.h has the forms. */
enum {
    CV_SHAPES_SCREEN = 1 << 0,
    CV_SYNTAX_SHARD = 1 << 1,     /* I/N */
    CV_SYNTAX_PORTION = 1 << 2,   /* N or P% */
    CV_SYNTAX_WIDTHS = 1 << 3,    /* 114,103 */
    CV_SYNTAX_CHAIN_IDS = 1 << 4, /* A,B */
};

/* Words of the numeric options, then of the choices, in the order of their definitions. */
enum { CV_AUTO = -1, CV_TOLERANCE_NORMAL = -1, CV_TOLERANCE_TIGHT = -2 };
enum { CV_KERNEL_AUTO, CV_KERNEL_PORTABLE, CV_KERNEL_AVX2, CV_KERNEL_AVX512, CV_KERNEL_NEON };
enum { CV_PRESET_DEFAULT, CV_PRESET_PAPER };
enum { CV_METHOD_PLM, CV_METHOD_GAUSSIAN };
enum { CV_DUPLICATES_AUTO, CV_DUPLICATES_KEEP, CV_DUPLICATES_DROP };
enum { CV_GAUSSIAN_NORM, CV_GAUSSIAN_DI };
enum { CV_STRATEGY_PAIRED, CV_STRATEGY_COMBINED };
enum { CV_CROSS_FIT_AUTO, CV_CROSS_FIT_YES, CV_CROSS_FIT_NO };
enum {
    CV_MATCH_AUTO,
    CV_MATCH_UNIQUE,
    CV_MATCH_PROXIMITY,
    CV_MATCH_SHUFFLED,
    CV_MATCH_COEVOLUTION,
    CV_MATCH_ROWS
};

struct cv_options {
#define NUMBER(field, ...) double field;
#define INTEGER(field, ...) int64_t field;
#define BYTES(field, ...) int64_t field;
#define CHOICE(field, ...) int field;
#define TEXT(field, ...) const char *field;
#include "core/options/all.def"
#undef NUMBER
#undef INTEGER
#undef BYTES
#undef CHOICE
#undef TEXT
};

enum { CV_MAX_OPTIONS = 128 };

void cv_options_reset(struct cv_options *options);

/* Whether option number `index` can change the result stored for a pair. */
bool cv_option_shapes_screen(int64_t index);

#endif
