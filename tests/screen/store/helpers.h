/* helpers.h: small files, whole, and screens in the scratch folder "out". */
#ifndef TESTS_STORE_HELPERS_H
#define TESTS_STORE_HELPERS_H

#include "screen/toy.h"

enum { STORE_BYTES = 1 << 16 };

struct file {
    char bytes[STORE_BYTES];
    size_t size;
};

static inline void load(const char *path, struct file *file)
{
    FILE *stream = fopen(path, "rb");
    ck_assert_ptr_nonnull(stream);
    file->size = fread(file->bytes, 1, sizeof file->bytes, stream);
    fclose(stream);
    ck_assert_uint_lt(file->size, sizeof file->bytes);
    file->bytes[file->size] = '\0';
}

static inline void save(const char *path, const char *bytes, size_t size)
{
    FILE *stream = fopen(path, "wb");
    ck_assert_ptr_nonnull(stream);
    ck_assert_uint_eq(fwrite(bytes, 1, size, stream), size);
    fclose(stream);
}

static inline void assert_holds(const char *path, const struct file *wanted)
{
    static struct file found;
    load(path, &found);
    ck_assert(found.size == wanted->size && memcmp(found.bytes, wanted->bytes, found.size) == 0);
}

static inline coevo_status try_screen(const struct toy *toy, int count)
{
    coevo_ranking *ranking;
    coevo_status status =
        coevo_ranking_compute(ctx, toy->families, count, NULL, scratch_path("out"), &ranking);
    coevo_ranking_free(ranking);
    return status;
}

static inline int32_t cancel_before_ranking(void *user, const char *stage, double fraction)
{
    (void)user;
    (void)fraction;
    return strcmp(stage, "ranking") == 0;
}

static inline void break_off(const struct toy *toy, int count)
{
    assert_ok(coevo_context_set_progress(ctx, cancel_before_ranking, NULL));
    assert_fails(try_screen(toy, count), COEVO_ERR_CANCELLED, "");
    assert_ok(coevo_context_set_progress(ctx, NULL, NULL));
}

#endif
