/* sift.c: scoring a run's pairs within the memory limit.
 *
 * Some sketches are held for all threads, and each task reads one more and scores it against them.
 */
#include "core/parallel.h"
#include "sieve/selection.h"

#include <math.h>
#include <unistd.h>

/* With so many held, reading a sketch costs under a hundredth of scoring it. */
enum { MOST_HELD = 128 };

struct sifting {
    const coevo_sieve *sieve;
    const struct cv_sieve_kernels *kernels;
    struct cv_sieve_selection selection;
    float *scores; /* NaN until known */
    int score_file, slots;
    int64_t room_size; /* for the held sketches */
    uint8_t *room;
    struct cv_family_range held;
    struct cv_sketch sketches[MOST_HELD];
    double *costs; /* of each task */
    uint8_t *task_rooms;
    int64_t task_room_size;
};

/* Tasks run from the last family down, since those have the most partners. */
static int64_t family_of_task(const struct sifting *job, int64_t task)
{
    return job->selection.end - 1 - task;
}

static struct cv_family_range partners_within(const struct sifting *job, int64_t family,
                                              struct cv_family_range range)
{
    struct cv_family_range all = cv_partners_of(&job->selection, family);
    return (struct cv_family_range){cv_max(all.first, range.first), cv_min(all.end, range.end)};
}

static int64_t number_of(int64_t family, int64_t partner)
{
    return cv_pair_number(cv_min(family, partner), cv_max(family, partner));
}

static float *score_of(const struct sifting *job, int64_t family, int64_t partner)
{
    return &job->scores[cv_score_index(&job->selection, family, partner)];
}

/* A pair with too few genomes stays unjudged, whatever a run with another bound has stored. */
static int64_t load_scores(const struct sifting *job, int64_t family,
                           struct cv_family_range partners)
{
    int64_t known = 0;
    cv_load_scores(job->sieve, job->score_file, number_of(family, partners.first),
                   partners.end - partners.first, score_of(job, family, partners.first));
    for (int64_t partner = partners.first; partner < partners.end; partner++)
        if (cv_shared_genomes(job->sieve, family, partner) < job->selection.fewest_shared)
            *score_of(job, family, partner) = -INFINITY;
        else
            known += !isnan(*score_of(job, family, partner));
    return known;
}

/* The residue pairs that are left to do, between each family and those of `range`. */
static double find_costs(struct sifting *job, struct cv_family_range range)
{
    const struct cv_sieved_family *families = job->sieve->families;
    double total = 0;
    for (int64_t task = 0; task < job->selection.end - job->selection.first; task++) {
        int64_t family = family_of_task(job, task), columns = 0;
        struct cv_family_range partners = partners_within(job, family, range);
        for (int64_t partner = partners.first; partner < partners.end; partner++)
            columns += isnan(*score_of(job, family, partner)) ? families[partner].columns : 0;
        total += job->costs[task] = (double)columns * (double)families[family].columns;
    }
    return total;
}

static coevo_status score_partners(coevo_context *ctx, const struct sifting *job, int64_t family,
                                   struct cv_family_range partners, uint8_t *room)
{
    const coevo_sieve *sieve = job->sieve;
    float *scratch = (void *)(room + cv_sketch_bytes(sieve->widest, sieve->genome_count));
    struct cv_sketch own = {0};
    load_scores(job, family, partners);
    for (int64_t partner = partners.first; partner < partners.end; partner++) {
        float *score = score_of(job, family, partner);
        if (!isnan(*score))
            continue;
        if (!own.bytes)
            CV_TRY(cv_load_sketch(ctx, sieve, family, room, &own));
        const struct cv_sketch *other = &job->sketches[partner - job->held.first];
        CV_TRY(cv_score_sketches(ctx, job->kernels, family > partner ? &own : other,
                                 family > partner ? other : &own,
                                 cv_shared_genomes(sieve, family, partner), scratch, score));
        CV_TRY(cv_save_score(ctx, sieve, job->score_file, number_of(family, partner), *score));
    }
    return COEVO_OK;
}

static coevo_status score_if_unclaimed(coevo_context *worker, void *shared, int64_t task, int slot)
{
    const struct sifting *job = shared;
    int64_t family = family_of_task(job, task);
    struct cv_family_range partners = partners_within(job, family, job->held);
    int64_t offset = number_of(family, partners.first) * CV_SCORE_BYTES;
    int64_t size = (partners.end - partners.first) * CV_SCORE_BYTES;
    if (job->costs[task] == 0 || !cv_claim(job->score_file, offset, size))
        return COEVO_OK;
    coevo_status status =
        score_partners(worker, job, family, partners, job->task_rooms + slot * job->task_room_size);
    cv_release(job->score_file, offset, size);
    return status;
}

static struct cv_family_range next_held(const struct sifting *job, int64_t first, int64_t end)
{
    struct cv_family_range held = {first, first};
    for (int64_t size = 0; held.end < cv_min(end, first + MOST_HELD); held.end++)
        if (job->room && (size += cv_family_bytes(job->sieve, held.end)) > job->room_size)
            break;
    return held;
}

static coevo_status hold(coevo_context *ctx, struct sifting *job)
{
    int64_t used = 0;
    for (int64_t family = job->held.first; family < job->held.end; family++) {
        CV_TRY(cv_poll(ctx));
        CV_TRY(cv_load_sketch(ctx, job->sieve, family, job->room ? job->room + used : NULL,
                              &job->sketches[family - job->held.first]));
        used += cv_family_bytes(job->sieve, family);
    }
    return COEVO_OK;
}

