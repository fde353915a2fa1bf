/* pair_sheet.h: tables whose rows are pairs of families or of columns, with values. */
#ifndef CV_PAIR_SHEET_H
#define CV_PAIR_SHEET_H

#include "core/input/sheet.h"
#include "truth/truth.h"

/* The first columns of such a table. */
#define CV_FAMILY_A                                                                                \
    {                                                                                              \
        "family_a|protein_a|family1|protein1|family_1|protein_1|node1|gene_a|gene1|interactor_a|"  \
        "proteina|id_a|id1",                                                                       \
            false                                                                                  \
    }
#define CV_FAMILY_B                                                                                \
    {                                                                                              \
        "family_b|protein_b|family2|protein2|family_2|protein_2|node2|gene_b|gene2|interactor_b|"  \
        "proteinb|id_b|id2",                                                                       \
            false                                                                                  \
    }
#define CV_FAMILY_ENDS CV_FAMILY_A, CV_FAMILY_B
#define CV_COLUMN_ENDS                                                                             \
    CV_FAMILY_A, {"column_a", false}, CV_FAMILY_B,                                                 \
    {                                                                                              \
        "column_b", false                                                                          \
    }

/* A file, or else bytes, or neither if the table was not given. */
struct cv_source {
    const char *path;
    const void *data;
    int64_t size;
};

static inline bool cv_source_given(struct cv_source source)
{
    return source.path || source.data;
}

static inline bool cv_source_valid(struct cv_source source)
{
    return source.data ? source.size >= 0 : source.size == 0;
}

struct cv_pair_format {
    const char *title; /* names a table in memory */
    bool has_columns;  /* it starts with CV_COLUMN_ENDS rather than CV_FAMILY_ENDS */
    int column_count;
    struct cv_sheet_column columns[CV_MAX_SHEET_COLUMNS];
    coevo_status (*take)(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row,
                         struct cv_ends ends, void *target);
};

/* Hands each row to format->take. A family or column paired with itself is left out, with a note.
 */
coevo_status cv_read_pairs(coevo_context *ctx, struct cv_source source,
                           const struct cv_pair_format *format, struct cv_glossary *families,
                           void *target);

/* NaN for a cell that is empty or says NA. A decimal comma is fine. */
coevo_status cv_cell_number(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row,
                            int column, double *number);

#endif
