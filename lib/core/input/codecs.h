/* codecs.h: the compressions that an input may have, each through its own library. */
#ifndef CV_CODECS_H
#define CV_CODECS_H

#include "core/input/span.h"

#include <stdint.h>

enum cv_unpacking {
    CV_UNPACK_MORE,  /* it needs more input, or more room */
    CV_UNPACK_ENDED, /* a member is complete; another may follow */
    CV_UNPACK_DAMAGED,
    CV_UNPACK_NO_MEMORY,
    CV_UNPACK_TOO_LARGE /* its window does not fit the memory that was allowed */
};

/* A step moves `in` and `out` past what it has used. Neither is longer than 1 GB. */
struct cv_buffers {
    struct cv_span in;
    char *out;
    size_t room;
};

struct cv_codec {
    const char *name, *library, *unpacker;
    bool (*recognises)(struct cv_span start);
    /* These are NULL in a build without the library. `state` is `state_size` zeroed bytes. `start`
     * gives false without memory; `stop` follows it either way. */
    size_t state_size;
    bool (*start)(void *state, uint64_t most_memory);
    enum cv_unpacking (*step)(void *state, struct cv_buffers *buffers);
    void (*stop)(void *state);
};

/* The compression of the bytes that start so, or NULL. */
const struct cv_codec *cv_find_codec(struct cv_span start);

#endif
