/* families.h: simulated families for the sieve's suites. P1 binds P2, and P2 binds P3. */
#ifndef TESTS_SIEVE_FAMILIES_H
#define TESTS_SIEVE_FAMILIES_H

#include "evaluation/helpers.h"

#include <stdlib.h>

enum { FAMILIES = 6, PAIRS = 15 };

static coevo_alignment *families[FAMILIES];

static inline void set(const char *name, const char *value)
{
    assert_ok(coevo_context_set(ctx, name, value));
}

static inline void simulate(const char *rows, const char *length)
{
    set("proteins", "6");
    set("interacting-pairs", "2");
    set("protein-length", length);
    set("interface-strength", "3");
    set("ancestry", "tree");
    set("sequences", rows);
    coevo_simulation *simulation;
    assert_ok(coevo_simulation_compute(ctx, &simulation));
    for (int index = 0; index < FAMILIES; index++)
        assert_ok(coevo_simulation_family(ctx, simulation, index, &families[index]));
    coevo_simulation_free(simulation);
}

static inline void free_families(void)
{
    for (int index = 0; index < FAMILIES; index++)
        coevo_alignment_free(families[index]);
}

static inline coevo_status try_sieve(const char *folder, coevo_table **pairs)
{
    coevo_sieve *sieve;
    *pairs = NULL;
    coevo_status status =
        coevo_sieve_new(ctx, (const coevo_alignment **)families, FAMILIES, folder, &sieve);
    if (status == COEVO_OK)
        status = coevo_sieve_pairs(ctx, sieve, pairs);
    coevo_sieve_free(sieve);
    return status;
}

/* The table as text, which lasts until the next call. */
static inline const char *sieved(const char *folder)
{
    coevo_table *pairs;
    assert_ok(try_sieve(folder, &pairs));
    return text_of(pairs);
}

#endif
