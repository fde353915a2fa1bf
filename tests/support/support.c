/* support.c: the context, scratch folder and log that each test starts with. */
#include "support.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_PATHS = 4096 };

coevo_context *ctx;
static char *scratch;
static char *paths[MAX_PATHS];
static int path_count;
static char log_text[1 << 16];

static const char *join(const char *folder, const char *name)
{
    ck_assert_int_lt(path_count, MAX_PATHS);
    ck_assert_int_gt(asprintf(&paths[path_count], "%s/%s", folder, name), 0);
    return paths[path_count++];
}

void check_status(coevo_status found, coevo_status wanted, const char *words, const char *file,
                  int line)
{
    const char *message = found == COEVO_OK ? "" : coevo_context_error(ctx);
    if (found != wanted || !strstr(message, words))
        ck_abort_msg("%s:%d: wanted %s \"%s\", got %s \"%s\"", file, line,
                     coevo_status_text(wanted), words, coevo_status_text(found), message);
}

bool have_data(const char *what)
{
    const char *folder = getenv("COEVO_DATA");
    if (folder && *folder)
        return true;
    printf("SKIPPED: %s (COEVO_DATA is unset)\n", what);
    fflush(stdout);
    return false;
}

const char *data_path(const char *name)
{
    return join(getenv("COEVO_DATA"), name);
}

const char *scratch_path(const char *name)
{
    if (!scratch) {
        const char *base = getenv("TMPDIR");
        ck_assert_int_gt(asprintf(&scratch, "%s/coevo-test-XXXXXX", base ? base : "/tmp"), 0);
        ck_assert_ptr_nonnull(mkdtemp(scratch));
    }
    return join(scratch, name);
}

const char *scratch_file(const char *name, const char *content)
{
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    ck_assert_int_ge(fputs(content, file), 0);
    ck_assert_int_eq(fclose(file), 0);
    return path;
}

static void remember(void *user, int32_t level, const char *message)
{
    (void)user;
    (void)level;
    size_t used = strlen(log_text);
    snprintf(log_text + used, sizeof log_text - used, "%s\n", message);
}

const char *logged(void)
{
    return log_text;
}

void support_setup(void)
{
    log_text[0] = '\0';
    ck_assert_int_eq(coevo_context_new(&ctx), COEVO_OK);
    assert_ok(coevo_context_set_log(ctx, remember, NULL));
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *walk)
{
    (void)info;
    (void)kind;
    (void)walk;
    return remove(path);
}

void support_teardown(void)
{
    coevo_context_free(ctx);
    if (scratch)
        nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    free(scratch);
    scratch = NULL;
    while (path_count > 0)
        free(paths[--path_count]);
}
