/* file.c: the model file. docs/models.md describes its layout; every number is little-endian. */
#include "potts/model/model.h"

#include "core/input/input.h"
#include "core/output.h"

#include <math.h>
#include <zlib.h>

enum { VERSION = 2, MAGIC_BYTES = 8, CHECKSUM_BYTES = 4, NO_QUERY = -1 };

/* The first byte and the line end show a file that was copied as text. */
static const char magic[] = "\x89POTTS\r\n";

/* Above what any change of gauge makes of an accepted model. */
static const double largest_value = 1e30;

/* Version 1 does not name the recipe. Its default reached the paper's penalty only by chance. */
static const double papers_coupling_penalty = 0.005;

union number {
    double real;
    uint64_t bits;
};

union short_number {
    float real;
    uint32_t bits;
};

struct writer {
    coevo_output *output;
    uLong checksum;
    size_t used;
    unsigned char buffer[4096];
};

static void flush(struct writer *writer)
{
    writer->checksum = crc32_z(writer->checksum, writer->buffer, writer->used);
    cv_put_bytes(writer->output, writer->buffer, writer->used);
    writer->used = 0;
}

static void put(struct writer *writer, uint64_t bits, int bytes)
{
    if (writer->used + sizeof bits > sizeof writer->buffer)
        flush(writer);
    for (int byte = 0; byte < bytes; byte++)
        writer->buffer[writer->used++] = (unsigned char)(bits >> 8 * byte);
}

static void put_bytes(struct writer *writer, const void *bytes, int64_t count)
{
    for (int64_t index = 0; index < count; index++)
        put(writer, ((const unsigned char *)bytes)[index], 1);
}

static void put_integers(struct writer *writer, const int64_t *values, int64_t count)
{
    for (int64_t index = 0; index < count; index++)
        put(writer, (uint64_t)values[index], 8);
}

static void put_reals(struct writer *writer, const double *values, int64_t count, int bytes)
{
    for (int64_t index = 0; index < count; index++)
        put(writer,
            bytes == 4 ? (union short_number){(float)values[index]}.bits
                       : (union number){values[index]}.bits,
            bytes);
}

/* A fit gives single precision, and half the bytes then lose nothing. */
static int coupling_bytes(const coevo_potts *potts)
{
    for (int64_t index = 0; index < potts->pair_count * CV_BLOCK; index++)
        if ((float)potts->blocks[index] != potts->blocks[index])
            return 8;
    return 4;
}

static void put_layout(struct writer *writer, const struct cv_layout *layout)
{
    put_integers(writer, (int64_t[]){layout->columns, layout->family_count}, 2);
    for (int64_t index = 0; index < layout->family_count; index++) {
        const struct cv_family *family = &layout->families[index];
        int64_t length = (int64_t)strlen(family->name);
        put_integers(writer, (int64_t[]){family->columns, length}, 2);
        put_bytes(writer, family->name, length);
    }
    put_integers(writer, layout->residue_numbers, layout->columns);
    put_bytes(writer, layout->residue_letters, layout->columns);
}

static void put_fit(struct writer *writer, const struct cv_fit_record *fit)
{
    const struct cv_training *training = &fit->training;
    double settings[] = {training->theta, training->effective_rows, fit->field_penalty,
                         fit->coupling_penalty, fit->pseudocount};
    put_integers(writer, (int64_t[]){fit->input_rows, training->rows, fit->max_passes}, 3);
    put_reals(writer, settings, 5, 8);
    put_integers(writer, training->source_row, training->rows);
    put_reals(writer, training->weights, training->rows, 8);
    put_bytes(writer, training->states, training->rows * training->columns);
}

static void put_scoring(struct writer *writer, const struct cv_fit_record *fit)
{
    put_integers(writer, (int64_t[]){fit->published, fit->converged, !!fit->state_squares}, 3);
    for (int64_t at = 0; fit->state_squares && at < fit->training.columns * COEVO_STATES; at++)
        put(writer, (union short_number){fit->state_squares[at]}.bits, 4);
}

