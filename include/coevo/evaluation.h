/** @file
 * Comparing a screen with a structure or with known interactions.
 */
#ifndef COEVO_EVALUATION_H
#define COEVO_EVALUATION_H

#include <coevo/ranking.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Which families interact, and which of their columns touch. */
typedef struct coevo_truth coevo_truth;

#ifdef __cplusplus
}
#endif

#endif
