/* columns.c: from raw rows to states.
 *
 * FASTA, A2M and A3M look alike, so the rows themselves decide what lower case and dots mean: the
 * reading under which all rows are equally long is taken.
 */
#include "alignment/records.h"

enum { FEWEST_LETTERS_TO_JUDGE = 16 };
enum { HAS_UPPER = 1, HAS_LOWER = 2, HAS_DOT = 4, HAS_DASH = 8 };

static const char upper_case[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
static const char lower_case[] = "abcdefghijklmnopqrstuvwxyz";
static const char gap_marks[] = "-.~_";
static const char rare_letters[] = "BJOUXZbjouxz*?";

struct census {
    int64_t counts[256];
};

static int64_t count_of(const struct census *census, const char *characters)
{
    int64_t count = 0;
    for (; *characters; characters++)
        count += census->counts[(unsigned char)*characters];
    return count;
}

/* Starts a message about one row; the caller adds to ctx->error. */
static void name_row(coevo_context *ctx, const struct cv_records *records, int64_t row)
{
    struct cv_span header = records->rows[row].header, id = cv_next_word(&header);
    long long line = records->rows[row].line;
    if (id.length > 0)
        cv_set_error(ctx, "%s:%lld: sequence \"%.*s\"", records->name, line, CV_SHOW(id));
    else
        cv_set_error(ctx, "%s:%lld: row %lld", records->name, line, (long long)row + 1);
}

static coevo_status take_census(coevo_context *ctx, const struct cv_records *records,
                                struct census *census)
{
    bool allowed[256];
    for (int c = 0; c < 256; c++)
        allowed[c] = cv_is_upper(cv_to_upper((char)c)) || (c > 0 && strchr("-.~_*?", c));
    for (int64_t row = 0; row < records->count; row++) {
        struct cv_span residues = records->rows[row].residues;
        for (size_t i = 0; i < residues.length; i++) {
            unsigned char c = (unsigned char)residues.text[i];
            census->counts[c]++;
            if (allowed[c])
                continue;
            name_row(ctx, records, row);
            return cv_fail(ctx, COEVO_ERR_FORMAT,
                           "%s has \"%.*s\" at position %zu, which is neither an amino acid nor a "
                           "gap; %s",
                           ctx->error, (int)cv_utf8_length(residues.text + i, residues.length - i),
                           residues.text + i, i + 1,
                           c == '>' ? "start each header on a line of its own" : "remove it");
        }
        if (row % 4096 == 4095)
            CV_TRY(cv_poll(ctx));
    }
    return COEVO_OK;
}

static bool looks_like_nucleotides(const struct census *census)
{
    int64_t letters = count_of(census, upper_case) + count_of(census, lower_case);
    return letters >= FEWEST_LETTERS_TO_JUDGE && count_of(census, "Aa") > 0 &&
           count_of(census, "Cc") > 0 && count_of(census, "Gg") > 0 &&
           count_of(census, "TUtu") > 0 && 20 * count_of(census, "ACGTUNacgtun") >= 19 * letters;
}

static int64_t width_of(const struct cv_record *record, bool by_case)
{
    int64_t inserts = 0;
    for (size_t i = 0; by_case && i < record->residues.length; i++)
        inserts += cv_is_insert(record->residues.text[i]);
    return (int64_t)record->residues.length - inserts;
}

static int64_t count_rows_of_width(const struct cv_records *records, int64_t width, bool by_case)
{
    int64_t count = 0;
    for (int64_t row = 0; row < records->count; row++)
        count += width_of(&records->rows[row], by_case) == width;
    return count;
}

static bool equally_wide(const struct cv_records *records, bool by_case)
{
    return count_rows_of_width(records, width_of(records->rows, by_case), by_case) ==
           records->count;
}

/* The width that most rows have (Boyer and Moore's vote), or else the first row's. */
static int64_t usual_width(const struct cv_records *records, bool by_case)
{
    int64_t leader = 0, lead = 0;
    for (int64_t row = 0; row < records->count; row++) {
        int64_t width = width_of(&records->rows[row], by_case);
        leader = lead == 0 ? width : leader;
        lead += width == leader ? 1 : -1;
    }
    bool majority = 2 * count_rows_of_width(records, leader, by_case) > records->count;
    return majority ? leader : width_of(records->rows, by_case);
}

static coevo_status fail_ragged(coevo_context *ctx, const struct cv_records *records,
                                const struct census *census, bool may_have_inserts)
{
    int64_t width = usual_width(records, false), agreeing = count_rows_of_width(records, width, 0);
    int64_t model_width = usual_width(records, true);
    bool by_case = may_have_inserts && count_rows_of_width(records, model_width, true) >= agreeing;
    if (by_case)
        width = model_width, agreeing = count_rows_of_width(records, width, true);
    if (agreeing == records->count)
        return cv_fail(
            ctx, COEVO_ERR_FORMAT,
            "%s: the #=GC RF line has %zu columns but the rows have %lld; mend or remove "
            "that line",
            records->name, records->reference.length, (long long)width);
    int64_t row = 0;
    while (width_of(&records->rows[row], by_case) == width)
        row++;
    int64_t found = width_of(&records->rows[row], by_case);
    const char *remedy = "the alignment is ragged: mend or remove that row, or align again";
    if (count_of(census, gap_marks) == 0 && 2 * agreeing <= records->count)
        remedy = "no row has a gap, so the sequences look unaligned: align them first, with MAFFT "
                 "or HMMER";
    else if (row == records->count - 1 && found < width)
        remedy = "it is the last row, so the file may be truncated: copy it again, or remove that "
                 "ragged row";
    name_row(ctx, records, row);
    return cv_fail(ctx, COEVO_ERR_FORMAT, "%s has %lld columns%s but %s %lld; %s", ctx->error,
                   (long long)found, by_case ? " without its lower-case inserts" : "",
                   2 * agreeing > records->count ? "most have" : "the first has", (long long)width,
                   remedy);
}

/* For equally wide rows: a column is an insert by the RF line, or if it has lower case or only
 * dots. Without an RF line, no mask is used if inserts and residues share a column. */
static coevo_status make_mask(coevo_context *ctx, struct cv_records *records, bool has_lower)
{
    int64_t width = width_of(records->rows, false);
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
                                const struct census *census)
{
    bool has_lower = count_of(census, lower_case) > 0, rectangular = equally_wide(records, false);
    bool may_have_inserts = !records->has_no_inserts && records->reference.length == 0 &&
                            count_of(census, upper_case) > 0 &&
                            (has_lower || count_of(census, ".") > 0);
    records->rule = CV_ALL_COLUMNS;
    if (may_have_inserts && (has_lower || !rectangular) && equally_wide(records, true)) {
        records->rule = CV_COLUMNS_BY_CASE;
        return COEVO_OK;
    }
    if (!rectangular || (records->reference.length > 0 &&
                         records->reference.length != records->rows[0].residues.length))
        return fail_ragged(ctx, records, census, may_have_inserts);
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
                                           const struct census *census)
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

coevo_status cv_find_columns(coevo_context *ctx, struct cv_records *records)
{
    struct census census = {0};
    CV_TRY(take_census(ctx, records, &census));
    if (looks_like_nucleotides(&census))
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s: the sequences are nucleotides (DNA or RNA); translate them to protein "
                       "and align that",
                       records->name);
    CV_TRY(choose_rule_with_stops(ctx, records, &census));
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