static void put_queries(struct writer *writer, const struct cv_layout *layout)
{
    for (int64_t index = 0; index < layout->family_count; index++) {
        const struct cv_family *family = &layout->families[index];
        int64_t length = family->query ? (int64_t)strlen(family->query) : NO_QUERY;
        put_integers(writer, (int64_t[]){family->copies, family->query_start, length}, 3);
        put_bytes(writer, family->query, length);
    }
}

coevo_status cv_potts_write_native(coevo_context *ctx, const coevo_potts *potts,
                                   coevo_output *output)
{
    struct writer writer = {.output = output};
    int bytes = coupling_bytes(potts);
    put_bytes(&writer, magic, MAGIC_BYTES);
    put(&writer, VERSION, 4);
    put_layout(&writer, &potts->layout);
    put_integers(&writer, (int64_t[]){potts->pair_count, bytes}, 2);
    put_reals(&writer, potts->fields, potts->layout.columns * COEVO_STATES, 8);
    for (int64_t index = 0; index < potts->pair_count; index++) {
        CV_TRY(cv_poll(ctx));
        put_integers(&writer, (int64_t[]){potts->pairs[index].i, potts->pairs[index].j}, 2);
        put_reals(&writer, potts->blocks + index * CV_BLOCK, CV_BLOCK, bytes);
    }
    put_fit(&writer, &potts->fit);
    put_queries(&writer, &potts->layout);
    put_scoring(&writer, &potts->fit);
    flush(&writer);
    put(&writer, writer.checksum, CHECKSUM_BYTES);
    flush(&writer);
    return cv_output_status(ctx, output);
}

/* After the first fault every value read is its lowest allowed, so the reading stays in bounds. */
struct reader {
    const unsigned char *at;
    int64_t left;
    bool bad;
    int64_t version;
};

static uint64_t take(struct reader *reader, int bytes)
{
    reader->bad |= reader->left < bytes;
    if (reader->bad)
        return 0;
    uint64_t bits = 0;
    for (int byte = 0; byte < bytes; byte++)
        bits |= (uint64_t)*reader->at++ << 8 * byte;
    reader->left -= bytes;
    return bits;
}

static int64_t take_integer(struct reader *reader, int bytes, int64_t lowest, int64_t highest)
{
    int64_t value = (int64_t)take(reader, bytes);
    reader->bad |= value < lowest || value > highest;
    return reader->bad ? lowest : value;
}

static double take_real(struct reader *reader, int bytes, double lowest, double highest)
{
    uint64_t bits = take(reader, bytes);
    double value = bytes == 4 ? (union short_number){.bits = (uint32_t)bits}.real
                              : (union number){.bits = bits}.real;
    reader->bad |= !(value >= lowest && value <= highest);
    return reader->bad ? lowest : value;
}

static coevo_status take_layout(coevo_context *ctx, struct reader *reader, struct cv_layout *layout)
{
    int64_t columns = take_integer(reader, 8, 1, cv_min(CV_MAX_COLUMNS, reader->left / 8));
    int64_t family_count = take_integer(reader, 8, 1, columns), first = 0;
    CV_TRY(cv_layout_new(ctx, columns, family_count, layout));
    for (int64_t index = 0; index < family_count && !reader->bad; index++) {
        struct cv_family *family = &layout->families[index];
        family->first_column = first;
        family->columns = take_integer(reader, 8, 1, columns - first);
        first += family->columns;
        int64_t length = take_integer(reader, 8, 0, reader->left);
        family->name = cv_alloc(ctx, length + 1, 1);
        if (!family->name)
            return COEVO_ERR_MEMORY;
        for (int64_t at = 0; at < length; at++)
            family->name[at] = (char)take_integer(reader, 1, 1, UINT8_MAX);
        cv_make_printable(family->name);
    }
    reader->bad |= first != columns;
    for (int64_t column = 0; column < columns; column++)
        layout->residue_numbers[column] = (int64_t)take(reader, 8);
    for (int64_t column = 0; column < columns; column++)
        layout->residue_letters[column] = (char)take_integer(reader, 1, '!', '~');
    return COEVO_OK;
}

