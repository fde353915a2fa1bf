/** @file
 * Alignments of one family, or of several joined side by side.
 */
#ifndef COEVO_ALIGNMENT_H
#define COEVO_ALIGNMENT_H

#include <coevo/table.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The letter of each state, in order. The gap is last. */
#define COEVO_ALPHABET "ACDEFGHIKLMNPQRSTVWY-"
/** The number of states: 20 amino acids and the gap. */
#define COEVO_STATES 21

/** Named rows of equal length, whose columns belong to one family or more. */
typedef struct coevo_alignment coevo_alignment;

#ifdef __cplusplus
}
#endif

#endif
