/* store.c: a folder with an index, and a fixed slot for each sketch and each score.
 *
 * A slot counts only if its check holds, so a process may be killed at any moment; and processes
 * lock the slots that they work on, so any number may share a store.
 */
#include "sieve/store.h"

#include "core/bytes.h"
#include "core/hash.h"
#include "core/input/input.h"
#include "core/output.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <time.h>
#include <unistd.h>
#include <zlib.h>

enum { ID_DIGITS = 16, WAIT_NANOSECONDS = 100000000, SCORES_AT_ONCE = 512 };

/* Gives how many bytes there were. */
static int64_t read_at(int file, void *bytes, int64_t size, int64_t offset)
{
    int64_t done = 0;
    while (done < size) {
        ssize_t got = pread(file, (char *)bytes + done, (size_t)(size - done), offset + done);
        if (got == 0 || (got < 0 && errno != EINTR))
            break;
        done += cv_max(got, 0);
    }
    return done;
}

static coevo_status write_at(coevo_context *ctx, const coevo_sieve *sieve, int file,
                             const void *bytes, int64_t size, int64_t offset)
{
    for (int64_t done = 0; done < size;) {
        ssize_t put =
            pwrite(file, (const char *)bytes + done, (size_t)(size - done), offset + done);
        if (put < 0 && errno != EINTR)
            return cv_fail_system(ctx, sieve->folder, "write the sieve's store");
        done += cv_max(put, 0);
    }
    return COEVO_OK;
}

static coevo_status open_part(coevo_context *ctx, const coevo_sieve *sieve, const char *name,
                              int *file)
{
    char *path = cv_asprintf(ctx, "%s/%s", sieve->folder, name);
    if (!path)
        return COEVO_ERR_MEMORY;
    *file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    coevo_status status = *file < 0 ? cv_fail_system(ctx, path, "open it for writing") : COEVO_OK;
    free(path);
    return status;
}

/* Leaves `*sieve` NULL if the folder has no index. */
static coevo_status read_store(coevo_context *ctx, const char *folder, coevo_sieve **sieve)
{
    char *path = cv_asprintf(ctx, "%s/index", folder);
    if (!path)
        return COEVO_ERR_MEMORY;
    coevo_status status = COEVO_OK;
    if (access(path, F_OK) == 0) {
        struct cv_input input;
        status = cv_input_read(ctx, path, CV_INPUT_RAW, &input);
        if (status == COEVO_OK) {
            status = cv_sieve_parse(ctx, path, input.data, (int64_t)input.size, sieve);
            cv_input_free(&input);
        }
    }
    free(path);
    if (!*sieve)
        return status;
    (*sieve)->folder = cv_strdup(ctx, folder);
    return (*sieve)->folder ? open_part(ctx, *sieve, "sketches", &(*sieve)->sketch_file)
                            : COEVO_ERR_MEMORY;
}

static char *store_path(coevo_context *ctx, const char *parent, uint64_t id)
{
    return cv_asprintf(ctx, "%s/%016" PRIx64, parent, id);
}

static bool is_store(const char *name)
{
    return strlen(name) == ID_DIGITS && strspn(name, "0123456789abcdef") == ID_DIGITS;
}

/* Counts the stores in a folder, and gives the id of one. */
static coevo_status list_stores(coevo_context *ctx, const char *parent, int *count, uint64_t *id)
{
    DIR *folder = opendir(parent);
    if (!folder)
        return cv_fail_system(ctx, parent, "list the folder");
    *count = 0;
    for (struct dirent *entry; (entry = readdir(folder));)
        if (is_store(entry->d_name)) {
            *id = strtoull(entry->d_name, NULL, 16);
            ++*count;
        }
    closedir(folder);
    return COEVO_OK;
}

coevo_status cv_find_store(coevo_context *ctx, const char *parent, uint64_t id, coevo_sieve **sieve)
{
    char *folder = store_path(ctx, parent, id);
    coevo_status status = folder ? read_store(ctx, folder, sieve) : COEVO_ERR_MEMORY;
    if (status == COEVO_OK && *sieve && (*sieve)->id != id)
        status = cv_fail(ctx, COEVO_ERR_FORMAT,
                         "%s holds another store than its name says; delete it, and sieve again",
                         folder);
    free(folder);
    return status;
}

