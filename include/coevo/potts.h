/** @file
 * Potts models: fitting, reading, scoring and sampling sequences, saving.
 */
#ifndef COEVO_POTTS_H
#define COEVO_POTTS_H

#include <coevo/alignment.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Fields and couplings over the columns of an alignment. */
typedef struct coevo_potts coevo_potts;

#ifdef __cplusplus
}
#endif

#endif
