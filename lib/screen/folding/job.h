/* job.h: one complex to fold, and the writers of its formats. */
#ifndef CV_JOB_H
#define CV_JOB_H

#include "core/output.h"
#include "matching/write.h"
#include "scores/scores.h"

#include <coevo/folding.h>

enum cv_job_format { CV_JOB_COLABFOLD, CV_JOB_ALPHAFOLD3, CV_JOB_BOLTZ, CV_JOB_FORMATS };

enum { CV_JOB_NAME_BYTES = 160, CV_CHAIN_ID_BYTES = 16 };

/* Two residues that should touch. They count from 1 in their chains' whole queries. */
struct cv_restraint {
    int64_t chains[2], residues[2];
    double confidence;
};

/* Release `restraints` with free(). */
struct cv_job {
    const coevo_matching *matching;
    enum cv_job_format format;
    char name[CV_JOB_NAME_BYTES]; /* safe in a file's name and in a shell */
    struct cv_restraint *restraints;
    int64_t restraint_count, restraint_capacity;
};

/* job.c */

/* Also refuses the option `restraints` for a program that takes none. */
coevo_status cv_job_format_parse(coevo_context *ctx, const char *text, enum cv_job_format *format);

/* Names the job after its families. */
coevo_status cv_job_start(coevo_context *ctx, const coevo_matching *matching,
                          enum cv_job_format format, struct cv_job *job);

/* `*path` becomes the job's file, for the caller to free, also after a failure. */
coevo_status cv_job_write_in_folder(coevo_context *ctx, const struct cv_job *job,
                                    const char *folder, char **path);

/* The id of a copy of a chain, from 0. Ids go through all copies: A to Z, then AA, AB and so on. */
void cv_chain_id(const coevo_matching *matching, int64_t chain, int64_t copy,
                 char id[CV_CHAIN_ID_BYTES]);

/* A chain's id as a JSON string, or a list of them if it has several copies. */
void cv_put_chain_ids(coevo_output *output, const coevo_matching *matching, int64_t chain);

/* restraints.c */

static inline bool cv_wants_restraints(const coevo_context *ctx)
{
    return ctx->options.restraints >= 0;
}

/* Keeps a residue pair if it is confident enough and both queries have a residue there. Each of its
 * columns counts within its own chain. */
coevo_status cv_job_offer_contact(coevo_context *ctx, struct cv_job *job, int64_t chain_a,
                                  int64_t chain_b, struct cv_residue_pair contact);

/* Fits the chains, and offers the best residue pairs of each two. */
coevo_status cv_job_fit_restraints(coevo_context *ctx, struct cv_job *job);

/* alphafold3.c and boltz.c */

coevo_status cv_write_alphafold3(coevo_context *ctx, const struct cv_job *job,
                                 coevo_output *output);

/* Chain A's rows go to `rows_folder`/`rows_name`_A.csv. That folder must exist. */
coevo_status cv_write_boltz(coevo_context *ctx, const struct cv_job *job, const char *rows_folder,
                            const char *rows_name, coevo_output *output);

#endif
