/** @file
 * Alignments of one family, or of several joined side by side.
 */
#ifndef COEVO_ALIGNMENT_H
#define COEVO_ALIGNMENT_H

#include <coevo/table.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The letter of each state, in order. The gap is last. */
#define COEVO_ALPHABET "ACDEFGHIKLMNPQRSTVWY-"
/** The number of states: 20 amino acids and the gap. */
#define COEVO_STATES 21

/** Named rows of equal length, whose columns belong to one family or more. */
typedef struct coevo_alignment coevo_alignment;

/** The alignments of a job, one family each, with distinct names. */
typedef struct coevo_families coevo_families;

/**
 * Reads an alignment from a file or a pipe; "-" is standard input. FASTA, A2M, A3M, Stockholm,
 * Clustal, PHYLIP, NEXUS, MSF, AlphaFold 3's JSON, Boltz's CSV and bare rows are told apart by
 * content, plain or under gzip, xz, zstd or bzip2. Insert columns are dropped. The name is the
 * file's name up to the first dot. A ColabFold complex, or any alignment under the option
 * `lengths`, holds several families side by side: see coevo_alignment_extract(). The options
 * `query`, `species`, `taxonomy` and `known-pairs` apply too.
 *
 * Gives #COEVO_ERR_IO, #COEVO_ERR_FORMAT or #COEVO_ERR_LIMIT. Gives #COEVO_ERR_DATA if `query` or
 * `lengths` does not fit the file, or if the file has the alignments of several queries and `query`
 * picks none of them: coevo_families_read() takes them all.
 *
 * @param ctx       Options, callbacks and the error.
 * @param path      The file; not a folder.
 * @param alignment Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_alignment_read(coevo_context *ctx, const char *path,
                                            coevo_alignment **alignment);

/**
 * As coevo_alignment_read(), from `size` bytes that a file could hold.
 *
 * @param ctx       Options, callbacks and the error.
 * @param name      Stands for the file's name; not "".
 * @param data      Plain or compressed. Nothing of it is kept.
 * @param size      Of `data`, in bytes: 0 or more.
 * @param alignment Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_alignment_read_memory(coevo_context *ctx, const char *name,
                                                   const void *data, int64_t size,
                                                   coevo_alignment **alignment);

/**
 * Makes an alignment of one family from `row_count` x `column_count` indices into #COEVO_ALPHABET.
 * The first row is the query.
 *
 * @param ctx          Options, callbacks and the error.
 * @param name         The family's name; not "".
 * @param headers      A line for each row, without the `>`, which is read for organisms as in a
 *                     file. With NULL the rows are named "1", "2" and so on.
 * @param states       Row after row, each below #COEVO_STATES. They are copied.
 * @param row_count    1 to 10,000,000.
 * @param column_count 1 to 100,000.
 * @param alignment    Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_alignment_new(coevo_context *ctx, const char *name,
                                           const char *const *headers, const uint8_t *states,
                                           int64_t row_count, int64_t column_count,
                                           coevo_alignment **alignment);

/** Releases an alignment. */
COEVO_API void coevo_alignment_free(coevo_alignment *alignment);

/** The name. That of a joined alignment is its families' names with `+` between them. */
COEVO_API const char *coevo_alignment_name(const coevo_alignment *alignment);

/** The number of rows: at least 1. */
COEVO_API int64_t coevo_alignment_row_count(const coevo_alignment *alignment);

/** The number of columns: at least 1. */
COEVO_API int64_t coevo_alignment_column_count(const coevo_alignment *alignment);

/** The number of families that lie side by side in the columns: at least 1. */
COEVO_API int64_t coevo_alignment_family_count(const coevo_alignment *alignment);

/** The name of family number `index`. */
COEVO_API const char *coevo_alignment_family_name(const coevo_alignment *alignment, int64_t index);

/**
 * The column, from 0, at which family number `index` starts. It ends where the next one starts, or
 * the alignment does. -1 if there is no such family.
 */
COEVO_API int64_t coevo_alignment_family_first_column(const coevo_alignment *alignment,
                                                      int64_t index);

/** All rows x columns states, as indices into #COEVO_ALPHABET. */
COEVO_API const uint8_t *coevo_alignment_states(const coevo_alignment *alignment);

/**
 * A line for each row: `id`, `header`, and `species` ("" if the row names none).
 *
 * @param ctx       Options, callbacks and the error.
 * @param alignment Any alignment.
 * @param table     Receives the table, or NULL after a failure.
 */
COEVO_API coevo_status coevo_alignment_rows(coevo_context *ctx, const coevo_alignment *alignment,
                                            coevo_table **table);

/**
 * A line for each column: `family`, `column` within it, and the query's `residue` number and
 * `letter` there, which are missing where the query has a gap.
 *
 * @param ctx       Options, callbacks and the error.
 * @param alignment Any alignment.
 * @param table     Receives the table, or NULL after a failure.
 */
COEVO_API coevo_status coevo_alignment_columns(coevo_context *ctx, const coevo_alignment *alignment,
                                               coevo_table **table);

/**
 * Reads the `path_count` files or folders in `paths`, and gives a line for each alignment:
 * `family`, `sequences`, `columns`, `species`, the mean and sample deviation of the rows that a
 * species has (`paralogs_mean`, `paralogs_sd`), what was taken as the `format` and the
 * `header_style`, the kind of key that names the organisms (`organism_by`), the rows with
 * `no_organism` and those that are `pooled`, and one row's `example_id` and `example_organism`.
 *
 * @param ctx        Options, callbacks and the error.
 * @param paths      Files or folders; "-" is standard input.
 * @param path_count The length of `paths`: at least 1.
 * @param table      Receives the table, or NULL after a failure.
 */
