/* family_names.h: what a file's family is called. */
#ifndef CV_FAMILY_NAMES_H
#define CV_FAMILY_NAMES_H

#include "core/input/span.h"
#include "core/memory.h"

/* The file's name up to the first dot. It points into the path, but for "-", which is "stdin". */
struct cv_span cv_file_stem(const char *path);

/* That, as a printable copy for the caller to free. NULL without memory. */
char *cv_short_family_name(coevo_context *ctx, const char *path);

/* Whether the last ending of the name, under any compression's, is one of `endings`, as
 * cv_span_is_any takes them. */
bool cv_file_ends_in(const char *name, const char *endings);

#define CV_ALIGNMENT_ENDINGS                                                                       \
    "fasta|fa|fas|faa|fsa|fst|afa|mfa|msa|a2m|a3m|sto|stk|sth|stockholm|aln|clustal|clw|psicov"

/* Names the families of a job's files; the texts go into `strings`. Files that would share a short
 * name keep theirs up to its ending, and if that is not enough, get the folders that tell them
 * apart in front. One file in two formats, or given twice, still has one name. */
coevo_status cv_name_families(coevo_context *ctx, const char *const *paths, int64_t count,
                              struct cv_arena *strings, const char **names);

#endif
