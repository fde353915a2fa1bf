/* truth.c: reading the truth that the flags name. */
#include "truth.h"

coevo_status cli_check_truth(const struct call *call)
{
    bool tables = cli_value(call, "interactions") || cli_value(call, "contacts");
    if (tables && cli_value(call, "structure"))
        return cli_bad_usage(call, "give either --structure, or --interactions and --contacts");
    if (cli_value(call, "chains") && !cli_value(call, "structure"))
        return cli_bad_usage(call, "--chains needs --structure");
    return COEVO_OK;
}

coevo_status cli_read_structure(const struct call *call, coevo_structure **structure)
{
    CLI_TRY(coevo_structure_read(call->ctx, cli_value(call, "structure"), structure));
    const char *chains = cli_value(call, "chains");
    coevo_status status =
        chains ? coevo_structure_read_chains(call->ctx, *structure, chains) : COEVO_OK;
    if (status != COEVO_OK) {
        coevo_structure_free(*structure);
        *structure = NULL;
    }
    return status;
}

coevo_status cli_read_truth(const struct call *call, const coevo_ranking *ranking,
                            coevo_truth **truth)
{
    *truth = NULL;
    CLI_TRY(cli_check_truth(call));
    const char *interactions = cli_value(call, "interactions"),
               *contacts = cli_value(call, "contacts");
    if (interactions || contacts)
        return coevo_truth_read(call->ctx, interactions, contacts, truth);
    if (!cli_value(call, "structure"))
        return COEVO_OK;
    coevo_structure *structure;
    CLI_TRY(cli_read_structure(call, &structure));
    coevo_status status = coevo_truth_from_ranking(call->ctx, structure, ranking, truth);
    coevo_structure_free(structure);
    return status;
}
