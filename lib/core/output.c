/* output.c: buffered output to memory, or to a temporary file that is renamed when whole. */
#include "core/output.h"

#include "core/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <stdio.h>

enum { FLUSH_BYTES = 1 << 16, MAX_TEMPORARY_NAMES = 1000 };

struct coevo_output {
    char *buffer;
    size_t used, capacity;
    int64_t size;
    char *path;      /* NULL for memory */
    char *temporary; /* NULL when writing directly */
    int file;
    gzFile gzip;
    int failure; /* the first errno */
    bool finished;
};

static void flush(coevo_output *output)
{
    for (size_t done = 0; done < output->used && !output->failure;) {
        unsigned size = (unsigned)cv_min((int64_t)(output->used - done), INT_MAX);
        errno = 0;
        ssize_t written = output->gzip ? gzwrite(output->gzip, output->buffer + done, size)
                                       : write(output->file, output->buffer + done, size);
        if (written > 0)
            done += (size_t)written;
        else if (errno != EINTR || output->gzip)
            output->failure = errno ? errno : EIO;
    }
    output->used = 0;
}

/* Room for `size` more bytes and a NUL. */
static bool make_room(coevo_output *output, size_t size)
{
    if (output->finished && !output->failure)
        output->failure = EBADF;
    if (output->path && output->capacity - output->used <= size)
        flush(output);
    if (!output->failure && output->capacity - output->used <= size) {
        size_t capacity = output->used + size + 1 + output->capacity / 2;
        char *buffer = realloc(output->buffer, capacity);
        if (buffer) {
            output->buffer = buffer;
            output->capacity = capacity;
        } else {
            output->failure = ENOMEM;
        }
    }
    return !output->failure;
}

static void advance(coevo_output *output, size_t size)
{
    output->used += size;
    output->size += (int64_t)size;
    output->buffer[output->used] = '\0';
}

void cv_put_bytes(coevo_output *output, const void *bytes, size_t size)
{
    if (size > 0 && make_room(output, size)) {
        memcpy(output->buffer + output->used, bytes, size);
        advance(output, size);
    }
}

void cv_put(coevo_output *output, const char *text)
{
    cv_put_bytes(output, text, strlen(text));
}

void cv_putf(coevo_output *output, const char *format, ...)
{
    for (size_t length = 0; make_room(output, length);) {
        size_t room = output->capacity - output->used;
        va_list arguments;
        va_start(arguments, format);
        length = cv_vformat(output->buffer + output->used, room, format, arguments);
        va_end(arguments);
        if (length < room) {
            advance(output, length);
            return;
        }
    }
}

/* U+FFFE and U+FFFF, which XML forbids. */
static bool is_noncharacter(const char *text, size_t length)
{
    return length == 3 && memcmp(text, "\xEF\xBF", 2) == 0 && (unsigned char)text[2] >= 0xBE;
}

/* `escape` writes an ASCII character itself; broken UTF-8 becomes the replacement character. */
static void put_escaped(coevo_output *output, const char *text,
                        void (*escape)(coevo_output *, char))
{
    for (const char *end = text + strlen(text); text < end;) {
        size_t length = cv_utf8_length(text, (size_t)(end - text));
        if (length == 1)
            escape(output, *text);
        else if (length == 0 || is_noncharacter(text, length))
            cv_put(output, "\xEF\xBF\xBD");
        else
            cv_put_bytes(output, text, length);
        text += length ? length : 1;
    }
}

static void escape_json(coevo_output *output, char c)
{
    /* '<' too, so that the string cannot close a script element. */
    if (c < ' ' || strchr("\"\\<", c))
        cv_putf(output, "\\u%04x", (unsigned)c);
    else
        cv_put_bytes(output, &c, 1);
}

static void escape_xml(coevo_output *output, char c)
{
    if (strchr("<>&\"'\t\n\r", c))
        cv_putf(output, "&#%d;", c);
    else if (c < ' ')
        cv_put(output, "\xEF\xBF\xBD");
    else
        cv_put_bytes(output, &c, 1);
}

void cv_put_json_string(coevo_output *output, const char *text)
{
    cv_put(output, "\"");
    put_escaped(output, text, escape_json);
    cv_put(output, "\"");
}

void cv_put_xml(coevo_output *output, const char *text)
{
    put_escaped(output, text, escape_xml);
}

coevo_status cv_output_status(coevo_context *ctx, const coevo_output *output)
{
    if (!output->failure)
        return COEVO_OK;
    if (output->finished && output->failure == EBADF)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT, "the output is already finished; open a new one");
    errno = output->failure;
    return cv_fail_system(ctx, output->path ? output->path : "memory", "write");
}

coevo_status coevo_output_open_memory(coevo_context *ctx, coevo_output **output)
{
    CV_CLEAR(output);
    CV_REQUIRE(ctx, output);
    coevo_output *made = cv_alloc(ctx, 1, sizeof *made);
    if (!made)
        return COEVO_ERR_MEMORY;
    made->file = -1;
    made->capacity = FLUSH_BYTES;
    made->buffer = cv_alloc(ctx, FLUSH_BYTES, 1);
    if (!made->buffer) {
        free(made);
        return COEVO_ERR_MEMORY;
    }
    *output = made;
    return COEVO_OK;
}

