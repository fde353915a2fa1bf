/* restraints.c: the confident contacts between chains, in the numbering of a folding job. */
#include "screen/folding/job.h"

coevo_status cv_job_offer_contact(coevo_context *ctx, struct cv_job *job, int64_t chain_a,
                                  int64_t chain_b, struct cv_residue_pair contact)
{
    const coevo_alignment *const *families = job->matching->families;
    int64_t a = cv_query_index(families[chain_a], contact.column_a);
    int64_t b = cv_query_index(families[chain_b], contact.column_b);
    if (!(contact.confidence >= ctx->options.restraints) || a < 0 || b < 0)
        return COEVO_OK;
    CV_TRY(cv_reserve(ctx, &job->restraints, &job->restraint_capacity, job->restraint_count + 1,
                      sizeof *job->restraints));
    job->restraints[job->restraint_count++] =
        (struct cv_restraint){{chain_a, chain_b}, {a + 1, b + 1}, contact.confidence};
    return COEVO_OK;
}

static coevo_status offer_best(coevo_context *ctx, struct cv_job *job, const coevo_scores *scores,
                               struct cv_residue_pair *best)
{
    const struct cv_family *chains = scores->layout.families;
    for (int64_t a = 0; a < scores->layout.family_count; a++)
        for (int64_t b = a + 1; b < scores->layout.family_count; b++) {
            int64_t count = cv_scores_best_between(scores, a, b, ctx->options.residue_pairs, best);
            for (int64_t index = 0; index < count; index++) {
                best[index].column_a -= (int32_t)chains[a].first_column;
                best[index].column_b -= (int32_t)chains[b].first_column;
                CV_TRY(cv_job_offer_contact(ctx, job, a, b, best[index]));
            }
        }
    cv_note(ctx, "%lld contacts with a confidence of %g or more become restraints",
            (long long)job->restraint_count, ctx->options.restraints);
    return COEVO_OK;
}

coevo_status cv_job_fit_restraints(coevo_context *ctx, struct cv_job *job)
{
    coevo_alignment *joined;
    CV_TRY(cv_matching_join_states(ctx, job->matching, &joined));
    coevo_scores *scores;
    coevo_status status = coevo_scores_compute(ctx, joined, &scores);
    coevo_alignment_free(joined);
    CV_TRY(status);
    struct cv_residue_pair *best = cv_alloc(ctx, ctx->options.residue_pairs, sizeof *best);
    status = best ? offer_best(ctx, job, scores, best) : COEVO_ERR_MEMORY;
    free(best);
    coevo_scores_free(scores);
    return status;
}
