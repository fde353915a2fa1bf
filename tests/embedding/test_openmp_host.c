/* test_openmp_host.c: a host that uses OpenMP, with the OpenMP build of OpenBLAS. It runs in a
 * folder that make_fixture.sh has filled. */
#include <coevo/coevo.h>

#include <cblas.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

/* Declared here, since the linter's compiler may have no omp.h. */
int omp_get_max_threads(void);
void omp_set_num_threads(int count);

static void require(int condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "failed: %s\n", what);
        exit(EXIT_FAILURE);
    }
}
#define REQUIRE(condition) require(condition, #condition)

static double gaussian_score(const coevo_alignment *joined, const char *threads)
{
    coevo_context *ctx;
    coevo_scores *scores;
    double score = 0;
    REQUIRE(coevo_context_new(&ctx) == COEVO_OK);
    REQUIRE(coevo_context_set(ctx, "method", "gaussian") == COEVO_OK);
    REQUIRE(coevo_context_set(ctx, "threads", threads) == COEVO_OK);
    REQUIRE(coevo_scores_compute(ctx, joined, &scores) == COEVO_OK);
    REQUIRE(coevo_scores_interaction(ctx, scores, 0, 1, &score) == COEVO_OK);
    coevo_scores_free(scores);
    coevo_context_free(ctx);
    return score;
}

/* Each of the host's threads has a count of its own. */
static void *fit_on_own_thread(void *joined)
{
    omp_set_num_threads(7);
    gaussian_score(joined, "2");
    REQUIRE(omp_get_max_threads() == 7);
    return NULL;
}

int main(void)
{
    coevo_context *ctx;
    coevo_alignment *joined;
    REQUIRE(openblas_get_parallel() == OPENBLAS_OPENMP);
    REQUIRE(coevo_context_new(&ctx) == COEVO_OK);
    REQUIRE(coevo_context_set(ctx, "lengths", "24,24") == COEVO_OK);
    REQUIRE(coevo_alignment_read(ctx, "joined.fasta", &joined) == COEVO_OK);

    openblas_set_num_threads(2);
    omp_set_num_threads(5);
    double score = gaussian_score(joined, "1");
    REQUIRE(omp_get_max_threads() == 5 && openblas_get_num_threads() == 2);
    REQUIRE(gaussian_score(joined, "3") == score);
    REQUIRE(omp_get_max_threads() == 5 && openblas_get_num_threads() == 2);

    pthread_t thread;
    REQUIRE(pthread_create(&thread, NULL, fit_on_own_thread, joined) == 0);
    REQUIRE(gaussian_score(joined, "1") == score);
    REQUIRE(pthread_join(thread, NULL) == 0);
    REQUIRE(omp_get_max_threads() == 5 && openblas_get_num_threads() == 2);
    coevo_alignment_free(joined);
    coevo_context_free(ctx);
    return EXIT_SUCCESS;
}
