/* contacts.c: soft pair counts, the column pairs that stand out in them, and their log odds.
 *
 * With n the counts of two columns' states under the soft pairing, e their expectation under
 * independence and k = PRIOR_COUNT,
 *
 *   X = sum (n - e)^2 / (e + k)                  Pearson's statistic, over its average product
 *   c(a, b) = sum r log((n + k) / (e + k))       over the chosen column pairs; r = 1 - median X / X
 *
 * Pairing by pointwise mutual information is from Bitbol, PLOS Computational Biology 14:e1006401
 * (2018).
 */
#include "matching/coevolution/contacts.h"

#include "core/memory.h"
#include "core/parallel.h"

#include <math.h>
#include <string.h>

enum { Q = COEVO_STATES, MOST_SLOTS = 16 };

static const double PRIOR_COUNT = 3;    /* added to a count and to its expectation */
static const double DEVIATIONS = 4;     /* by which a column pair must stand out */
static const double LEAST_COUNT = 1e-3; /* smaller parts of a row are not worth counting */

struct counts {
    double at[Q][Q]; /* the second family's state first */
};

struct contact {
    int64_t columns[2];
    double reliability; /* the part of its covariation that is not background */
    struct counts counts;
};

struct job {
    struct cv_group_set learnt, targets;
    const struct cv_side *sides;
    int64_t columns[2];
    double *statistics;  /* columns[1] x columns[0] */
    double *column_sums; /* of the statistics: the first family's columns, then the second's */
    double *sorted;      /* the statistics, ascending */
    struct counts *scratch;
    struct contact *contacts;
    int64_t contact_count;
};

/* Adds `sign` times a group's counts of column j against `count` columns from i on. */
static void count_group(const struct job *job, const struct cv_group *group, int64_t i,
                        int64_t count, int64_t j, double sign, struct counts *counts)
{
    const struct cv_side *sides = job->sides;
    for (int64_t a = 0; a < group->counts[0]; a++) {
        double partner[Q] = {0};
        for (int64_t b = 0, row = group->first[1]; b < group->counts[1]; b++, row++)
            partner[sides[1].states[row * job->columns[1] + j]] +=
                group->probabilities[a * group->counts[1] + b] * sides[1].weights[row];
        const uint8_t *states = sides[0].states + (group->first[0] + a) * job->columns[0] + i;
        for (int state = 0; state < Q; state++) {
            double amount = partner[state] * sides[0].weights[group->first[0] + a];
            for (int64_t k = 0; amount > LEAST_COUNT && k < count; k++)
                counts[k].at[state][states[k]] += sign * amount;
        }
    }
}

/* What the counts would be if the two columns were independent. */
static void expect(const struct counts *counts, struct counts *expected)
{
    double rows[Q] = {0}, columns[Q] = {0}, total = LEAST_COUNT;
    for (int b = 0; b < Q; b++) {
        for (int a = 0; a < Q; a++) {
            rows[b] += counts->at[b][a];
            columns[a] += counts->at[b][a];
        }
        total += rows[b];
    }
    for (int b = 0; b < Q; b++)
        for (int a = 0; a < Q; a++)
            expected->at[b][a] = rows[b] / total * columns[a];
}

/* Pearson's statistic for column j against every column of the first family. */
static coevo_status weigh_column(coevo_context *worker, void *shared, int64_t j, int slot)
{
    (void)worker;
    const struct job *job = shared;
    struct counts *counts = job->scratch + slot * job->columns[0], expected;
    memset(counts, 0, job->columns[0] * sizeof *counts);
    for (int64_t k = 0; k < job->learnt.count; k++)
        count_group(job, &job->learnt.groups[k], 0, job->columns[0], j, 1, counts);
    for (int64_t i = 0; i < job->columns[0]; i++) {
        double statistic = 0;
        expect(&counts[i], &expected);
        for (int b = 0; b < Q; b++)
            for (int a = 0; a < Q; a++) {
                double excess = counts[i].at[b][a] - expected.at[b][a];
                statistic += excess * excess / (expected.at[b][a] + PRIOR_COUNT);
            }
        job->statistics[j * job->columns[0] + i] = statistic;
    }
    return COEVO_OK;
}

/* Divides by the average product, which holds what ancestry and variability explain. Adding the
 * statistic of one chance cell keeps nearly constant columns from standing out. */
static void remove_background(const struct job *job)
{
    double *sums = job->column_sums;
    int64_t width = job->columns[0], pairs = width * job->columns[1];
    double total = 1;
    for (int64_t pair = 0; pair < pairs; pair++) {
        sums[pair % width] += job->statistics[pair];
        sums[width + pair / width] += job->statistics[pair];
        total += job->statistics[pair];
    }
    for (int64_t pair = 0; pair < pairs; pair++)
        job->statistics[pair] = (job->statistics[pair] + 1) /
                                (sums[pair % width] * sums[width + pair / width] / total + 1);
}

