/** @file
 * Where written results go: a file that appears whole or not at all, or memory.
 */
#ifndef COEVO_OUTPUT_H
#define COEVO_OUTPUT_H

#include <coevo/context.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A destination for the `_write` functions. */
typedef struct coevo_output coevo_output;

/**
 * Starts a file. Nothing appears at `path`, and an earlier file there stays, until
 * coevo_output_finish(). Open it before long work: an unwritable place fails here, with
 * #COEVO_ERR_IO. A path that ends in ".gz" is compressed. "-" is standard output; it, pipes and
 * devices are written directly.
 *
 * @param ctx    Options, callbacks and the error.
 * @param path   Not "". Its folder must exist.
 * @param output Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_output_open(coevo_context *ctx, const char *path,
                                         coevo_output **output);

/**
 * Starts an output that collects its bytes in memory, for coevo_output_data().
 *
 * @param ctx    Options, callbacks and the error.
 * @param output Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_output_open_memory(coevo_context *ctx, coevo_output **output);

/**
 * Completes the output and puts a file in its place. Any failed write, such as to a full disk,
 * is reported here at the latest. Nothing can be written afterwards.
 *
 * @param ctx    Options, callbacks and the error.
 * @param output Not yet finished. It still has to be freed, whatever the result.
 */
COEVO_API coevo_status coevo_output_finish(coevo_context *ctx, coevo_output *output);

/** The bytes of a memory output and then a NUL, valid until the next write; NULL for a file. */
COEVO_API const char *coevo_output_data(const coevo_output *output);

/** The number of bytes written so far, before compression; -1 for NULL. */
COEVO_API int64_t coevo_output_size(const coevo_output *output);

/** Releases an output; NULL is fine. An unfinished file is discarded. */
COEVO_API void coevo_output_free(coevo_output *output);

#ifdef __cplusplus
}
#endif

#endif