static coevo_status take_values(coevo_context *ctx, struct reader *reader, coevo_potts *potts)
{
    int64_t columns = potts->layout.columns;
    int64_t pair_count = take_integer(reader, 8, 0, reader->left / (4 * CV_BLOCK));
    int bytes = (int)take_integer(reader, 8, 4, 8);
    reader->bad |= bytes % 4 != 0;
    CV_TRY(cv_potts_allocate(ctx, potts, pair_count));
    for (int64_t index = 0; index < columns * COEVO_STATES; index++)
        potts->fields[index] = take_real(reader, 8, -largest_value, largest_value);
    struct cv_column_pair last = {0, 0};
    for (int64_t index = 0; index < pair_count && !reader->bad; index++) {
        CV_TRY(cv_poll(ctx));
        int32_t i = (int32_t)take_integer(reader, 8, last.i, columns - 1);
        int32_t j = (int32_t)take_integer(reader, 8, (i == last.i ? last.j : i) + 1, columns - 1);
        potts->pairs[index] = last = (struct cv_column_pair){i, j};
        double *block = potts->blocks + index * CV_BLOCK;
        for (int at = 0; at < CV_BLOCK; at++)
            block[at] = take_real(reader, bytes, -largest_value, largest_value);
    }
    return COEVO_OK;
}

static coevo_status take_fit(coevo_context *ctx, struct reader *reader, int64_t columns,
                             struct cv_fit_record *fit)
{
    struct cv_training *training = &fit->training;
    fit->input_rows = take_integer(reader, 8, 0, CV_MAX_ROWS);
    int64_t rows = take_integer(reader, 8, 0, cv_min(fit->input_rows, reader->left / columns));
    fit->max_passes = take_integer(reader, 8, 0, INT32_MAX);
    training->rows = rows;
    training->columns = columns;
    training->theta = take_real(reader, 8, 0, 1);
    training->effective_rows = take_real(reader, 8, rows ? 1e-9 : 0, CV_MAX_ROWS);
    fit->field_penalty = take_real(reader, 8, 0, largest_value);
    fit->coupling_penalty = take_real(reader, 8, 0, largest_value);
    fit->pseudocount = take_real(reader, 8, 0, 1);
    training->source_row = cv_alloc(ctx, rows, sizeof *training->source_row);
    training->weights = cv_alloc(ctx, rows, sizeof *training->weights);
    training->states = cv_alloc(ctx, rows, (size_t)columns);
    training->counts = cv_alloc(ctx, columns * COEVO_STATES, sizeof *training->counts);
    if (!training->source_row || !training->weights || !training->states || !training->counts)
        return COEVO_ERR_MEMORY;
    for (int64_t row = 0; row < rows; row++)
        training->source_row[row] = take_integer(reader, 8, 0, fit->input_rows - 1);
    for (int64_t row = 0; row < rows; row++)
        training->weights[row] = take_real(reader, 8, 1e-9, CV_MAX_ROWS);
    for (int64_t index = 0; index < rows * columns; index++) {
        training->states[index] = (uint8_t)take_integer(reader, 1, 0, CV_GAP);
        training->counts[index % columns * COEVO_STATES + training->states[index]]++;
    }
    return COEVO_OK;
}

static coevo_status take_queries(coevo_context *ctx, struct reader *reader,
                                 struct cv_layout *layout)
{
    for (int64_t index = 0; index < layout->family_count && !reader->bad; index++) {
        struct cv_family *family = &layout->families[index];
        family->copies = take_integer(reader, 8, 0, INT32_MAX);
        int64_t start = family->query_start = take_integer(reader, 8, 0, INT64_MAX / 2);
        int64_t length = take_integer(reader, 8, NO_QUERY, reader->left);
        if (length == NO_QUERY)
            continue;
        family->query = cv_alloc(ctx, length + 1, 1);
        if (!family->query)
            return COEVO_ERR_MEMORY;
        for (int64_t at = 0; at < length; at++)
            family->query[at] = (char)take_integer(reader, 1, '!', '~');
        for (int64_t column = 0; column < family->columns; column++) {
            int64_t number = layout->residue_numbers[family->first_column + column];
            reader->bad |= number != 0 && (number < start || number >= start + length);
        }
    }
    return COEVO_OK;
}