static int compare_numbers(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* Keeps at most `most` pairs. The spread is read below the median, where no contact lies. */
static void choose_contacts(struct job *job, int64_t most)
{
    double *sorted = job->sorted;
    int64_t pairs = job->columns[0] * job->columns[1];
    memcpy(sorted, job->statistics, pairs * sizeof *sorted);
    qsort(sorted, pairs, sizeof *sorted, compare_numbers);
    double median = sorted[pairs / 2], deviation = median - sorted[pairs * 16 / 100];
    double bar = fmax(median + DEVIATIONS * deviation, sorted[cv_max(0, pairs - 1 - most)]);
    for (int64_t pair = 0; pair < pairs; pair++) {
        if (job->statistics[pair] <= bar)
            continue;
        struct contact *contact = &job->contacts[job->contact_count++];
        contact->columns[0] = pair % job->columns[0];
        contact->columns[1] = pair / job->columns[0];
        contact->reliability = 1 - median / job->statistics[pair];
        for (int64_t k = 0; k < job->learnt.count; k++)
            count_group(job, &job->learnt.groups[k], contact->columns[0], 1, contact->columns[1], 1,
                        &contact->counts);
    }
}

static uint8_t state_of(const struct job *job, const struct cv_group *group, int side, int64_t k,
                        const struct contact *contact)
{
    return job->sides[side]
        .family->states[group->rows[side][k] * job->columns[side] + contact->columns[side]];
}

static void add_contact(const struct job *job, const struct cv_group *group,
                        const struct contact *contact)
{
    struct counts counts = contact->counts, expected;
    if (job->targets.groups == job->learnt.groups)
        count_group(job, group, contact->columns[0], 1, contact->columns[1], -1, &counts);
    expect(&counts, &expected);
    float odds[Q][Q];
    bool known[Q][Q] = {{false}};
    for (int64_t a = 0; a < group->counts[0]; a++) {
        int one = state_of(job, group, 0, a, contact);
        for (int64_t b = 0; b < group->counts[1]; b++) {
            int other = state_of(job, group, 1, b, contact);
            if (!known[one][other])
                odds[one][other] =
                    (float)(contact->reliability * log((counts.at[other][one] + PRIOR_COUNT) /
                                                       (expected.at[other][one] + PRIOR_COUNT)));
            known[one][other] = true;
            group->contacts[a * group->counts[1] + b] += odds[one][other];
        }
    }
}

static coevo_status score_group(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)slot;
    const struct job *job = shared;
    const struct cv_group *group = &job->targets.groups[index];
    memset(group->contacts, 0, cv_group_cells(group) * sizeof(float));
    for (int64_t k = 0; k < job->contact_count && !group->settled; k++) {
        add_contact(job, group, &job->contacts[k]);
        CV_TRY(cv_poll(worker));
    }
    return COEVO_OK;
}

coevo_status cv_score_contacts(coevo_context *ctx, struct cv_group_set learnt,
                               const struct cv_side sides[2], struct cv_group_set targets)
{
    struct job job = {.learnt = learnt,
                      .targets = targets,
                      .sides = sides,
                      .columns = {sides[0].family->columns, sides[1].family->columns}};
    int64_t pairs = job.columns[0] * job.columns[1], most = cv_min(job.columns[0], job.columns[1]);
    struct cv_tasks weigh = {
        .count = job.columns[1], .run = weigh_column, .shared = &job, .max_slots = MOST_SLOTS};
    struct cv_tasks score = {.count = targets.count, .run = score_group, .shared = &job};
    job.statistics = cv_alloc(ctx, 2 * pairs + job.columns[0] + job.columns[1], sizeof(double));
    job.scratch =
        cv_alloc(ctx, cv_parallel_slots(ctx, &weigh) * job.columns[0], sizeof *job.scratch);
    job.contacts = cv_alloc(ctx, most, sizeof *job.contacts);
    coevo_status status =
        job.statistics && job.scratch && job.contacts ? cv_parallel(ctx, &weigh) : COEVO_ERR_MEMORY;
    if (status == COEVO_OK) {
        job.sorted = job.statistics + pairs;
        job.column_sums = job.sorted + pairs;
        remove_background(&job);
        choose_contacts(&job, most);
        status = cv_parallel(ctx, &score);
    }
    free(job.statistics);
    free(job.scratch);
    free(job.contacts);
    return status;
}

double cv_contacts_memory(int64_t first_columns, int64_t second_columns)
{
    return (double)first_columns * (2.0 * sizeof(double) * (double)second_columns +
                                    (MOST_SLOTS + 1) * sizeof(struct contact));
}
