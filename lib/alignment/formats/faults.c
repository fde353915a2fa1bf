/* faults.c: stray characters, nucleotides, and ragged rows. */
#include "alignment/formats/faults.h"

enum { FEWEST_LETTERS_TO_JUDGE = 16, FEWEST_AMBIGUOUS_LETTERS_TO_JUDGE = 60, OTHERS_NAMED = 3 };
enum { SHORTEST_RUN = 4 };

int64_t cv_census_count(const struct cv_census *census, const char *characters)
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

/* Ambiguity codes are amino acids too, but no protein lacks all of E, F, I, L, P and Q. */
static bool looks_like_nucleotides(const struct cv_census *census)
{
    int64_t bases = cv_census_count(census, "ACGTUNacgtun");
    int64_t codes = cv_census_count(census, "RYSWKMBDHVryswkmbdhv");
    int64_t others = cv_census_count(census, "EFIJLOPQZefijlopqz");
    int64_t letters = bases + codes + others + cv_census_count(census, "Xx");
    if (!cv_census_count(census, "Aa") || !cv_census_count(census, "Cc") ||
        !cv_census_count(census, "Gg") || !cv_census_count(census, "TUtu"))
        return false;
    return (letters >= FEWEST_LETTERS_TO_JUDGE && 20 * bases >= 19 * letters) ||
           (letters >= FEWEST_AMBIGUOUS_LETTERS_TO_JUDGE && bases >= codes &&
            200 * others <= letters);
}

/* The index of the row's first character that is neither residue nor gap, or its length. */
static size_t find_stray(const bool *allowed, struct cv_span residues)
{
    size_t at = 0;
    while (at < residues.length && allowed[(unsigned char)residues.text[at]])
        at++;
    return at;
}

static coevo_status fail_stray(coevo_context *ctx, const struct cv_records *records,
                               const bool *allowed, int64_t first)
{
    struct cv_span residues = records->rows[first].residues;
    size_t at = find_stray(allowed, residues);
    name_row(ctx, records, first);
    cv_set_error(ctx, "%s has \"%.*s\" at position %zu, which is neither an amino acid nor a gap",
                 ctx->error, (int)cv_utf8_length(residues.text + at, residues.length - at),
                 residues.text + at, at + 1);
    long long count = 0;
    for (const struct cv_record *row = records->rows; row < records->rows + records->count; row++)
        count += find_stray(allowed, row->residues) < row->residues.length;
    if (count > 1)
        cv_set_error(ctx, "%s; %lld of the %lld rows have such characters", ctx->error, count,
                     (long long)records->count);
    return cv_fail(ctx, COEVO_ERR_FORMAT, "%s; %s", ctx->error,
                   residues.text[at] == '>' ? "start each header on a line of its own"
                   : count > 1              ? "remove them"
                                            : "remove it");
}

coevo_status cv_take_census(coevo_context *ctx, const struct cv_records *records,
                            struct cv_census *census)
{
    bool allowed[256];
    for (int c = 0; c < 256; c++)
        allowed[c] = cv_is_letter((char)c) || (c > 0 && strchr("-.~_*?", c));
    for (int64_t row = 0; row < records->count; row++) {
        struct cv_span residues = records->rows[row].residues;
        for (size_t i = 0; i < residues.length; i++) {
            unsigned char c = (unsigned char)residues.text[i];
            census->counts[c]++;
            if (!allowed[c])
                return fail_stray(ctx, records, allowed, row);
        }
        if (row % 4096 == 4095)
            CV_TRY(cv_poll(ctx));
    }
    if (looks_like_nucleotides(census))
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s: the sequences are nucleotides (DNA or RNA); translate them to protein "
                       "and align that",
                       records->name);
    return COEVO_OK;
}

int64_t cv_record_width(const struct cv_record *record, bool by_case)
{
    int64_t inserts = 0;
    for (size_t i = 0; by_case && i < record->residues.length; i++)
        inserts += cv_is_lower(record->residues.text[i]) || record->residues.text[i] == '.';
    return (int64_t)record->residues.length - inserts;
}

int64_t cv_count_rows_of_width(const struct cv_records *records, int64_t width, bool by_case)
{
    int64_t count = 0;
    for (int64_t row = 0; row < records->count; row++)
        count += cv_record_width(&records->rows[row], by_case) == width;
    return count;
}

/* The width that most rows have (Boyer and Moore's vote), or else the first row's. */
static int64_t usual_width(const struct cv_records *records, bool by_case)
{
    int64_t leader = 0, lead = 0;
    for (int64_t row = 0; row < records->count; row++) {
        int64_t width = cv_record_width(&records->rows[row], by_case);
        leader = lead == 0 ? width : leader;
        lead += width == leader ? 1 : -1;
    }
    bool majority = 2 * cv_count_rows_of_width(records, leader, by_case) > records->count;
    return majority ? leader : cv_record_width(records->rows, by_case);
}

/* Adds to ctx->error how many rows after `first` are odd too, and the first few of them. */
static void name_other_rows(coevo_context *ctx, const struct cv_records *records, int64_t first,
                            int64_t width, bool by_case, int64_t count)
{
    if (count == 1)
        return;
    cv_set_error(ctx, "%s; %lld of the %lld rows differ so, the next on line", ctx->error,
                 (long long)count, (long long)records->count);
    for (int64_t row = first + 1, named = 0; row < records->count && named < OTHERS_NAMED; row++)
        if (cv_record_width(&records->rows[row], by_case) != width)
            cv_set_error(ctx, "%s%s %lld", ctx->error,
                         named++     ? ","
                         : count > 2 ? "s"
                                     : "",
                         (long long)records->rows[row].line);
}