/* Turns the progress of one set of tasks into that of the whole run. */
struct relay {
    coevo_progress_fn progress;
    void *user;
    double done, part, total;
};

static int32_t relay_progress(void *user, const char *stage, double fraction)
{
    const struct relay *relay = user;
    return relay->progress(relay->user, stage,
                           fmin(1, (relay->done + fraction * relay->part) / relay->total));
}

static coevo_status score_held(coevo_context *ctx, struct sifting *job, struct relay *relay)
{
    struct cv_tasks tasks = {.stage = "sieving pairs",
                             .count = job->selection.end - job->selection.first,
                             .run = score_if_unclaimed,
                             .shared = job,
                             .costs = job->costs,
                             .max_slots = job->slots};
    CV_TRY(cv_progress(ctx, tasks.stage, relay->done / relay->total));
    CV_TRY(hold(ctx, job));
    ctx->progress = relay->progress ? relay_progress : NULL;
    ctx->progress_user = relay;
    coevo_status status = cv_parallel(ctx, &tasks);
    ctx->progress = relay->progress;
    ctx->progress_user = relay->user;
    return status;
}

/* A second pass is needed only for pairs that another process had claimed. */
static coevo_status score_all(coevo_context *ctx, struct sifting *job)
{
    struct cv_family_range all = {cv_max(job->selection.bait, 0), job->selection.bait >= 0
                                                                      ? job->selection.bait + 1
                                                                      : job->selection.end};
    struct relay relay = {ctx->progress, ctx->progress_user, .total = find_costs(job, all)};
    for (double left = relay.total; left > 0;) {
        relay.done = relay.total - left;
        for (int64_t first = all.first; first < all.end; first = job->held.end) {
            job->held = next_held(job, first, all.end);
            relay.part = find_costs(job, job->held);
            if (relay.part > 0)
                CV_TRY(score_held(ctx, job, &relay));
            relay.done += relay.part - find_costs(job, job->held);
        }
        left = find_costs(job, all);
        if (left > 0)
            CV_TRY(cv_wait_for_others(ctx));
    }
    return COEVO_OK;
}

/* Threads get their memory first, and held sketches most of the rest. */
static coevo_status make_room(coevo_context *ctx, struct sifting *job)
{
    const coevo_sieve *sieve = job->sieve;
    int64_t widest = cv_sketch_bytes(sieve->widest, sieve->genome_count);
    int64_t tasks = job->selection.end - job->selection.first;
    double kept = sieve->folder ? 0 : (double)sieve->sketches_size,
           each = cv_score_task_memory(sieve);
    CV_TRY(cv_require_memory(ctx, kept + cv_least_sifting_memory(sieve, &job->selection),
                             "the sieve"));
    double spare = cv_memory_limit(ctx) - kept - cv_result_memory(&job->selection) - (double)widest;
    job->slots = cv_parallel_slots(
        ctx, &(struct cv_tasks){.count = tasks, .max_slots = cv_slots_within(spare * 0.75, each)});
    job->task_room_size = ((int64_t)each + 63) / 64 * 64;
    double usual = (double)sieve->sketches_size / (double)sieve->family_count;
    double wanted =
        job->selection.bait >= 0 ? 0 : usual * (double)cv_min(MOST_HELD, job->selection.end);
    job->room_size = widest + (int64_t)fmin(wanted, (spare - job->slots * each) / 2);
    job->task_rooms = cv_alloc_aligned(ctx, job->slots, (size_t)job->task_room_size);
    job->room = sieve->folder ? cv_alloc_aligned(ctx, job->room_size, 1) : NULL;
    job->scores = cv_alloc(ctx, job->selection.count + 1, sizeof *job->scores);
    job->costs = cv_alloc(ctx, tasks, sizeof *job->costs);
    return job->task_rooms && (job->room || !sieve->folder) && job->scores && job->costs
               ? COEVO_OK
               : COEVO_ERR_MEMORY;
}

static coevo_status sift(coevo_context *ctx, struct sifting *job, coevo_table **pairs)
{
    const struct cv_sieve_selection *selection = &job->selection;
    CV_TRY(cv_sieve_kernels_select(ctx, &job->kernels));
    CV_TRY(cv_sieve_select(ctx, job->sieve, &job->selection));
    CV_TRY(make_room(ctx, job));
    CV_TRY(cv_open_scores(ctx, job->sieve, &job->score_file));
    for (int64_t index = 0; index <= selection->count; index++)
        job->scores[index] = NAN;
    int64_t known = 0;
    for (int64_t family = selection->first; family < selection->end; family++) {
        CV_TRY(cv_poll(ctx));
        known += load_scores(job, family, cv_partners_of(selection, family));
    }
    if (known > 0)
        cv_note(ctx, "%lld of %lld pairs are already sieved", (long long)known,
                (long long)selection->count);
    CV_TRY(score_all(ctx, job));
    return cv_best_pairs(ctx, job->sieve, selection, job->scores, pairs);
}

coevo_status coevo_sieve_pairs(coevo_context *ctx, const coevo_sieve *sieve, coevo_table **pairs)
{
    CV_CLEAR(pairs);
    CV_REQUIRE(ctx, sieve && pairs);
    struct sifting job = {.sieve = sieve, .score_file = -1};
    coevo_status status = sift(ctx, &job, pairs);
    if (job.score_file >= 0)
        close(job.score_file);
    free(job.task_rooms);
    free(job.room);
    free(job.scores);
    free(job.costs);
    return status;
}
