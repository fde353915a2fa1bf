/* digest.h: what the many fits of a screen have to say, in a few lines of its log. */
#ifndef CV_DIGEST_H
#define CV_DIGEST_H

#include "matching/matching.h"

/* Any number of threads may add to it at once. */
struct cv_digest;

/* NULL without memory. */
struct cv_digest *cv_digest_new(coevo_context *ctx);

/* Logs the digest and frees it. */
void cv_digest_close(coevo_context *ctx, struct cv_digest *digest);

/* Counts the rule and the rows of one pair. */
void cv_digest_matching(struct cv_digest *digest, const coevo_matching *matching);

struct cv_pair_log {
    struct cv_digest *digest;
    int64_t index;        /* of pairs that say the same, the one with the lowest is quoted */
    const char *names[2]; /* they outlive the digest */
};

/* A log callback, whose `user` is a cv_pair_log. */
void cv_digest_message(void *user, int32_t level, const char *message);

#endif
