/* export.c: a folding job for each of a screen's best pairs. */
#include "screen/folding/job.h"

#include "core/input/names.h"
#include "core/table_rows.h"
#include "screen/folding/reread.h"

static const struct cv_column job_columns[] = {
    {"family_a", CV_TEXT},
    {"family_b", CV_TEXT},
    {"q_value", CV_PROBABILITY},
    {"paired_sequences", CV_INTEGER},
    {"restraints", CV_INTEGER},
    {"file", CV_TEXT},
    {0},
};

struct exporter {
    coevo_context *ctx, *as_screened;
    const coevo_ranking *ranking;
    int64_t pair_count;
    enum cv_job_format format;
    const char *folder;
    coevo_families *reread;
    const coevo_alignment **alignments; /* for each of the screen's families; NULL if not needed */
    struct cv_names names;              /* of the jobs so far, in upper case */
    struct cv_arena strings;
    struct cv_rows table;
};

static coevo_status find_family(struct exporter *exporter, int64_t index,
                                const coevo_alignment *const *families, int64_t count)
{
    coevo_context *ctx = exporter->ctx;
    const coevo_alignment **found = &exporter->alignments[index];
    if (*found)
        return COEVO_OK;
    CV_TRY(cv_find_screened(ctx, exporter->ranking, index, families, count, found));
    const struct cv_screened_family *screened = &exporter->ranking->families[index];
    if (!*ctx->options.query && strcmp((*found)->name, screened->name) == 0 &&
        cv_alignment_fingerprint(*found) != screened->fingerprint)
        cv_warn(ctx, "%s: its ids, organisms or query have changed since the screen",
                (*found)->path);
    return COEVO_OK;
}

/* Done for all pairs first, so that a changed family leaves no half of an export. */
static coevo_status find_families(struct exporter *exporter, const coevo_alignment *const *families,
                                  int64_t count)
{
    coevo_context *ctx = exporter->ctx;
    const coevo_ranking *ranking = exporter->ranking;
    if (!families) {
        CV_TRY(
            cv_child_result(ctx, exporter->as_screened,
                            cv_reread_families(exporter->as_screened, ranking, exporter->pair_count,
                                               ctx->options.query, &exporter->reread)));
        families = coevo_families_alignments(exporter->reread);
        count = coevo_families_count(exporter->reread);
    }
    exporter->alignments = cv_alloc(ctx, ranking->family_count, sizeof(coevo_alignment *));
    if (!exporter->alignments)
        return COEVO_ERR_MEMORY;
    for (int64_t index = 0; index < exporter->pair_count; index++) {
        CV_TRY(find_family(exporter, ranking->pairs[index].family_a, families, count));
        CV_TRY(find_family(exporter, ranking->pairs[index].family_b, families, count));
    }
    return COEVO_OK;
}

/* Names may meet once they are plain, or where case does not count. */
static coevo_status make_name_distinct(struct exporter *exporter, struct cv_job *job)
{
    size_t length = strlen(job->name);
    for (long long copy = 2;; copy++) {
        char *upper =
            cv_arena_copy(exporter->ctx, &exporter->strings, job->name, strlen(job->name));
        if (!upper)
            return COEVO_ERR_MEMORY;
        for (char *c = upper; *c; c++)
            *c = cv_to_upper(*c);
        int64_t known = exporter->names.count, number;
        CV_TRY(cv_names_add(exporter->ctx, &exporter->names, cv_span_of(upper), &number));
        if (number == known)
            return COEVO_OK;
        cv_format(job->name + length, sizeof job->name - length, "-%lld", copy);
    }
}

static coevo_status add_stored_contacts(struct exporter *exporter, int64_t index,
                                        struct cv_job *job)
{
    coevo_context *ctx = exporter->ctx;
    struct cv_residue_pair *best =
        cv_alloc(ctx, exporter->ranking->most_residue_pairs, sizeof *best);
    if (!best)
        return COEVO_ERR_MEMORY;
    int64_t count;
    coevo_status status = cv_ranking_residue_pairs(ctx, exporter->ranking, index, best, &count);
    for (int64_t at = 0; status == COEVO_OK && at < count; at++)
        status = cv_job_offer_contact(ctx, job, 0, 1, best[at]);
    free(best);
    return status;
}

