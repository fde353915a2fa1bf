/* chains.c: where a joined file's chains lie, and the query's residue numbers in each. */
#include "alignment/formats/chains.h"

#include "alignment/formats/columns.h"
#include "alignment/organisms/ids.h"

static struct cv_span stated_lengths(const coevo_context *ctx, const struct cv_records *records)
{
    return *ctx->options.lengths ? cv_span_of(ctx->options.lengths) : records->lengths;
}

static int64_t next_length(struct cv_span *lengths)
{
    return cv_span_count(cv_span_trim(cv_next_field(lengths, ",")));
}

/* Gives the number of chains, or -1 if a length is no positive number. */
static int64_t add_lengths(struct cv_span lengths, int64_t *total)
{
    int64_t count = 0;
    for (*total = 0; lengths.length > 0; count++) {
        int64_t length = next_length(&lengths);
        if (length <= 0 || length > INT32_MAX)
            return -1;
        *total += length;
    }
    return count;
}

/* Lengths may also count the lower-case columns of an A2M, as EVcouplings' own lengths do. */
static bool counts_inserts(const struct cv_records *records, int64_t total)
{
    for (int64_t row = 0; row < records->count; row++)
        if ((int64_t)records->rows[row].residues.length != total)
            return false;
    return total != records->columns;
}

static coevo_status name_chain(coevo_context *ctx, const char *name, int64_t index, int64_t count,
                               struct cv_family *family)
{
    if (count == 1)
        family->name = cv_strdup(ctx, name);
    else if (count <= 'Z' - 'A' + 1)
        family->name = cv_asprintf(ctx, "%s_%c", name, (char)('A' + index));
    else
        family->name = cv_asprintf(ctx, "%s_%lld", name, (long long)index + 1);
    return family->name ? COEVO_OK : COEVO_ERR_MEMORY;
}

coevo_status cv_lay_out_chains(coevo_context *ctx, const struct cv_records *records,
                               const char *name, struct cv_layout *layout)
{
    struct cv_span lengths = stated_lengths(ctx, records), first = records->rows[0].residues;
    bool from_option = *ctx->options.lengths;
    int64_t total = records->columns, count = lengths.length ? add_lengths(lengths, &total) : 1;
    if (count < 0)
        return cv_fail(ctx, from_option ? COEVO_ERR_ARGUMENT : COEVO_ERR_FORMAT,
                       "%s: the %s \"%.*s\" are not positive numbers with commas between "
                       "them, such as 114,103",
                       records->name, from_option ? "`lengths`" : "lengths", CV_SHOW(lengths));
    bool raw = counts_inserts(records, total);
    if (total != records->columns && !raw)
        return cv_fail(ctx, from_option ? COEVO_ERR_DATA : COEVO_ERR_FORMAT,
                       "%s: the lengths %.*s%s add up to %lld but the alignment has %lld columns; "
                       "give each chain's width in columns",
                       records->name, CV_SHOW(lengths), from_option ? "" : " on the first line",
                       (long long)total, (long long)records->columns);
    CV_TRY(cv_layout_new(ctx, records->columns, count, layout));
    struct cv_span copies = from_option ? cv_span_of("") : records->copies;
    int64_t column = 0;
    size_t at = 0;
    for (int64_t i = 0; i < count; i++) {
        int64_t length = count > 1 ? next_length(&lengths) : total, columns = raw ? 0 : length;
        for (; raw && length > 0; length--)
            columns += cv_is_column(records, first, at++);
        if (columns == 0)
            return cv_fail(ctx, COEVO_ERR_DATA, "%s: chain %lld is all inserts; check the lengths",
                           records->name, (long long)i + 1);
        layout->families[i] =
            (struct cv_family){.first_column = column,
                               .columns = columns,
                               .copies = cv_span_count(cv_next_field(&copies, ","))};
        layout->families[i].copies = cv_max(layout->families[i].copies, 1);
        column += columns;
        CV_TRY(name_chain(ctx, name, i, count, &layout->families[i]));
    }
    return COEVO_OK;
}

static bool is_word_character(char c)
{
    return cv_is_digit(c) || cv_is_letter(c);
}

