/* files.h: reading back what a test's jobs wrote. */
#ifndef TESTS_FOLDING_FILES_H
#define TESTS_FOLDING_FILES_H

#include "support/support.h"

#include <stdio.h>

/* The text lasts until the next call. */
static inline const char *scratch_text(const char *name)
{
    static char text[1 << 16];
    FILE *file = fopen(scratch_path(name), "rb");
    ck_assert_msg(file, "%s is missing", name);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return text;
}

#define assert_file_has(name, words)                                                               \
    ck_assert_msg(strstr(scratch_text(name), words), "%s is: %.2000s", name, scratch_text(name))

#endif