coevo_status cv_open_store(coevo_context *ctx, const char *folder, coevo_sieve **sieve)
{
    CV_TRY(read_store(ctx, folder, sieve));
    if (*sieve)
        return COEVO_OK;
    int count = 0;
    uint64_t id = 0;
    CV_TRY(list_stores(ctx, folder, &count, &id));
    if (count > 1)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s holds the sketches of %d sets of families; give the families, or one of "
                       "its subfolders",
                       folder, count);
    if (count == 1)
        CV_TRY(cv_find_store(ctx, folder, id, sieve));
    return *sieve ? COEVO_OK
                  : cv_fail(ctx, COEVO_ERR_DATA, "%s holds no sketches; give the families", folder);
}

static coevo_status write_index(coevo_context *ctx, const coevo_sieve *sieve)
{
    char *path = cv_asprintf(ctx, "%s/index", sieve->folder);
    coevo_output *output = NULL;
    coevo_status status = path ? coevo_output_open(ctx, path, &output) : COEVO_ERR_MEMORY;
    free(path);
    CV_TRY(status);
    cv_put_bytes(output, sieve->index, (size_t)sieve->index_size);
    return cv_output_close(ctx, output, cv_output_status(ctx, output));
}

coevo_status cv_make_store(coevo_context *ctx, const char *parent, coevo_sieve *sieve)
{
    if (!parent) {
        sieve->in_memory = cv_alloc_aligned(ctx, sieve->sketches_size, 1);
        return sieve->in_memory ? COEVO_OK : COEVO_ERR_MEMORY;
    }
    sieve->folder = store_path(ctx, parent, sieve->id);
    if (!sieve->folder)
        return COEVO_ERR_MEMORY;
    CV_TRY(cv_make_folder(ctx, sieve->folder));
    int count = 0;
    uint64_t id;
    CV_TRY(list_stores(ctx, parent, &count, &id));
    cv_note(ctx, "the sieve keeps %.0f MB in %s for later runs, which may be deleted afterwards%s",
            ceil((double)sieve->sketches_size / 1e6), sieve->folder,
            count > 1 ? "; so may the folders beside it, which are for other inputs" : "");
    CV_TRY(write_index(ctx, sieve));
    return open_part(ctx, sieve, "sketches", &sieve->sketch_file);
}

void coevo_sieve_free(coevo_sieve *sieve)
{
    if (!sieve)
        return;
    if (sieve->sketch_file >= 0)
        close(sieve->sketch_file);
    free(sieve->in_memory);
    free(sieve->folder);
    free(sieve->families);
    free(sieve->index);
    free(sieve);
}

/* A slot's head is this stamp and then the CRC-32 of the sketch. It is written last. */
static uint64_t stamp_of(const coevo_sieve *sieve, int64_t family)
{
    return cv_mix(sieve->id + (uint64_t)family) | 1;
}

static bool read_head(const coevo_sieve *sieve, int64_t family, uint64_t *checksum)
{
    uint8_t head[12];
    if (read_at(sieve->sketch_file, head, sizeof head, sieve->families[family].offset) <
        (int64_t)sizeof head)
        return false;
    *checksum = cv_little_endian(head + 8, 4);
    return cv_little_endian(head, 8) == stamp_of(sieve, family);
}

bool cv_has_sketch(const coevo_sieve *sieve, int64_t family)
{
    uint64_t checksum;
    uint8_t last; /* a copy of the file may have been cut short */
    int64_t end = sieve->families[family].offset + CV_SLOT_HEAD + cv_family_bytes(sieve, family);
    return sieve->folder && read_head(sieve, family, &checksum) &&
           read_at(sieve->sketch_file, &last, 1, end - 1) == 1;
}

coevo_status cv_save_sketch(coevo_context *ctx, const coevo_sieve *sieve, int64_t family,
                            const uint8_t *bytes)
{
    int64_t size = cv_family_bytes(sieve, family), offset = sieve->families[family].offset;
    if (!sieve->folder) {
        memcpy(sieve->in_memory + offset + CV_SLOT_HEAD, bytes, (size_t)size);
        return COEVO_OK;
    }
    uint8_t head[CV_SLOT_HEAD] = {0};
    cv_set_little_endian(head, stamp_of(sieve, family), 8);
    cv_set_little_endian(head + 8, crc32_z(0, bytes, (size_t)size), 4);
    CV_TRY(write_at(ctx, sieve, sieve->sketch_file, bytes, size, offset + CV_SLOT_HEAD));
    return write_at(ctx, sieve, sieve->sketch_file, head, CV_SLOT_HEAD, offset);
}

