/* prepare.c: making or opening the sketches of a sieve. */
#include "potts/gaussian/blas.h"
#include "sieve/selection.h"

struct preparation {
    const struct cv_sieve_kernels *kernels;
    struct cv_genomes genomes;
    struct cv_kinship kinship;
    coevo_sieve *sieve;
};

static int64_t count_missing(const coevo_sieve *sieve)
{
    int64_t missing = 0;
    for (int64_t family = 0; family < sieve->family_count; family++)
        missing += !cv_has_sketch(sieve, family);
    return missing;
}

static coevo_status sketch_and_save(coevo_context *ctx, const struct preparation *job,
                                    int64_t family)
{
    uint8_t *bytes = cv_alloc_aligned(ctx, cv_family_bytes(job->sieve, family), 1);
    if (!bytes)
        return COEVO_ERR_MEMORY;
    coevo_status status =
        cv_make_sketch(ctx, job->kernels, &job->genomes, &job->kinship, family, bytes);
    if (status == COEVO_OK)
        status = cv_save_sketch(ctx, job->sieve, family, bytes);
    free(bytes);
    return status;
}

static coevo_status sketch_if_unclaimed(coevo_context *worker, void *shared, int64_t family,
                                        int slot)
{
    (void)slot;
    const struct preparation *job = shared;
    const coevo_sieve *sieve = job->sieve;
    int64_t offset = sieve->families[family].offset, size = cv_family_bytes(sieve, family);
    if (!cv_claim(sieve->sketch_file, offset, CV_SLOT_HEAD + size))
        return COEVO_OK;
    coevo_status status =
        cv_has_sketch(sieve, family) ? COEVO_OK : sketch_and_save(worker, job, family);
    cv_release(sieve->sketch_file, offset, CV_SLOT_HEAD + size);
    return status;
}

static coevo_status sketch_all(coevo_context *ctx, struct preparation *job, int slots)
{
    struct cv_tasks tasks = {.stage = "sketching families",
                             .count = job->sieve->family_count,
                             .run = sketch_if_unclaimed,
                             .shared = job,
                             .max_slots = slots};
    CV_TRY(cv_find_kinship(ctx, job->kernels, &job->genomes, &job->kinship));
    CV_TRY(cv_parallel_blas(ctx, &tasks));
    tasks.stage = NULL;
    while (job->sieve->folder && count_missing(job->sieve) > 0) {
        CV_TRY(cv_wait_for_others(ctx));
        CV_TRY(cv_parallel_blas(ctx, &tasks));
    }
    return COEVO_OK;
}

static void note_paralogs(coevo_context *ctx, const struct cv_genomes *genomes)
{
    long long families = 0, rows = 0;
    for (int64_t family = 0; family < genomes->family_count; family++) {
        families += genomes->paralogs[family] > 0;
        rows += genomes->paralogs[family];
    }
    if (rows > 0)
        cv_note(ctx,
                "of a genome's paralogs the sieve takes the one nearest the query; that left out "
                "%lld rows of %lld families",
                rows, families);
}

/* Refuses now what would otherwise fail after the sketches. */
static coevo_status check_ahead(coevo_context *ctx, const coevo_sieve *sieve, bool in_memory,
                                int *slots)
{
    struct cv_sieve_selection selection;
    CV_TRY(cv_sieve_select(ctx, sieve, &selection));
    double held = in_memory ? (double)sieve->sketches_size : 0;
    if (held > cv_memory_limit(ctx))
        return cv_fail(
            ctx, COEVO_ERR_LIMIT,
            "the sketches need %.0fM, which is past `max-memory`; give the sieve a folder "
            "for them",
            held / (1 << 20));
    double shared = held + cv_kinship_memory(sieve->genome_count),
           each = cv_sketch_task_memory(sieve);
    if (shared + each > cv_memory_limit(ctx))
        return cv_fail(ctx, COEVO_ERR_LIMIT,
                       "the sieve needs %.0fM of memory for %lld genomes; raise `max-memory`, or "
                       "lower `max-genomes`",
                       (shared + each) / (1 << 20) + 1, (long long)sieve->genome_count);
    *slots = cv_slots_within(cv_memory_limit(ctx) - shared, each);
    return cv_require_memory(ctx, held + cv_least_sifting_memory(sieve, &selection), "the sieve");
}

static coevo_status prepare(coevo_context *ctx, const char *folder, struct preparation *job)
{
    uint64_t id = cv_hash_genomes(&job->genomes,
                                  (uint64_t)cv_most_genomes(ctx) << 16 | (uint64_t)CV_SIEVE_FORMAT);
    note_paralogs(ctx, &job->genomes);
    if (folder)
        CV_TRY(cv_find_store(ctx, folder, id, &job->sieve));
    if (job->sieve) {
        int64_t missing = count_missing(job->sieve);
        cv_note(ctx, "%lld of %lld sketches are already stored in %s",
                (long long)(job->sieve->family_count - missing),
                (long long)job->sieve->family_count, job->sieve->folder);
        if (missing == 0)
            return COEVO_OK;
        coevo_sieve_free(job->sieve);
        job->sieve = NULL;
    }
    int slots = 1;
    CV_TRY(cv_thin_genomes(ctx, job->kernels, &job->genomes));
    CV_TRY(cv_sieve_describe(ctx, &job->genomes, id, &job->sieve));
    CV_TRY(check_ahead(ctx, job->sieve, !folder, &slots));
    CV_TRY(cv_make_store(ctx, folder, job->sieve));
    return sketch_all(ctx, job, slots);
}

static coevo_status hand_over(coevo_status status, coevo_sieve *made, coevo_sieve **sieve)
{
    if (status == COEVO_OK)
        *sieve = made;
    else
        coevo_sieve_free(made);
    return status;
}

coevo_status coevo_sieve_new(coevo_context *ctx, const coevo_alignment *const *families,
                             int64_t count, const char *folder, coevo_sieve **sieve)
{
    CV_CLEAR(sieve);
    CV_REQUIRE(ctx, families && (!folder || *folder) && sieve);
    CV_REQUIRE_RANGE(ctx, count, 2, INT32_MAX);
    struct preparation job = {0};
    CV_TRY(cv_sieve_kernels_select(ctx, &job.kernels));
    coevo_status status = cv_find_genomes(ctx, families, count, &job.genomes);
    if (status == COEVO_OK)
        status = prepare(ctx, folder, &job);
    cv_kinship_free(&job.kinship);
    cv_genomes_free(&job.genomes);
    return hand_over(status, job.sieve, sieve);
}

coevo_status coevo_sieve_open(coevo_context *ctx, const char *folder, coevo_sieve **sieve)
{
    CV_CLEAR(sieve);
    CV_REQUIRE(ctx, folder && *folder && sieve);
    coevo_sieve *found = NULL;
    coevo_status status = cv_open_store(ctx, folder, &found);
    int64_t missing = status == COEVO_OK ? count_missing(found) : 0;
    if (missing > 0)
        status = cv_fail(ctx, COEVO_ERR_DATA,
                         "%s lacks %lld of its %lld sketches; give the families, to finish them",
                         found->folder, (long long)missing, (long long)found->family_count);
    return hand_over(status, found, sieve);
}
