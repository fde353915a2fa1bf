/** @file
 * Results in bulk: named columns of numbers or of text.
 */
#ifndef COEVO_TABLE_H
#define COEVO_TABLE_H

#include <coevo/output.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A read-only table. Later releases may add columns, so find them by name. */
typedef struct coevo_table coevo_table;

/** The number of rows, which may be 0; -1 for NULL. */
COEVO_API int64_t coevo_table_row_count(const coevo_table *table);

/** The number of columns; -1 for NULL. */
COEVO_API int64_t coevo_table_column_count(const coevo_table *table);

/** The name of column `index`, from 0, which lives as long as the table; NULL if there is none. */
COEVO_API const char *coevo_table_column_name(const coevo_table *table, int64_t index);

/**
 * A column of numbers: one value a row, with NaN for a missing one.
 *
 * @param table Owns the array.
 * @param name  The column's. It gives NULL only if there is no such column or it holds text.
 */
COEVO_API const double *coevo_table_numbers(const coevo_table *table, const char *name);

/**
 * 1 if the column called `name` holds counts or positions, whose values are whole or missing; 0 if
 * it holds other numbers or text; -1 if there is no such column.
 */
COEVO_API int32_t coevo_table_is_integer(const coevo_table *table, const char *name);

/**
 * A column of text: one string a row, with "" for a missing one.
 *
 * @param table Owns the array and its strings.
 * @param name  The column's. It gives NULL only if there is no such column or it holds numbers.
 */
COEVO_API const char *const *coevo_table_texts(const coevo_table *table, const char *name);

/**
 * Writes the table as "tsv", "csv" or "json" (an array of objects). A missing number is `NA`, or
 * `null` in JSON. In CSV, text that a spreadsheet would run as a formula gets a leading `'`.
 *
 * @param ctx    Options, callbacks and the error.
 * @param table  Not changed.
 * @param format "tsv", "csv" or "json".
 * @param output Written to, and left for the caller to finish.
 */
COEVO_API coevo_status coevo_table_write(coevo_context *ctx, const coevo_table *table,
                                         const char *format, coevo_output *output);

/** Releases a table, and with it its columns; NULL is fine. */
COEVO_API void coevo_table_free(coevo_table *table);

#ifdef __cplusplus
}
#endif

#endif
