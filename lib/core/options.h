/* options.h: the options as the stages read them. options/all.def defines them. */
#ifndef CV_OPTIONS_H
#define CV_OPTIONS_H

#include <coevo/context.h>
#include <stdbool.h>

/* An option's flag, beside those for the forms in syntax.h. */
enum { CV_SHAPES_SCREEN = 1 << 0 };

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

/* An option's index, as coevo_option_name() counts; -1 for NULL or an unknown name. */
int cv_option_index(const char *name);
const char *cv_option_default(int index);

/* False, with nothing changed, for a value that the option cannot take. A text is not copied. */
bool cv_option_store(struct cv_options *options, int index, const char *value);

/* Says what to give in place of a refused value. */
void cv_option_wanted(int index, const char *refused, char *text, size_t size);

/* Whether option number `index` can change the result stored for a pair. */
bool cv_option_shapes_screen(int64_t index);

#endif
