/* records.h: an alignment file as headers and raw rows, between parsing and encoding. */
#ifndef CV_RECORDS_H
#define CV_RECORDS_H

#include "alignment/layout.h"
#include "core/input/input.h"

struct cv_record {
    struct cv_span header;   /* empty if the row has none */
    struct cv_span residues; /* as written, inserts included, without blanks; may be changed */
    int64_t line;
    bool is_unpaired; /* the file says that it goes with no row of another chain */
};

/* Which characters of a row are the alignment's columns. */
enum cv_column_rule { CV_ALL_COLUMNS, CV_COLUMNS_BY_CASE, CV_COLUMNS_BY_MASK };

enum cv_dots { CV_DOTS_UNTOLD, CV_DOTS_ARE_GAPS, CV_DOTS_REPEAT_FIRST_ROW };

/* One alignment of a file. The spans point into the file's texts. */
struct cv_records {
    const char *name;   /* for messages */
    const char *format; /* as `coevo info` shows it */
    struct cv_record *rows;
    int64_t count, capacity;
    struct cv_span part;      /* what tells it from the file's other alignments */
    struct cv_span family;    /* its name, if the file gives one */
    struct cv_span reference; /* Stockholm's RF line */
    struct cv_span lengths;   /* of its chains, with commas between, as ColabFold has them */
    struct cv_span copies;    /* likewise */
    bool has_no_inserts;      /* the format gives lower case no meaning */
    enum cv_dots dots;
    char *storage;

    /* Set by cv_find_columns. */
    enum cv_column_rule rule;
    bool *mask;
    int64_t columns;
};

/* A file while it is being read. Starts zeroed but for the first three. */
struct cv_alignment_file {
    coevo_context *ctx;
    struct cv_input input; /* a reader may rearrange it in place */
    const char *path;      /* NULL for memory and for standard input */
    struct cv_records *alignments;
    int64_t count, capacity;
    struct cv_input *texts; /* further ones that the records point into */
    int64_t text_count, text_capacity;
    double text_bytes;
    struct cv_arena strings;
};

/* `records` lasts until the next alignment is added. */
coevo_status cv_file_add_alignment(struct cv_alignment_file *file, const char *format,
                                   struct cv_records **records);
coevo_status cv_records_add(coevo_context *ctx, struct cv_records *records,
                            struct cv_record record);
void cv_alignment_file_free(struct cv_alignment_file *file);

/* The first line with more than a comment, trimmed; empty if there is none. `lines` moves past it.
 */
struct cv_span cv_next_content(struct cv_lines *lines);

/* These change the text in place: they take out its blanks, or turn them into '_'. */
struct cv_span cv_without_blanks(struct cv_span text);
struct cv_span cv_as_one_word(struct cv_span text);

#endif
