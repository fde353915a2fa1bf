/* join.c: the operands as one alignment, ready for a fit. */
#include "cli.h"

#include <string.h>

coevo_status cli_read_and_join(const struct call *call, coevo_alignment **joined)
{
    /* So that matching by co-evolution does not invent the couplings that are then fitted. */
    if (strcmp(coevo_context_get(call->ctx, "cross-fit"), "auto") == 0)
        CLI_TRY(coevo_context_set(call->ctx, "cross-fit", "yes"));
    coevo_families *families;
    CLI_TRY(coevo_families_read(call->ctx, call->operands, call->operand_count, &families));
    coevo_matching *matching;
    coevo_status status = coevo_matching_new(call->ctx, coevo_families_alignments(families),
                                             coevo_families_count(families), &matching);
    coevo_families_free(families);
    if (status == COEVO_OK)
        status = coevo_matching_join(call->ctx, matching, joined);
    coevo_matching_free(matching);
    return status;
}