COEVO_API coevo_status coevo_alignment_describe_files(coevo_context *ctx, const char *const *paths,
                                                      int64_t path_count, coevo_table **table);

/**
 * As coevo_alignment_describe_files(), for one alignment in memory.
 *
 * @param ctx       Options, callbacks and the error.
 * @param alignment Any alignment.
 * @param table     Receives the table, or NULL after a failure.
 */
COEVO_API coevo_status coevo_alignment_describe(coevo_context *ctx,
                                                const coevo_alignment *alignment,
                                                coevo_table **table);

/**
 * Copies out family number `index`. Families taken from one alignment remember which of their rows
 * were side by side, and the matching rule `auto` pairs them so again.
 *
 * @param ctx       Options, callbacks and the error.
 * @param alignment Of one family or more. It may be freed afterwards.
 * @param index     From 0, and below coevo_alignment_family_count().
 * @param family    Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_alignment_extract(coevo_context *ctx, const coevo_alignment *alignment,
                                               int64_t index, coevo_alignment **family);

/**
 * Does what the option `species` does, from `size` bytes of a table with the columns `id` and
 * `species`, and optionally `contig` and `position`, or of a database's mapping file. A malformed
 * table changes nothing, and neither is a matching changed that was made before.
 *
 * @param ctx       Options, callbacks and the error.
 * @param alignment Is changed, so no other thread may be using it.
 * @param data      Plain or compressed. Nothing of it is kept.
 * @param size      Of `data`, in bytes: 0 or more.
 */
COEVO_API coevo_status coevo_alignment_set_species(coevo_context *ctx, coevo_alignment *alignment,
                                                   const void *data, int64_t size);

/**
 * Does what the option `taxonomy` does: it pools the rows whose taxon is above a species, and
 * renews merged taxa. Call it after coevo_alignment_set_species(). A malformed dump changes
 * nothing.
 *
 * @param ctx       Options, callbacks and the error.
 * @param alignment Is changed, so no other thread may be using it.
 * @param data      NCBI's taxdump.tar.gz, or the lines of its nodes.dmp, which those of merged.dmp
 *                  and names.dmp may follow. Nothing of it is kept.
 * @param size      Of `data`, in bytes: 0 or more.
 */
COEVO_API coevo_status coevo_alignment_set_taxonomy(coevo_context *ctx, coevo_alignment *alignment,
                                                    const void *data, int64_t size);

/**
 * Does what the option `known-pairs` does, from `size` bytes of a table with the columns `id_a` and
 * `id_b`. It is enough to give it to one of the two families. It replaces any earlier table.
 *
 * @param ctx       Options, callbacks and the error.
 * @param alignment Is changed, so no other thread may be using it.
 * @param data      Plain or compressed. Nothing of it is kept.
 * @param size      Of `data`, in bytes: 0 or more.
 */
COEVO_API coevo_status coevo_alignment_set_known_pairs(coevo_context *ctx,
                                                       coevo_alignment *alignment, const void *data,
                                                       int64_t size);

/**
 * Makes a copy of one family without the columns past the option `max-column-gaps`, then the rows
 * under `min-coverage`, then the rows past `max-identity` to a kept row of their species. Headers
 * stay whole. Gives #COEVO_ERR_DATA if nothing would be left, or for several families.
 *
 * @param ctx       Options, callbacks and the error.
 * @param alignment Of one family. It may be freed afterwards.
 * @param filtered  Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_alignment_filter(coevo_context *ctx, const coevo_alignment *alignment,
                                              coevo_alignment **filtered);

/**
 * Writes the alignment as "fasta" or "stockholm".
 *
 * @param ctx       Options, callbacks and the error.
 * @param alignment Any alignment.
 * @param format    Any other name gives #COEVO_ERR_ARGUMENT.
 * @param output    Stays open.
 */
COEVO_API coevo_status coevo_alignment_write(coevo_context *ctx, const coevo_alignment *alignment,
                                             const char *format, coevo_output *output);

/**
 * Reads the files in `paths` as coevo_alignment_read() does, in the order given. A folder stands
 * for the alignments in it, sorted by name. A file that holds several families gives each of them.
 * Files whose names agree up to the first dot keep as much of their paths as tells them apart. Two
 * families that still have one name give #COEVO_ERR_DATA.
 *
 * @param ctx        Options, callbacks and the error.
 * @param paths      Files or folders; "-" is standard input.
 * @param path_count The length of `paths`: at least 1.
 * @param families   Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_families_read(coevo_context *ctx, const char *const *paths,
                                           int64_t path_count, coevo_families **families);

/**
 * As coevo_families_read(), from `size` bytes that one file could hold.
 *
 * @param ctx      Options, callbacks and the error.
 * @param name     Stands for the file's name; not "".
 * @param data     Plain or compressed. Nothing of it is kept.
 * @param size     Of `data`, in bytes: 0 or more.
 * @param families Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_families_read_memory(coevo_context *ctx, const char *name,
                                                  const void *data, int64_t size,
                                                  coevo_families **families);

/** The number of families: at least 1. */
COEVO_API int64_t coevo_families_count(const coevo_families *families);

/** The families as an array, such as coevo_matching_new() takes. The list owns them. */
COEVO_API const coevo_alignment *const *coevo_families_alignments(const coevo_families *families);

/** Releases the list and its alignments. */
COEVO_API void coevo_families_free(coevo_families *families);

#ifdef __cplusplus
}
#endif

#endif
