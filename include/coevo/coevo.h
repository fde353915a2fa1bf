/** @file
 * libcoevo: which proteins bind each other, and at which residues, from alignments alone.
 *
 * This is the one header to include. These rules hold for every function:
 *
 * - **Errors.** A function that can fail takes a context first and returns a #coevo_status;
 *   coevo_context_error() then has the message. A NULL, out-of-range or NaN argument gives
 *   #COEVO_ERR_ARGUMENT. A getter takes no context, and answers such an argument with -1, NaN or
 *   NULL.
 * - **Ownership.** A handle returned through a last `**` argument is the caller's, to release with
 *   its own `_free`, and is NULL after a failure. Handles do not refer to each other, so they may
 *   be freed in any order; freeing NULL does nothing. Arguments are borrowed for the call. A
 *   returned `const` pointer belongs to the handle it came from and lives as long.
 * - **Threads.** A context serves one thread at a time. Any other handle may be used by several
 *   threads at once through functions that take it as `const`.
 * - **Data.** Text is UTF-8 and ends in NUL. Indices count from 0; columns in tables and files
 *   count from 1. Matrices are row-major. An array comes with its length in elements.
 */
#ifndef COEVO_COEVO_H
#define COEVO_COEVO_H

#include <coevo/alignment.h>
#include <coevo/context.h>
#include <coevo/evaluation.h>
#include <coevo/export.h>
#include <coevo/folding.h>
#include <coevo/matching.h>
#include <coevo/output.h>
#include <coevo/potts.h>
#include <coevo/ranking.h>
#include <coevo/report.h>
#include <coevo/scores.h>
#include <coevo/sieve.h>
#include <coevo/simulation.h>
#include <coevo/table.h>
#include <coevo/verdict.h>
#include <coevo/version.h>

#endif
