/* truth.h: the flags that give the truth about a screen, for every command that takes them. */
#ifndef CLI_TRUTH_H
#define CLI_TRUTH_H

#include "cli.h"

/* clang-format off */
#define CLI_TRUTH_FLAGS                                                                            \
    {"structure", "FILE", "the truth as a structure: PDB or mmCIF, plain or gzipped", false},      \
    {"chains", "FILE", "a table of `family chain`, to override where families are placed", false}, \
    {"interactions", "FILE", "the truth as a table of interacting pairs: family_a family_b", false},\
    {"contacts", "FILE", "a table of true contacts: family_a column_a family_b column_b", false}
/* clang-format on */

/* Refuses flags that do not go together. */
coevo_status cli_check_truth(const struct call *call);

/* Reads --structure, with --chains if that was given. */
coevo_status cli_read_structure(const struct call *call, coevo_structure **structure);

/* Gives NULL if no flag names a truth. `ranking` is needed for --structure alone. */
coevo_status cli_read_truth(const struct call *call, const coevo_ranking *ranking,
                            coevo_truth **truth);

#endif
