/* columns.c: from raw rows to states.
 *
 * FASTA, A2M and A3M look alike, so the rows themselves decide what lower case and dots mean: the
 * reading under which all rows are equally long is taken.
 */
#include "alignment/formats/columns.h"

#include "alignment/formats/faults.h"

enum { HAS_UPPER = 1, HAS_LOWER = 2, HAS_DOT = 4, HAS_DASH = 8 };

static const char upper_case[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
static const char lower_case[] = "abcdefghijklmnopqrstuvwxyz";
static const char gap_marks[] = "-.~_";
static const char rare_letters[] = "BJOUXZbjouxz*?";

static bool equally_wide(const struct cv_records *records, bool by_case)
{
    return cv_count_rows_of_width(records, cv_record_width(records->rows, by_case), by_case) ==
           records->count;
}

/* For equally wide rows: a column is an insert by the RF line, or if it has lower case or only
 * dots. Without an RF line, no mask is used if inserts and residues share a column. */
static coevo_status make_mask(coevo_context *ctx, struct cv_records *records, bool has_lower)
{
    int64_t width = cv_record_width(records->rows, false);
    bool marked = records->reference.length > 0, by_columns = true;
    uint8_t *seen = cv_alloc(ctx, width, 1);
    records->mask = seen ? cv_alloc(ctx, width, sizeof *records->mask) : NULL;
    for (int64_t row = 0; records->mask && !marked && row < records->count; row++)
        for (int64_t i = 0; i < width; i++) {
            char c = records->rows[row].residues.text[i];
            seen[i] |= cv_is_upper(c)   ? HAS_UPPER
                       : cv_is_lower(c) ? HAS_LOWER
                       : c == '.'       ? HAS_DOT
                                        : HAS_DASH;
        }
    for (int64_t i = 0; records->mask && i < width; i++) {
        by_columns =
            by_columns && !(seen[i] & HAS_UPPER && seen[i] & (has_lower ? HAS_LOWER : HAS_DOT));
        records->mask[i] = marked ? !strchr(gap_marks, records->reference.text[i])
                                  : !(seen[i] & HAS_LOWER) && seen[i] != HAS_DOT;
    }
    free(seen);
    records->rule = by_columns ? CV_COLUMNS_BY_MASK : CV_ALL_COLUMNS;
    return records->mask ? COEVO_OK : COEVO_ERR_MEMORY;
}

static coevo_status choose_rule(coevo_context *ctx, struct cv_records *records,
                                const struct cv_census *census)
{
    bool has_lower = cv_census_count(census, lower_case) > 0,
         rectangular = equally_wide(records, false);
    bool may_have_inserts = !records->has_no_inserts && records->reference.length == 0 &&
                            cv_census_count(census, upper_case) > 0 &&
                            (has_lower || cv_census_count(census, ".") > 0);
    records->rule = CV_ALL_COLUMNS;
    if (may_have_inserts && (has_lower || !rectangular) && equally_wide(records, true)) {
        records->rule = CV_COLUMNS_BY_CASE;
        return COEVO_OK;
    }
    if (!rectangular || (records->reference.length > 0 &&
                         records->reference.length != records->rows[0].residues.length))
        return cv_fail_ragged(ctx, records, census, may_have_inserts);
    if (!may_have_inserts && records->reference.length == 0)
        return COEVO_OK;
    CV_TRY(make_mask(ctx, records, has_lower));
    if (records->rule == CV_ALL_COLUMNS && has_lower)
        cv_warn(ctx, "%s: lower case does not fit inserts here, so it is read as upper case",
                records->name);
    return COEVO_OK;
}

/* A '*' that closes a row is no column, unless the rows only agree when it is one. */
static coevo_status choose_rule_with_stops(coevo_context *ctx, struct cv_records *records,
                                           const struct cv_census *census)
{
    int64_t stops = 0;
    for (int64_t row = 0; row < records->count; row++) {
        struct cv_span residues = records->rows[row].residues;
        stops += residues.length > 0 && residues.text[residues.length - 1] == '*';
    }
    if (stops < records->count) {
        coevo_status status = choose_rule(ctx, records, census);
        if (status != COEVO_ERR_FORMAT || stops == 0)
            return status;
    }
    struct cv_span *reference = &records->reference;
    if (reference->length > 0 && stops == records->count)
        reference->length -= reference->length == records->rows[0].residues.length;
    for (int64_t row = 0; row < records->count; row++) {
        struct cv_span *residues = &records->rows[row].residues;
        residues->length -= residues->length > 0 && residues->text[residues->length - 1] == '*';
    }
    return choose_rule(ctx, records, census);
}

/* MEGA and BioEdit may show a residue that the first row has too as a dot. That is so if the first
 * row has no dot, and no other row ever spells one of its residues out. */
static bool dots_repeat_first_row(const struct cv_records *records)
{
    const char *first = records->rows[0].residues.text;
    for (int64_t row = 1; row < records->count; row++) {
        struct cv_span residues = records->rows[row].residues;
        for (size_t i = 0; i < residues.length; i++)
            if (cv_is_letter(first[i]) && cv_to_upper(residues.text[i]) == cv_to_upper(first[i]))
                return false;
    }
    return true;
}

static void judge_dots(coevo_context *ctx, struct cv_records *records,
                       const struct cv_census *census)
{
    bool may_be_inserts = !records->has_no_inserts && cv_census_count(census, lower_case) > 0 &&
                          cv_census_count(census, upper_case) > 0;
    if (may_be_inserts || cv_span_has(records->rows[0].residues, "."))
        return;
    if (dots_repeat_first_row(records)) {
        records->dots = CV_DOTS_REPEAT_FIRST_ROW;
        cv_warn(ctx,
                "%s: a dot is read as the first row's residue, since no row spells one of those "
                "out; if the dots are gaps, write them as \"-\"",
                records->name);
    } else if (cv_census_count(census, "-") > 0) {
        cv_warn(ctx,
                "%s: has dots besides dashes, and both are read as gaps; if a dot means the first "
                "row's residue, save the alignment with its residues spelled out",
                records->name);
    }
}

static void spell_out_dots(coevo_context *ctx, struct cv_records *records, struct cv_census *census)
{
    if (cv_census_count(census, ".") == 0 || !equally_wide(records, false))
        return;
    if (records->dots == CV_DOTS_UNTOLD)
        judge_dots(ctx, records, census);
    if (records->dots != CV_DOTS_REPEAT_FIRST_ROW)
        return;
    struct cv_span first = records->rows[0].residues;
    for (int64_t row = 1; row < records->count; row++) {
        char *residues = (char *)records->rows[row].residues.text;
        for (size_t i = 0; i < first.length; i++)
            if (residues[i] == '.')
                residues[i] = first.text[i];
    }
    census->counts['.'] = 0;
}

coevo_status cv_find_columns(coevo_context *ctx, struct cv_records *records)
{
    struct cv_census census = {0};
    CV_TRY(cv_take_census(ctx, records, &census));
    CV_TRY(cv_check_padding(ctx, records));
    spell_out_dots(ctx, records, &census);
    CV_TRY(choose_rule_with_stops(ctx, records, &census));
    if (records->rule != CV_ALL_COLUMNS && strcmp(records->format, "FASTA") == 0)
        records->format = equally_wide(records, false) ? "A2M" : "A3M";
    struct cv_span first = records->rows[0].residues;
    for (size_t i = 0; i < first.length; i++)
        records->columns += cv_is_column(records, first, i);
    if (records->columns == 0)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s: the sequences are empty; check that the file is not truncated",
                       records->name);
    if (records->columns > CV_MAX_COLUMNS)
        return cv_fail(ctx, COEVO_ERR_LIMIT,
                       "%s: has %lld columns, more than the limit of %d; cut it into domains",
                       records->name, (long long)records->columns, CV_MAX_COLUMNS);
    return COEVO_OK;
}

int64_t cv_encode_records(const struct cv_records *records, uint8_t *states)
{
    uint8_t state_of[256], is_rare[256] = {0};
    memset(state_of, CV_GAP, sizeof state_of);
    for (int state = 0; state < CV_GAP; state++) {
        int letter = COEVO_ALPHABET[state] - 'A';
        state_of['A' + letter] = state_of['a' + letter] = (uint8_t)state;
    }
    for (const char *letter = rare_letters; *letter; letter++)
        is_rare[(unsigned char)*letter] = 1;
    const struct cv_records local = *records; /* so that writing states cannot seem to change it */
    int64_t rare = 0;
    for (int64_t row = 0; row < local.count; row++) {
        struct cv_span residues = local.rows[row].residues;
        for (size_t i = 0; i < residues.length; i++)
            if (cv_is_column(&local, residues, i)) {
                *states++ = state_of[(unsigned char)residues.text[i]];
                rare += is_rare[(unsigned char)residues.text[i]];
            }
    }
    return rare;
}
