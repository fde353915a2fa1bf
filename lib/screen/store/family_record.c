/* family_record.c: a family's numbering and profile, to and from its record.
 *
 * A proteome's profiles would outweigh its pairs, so they are stored as counts of a byte or two.
 */
#include "screen/store/records.h"

/* The fewest bytes that a column takes, now and in format 1. */
enum { COLUMN_BYTES = 2 + COEVO_STATES, FIRST_COLUMN_BYTES = 9 + 4 * COEVO_STATES };

/* 0, -1, 1, -2 ... as 0, 1, 2, 3 ..., and back. */
static uint64_t zigzag(uint64_t step)
{
    return step << 1 ^ -(step >> 63);
}

static uint64_t unzigzag(uint64_t code)
{
    return code >> 1 ^ -(code & 1);
}

void cv_pack_family(struct cv_packer *packer, const coevo_alignment *alignment)
{
    const struct cv_layout *layout = &alignment->layout;
    cv_record_start(packer, CV_RECORD_FAMILY);
    cv_pack_text(packer, alignment->path);
    cv_pack_integer(packer, (uint64_t)alignment->rows, 8);
    cv_pack_integer(packer, (uint64_t)alignment->columns, 4);
    uint64_t previous = 0;
    for (int64_t column = 0; column < alignment->columns; column++) {
        uint64_t number = (uint64_t)layout->residue_numbers[column];
        cv_pack_varint(packer, zigzag(number - previous));
        cv_pack_bytes(packer, &layout->residue_letters[column], 1);
        previous = number;
    }
    int32_t counts[CV_COLUMNS_COUNTED][COEVO_STATES];
    for (int64_t first = 0; first < alignment->columns; first += CV_COLUMNS_COUNTED) {
        int64_t width = cv_min(CV_COLUMNS_COUNTED, alignment->columns - first);
        cv_count_states(alignment, first, width, counts);
        for (int64_t column = 0; column < width; column++)
            for (int state = 0; state < COEVO_STATES; state++)
                cv_pack_varint(packer, (uint64_t)counts[column][state]);
    }
}

coevo_status cv_unpack_family(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking,
                              struct cv_screened_family *family)
{
    struct cv_unpacker *fields = &cursor->fields;
    bool first_format = cursor->kind == CV_RECORD_FIRST_FAMILY;
    family->record = cursor->offset;
    CV_TRY(cv_ranking_keep(ctx, ranking, cv_unpack_text(fields), &family->path));
    family->rows = cv_unpack_size(fields);
    family->columns = cv_unpack_count(fields, first_format ? FIRST_COLUMN_BYTES : COLUMN_BYTES);
    CV_TRY(cv_family_make_room(ctx, family));
    bool sound = family->rows > 0 && family->columns > 0;
    uint64_t number = 0;
    for (int64_t column = 0; column < family->columns; column++) {
        number = first_format ? cv_unpack_integer(fields, 8)
                              : number + unzigzag(cv_unpack_varint(fields));
        family->residue_numbers[column] = (int64_t)number;
        char letter = family->residue_letters[column] = (char)cv_unpack_integer(fields, 1);
        sound &= letter > ' ' && letter <= '~';
        if (first_format)
            cv_unpack_skip(fields, COEVO_STATES * sizeof(float));
    }
    return cv_check_fields(ctx, cursor, sound);
}

coevo_status cv_unpack_profile(coevo_context *ctx, struct cv_cursor *cursor,
                               const struct cv_screened_family *family, float *profile)
{
    struct cv_unpacker *fields = &cursor->fields;
    bool first_format = cursor->kind == CV_RECORD_FIRST_FAMILY, sound = true;
    cv_unpack_text(fields);
    cv_unpack_skip(fields, 8 + 4); /* the rows and columns */
    for (int64_t column = 0; !first_format && column < family->columns; column++) {
        cv_unpack_varint(fields);
        cv_unpack_skip(fields, 1);
    }
    for (int64_t column = 0; column < family->columns; column++) {
        if (first_format)
            cv_unpack_skip(fields, 8 + 1); /* the residue's number and letter */
        for (int state = 0; state < COEVO_STATES; state++) {
            float share = first_format
                              ? cv_unpack_float(fields)
                              : (float)((double)cv_unpack_varint(fields) / (double)family->rows);
            sound &= share >= 0 && share <= 1;
            *profile++ = share;
        }
    }
    return cv_check_fields(ctx, cursor, sound);
}