static coevo_status write_job(struct exporter *exporter, int64_t index, struct cv_job *job)
{
    const coevo_ranking *ranking = exporter->ranking;
    const struct cv_ranked_pair *pair = &ranking->pairs[index];
    CV_TRY(make_name_distinct(exporter, job));
    if (cv_wants_restraints(exporter->ctx))
        CV_TRY(add_stored_contacts(exporter, index, job));
    /* One fit of all families matched them all together, so its count is another. */
    if (job->matching->row_count != pair->sequences &&
        exporter->as_screened->options.strategy == CV_STRATEGY_PAIRED)
        cv_warn(exporter->ctx, "%s: %lld rows are matched, where the screen matched %lld",
                job->name, (long long)job->matching->row_count, (long long)pair->sequences);
    char *path;
    coevo_status status = cv_job_write_in_folder(exporter->ctx, job, exporter->folder, &path);
    if (status == COEVO_OK) {
        cv_rows_text(&exporter->table, ranking->families[pair->family_a].name);
        cv_rows_text(&exporter->table, ranking->families[pair->family_b].name);
        cv_rows_number(&exporter->table, pair->q_value);
        cv_rows_number(&exporter->table, (double)job->matching->row_count);
        cv_rows_number(&exporter->table, (double)job->restraint_count);
        cv_rows_text(&exporter->table, path);
    }
    free(path);
    return status;
}

static coevo_status export_pair(struct exporter *exporter, int64_t index)
{
    coevo_context *ctx = exporter->ctx;
    CV_TRY(cv_progress(ctx, "writing jobs", (double)index / (double)exporter->pair_count));
    const struct cv_ranked_pair *pair = &exporter->ranking->pairs[index];
    const coevo_alignment *chains[] = {exporter->alignments[pair->family_a],
                                       exporter->alignments[pair->family_b]};
    coevo_matching *matching;
    CV_TRY(cv_child_result(ctx, exporter->as_screened,
                           coevo_matching_new(exporter->as_screened, chains, 2, &matching)));
    struct cv_job job;
    coevo_status status = cv_job_start(ctx, matching, exporter->format, &job);
    if (status == COEVO_OK)
        status = write_job(exporter, index, &job);
    free(job.restraints);
    coevo_matching_free(matching);
    return status;
}

static coevo_status export_pairs(struct exporter *exporter, const coevo_alignment *const *families,
                                 int64_t count, coevo_table **jobs)
{
    CV_TRY(cv_screen_context_new(exporter->ctx, exporter->ranking, &exporter->as_screened));
    CV_TRY(find_families(exporter, families, count));
    cv_rows_start(exporter->ctx, job_columns, exporter->pair_count, &exporter->table);
    for (int64_t index = 0; exporter->table.status == COEVO_OK && index < exporter->pair_count;
         index++) {
        coevo_status status = export_pair(exporter, index);
        if (status != COEVO_OK)
            exporter->table.status = status;
    }
    return cv_rows_finish(&exporter->table, jobs);
}

coevo_status coevo_folding_export(coevo_context *ctx, const coevo_ranking *ranking,
                                  const coevo_alignment *const *families, int64_t count,
                                  int64_t best, const char *format, const char *folder,
                                  coevo_table **jobs)
{
    CV_CLEAR(jobs);
    CV_REQUIRE(ctx, ranking && format && folder && *folder);
    CV_REQUIRE_RANGE(ctx, best, 1, INT64_MAX);
    CV_REQUIRE_RANGE(ctx, count, families ? 1 : 0, families ? INT64_MAX : 0);
    for (int64_t index = 0; index < count; index++)
        CV_REQUIRE(ctx, families[index]);
    struct exporter exporter = {.ctx = ctx,
                                .ranking = ranking,
                                .pair_count = cv_min(best, ranking->scored_count),
                                .folder = folder};
    CV_TRY(cv_job_format_parse(ctx, format, &exporter.format));
    if (ranking->shard_count > 1)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "this is shard %lld of %lld; merge the shards, and export the result",
                       (long long)ranking->shard, (long long)ranking->shard_count);
    if (exporter.pair_count == 0)
        return cv_fail(ctx, COEVO_ERR_DATA, "no pair of the screen has a score; see its notes");
    coevo_table *table = NULL;
    coevo_status status = export_pairs(&exporter, families, count, &table);
    if (jobs)
        *jobs = table;
    else
        coevo_table_free(table);
    cv_names_free(&exporter.names);
    cv_arena_free(&exporter.strings);
    free((void *)exporter.alignments);
    coevo_families_free(exporter.reread);
    coevo_context_free(exporter.as_screened);
    return status;
}
