/** @file
 * Which rows of several families belong together.
 */
#ifndef COEVO_MATCHING_H
#define COEVO_MATCHING_H

#include <coevo/alignment.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Who went with whom, by which rule, and who was left out. */
typedef struct coevo_matching coevo_matching;

#ifdef __cplusplus
}
#endif

#endif
