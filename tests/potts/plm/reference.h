/* reference.h: the pseudolikelihood fit in plain double precision, by accelerated gradient descent.
 * It shares no code and no idea with the solver. */
#ifndef TESTS_PLM_REFERENCE_H
#define TESTS_PLM_REFERENCE_H

#include "potts/training.h"

#include <math.h>
#include <stdlib.h>

enum { Q = COEVO_STATES, QQ = Q * Q };

/* One site's parameters are [column][its state][the site's state], then the fields. */
struct site_problem {
    const struct cv_training *training;
    const uint8_t *allowed;
    int64_t site;
    double coupling_penalty, field_penalty;
};

static bool feeds(const struct site_problem *problem, int64_t column)
{
    return column != problem->site &&
           (!problem->allowed ||
            problem->allowed[problem->site * problem->training->columns + column]);
}

static void site_logits(const struct site_problem *problem, const double *x, const uint8_t *row,
                        double *logits)
{
    int64_t columns = problem->training->columns;
    for (int a = 0; a < Q; a++)
        logits[a] = x[columns * QQ + a];
    for (int64_t j = 0; j < columns; j++)
        for (int a = 0; a < Q; a++)
            logits[a] += x[j * QQ + row[j] * Q + a];
}

static void site_gradient(const struct site_problem *problem, const double *x, double *gradient)
{
    const struct cv_training *training = problem->training;
    int64_t fields = training->columns * QQ;
    for (int64_t at = 0; at < fields + Q; at++)
        gradient[at] =
            2 * (at < fields ? problem->coupling_penalty : problem->field_penalty) * x[at];
    for (int64_t m = 0; m < training->rows; m++) {
        const uint8_t *row = training->states + m * training->columns;
        double p[Q], total = 0;
        site_logits(problem, x, row, p);
        for (int a = 0; a < Q; a++)
            total += p[a] = exp(p[a]);
        for (int a = 0; a < Q; a++) {
            p[a] = (p[a] / total - (a == row[problem->site])) * training->weights[m] /
                   training->effective_rows;
            gradient[fields + a] += p[a];
        }
        for (int64_t j = 0; j < training->columns; j++)
            for (int a = 0; a < Q && feeds(problem, j); a++)
                gradient[j * QQ + row[j] * Q + a] += p[a];
    }
}

/* `x` starts as zeros. */
static void fit_site(const struct site_problem *problem, double *x)
{
    int64_t size = problem->training->columns * QQ + Q;
    double *gradient = calloc(2 * (size_t)size, sizeof *gradient), largest = 1;
    if (!gradient)
        abort();
    double *last = gradient + size;
    double steepest = 0.5 * (double)problem->training->columns +
                      2 * (problem->coupling_penalty + problem->field_penalty);
    double root = sqrt(2 * fmin(problem->coupling_penalty, problem->field_penalty) / steepest);
    while (largest > 1e-8) {
        site_gradient(problem, x, gradient);
        largest = 0;
        for (int64_t at = 0; at < size; at++) {
            double next = x[at] - gradient[at] / steepest;
            x[at] = next + (1 - root) / (1 + root) * (next - last[at]);
            last[at] = next;
            largest = fabs(gradient[at]) > largest ? fabs(gradient[at]) : largest;
        }
    }
    free(gradient);
}

/* The mean of the two sites' estimates, in the zero-sum gauge: [state at i][state at j]. */
static void average_block(const double *site_i, const double *site_j, int64_t i, int64_t j,
                          double *block)
{
    double rows[Q] = {0}, columns[Q] = {0}, all = 0;
    for (int a = 0; a < Q; a++)
        for (int b = 0; b < Q; b++) {
            double value = (site_i[j * QQ + b * Q + a] + site_j[i * QQ + a * Q + b]) / 2;
            block[a * Q + b] = value;
            rows[a] += value / Q;
            columns[b] += value / Q;
            all += value / QQ;
        }
    for (int at = 0; at < QQ; at++)
        block[at] += all - rows[at / Q] - columns[at % Q];
}

static double norm_without_gap(const double *block)
{
    double squares = 0;
    for (int at = 0; at < QQ; at++)
        squares += at / Q == CV_GAP || at % Q == CV_GAP ? 0 : block[at] * block[at];
    return sqrt(squares);
}

/* Every site's parameters, one site after another. */
static double *fit_all_sites(struct site_problem problem)
{
    int64_t columns = problem.training->columns, size = columns * QQ + Q;
    double *sites = calloc((size_t)(columns * size), sizeof *sites);
    if (!sites)
        abort();
    for (problem.site = 0; problem.site < columns; problem.site++)
        fit_site(&problem, sites + problem.site * size);
    return sites;
}

#endif