/* The temporary file is hidden, so that a folder of alignments never lists it. */
static coevo_status open_temporary(coevo_context *ctx, coevo_output *output)
{
    const char *slash = strrchr(output->path, '/');
    int folder = slash ? (int)(slash + 1 - output->path) : 0;
    for (int attempt = 0; attempt < MAX_TEMPORARY_NAMES; attempt++) {
        char *name = cv_asprintf(ctx, "%.*s.%.100s.%ld-%d.part", folder, output->path,
                                 output->path + folder, (long)getpid(), attempt);
        if (!name)
            return COEVO_ERR_MEMORY;
        output->file = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (output->file >= 0) {
            output->temporary = name;
            return COEVO_OK;
        }
        int cause = errno;
        free(name);
        errno = cause;
        if (cause != EEXIST)
            break;
    }
    return cv_fail_system(ctx, output->path, "write");
}

static coevo_status open_file(coevo_context *ctx, coevo_output *output, const char *path)
{
    struct stat info;
    bool standard = strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
    bool exists = !standard && stat(path, &info) == 0;
    bool descriptor = strcmp(path, "/dev/stderr") == 0 || strncmp(path, "/dev/fd/", 8) == 0 ||
                      strncmp(path, "/proc/self/fd/", 14) == 0;
    bool replaces = exists && S_ISREG(info.st_mode) && !descriptor;
    char target[PATH_MAX];
    if (replaces && lstat(path, &info) == 0 && S_ISLNK(info.st_mode) && realpath(path, target))
        path = target; /* replace the file, and keep the link */
    output->path = cv_strdup(ctx, standard ? "standard output" : path);
    if (!output->path)
        return COEVO_ERR_MEMORY;
    if (standard)
        output->file = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    else if (exists && !replaces)
        output->file = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    else if (!replaces || access(path, W_OK) == 0)
        CV_TRY(open_temporary(ctx, output));
    if (output->file < 0)
        return cv_fail_system(ctx, output->path, "write");
    if (replaces && stat(path, &info) == 0)
        fchmod(output->file, info.st_mode & 0777);
    return COEVO_OK;
}

static coevo_status start_gzip(coevo_context *ctx, coevo_output *output)
{
    /* zlib closes its descriptor; ours is still needed for fsync. */
    int copy = fcntl(output->file, F_DUPFD_CLOEXEC, 0);
    output->gzip = copy < 0 ? NULL : gzdopen(copy, "wb");
    if (output->gzip)
        return COEVO_OK;
    coevo_status status = cv_fail_system(ctx, output->path, "write");
    if (copy >= 0)
        close(copy);
    return status;
}

coevo_status coevo_output_open(coevo_context *ctx, const char *path, coevo_output **output)
{
    CV_CLEAR(output);
    CV_REQUIRE(ctx, path && *path && output);
    coevo_output *made;
    CV_TRY(coevo_output_open_memory(ctx, &made));
    size_t length = strlen(path);
    coevo_status status = open_file(ctx, made, path);
    if (status == COEVO_OK && length > 3 && strcmp(path + length - 3, ".gz") == 0)
        status = start_gzip(ctx, made);
    if (status == COEVO_OK)
        *output = made;
    else
        coevo_output_free(made);
    return status;
}

static void note_failure(coevo_output *output, bool failed)
{
    if (failed && !output->failure)
        output->failure = errno ? errno : EIO;
}

coevo_status coevo_output_finish(coevo_context *ctx, coevo_output *output)
{
    CV_REQUIRE(ctx, output);
    if (output->finished)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT, "the output is finished already; open another");
    if (output->path) {
        flush(output);
        note_failure(output, output->gzip && gzclose(output->gzip) != Z_OK);
        output->gzip = NULL;
        note_failure(output, output->temporary && fsync(output->file) != 0 && errno != EINVAL);
        note_failure(output, close(output->file) != 0);
        output->file = -1;
    }
    if (output->temporary && !output->failure)
        note_failure(output, rename(output->temporary, output->path) != 0);
    coevo_status status = cv_output_status(ctx, output);
    if (status == COEVO_OK) {
        free(output->temporary);
        output->temporary = NULL;
    }
    output->finished = true;
    return status;
}

coevo_status cv_output_close(coevo_context *ctx, coevo_output *output, coevo_status status)
{
    if (status == COEVO_OK)
        status = coevo_output_finish(ctx, output);
    coevo_output_free(output);
    return status;
}

const char *coevo_output_data(const coevo_output *output)
{
    return output && !output->path ? output->buffer : NULL;
}

int64_t coevo_output_size(const coevo_output *output)
{
    return output ? output->size : -1;
}

void coevo_output_free(coevo_output *output)
{
    if (!output)
        return;
    if (output->gzip)
        gzclose(output->gzip);
    if (output->file >= 0)
        close(output->file);
    if (output->temporary)
        unlink(output->temporary);
    free(output->temporary);
    free(output->path);
    free(output->buffer);
    free(output);
}

coevo_status cv_make_folder(coevo_context *ctx, const char *path)
{
    char *partial = cv_asprintf(ctx, "%s/", path);
    if (!partial)
        return COEVO_ERR_MEMORY;
    coevo_status status = COEVO_OK;
    for (char *slash = strchr(partial + 1, '/'); slash && !status; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (access(partial, F_OK) != 0 && mkdir(partial, 0777) != 0 && errno != EEXIST)
            status = cv_fail_system(ctx, path, "make the folder");
        *slash = '/';
    }
    if (status == COEVO_OK && access(*path ? partial : path, W_OK | X_OK) != 0)
        status = cv_fail_system(ctx, path, "write to the folder");
    free(partial);
    return status;
}
