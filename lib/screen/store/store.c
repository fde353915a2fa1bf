/* store.c: framing, appending and finding records. */
#include "screen/store/store.h"

#include "core/machine.h"
#include "core/output.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { OLDEST_VERSION = 1, VERSION = 2, MAGIC_BYTES = 8, HEADER_BYTES = 12, READ_AHEAD = 2048 };
/* A record's frame: "REC" and its kind, the size and checksum of its fields, its own checksum. */
enum { KIND_AT = 3, SIZE_AT = 4, FIELDS_SUM_AT = 8, FRAME_SUM_AT = 12, FRAME_BYTES = 16 };

static const uint8_t HEADER[HEADER_BYTES] = {'C', 'O', 'E', 'V', 'O', 'S', 'C', 'R', VERSION};
static const char MARK[] = "REC";

/* A written record outlives the process; this bounds what a power cut can take, in seconds. */
static const double SYNC_INTERVAL = 10;

struct cv_store {
    char *path; /* NULL for memory */
    int file;
    uint8_t *bytes;
    pthread_mutex_t lock; /* guards the rest while appending */
    int64_t size, capacity;
    double synced_at;
};

static uint32_t checksum(const uint8_t *bytes, int64_t size)
{
    return (uint32_t)crc32(0, bytes, (unsigned)size);
}

const char *cv_store_name(const struct cv_store *store)
{
    return store->path ? store->path : "the screen in memory";
}

static coevo_status add_bytes(coevo_context *ctx, struct cv_store *store, const uint8_t *bytes,
                              int64_t size)
{
    if (!store->path) {
        CV_TRY(cv_reserve(ctx, &store->bytes, &store->capacity, store->size + size + 1, 1));
        memcpy(store->bytes + store->size, bytes, (size_t)size);
    }
    for (int64_t done = 0; store->path && done < size;) {
        ssize_t written =
            pwrite(store->file, bytes + done, (size_t)(size - done), store->size + done);
        if (written < 0 && errno != EINTR)
            return cv_fail_system(ctx, store->path, "write");
        done += cv_max(written, 0);
    }
    store->size += size;
    return COEVO_OK;
}

/* Gives NULL for bytes past the end. */
static coevo_status view(coevo_context *ctx, struct cv_cursor *cursor, int64_t offset, int64_t size,
                         const uint8_t **bytes)
{
    const struct cv_store *store = cursor->store;
    *bytes = NULL;
    if (size > store->size - offset)
        return COEVO_OK;
    if (!store->path) {
        *bytes = store->bytes + offset;
        return COEVO_OK;
    }
    if (offset < cursor->window_offset ||
        offset + size > cursor->window_offset + cursor->window_size) {
        int64_t wanted = cv_min(size + READ_AHEAD, store->size - offset);
        CV_TRY(cv_reserve(ctx, &cursor->window, &cursor->window_capacity, wanted, 1));
        cursor->window_offset = offset;
        for (cursor->window_size = 0; cursor->window_size < size;) {
            int64_t have = cursor->window_size;
            ssize_t got =
                pread(store->file, cursor->window + have, (size_t)(wanted - have), offset + have);
            if (got == 0)
                return COEVO_OK;
            if (got < 0 && errno != EINTR)
                return cv_fail_system(ctx, store->path, "read");
            cursor->window_size += cv_max(got, 0);
        }
    }
    *bytes = cursor->window + (offset - cursor->window_offset);
    return COEVO_OK;
}

static coevo_status judge_header(coevo_context *ctx, const char *name, const uint8_t *header,
                                 int64_t size)
{
    /* A run can be killed even here, so a header that is cut short is an empty store. */
    if (size == 0)
        return COEVO_OK;
    bool has_magic = header && memcmp(header, HEADER, (size_t)cv_min(size, MAGIC_BYTES)) == 0;
    if (!has_magic)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s: this is not the store of a screen; move it away, or use another folder",
                       name);
    uint64_t version = size > MAGIC_BYTES
                           ? cv_little_endian(header + MAGIC_BYTES, (int)size - MAGIC_BYTES)
                           : VERSION;
    if (version >= OLDEST_VERSION && version <= VERSION)
        return COEVO_OK;
    return cv_fail(ctx, COEVO_ERR_FORMAT,
                   "%s: the store is in format %" PRIu64 " and this release reads formats %d to "
                   "%d; use a newer libcoevo",
                   name, version, OLDEST_VERSION, VERSION);
}

