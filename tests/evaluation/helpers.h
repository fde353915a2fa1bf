/* helpers.h: tables as text, and structures built residue by residue. */
#ifndef TESTS_EVALUATION_HELPERS_H
#define TESTS_EVALUATION_HELPERS_H

#include "support/support.h"

#include <math.h>
#include <stdio.h>

#define assert_refused(call) assert_fails(call, COEVO_ERR_ARGUMENT, "")

static inline int64_t size_of(const char *text)
{
    return text ? (int64_t)strlen(text) : 0;
}

/* Frees the table. The text lasts until the next call. */
static inline const char *text_of(coevo_table *table)
{
    static char text[1 << 20];
    coevo_output *output;
    assert_ok(coevo_output_open_memory(ctx, &output));
    assert_ok(coevo_table_write(ctx, table, "tsv", output));
    ck_assert_int_lt(coevo_output_size(output), sizeof text);
    memcpy(text, coevo_output_data(output), (size_t)coevo_output_size(output) + 1);
    coevo_output_free(output);
    coevo_table_free(table);
    return text;
}

/* Without the header. */
static inline const char *truth_text(const coevo_truth *truth, const char *name)
{
    coevo_table *table;
    assert_ok(coevo_truth_table(ctx, truth, name, &table));
    return strchr(text_of(table), '\n') + 1;
}

static inline coevo_structure *structure_of(const char *text)
{
    coevo_structure *structure;
    assert_ok(coevo_structure_read_memory(ctx, text, size_of(text), &structure));
    return structure;
}

#endif