/* Some editors leave out the gaps that close a row. Then no row ends in one, though rows have them
 * elsewhere. */
static bool lacks_closing_gaps(const struct cv_records *records, const struct cv_census *census)
{
    for (int64_t row = 0; row < records->count; row++)
        if (cv_span_ends(records->rows[row].residues, "-"))
            return false;
    return cv_census_count(census, "-") > 0;
}

/* Whether neighbouring rows still agree near the end of the shorter, which unaligned ones do only
 * by chance. */
static bool stay_in_register(const struct cv_records *records)
{
    int64_t compared = 0, equal = 0;
    for (int64_t row = 1; row < records->count; row++) {
        struct cv_span a = records->rows[row - 1].residues, b = records->rows[row].residues;
        size_t end = a.length < b.length ? a.length : b.length;
        for (size_t at = end - end / 4; a.length != b.length && at < end; at++) {
            compared++;
            equal += a.text[at] == b.text[at];
        }
    }
    return compared >= FEWEST_LETTERS_TO_JUDGE && 4 * equal >= compared;
}

/* Whether the rows come in a few long runs of one width each. */
static bool is_stacked(const struct cv_records *records, bool by_case)
{
    int64_t run = 1;
    for (int64_t row = 1; row < records->count; row++, run++) {
        if (cv_record_width(&records->rows[row], by_case) ==
            cv_record_width(&records->rows[row - 1], by_case))
            continue;
        if (run < SHORTEST_RUN)
            return false;
        run = 0;
    }
    return run >= SHORTEST_RUN;
}

static const char *choose_remedy(const struct cv_records *records, const struct cv_census *census,
                                 bool by_case, int64_t odd_rows, bool last_is_short)
{
    if (is_stacked(records, by_case))
        return "they follow each other, so the file may hold several alignments: give each its own "
               "file, or if they are the chains of a complex, pad each row with \"-\" for the "
               "others";
    if (cv_census_count(census, "-.~_") == 0 && 2 * odd_rows >= records->count)
        return stay_in_register(records)
                   ? "the rows agree from their starts, so they may only lack their closing gaps: "
                     "if so, pad the short ones with \"-\""
                   : "no row has a gap, so the sequences look unaligned: align them first, with "
                     "MAFFT or HMMER";
    if (odd_rows == 1 && last_is_short)
        return "it is the last row, so the file may be truncated: copy it again, or remove that "
               "ragged row";
    if (lacks_closing_gaps(records, census))
        return "no row ends in a gap, so the closing gaps may only be left out: if so, pad the "
               "short rows with \"-\"; if not, mend or remove them";
    return "the alignment is ragged: pad a row with \"-\" if it only lacks its closing gaps, else "
           "mend or remove it";
}

coevo_status cv_fail_ragged(coevo_context *ctx, const struct cv_records *records,
                            const struct cv_census *census, bool may_have_inserts)
{
    int64_t width = usual_width(records, false),
            agreeing = cv_count_rows_of_width(records, width, 0);
    int64_t model_width = usual_width(records, true);
    bool by_case =
        may_have_inserts && cv_count_rows_of_width(records, model_width, true) >= agreeing;
    if (by_case)
        width = model_width, agreeing = cv_count_rows_of_width(records, width, true);
    if (agreeing == records->count)
        return cv_fail(
            ctx, COEVO_ERR_FORMAT,
            "%s: the #=GC RF line has %zu columns but the rows have %lld; mend or remove "
            "that line",
            records->name, records->reference.length, (long long)width);
    int64_t row = 0;
    while (cv_record_width(&records->rows[row], by_case) == width)
        row++;
    int64_t found = cv_record_width(&records->rows[row], by_case);
    name_row(ctx, records, row);
    cv_set_error(ctx, "%s has %lld columns%s but %s %lld", ctx->error, (long long)found,
                 by_case ? " without its lower-case inserts" : "",
                 2 * agreeing > records->count ? "most have" : "the first has", (long long)width);
    name_other_rows(ctx, records, row, width, by_case, records->count - agreeing);
    return cv_fail(ctx, COEVO_ERR_FORMAT, "%s; %s", ctx->error,
                   choose_remedy(records, census, by_case, records->count - agreeing,
                                 row == records->count - 1 && found < width));
}

static bool is_a_chain_length(struct cv_span lengths, int64_t width)
{
    while (lengths.length > 0)
        if (cv_span_count(cv_next_field(&lengths, ",")) == width)
            return true;
    return false;
}

coevo_status cv_check_padding(coevo_context *ctx, const struct cv_records *records)
{
    if (!cv_span_has(records->lengths, ",") || *ctx->options.lengths)
        return COEVO_OK;
    int64_t count = 0, first = 0;
    for (int64_t row = 0; row < records->count; row++)
        if (is_a_chain_length(records->lengths, cv_record_width(&records->rows[row], true)) &&
            count++ == 0)
            first = row;
    if (count == 0)
        return COEVO_OK;
    name_row(ctx, records, first);
    return cv_fail(
        ctx, COEVO_ERR_FORMAT,
        "%s is as wide as one chain of the complex %.*s, as are %lld of the %lld rows; pad "
        "each with \"-\" for the chains that it lacks, or give each chain its own file",
        ctx->error, CV_SHOW(records->lengths), (long long)count, (long long)records->count);
}