static coevo_status check_header(coevo_context *ctx, const struct cv_store *store)
{
    struct cv_cursor cursor = {.store = store};
    const uint8_t *header = NULL;
    int64_t size = cv_min(store->size, HEADER_BYTES);
    coevo_status status = size > 0 ? view(ctx, &cursor, 0, size, &header) : COEVO_OK;
    if (status == COEVO_OK)
        status = judge_header(ctx, cv_store_name(store), header, size);
    free(cursor.window);
    return status;
}

static struct cv_store *new_store(coevo_context *ctx)
{
    struct cv_store *store = cv_alloc(ctx, 1, sizeof *store);
    if (store)
        *store = (struct cv_store){
            .file = -1, .lock = PTHREAD_MUTEX_INITIALIZER, .synced_at = cv_seconds()};
    return store;
}

static coevo_status keep_if_sound(coevo_context *ctx, coevo_status status, struct cv_store *made,
                                  bool for_appending, struct cv_store **store)
{
    if (status == COEVO_OK)
        status = check_header(ctx, made);
    if (status == COEVO_OK && for_appending && made->size < HEADER_BYTES)
        status = add_bytes(ctx, made, HEADER + made->size, HEADER_BYTES - made->size);
    if (status == COEVO_OK)
        *store = made;
    else
        cv_store_free(made);
    return status;
}

static coevo_status open_file(coevo_context *ctx, struct cv_store *store, const char *path,
                              bool for_appending)
{
    store->path = cv_strdup(ctx, path);
    if (!store->path)
        return COEVO_ERR_MEMORY;
    struct stat info;
    store->file = open(path, (for_appending ? O_RDWR | O_CREAT : O_RDONLY) | O_CLOEXEC, 0666);
    if (store->file < 0 || fstat(store->file, &info) != 0)
        return cv_fail_system(ctx, path, for_appending ? "write" : "read");
    store->size = info.st_size;
    return COEVO_OK;
}

coevo_status cv_store_open(coevo_context *ctx, const char *path, bool for_appending,
                           struct cv_store **store)
{
    struct cv_store *made = new_store(ctx);
    if (!made)
        return COEVO_ERR_MEMORY;
    coevo_status status = open_file(ctx, made, path, for_appending);
    return keep_if_sound(ctx, status, made, for_appending, store);
}

coevo_status cv_store_open_memory(coevo_context *ctx, const void *bytes, int64_t size,
                                  struct cv_store **store)
{
    struct cv_store *made = new_store(ctx);
    if (!made)
        return COEVO_ERR_MEMORY;
    coevo_status status = bytes ? add_bytes(ctx, made, bytes, size) : COEVO_OK;
    return keep_if_sound(ctx, status, made, !bytes, store);
}

void cv_store_free(struct cv_store *store)
{
    if (!store)
        return;
    if (store->file >= 0)
        close(store->file);
    pthread_mutex_destroy(&store->lock);
    free(store->path);
    free(store->bytes);
    free(store);
}

void cv_record_start(struct cv_packer *packer, enum cv_record_kind kind)
{
    uint8_t frame[FRAME_BYTES] = {[KIND_AT] = (uint8_t)kind};
    memcpy(frame, MARK, KIND_AT);
    packer->size = 0;
    cv_pack_bytes(packer, frame, sizeof frame);
}

struct cv_unpacker cv_record_fields(const struct cv_packer *record)
{
    return (struct cv_unpacker){.at = record->bytes + FRAME_BYTES,
                                .left = record->size - FRAME_BYTES};
}

static coevo_status seal(struct cv_packer *record)
{
    CV_TRY(record->status);
    int64_t size = record->size - FRAME_BYTES;
    if (size > UINT32_MAX)
        return cv_fail(record->ctx, COEVO_ERR_LIMIT,
                       "a record of the screen is past 4G; use fewer families or columns");
    uint8_t *frame = record->bytes;
    cv_set_little_endian(frame + SIZE_AT, (uint64_t)size, 4);
    cv_set_little_endian(frame + FIELDS_SUM_AT, checksum(frame + FRAME_BYTES, size), 4);
    cv_set_little_endian(frame + FRAME_SUM_AT, checksum(frame, FRAME_SUM_AT), 4);
    return COEVO_OK;
}

