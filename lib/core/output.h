/* output.h: writing to a coevo_output.
 *
 * The cv_put functions return nothing. The first failure sticks, so a writer puts everything and
 * then returns cv_output_status.
 */
#ifndef CV_OUTPUT_H
#define CV_OUTPUT_H

#include "core/context.h"

#include <coevo/output.h>

void cv_put_bytes(coevo_output *output, const void *bytes, size_t size);
void cv_put(coevo_output *output, const char *text);
void cv_putf(coevo_output *output, const char *format, ...) CV_PRINTF(2, 3);

/* Users' text, so that it stays text. The JSON string comes with its quotes; the XML is safe in
 * elements and in quoted attributes, in HTML too. */
void cv_put_json_string(coevo_output *output, const char *text);
void cv_put_xml(coevo_output *output, const char *text);

coevo_status cv_output_status(coevo_context *ctx, const coevo_output *output);

/* Finishes the output if `status` is COEVO_OK, frees it, and gives the outcome. */
coevo_status cv_output_close(coevo_context *ctx, coevo_output *output, coevo_status status);

/* Makes a folder and its parents, and checks that it can be written. */
coevo_status cv_make_folder(coevo_context *ctx, const char *path);

#endif
