/* store.h: the sieve's handle, and where its sketches and scores are kept. docs/scale.md has the
 * formats. */
#ifndef CV_SIEVE_STORE_H
#define CV_SIEVE_STORE_H

#include "sieve/sketch.h"

#include <coevo/sieve.h>

/* Raise it when the files change, or the numbers in them: it is part of a store's name. */
enum { CV_SIEVE_FORMAT = 1 };

struct cv_sieved_family {
    const char *name;
    int64_t columns;
    const uint8_t *presence; /* a bit for each genome, in whole 8-byte words */
    int64_t genomes;         /* how many are set */
    int64_t offset;          /* of its slot among the sketches */
};

struct coevo_sieve {
    uint64_t id; /* stands for all the inputs */
    int64_t family_count, genome_count, widest;
    struct cv_sieved_family *families; /* in strcmp order of their names */
    uint8_t *index;                    /* the file that they point into */
    int64_t index_size, sketches_size;
    char *folder;       /* NULL for a sieve in memory */
    int sketch_file;    /* -1 until it is open */
    uint8_t *in_memory; /* what that file would hold */
};

/* index.c */

/* A handle with its index, and nowhere to keep sketches yet. */
coevo_status cv_sieve_describe(coevo_context *ctx, const struct cv_genomes *genomes, uint64_t id,
                               coevo_sieve **sieve);

/* Likewise from the bytes of an index, which it copies. `name` is for messages. */
coevo_status cv_sieve_parse(coevo_context *ctx, const char *name, const void *bytes, int64_t size,
                            coevo_sieve **sieve);

int64_t cv_shared_genomes(const coevo_sieve *sieve, int64_t a, int64_t b);

static inline int64_t cv_family_bytes(const coevo_sieve *sieve, int64_t family)
{
    return cv_sketch_bytes(sieve->families[family].columns, sieve->genome_count);
}

/* store.c */

enum { CV_SLOT_HEAD = 64 }; /* bytes before each sketch */

/* Reads the index of the store `id` in `parent`; NULL if there is none. */
coevo_status cv_find_store(coevo_context *ctx, const char *parent, uint64_t id,
                           coevo_sieve **sieve);

/* Reads the index in `folder`, or in its only store. */
coevo_status cv_open_store(coevo_context *ctx, const char *folder, coevo_sieve **sieve);

/* Gives a described sieve its store in `parent`, or in memory if that is NULL. */
coevo_status cv_make_store(coevo_context *ctx, const char *parent, coevo_sieve *sieve);

bool cv_has_sketch(const coevo_sieve *sieve, int64_t family);
coevo_status cv_save_sketch(coevo_context *ctx, const coevo_sieve *sieve, int64_t family,
                            const uint8_t *bytes);

/* `room` has cv_family_bytes; a sieve in memory needs none. */
coevo_status cv_load_sketch(coevo_context *ctx, const coevo_sieve *sieve, int64_t family,
                            uint8_t *room, struct cv_sketch *sketch);

/* Keeps other processes from the same work, until it is released or this process dies. False if
 * one of them has it. Where files cannot be locked, work may be done twice, which harms nothing. */
bool cv_claim(int file, int64_t offset, int64_t size);
void cv_release(int file, int64_t offset, int64_t size);

/* Sleeps for a moment, while another process works. */
coevo_status cv_wait_for_others(coevo_context *ctx);

enum { CV_SCORE_BYTES = 8 };

/* The pair of families a < b has this number among the scores. */
static inline int64_t cv_pair_number(int64_t a, int64_t b)
{
    return b * (b - 1) / 2 + a;
}

/* -1 for a sieve in memory, which the next two take as a file that stays empty. */
coevo_status cv_open_scores(coevo_context *ctx, const coevo_sieve *sieve, int *file);

/* Sets those of `count` scores from `number` on that are stored, and leaves the others. */
void cv_load_scores(const coevo_sieve *sieve, int file, int64_t number, int64_t count,
                    float *scores);
coevo_status cv_save_score(coevo_context *ctx, const coevo_sieve *sieve, int file, int64_t number,
                           float score);

#endif
