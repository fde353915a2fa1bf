/* cost.c: the screen's only calls of the cost model. */
#include "screen/cost.h"

#include "core/random.h"

enum { PAIRS_SAMPLED = 10000 };

/* What a row holds beside its states: its header, keys and indices. */
static const double BYTES_PER_LABEL = 256;

struct cv_fit_size cv_largest_fit(const struct cv_screen *screen, const struct cv_ranked_pair *pair)
{
    const coevo_alignment *a = screen->alignments[pair->family_a];
    const coevo_alignment *b = screen->alignments[pair->family_b];
    return (struct cv_fit_size){cv_min(a->rows, b->rows), a->columns + b->columns};
}

double cv_fit_bytes(const coevo_context *ctx, struct cv_fit_size size)
{
    return cv_scores_memory(ctx, size.rows, size.columns) +
           (double)size.rows * (double)size.columns;
}

double cv_fit_seconds(const coevo_context *ctx, const struct cv_screen *screen,
                      const struct cv_ranked_pair *pair, struct cv_fit_size size)
{
    struct cv_variety sum = {0};
    if (pair)
        sum =
            cv_joined_variety(screen->varieties[pair->family_a], screen->varieties[pair->family_b]);
    for (int64_t index = 0; !pair && index < screen->journal.ranking->family_count; index++)
        sum = cv_joined_variety(sum, screen->varieties[index]);
    return screen->slowness * cv_scores_seconds(ctx, size.rows, sum);
}

double cv_mean_fit_seconds(const coevo_context *ctx, const struct cv_screen *screen)
{
    int64_t families = screen->journal.ranking->family_count;
    struct cv_random random = cv_random_stream(0, 0);
    double sum = 0;
    for (int sample = 0; sample < PAIRS_SAMPLED; sample++) {
        int64_t a = screen->bait >= 0 ? screen->bait : cv_random_below(&random, families);
        int64_t b = (a + 1 + cv_random_below(&random, families - 1)) % families;
        const struct cv_ranked_pair pair = {.family_a = (int32_t)a, .family_b = (int32_t)b};
        sum += cv_fit_seconds(ctx, screen, &pair, cv_largest_fit(screen, &pair));
    }
    return sum / PAIRS_SAMPLED;
}

double cv_held_bytes(const struct cv_screen *screen)
{
    const coevo_ranking *ranking = screen->journal.ranking;
    double bytes = (double)ranking->pair_count * sizeof *ranking->pairs;
    for (int64_t index = 0; index < ranking->family_count; index++) {
        const struct cv_screened_family *family = &ranking->families[index];
        bytes += (double)family->rows * ((double)family->columns + BYTES_PER_LABEL);
    }
    return bytes;
}

struct cv_duration_text cv_duration_text(const coevo_context *ctx, double core_seconds)
{
    static const struct unit {
        const char *name;
        double seconds, used_from;
    } units[] = {{"days", 86400, 360000}, {"h", 3600, 6000}, {"min", 60, 100}, {"s", 1, 0}};
    int threads = cv_thread_count(ctx);
    double seconds = core_seconds / threads;
    const struct unit *unit = units;
    while (unit->used_from > 0 && seconds < unit->used_from)
        unit++;
    struct cv_duration_text duration;
    cv_format(duration.text, sizeof duration.text, "%.1f %s with %d thread%s",
              seconds / unit->seconds, unit->name, threads, threads == 1 ? "" : "s");
    return duration;
}
