/* known_pairs.c: reading the table, and keeping each family's part of it. */
#include "alignment/known_pairs.h"

#include "alignment/organisms/ids.h"
#include "core/input/sheet.h"

enum { MOST_IDS_NAMED = 5 };

static const struct cv_sheet_column columns[2] = {{"id_a", CV_REQUIRED}, {"id_b", CV_REQUIRED}};

struct table {
    struct cv_sheet sheet;
    struct cv_names ids;
    int64_t *last_holder; /* for each id: the last alignment, from 1, that has it as a row */
};

static coevo_status keep_pair(coevo_context *ctx, coevo_alignment *alignment, struct cv_span a,
                              struct cv_span b, struct cv_known_pair *pair)
{
    pair->ids[0] = cv_alignment_keep(ctx, alignment, a);
    pair->ids[1] = cv_alignment_keep(ctx, alignment, b);
    return pair->ids[0] && pair->ids[1] ? COEVO_OK : COEVO_ERR_MEMORY;
}

static coevo_status apply(coevo_context *ctx, struct table *table, coevo_alignment *alignment,
                          int64_t holder)
{
    const struct cv_sheet *sheet = &table->sheet;
    for (int64_t row = 0; row < alignment->rows; row++) {
        int64_t number = cv_find_id(&table->ids, alignment->labels[row].id);
        if (number >= 0)
            table->last_holder[number] = holder;
    }
    struct cv_known_pair *pairs = cv_alloc(ctx, sheet->row_count, sizeof *pairs);
    coevo_status status = pairs ? COEVO_OK : COEVO_ERR_MEMORY;
    int64_t count = 0;
    for (int64_t row = 0; status == COEVO_OK && row < sheet->row_count; row++) {
        struct cv_span a = cv_id_in_cell(cv_sheet_text(sheet, row, 0));
        struct cv_span b = cv_id_in_cell(cv_sheet_text(sheet, row, 1));
        if (table->last_holder[cv_names_find(&table->ids, a)] == holder ||
            table->last_holder[cv_names_find(&table->ids, b)] == holder)
            status = keep_pair(ctx, alignment, a, b, &pairs[count++]);
    }
    if (status != COEVO_OK) {
        free(pairs);
        return status;
    }
    if (count == 0)
        cv_note(ctx, "%s: no id in %s is one of its rows", alignment->name, sheet->name);
    return cv_replace_known_pairs(ctx, alignment, pairs, count);
}

static void warn_of_unknown_ids(coevo_context *ctx, const struct table *table)
{
    char examples[MOST_IDS_NAMED * 130] = "";
    size_t length = 0;
    long long unknown = 0;
    for (int64_t i = 0; i < table->ids.count; i++)
        if (table->last_holder[i] == 0 && unknown++ < MOST_IDS_NAMED)
            length += cv_format(examples + length, sizeof examples - length, "%s\"%.*s\"",
                                length ? ", " : "", CV_SHOW(table->ids.texts[i]));
    if (unknown > 0)
        cv_warn(ctx,
                "%s: no alignment has a row for %lld of its ids (%s%s), so their pairs are not "
                "used; an id is the first word of a header",
                table->sheet.name, unknown, examples, unknown > MOST_IDS_NAMED ? "..." : "");
}

static coevo_status apply_to_all(coevo_context *ctx, struct table *table,
                                 coevo_alignment *const *alignments, int64_t count,
                                 bool is_whole_job)
{
    for (int64_t cell = 0, number; cell < 2 * table->sheet.row_count; cell++)
        CV_TRY(cv_names_add(ctx, &table->ids, cv_id_in_cell(table->sheet.cells[cell]), &number));
    table->last_holder = cv_alloc(ctx, table->ids.count, sizeof *table->last_holder);
    if (!table->last_holder)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < count; i++) {
        CV_TRY(apply(ctx, table, alignments[i], i + 1));
        alignments[i]->known_ids_checked = is_whole_job;
    }
    if (is_whole_job)
        warn_of_unknown_ids(ctx, table);
    return COEVO_OK;
}

static coevo_status free_table(struct table *table, coevo_status status)
{
    cv_sheet_free(&table->sheet);
    cv_names_free(&table->ids);
    free(table->last_holder);
    return status;
}

coevo_status cv_apply_known_pairs(coevo_context *ctx, const char *path,
                                  coevo_alignment *const *alignments, int64_t count,
                                  bool is_whole_job)
{
    struct table table = {0};
    CV_TRY(cv_sheet_read(ctx, path, columns, 2, &table.sheet));
    return free_table(&table, apply_to_all(ctx, &table, alignments, count, is_whole_job));
}

coevo_status coevo_alignment_set_known_pairs(coevo_context *ctx, coevo_alignment *alignment,
                                             const void *data, int64_t size)
{
    CV_REQUIRE(ctx, alignment && data && size >= 0);
    struct table table = {0};
    CV_TRY(cv_sheet_read_memory(ctx, "the table of known pairs", data, (size_t)size, columns, 2,
                                &table.sheet));
    return free_table(&table, apply_to_all(ctx, &table, &alignment, 1, false));
}

coevo_status cv_inherit_annotations(coevo_context *ctx, const coevo_alignment *from,
                                    coevo_alignment *to)
{
    to->path = cv_alignment_keep(ctx, to, cv_span_of(from->path));
    to->known_pairs = cv_alloc(ctx, from->known_pair_count, sizeof *to->known_pairs);
    if (!to->path || !to->known_pairs)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < from->known_pair_count; i++)
        CV_TRY(keep_pair(ctx, to, cv_span_of(from->known_pairs[i].ids[0]),
                         cv_span_of(from->known_pairs[i].ids[1]), &to->known_pairs[i]));
    to->known_pair_count = from->known_pair_count;
    to->known_ids_checked = from->known_ids_checked;
    to->format = from->format;
    return COEVO_OK;
}