coevo_status cv_store_append(struct cv_store *store, struct cv_packer *record, int64_t *offset)
{
    CV_TRY(seal(record));
    double now = cv_seconds();
    pthread_mutex_lock(&store->lock);
    *offset = store->size;
    coevo_status status = add_bytes(record->ctx, store, record->bytes, record->size);
    bool sync = store->path && now - store->synced_at > SYNC_INTERVAL;
    if (sync)
        store->synced_at = now;
    pthread_mutex_unlock(&store->lock);
    if (status == COEVO_OK && sync && fsync(store->file) != 0 && errno != EINVAL)
        return cv_fail_system(record->ctx, store->path, "write");
    return status;
}

void cv_put_store_header(coevo_output *output)
{
    cv_put_bytes(output, HEADER, HEADER_BYTES);
}

coevo_status cv_put_record(coevo_output *output, struct cv_packer *record)
{
    CV_TRY(seal(record));
    cv_put_bytes(output, record->bytes, (size_t)record->size);
    return cv_output_status(record->ctx, output);
}

/* Leaves the kind as CV_RECORD_NONE if no sound record starts at `offset`. */
static coevo_status try_record(coevo_context *ctx, struct cv_cursor *cursor, int64_t offset)
{
    const uint8_t *bytes;
    cursor->kind = CV_RECORD_NONE;
    cursor->offset = offset;
    CV_TRY(view(ctx, cursor, offset, FRAME_BYTES, &bytes));
    if (!bytes || memcmp(bytes, MARK, KIND_AT) != 0 ||
        checksum(bytes, FRAME_SUM_AT) != cv_little_endian(bytes + FRAME_SUM_AT, 4))
        return COEVO_OK;
    int64_t size = (int64_t)cv_little_endian(bytes + SIZE_AT, 4);
    CV_TRY(view(ctx, cursor, offset, FRAME_BYTES + size, &bytes));
    if (!bytes || checksum(bytes + FRAME_BYTES, size) != cv_little_endian(bytes + FIELDS_SUM_AT, 4))
        return COEVO_OK;
    cursor->kind = bytes[KIND_AT];
    cursor->fields = (struct cv_unpacker){.at = bytes + FRAME_BYTES, .left = size};
    cursor->next = offset + FRAME_BYTES + size;
    return COEVO_OK;
}

coevo_status cv_cursor_next(coevo_context *ctx, struct cv_cursor *cursor)
{
    static const char known[] = {CV_RECORD_SCREEN,       CV_RECORD_WORK, CV_RECORD_FAMILY,
                                 CV_RECORD_FIRST_FAMILY, CV_RECORD_PAIR, CV_RECORD_ROW,
                                 CV_RECORD_END};
    for (int64_t offset = cv_max(cursor->next, HEADER_BYTES); offset < cursor->store->size;) {
        CV_TRY(cv_poll(ctx));
        CV_TRY(try_record(ctx, cursor, offset));
        if (memchr(known, (int)cursor->kind, sizeof known))
            return COEVO_OK;
        bool sound = cursor->kind != CV_RECORD_NONE;
        cursor->skipped += !sound;
        offset = sound ? cursor->next : offset + 1;
    }
    cursor->kind = CV_RECORD_NONE;
    cursor->offset = cursor->next = cursor->store->size;
    return COEVO_OK;
}

coevo_status cv_cursor_seek(coevo_context *ctx, struct cv_cursor *cursor, int64_t offset,
                            enum cv_record_kind kind)
{
    CV_TRY(cv_poll(ctx));
    CV_TRY(try_record(ctx, cursor, offset));
    return cursor->kind == kind ? COEVO_OK : cv_fail_damaged(ctx, cursor);
}

coevo_status cv_cursor_seek_family(coevo_context *ctx, struct cv_cursor *cursor, int64_t offset)
{
    CV_TRY(cv_poll(ctx));
    CV_TRY(try_record(ctx, cursor, offset));
    return cv_cursor_at_family(cursor) ? COEVO_OK : cv_fail_damaged(ctx, cursor);
}

void cv_record_copy(struct cv_packer *packer, const struct cv_cursor *cursor)
{
    cv_record_start(packer, cursor->kind);
    cv_pack_bytes(packer, cursor->fields.at, cursor->fields.left);
}

void cv_set_damage_error(coevo_context *ctx, const struct cv_cursor *cursor)
{
    cv_set_error(ctx,
                 "%s: damaged near byte %" PRId64 "; run the same screen again, which computes "
                 "only what was lost",
                 cv_store_name(cursor->store), cursor->offset - cursor->skipped);
}
