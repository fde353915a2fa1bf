/** @file
 * The screen: every pair of families, ranked by its evidence.
 */
#ifndef COEVO_RANKING_H
#define COEVO_RANKING_H

#include <coevo/matching.h>
#include <coevo/scores.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The result of a screen. */
typedef struct coevo_ranking coevo_ranking;

#ifdef __cplusplus
}
#endif

#endif