static coevo_status take_scoring(coevo_context *ctx, struct reader *reader,
                                 struct cv_fit_record *fit)
{
    if (reader->version == 1) {
        fit->published = fit->pseudocount > 0 || fit->coupling_penalty == papers_coupling_penalty;
        fit->converged = true;
        return COEVO_OK;
    }
    fit->published = take_integer(reader, 8, 0, 1);
    fit->converged = take_integer(reader, 8, 0, 1);
    if (!take_integer(reader, 8, 0, 1))
        return COEVO_OK;
    int64_t count = fit->training.columns * COEVO_STATES;
    fit->state_squares = cv_alloc(ctx, count, sizeof *fit->state_squares);
    if (!fit->state_squares)
        return COEVO_ERR_MEMORY;
    for (int64_t at = 0; at < count; at++)
        fit->state_squares[at] = (float)take_real(reader, 4, 0, largest_value);
    return COEVO_OK;
}

static coevo_status damaged(coevo_context *ctx, const struct cv_input *input, const char *how)
{
    return cv_fail(ctx, COEVO_ERR_FORMAT,
                   "%s: the model file is damaged or cut short: %s; copy it again in binary mode, "
                   "or fit the model anew",
                   input->name, how);
}

/* Checks the magic number, the version and the checksum. */
static coevo_status open_body(coevo_context *ctx, const struct cv_input *input, struct reader *body)
{
    const unsigned char *bytes = (const unsigned char *)input->data;
    if (input->size < MAGIC_BYTES || memcmp(bytes, magic, MAGIC_BYTES - 2) != 0)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s: not a model file; give one that was written in the format \"coevo\"",
                       input->name);
    size_t covered = input->size - CHECKSUM_BYTES;
    struct reader end = {.at = bytes + covered, .left = CHECKSUM_BYTES};
    bool intact = take(&end, CHECKSUM_BYTES) == crc32_z(0, bytes, covered);
    *body = (struct reader){.at = bytes + MAGIC_BYTES, .left = (int64_t)covered - MAGIC_BYTES};
    body->version = take_integer(body, 4, 1, UINT32_MAX);
    if (body->version > VERSION)
        return cv_fail(
            ctx, COEVO_ERR_FORMAT,
            "%s: the model file is %sfrom a newer release: it has version %lld, and this "
            "release reads up to %d; update libcoevo",
            input->name, intact ? "" : "damaged, or ", (long long)body->version, VERSION);
    return intact ? COEVO_OK : damaged(ctx, input, "its checksum does not match");
}

static coevo_status take_model(coevo_context *ctx, const struct cv_input *input, coevo_potts *potts)
{
    struct reader reader;
    CV_TRY(open_body(ctx, input, &reader));
    CV_TRY(take_layout(ctx, &reader, &potts->layout));
    CV_TRY(take_values(ctx, &reader, potts));
    CV_TRY(take_fit(ctx, &reader, potts->layout.columns, &potts->fit));
    if (reader.version >= 2)
        CV_TRY(take_queries(ctx, &reader, &potts->layout));
    CV_TRY(take_scoring(ctx, &reader, &potts->fit));
    return reader.bad || reader.left ? damaged(ctx, input, "it holds an impossible value")
                                     : COEVO_OK;
}

static coevo_status parse_and_free(coevo_context *ctx, struct cv_input *input, coevo_potts **potts)
{
    coevo_potts *made = cv_alloc(ctx, 1, sizeof *made);
    coevo_status status = made ? take_model(ctx, input, made) : COEVO_ERR_MEMORY;
    cv_input_free(input);
    return cv_potts_finish(status, made, potts);
}

coevo_status coevo_potts_read(coevo_context *ctx, const char *path, coevo_potts **potts)
{
    CV_CLEAR(potts);
    CV_REQUIRE(ctx, path && potts);
    struct cv_input input;
    CV_TRY(cv_input_read(ctx, path, CV_INPUT_RAW, &input));
    return parse_and_free(ctx, &input, potts);
}

coevo_status coevo_potts_read_memory(coevo_context *ctx, const void *data, int64_t size,
                                     coevo_potts **potts)
{
    CV_CLEAR(potts);
    CV_REQUIRE(ctx, data && size >= 0 && potts);
    struct cv_input input;
    CV_TRY(cv_input_read_memory(ctx, "the model", data, (size_t)size, CV_INPUT_RAW, &input));
    return parse_and_free(ctx, &input, potts);
}