/* Whether `wanted` is a whole part of the id, such as its accession. */
static bool has_part(struct cv_span id, struct cv_span wanted)
{
    for (size_t at = 0; wanted.length > 0 && at + wanted.length <= id.length; at++) {
        size_t end = at + wanted.length;
        if ((at == 0 || !is_word_character(id.text[at - 1])) &&
            (end == id.length || !is_word_character(id.text[end])) &&
            memcmp(id.text + at, wanted.text, wanted.length) == 0)
            return true;
    }
    return false;
}

static bool is_named(const struct cv_label *label, const char *query, bool exactly)
{
    struct cv_span id = cv_span_of(label->id);
    for (struct cv_span rest = cv_span_of(query); rest.length > 0;) {
        struct cv_span wanted = cv_span_trim(cv_next_field(&rest, ","));
        if (exactly ? cv_span_equal(id, wanted) || cv_span_equal(cv_without_range(id, NULL), wanted)
                    : has_part(id, wanted))
            return true;
    }
    return cv_span_is(id, query);
}

static int64_t find_query(const coevo_alignment *alignment, const char *query)
{
    for (int exactly = 1; exactly >= 0; exactly--)
        for (int64_t row = 0; *query && row < alignment->rows; row++)
            if (is_named(&alignment->labels[row], query, exactly))
                return row;
    return -1;
}

/* The characters of a row that belong to a chain. Inserts between two chains go with the first. */
static struct cv_span chain_text(const struct cv_records *records, struct cv_span residues,
                                 const struct cv_family *family, size_t *start)
{
    size_t end = 0;
    *start = 0;
    for (int64_t column = 0; end < residues.length; end++) {
        if (!cv_is_column(records, residues, end))
            continue;
        if (column == family->first_column + family->columns)
            break;
        *start = column > 0 && column == family->first_column ? end : *start;
        column++;
    }
    return (struct cv_span){residues.text + *start, end - *start};
}

/* Inserts have numbers too. A `raw_length` above 0 says where in the raw row the chain lies. */
static coevo_status number_chain(coevo_context *ctx, const struct cv_records *records, int64_t row,
                                 int64_t chain, size_t start, size_t raw_length,
                                 struct cv_layout *layout)
{
    struct cv_family *family = &layout->families[chain];
    struct cv_span residues = records->rows[row].residues, header = records->rows[row].header;
    struct cv_span part = cv_header_part(header, chain, layout->family_count);
    size_t length = raw_length ? raw_length : chain_text(records, residues, family, &start).length;
    family->query_start = 1;
    if (chain == 0 || part.length < header.length)
        cv_without_range(cv_next_word(&part), &family->query_start);
    free(family->query);
    family->query = cv_alloc(ctx, (int64_t)length + 1, 1);
    if (!family->query)
        return COEVO_ERR_MEMORY;
    int64_t column = family->first_column, count = 0;
    for (size_t at = start; at < start + length; at++) {
        char letter = cv_to_upper(residues.text[at]);
        bool is_residue = cv_is_upper(letter);
        if (cv_is_column(records, residues, at) &&
            column < family->first_column + family->columns) {
            layout->residue_numbers[column] = is_residue ? family->query_start + count : 0;
            layout->residue_letters[column++] = is_residue ? letter : '-';
        }
        if (is_residue)
            family->query[count++] = letter;
    }
    return COEVO_OK;
}

coevo_status cv_number_residues(coevo_context *ctx, const struct cv_records *records,
                                coevo_alignment *alignment)
{
    bool names_part = *ctx->options.query && cv_span_is(records->part, ctx->options.query);
    int64_t query = names_part ? 0 : find_query(alignment, ctx->options.query), total;
    alignment->query_choice = names_part   ? CV_QUERY_BY_PART
                              : query >= 0 ? CV_QUERY_BY_ID
                                           : CV_QUERY_FIRST_ROW;
    alignment->query = cv_max(query, 0);
    struct cv_span lengths = stated_lengths(ctx, records);
    bool raw = add_lengths(lengths, &total) > 1 && counts_inserts(records, total);
    size_t start = 0;
    for (int64_t chain = 0; chain < alignment->layout.family_count; chain++) {
        size_t length = raw ? (size_t)next_length(&lengths) : 0;
        CV_TRY(number_chain(ctx, records, cv_family_query(alignment, chain), chain, start, length,
                            &alignment->layout));
        start += length;
    }
    return COEVO_OK;
}
