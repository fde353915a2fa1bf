/* helpers.h: alignments from text and back, for the suites of reading and matching. */
#ifndef TESTS_ALIGNMENT_HELPERS_H
#define TESTS_ALIGNMENT_HELPERS_H

#include "support/support.h"

#include <stdio.h>

enum { TEXT_SIZE = 4096 };

static inline coevo_status try_reading(const char *text)
{
    coevo_alignment *alignment;
    coevo_status status =
        coevo_alignment_read_memory(ctx, "f", text, (int64_t)strlen(text), &alignment);
    ck_assert((status == COEVO_OK) == (alignment != NULL));
    coevo_alignment_free(alignment);
    return status;
}

static inline coevo_alignment *read_text(const char *name, const char *text)
{
    coevo_alignment *alignment;
    assert_ok(coevo_alignment_read_memory(ctx, name, text, (int64_t)strlen(text), &alignment));
    return alignment;
}

static inline void set_option(const char *name, const char *value)
{
    assert_ok(coevo_context_set(ctx, name, value));
}

/* A column's cells with blanks between them. The text lasts until the next call. */
static inline const char *column_text(const coevo_table *table, const char *name)
{
    static char text[TEXT_SIZE];
    const char *const *texts = coevo_table_texts(table, name);
    const double *numbers = coevo_table_numbers(table, name);
    ck_assert(texts || numbers);
    int length = 0;
    for (int64_t row = 0; row < coevo_table_row_count(table); row++) {
        size_t room = sizeof text - (size_t)length;
        length += texts ? snprintf(text + length, room, " %s", texts[row])
                        : snprintf(text + length, room, " %g", numbers[row]);
        ck_assert_int_lt(length, TEXT_SIZE);
    }
    return length > 0 ? text + 1 : "";
}

/* Frees a memory output. Its text lasts until the next call. */
static inline const char *take_text(coevo_output *output)
{
    static char text[TEXT_SIZE];
    ck_assert_int_lt(snprintf(text, sizeof text, "%s", coevo_output_data(output)), TEXT_SIZE);
    coevo_output_free(output);
    return text;
}

/* Frees the alignment too. */
static inline const char *written(coevo_alignment *alignment, const char *format)
{
    coevo_output *output;
    assert_ok(coevo_output_open_memory(ctx, &output));
    assert_ok(coevo_alignment_write(ctx, alignment, format, output));
    coevo_alignment_free(alignment);
    return take_text(output);
}

static inline void assert_text(const char *found, const char *wanted)
{
    ck_assert_str_eq(found, wanted);
}

static inline void assert_logged(const char *words)
{
    ck_assert_msg(strstr(logged(), words), "\"%s\" is not in: %s", words, logged());
}

#endif
