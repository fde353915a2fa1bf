/** @file
 * Residue-pair scores as a table, and in the formats that other tools read.
 */
#ifndef COEVO_EXPORT_H
#define COEVO_EXPORT_H

#include <coevo/scores.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
