/** @file
 * Simulated complexes with known partners and contacts.
 */
#ifndef COEVO_SIMULATION_H
#define COEVO_SIMULATION_H

#include <coevo/evaluation.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Sampled families and the truth about them. */
typedef struct coevo_simulation coevo_simulation;

#ifdef __cplusplus
}
#endif

#endif