coevo_status cv_load_sketch(coevo_context *ctx, const coevo_sieve *sieve, int64_t family,
                            uint8_t *room, struct cv_sketch *sketch)
{
    int64_t size = cv_family_bytes(sieve, family), offset = sieve->families[family].offset;
    *sketch = (struct cv_sketch){sieve->families[family].columns, sieve->genome_count,
                                 sieve->folder ? room : sieve->in_memory + offset + CV_SLOT_HEAD};
    uint64_t checksum;
    if (!sieve->folder || (read_head(sieve, family, &checksum) &&
                           read_at(sieve->sketch_file, room, size, offset + CV_SLOT_HEAD) == size &&
                           crc32_z(0, room, (size_t)size) == checksum))
        return COEVO_OK;
    static const uint8_t empty[CV_SLOT_HEAD] = {0};
    CV_TRY(write_at(ctx, sieve, sieve->sketch_file, empty, CV_SLOT_HEAD, offset));
    return cv_fail(ctx, COEVO_ERR_FORMAT,
                   "%s/sketches: the sketch of %s is damaged; run again with the families, which "
                   "makes it anew",
                   sieve->folder, sieve->families[family].name);
}

/* Locks of the open file, where there are such, also part two handles in one process. */
#ifdef F_OFD_SETLK
enum { SET_LOCK = F_OFD_SETLK };
#else
enum { SET_LOCK = F_SETLK };
#endif

bool cv_claim(int file, int64_t offset, int64_t size)
{
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = offset, .l_len = size};
    return file < 0 || fcntl(file, SET_LOCK, &lock) == 0 || (errno != EAGAIN && errno != EACCES);
}

void cv_release(int file, int64_t offset, int64_t size)
{
    struct flock lock = {.l_type = F_UNLCK, .l_whence = SEEK_SET, .l_start = offset, .l_len = size};
    if (file >= 0)
        fcntl(file, SET_LOCK, &lock);
}

coevo_status cv_wait_for_others(coevo_context *ctx)
{
    nanosleep(&(struct timespec){.tv_nsec = WAIT_NANOSECONDS}, NULL);
    return cv_poll(ctx);
}

coevo_status cv_open_scores(coevo_context *ctx, const coevo_sieve *sieve, int *file)
{
    *file = -1;
    return sieve->folder ? open_part(ctx, sieve, "scores", file) : COEVO_OK;
}

/* Never 0, which is what a file holds where nothing was written. */
static uint32_t check_of(const coevo_sieve *sieve, int64_t number, uint32_t bits)
{
    return (uint32_t)cv_mix(cv_mix(sieve->id + (uint64_t)number) ^ bits) | 1;
}

void cv_load_scores(const coevo_sieve *sieve, int file, int64_t number, int64_t count,
                    float *scores)
{
    uint8_t slots[SCORES_AT_ONCE][CV_SCORE_BYTES];
    for (int64_t first = 0; file >= 0 && first < count; first += SCORES_AT_ONCE) {
        int64_t size = cv_min(SCORES_AT_ONCE, count - first) * CV_SCORE_BYTES;
        int64_t got = read_at(file, slots, size, (number + first) * CV_SCORE_BYTES);
        for (int64_t at = 0; at < got / CV_SCORE_BYTES; at++) {
            uint32_t bits = (uint32_t)cv_little_endian(slots[at], 4);
            if (cv_little_endian(slots[at] + 4, 4) == check_of(sieve, number + first + at, bits))
                memcpy(&scores[first + at], &bits, sizeof bits);
        }
    }
}

coevo_status cv_save_score(coevo_context *ctx, const coevo_sieve *sieve, int file, int64_t number,
                           float score)
{
    uint8_t slot[CV_SCORE_BYTES];
    uint32_t bits;
    memcpy(&bits, &score, sizeof bits);
    cv_set_little_endian(slot, bits, 4);
    cv_set_little_endian(slot + 4, check_of(sieve, number, bits), 4);
    return file < 0 ? COEVO_OK
                    : write_at(ctx, sieve, file, slot, CV_SCORE_BYTES, number * CV_SCORE_BYTES);
}
