/* store.h: an append-only run of checksummed records, in a file or in memory.
 *
 * docs/screens.md has the format. A record that is cut short or damaged is passed over, and those
 * after it are still found, so nothing ever has to be cut off.
 */
#ifndef CV_STORE_H
#define CV_STORE_H

#include "core/bytes.h"

#include <coevo/output.h>

#define CV_STORE_NAME "screen.store"

/* Stored: only add to these. Readers pass over kinds that they do not know. */
enum cv_record_kind {
    CV_RECORD_NONE = 0,
    CV_RECORD_SCREEN = 'S',
    CV_RECORD_WORK = 'W',
    CV_RECORD_FAMILY = 'A',
    CV_RECORD_FIRST_FAMILY = 'F', /* as format 1 has it */
    CV_RECORD_PAIR = 'P',
    CV_RECORD_ROW = 'R',
    CV_RECORD_END = 'E',
};

struct cv_store;

/* Where some records are. Starts zeroed; release `items` with free(). */
struct cv_offsets {
    int64_t *items;
    int64_t count, capacity;
};

/* An offset that no record has. */
enum { CV_NO_RECORD = 0 };

/* For appending, a missing file is made. */
coevo_status cv_store_open(coevo_context *ctx, const char *path, bool for_appending,
                           struct cv_store **store);
/* Copies the bytes; with NULL, the store starts empty. */
coevo_status cv_store_open_memory(coevo_context *ctx, const void *bytes, int64_t size,
                                  struct cv_store **store);
void cv_store_free(struct cv_store *store);

/* The path, or a few words for memory. */
const char *cv_store_name(const struct cv_store *store);

/* Starts a record in `packer`, in place of what it held. Pack its fields next. */
void cv_record_start(struct cv_packer *packer, enum cv_record_kind kind);

/* The fields of a record that was packed without a failure. */
struct cv_unpacker cv_record_fields(const struct cv_packer *record);

/* Several threads may append at once, while none reads. */
coevo_status cv_store_append(struct cv_store *store, struct cv_packer *record, int64_t *offset);

/* For writing a whole store to an output. */
void cv_put_store_header(coevo_output *output);
coevo_status cv_put_record(coevo_output *output, struct cv_packer *record);

/* One reader of a store. Starts zeroed but for `store`; release `window` with free(). */
struct cv_cursor {
    const struct cv_store *store;
    enum cv_record_kind kind;  /* of the current record; CV_RECORD_NONE past the last */
    struct cv_unpacker fields; /* valid until the cursor moves */
    int64_t offset, next;
    int64_t skipped; /* bytes that were in no sound record */
    uint8_t *window;
    int64_t window_offset, window_size, window_capacity;
};

/* Moves on to the next sound record of a kind that this release knows. */
coevo_status cv_cursor_next(coevo_context *ctx, struct cv_cursor *cursor);
/* Goes to the record at `offset`, which must be sound and of this kind. */
coevo_status cv_cursor_seek(coevo_context *ctx, struct cv_cursor *cursor, int64_t offset,
                            enum cv_record_kind kind);
/* Likewise for a family's record, of either format. */
coevo_status cv_cursor_seek_family(coevo_context *ctx, struct cv_cursor *cursor, int64_t offset);
static inline bool cv_cursor_at_family(const struct cv_cursor *cursor)
{
    return cursor->kind == CV_RECORD_FAMILY || cursor->kind == CV_RECORD_FIRST_FAMILY;
}
/* Starts `packer` as a copy of the current record, whose fields must be unread. */
void cv_record_copy(struct cv_packer *packer, const struct cv_cursor *cursor);

void cv_set_damage_error(coevo_context *ctx, const struct cv_cursor *cursor);
#define cv_fail_damaged(ctx, cursor) (cv_set_damage_error(ctx, cursor), COEVO_ERR_FORMAT)

/* Fails unless the fields read so far were all there, and are `sound`. */
static inline coevo_status cv_check_fields(coevo_context *ctx, const struct cv_cursor *cursor,
                                           bool sound)
{
    return sound && !cursor->fields.failed ? COEVO_OK : cv_fail_damaged(ctx, cursor);
}

#endif
