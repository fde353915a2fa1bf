/* cmd_simulate.c: coevo simulate. */
#include "truth.h"

static coevo_status simulate_from_template(const struct call *call, coevo_simulation **simulation)
{
    coevo_alignment *alignment = NULL;
    coevo_structure *structure = NULL;
    coevo_status status = coevo_alignment_read(call->ctx, cli_value(call, "template"), &alignment);
    if (status == COEVO_OK)
        status = cli_read_structure(call, &structure);
    if (status == COEVO_OK)
        status = coevo_simulation_compute_template(call->ctx, alignment, structure, simulation);
    coevo_alignment_free(alignment);
    coevo_structure_free(structure);
    return status;
}

static coevo_status run(struct call *call)
{
    const char *folder = cli_value(call, "output");
    bool templated = cli_value(call, "template");
    if (templated != (cli_value(call, "structure") != NULL))
        return cli_bad_usage(call, "--template and --structure go together; give both or neither");
    if (!templated && cli_value(call, "chains"))
        return cli_bad_usage(call, "--chains needs --template and --structure");
    CLI_TRY(coevo_simulation_check_folder(call->ctx, folder));
    coevo_simulation *simulation = NULL;
    CLI_TRY(templated ? simulate_from_template(call, &simulation)
                      : coevo_simulation_compute(call->ctx, &simulation));
    coevo_status status = coevo_simulation_save(call->ctx, simulation, folder);
    if (status == COEVO_OK)
        cli_note(call, "wrote %lld families, and the truth about them, to %s",
                 (long long)coevo_simulation_family_count(simulation), folder);
    coevo_simulation_free(simulation);
    return status;
}

const struct command simulate_command = {
    .name = "simulate",
    .operands = "",
    .summary = "sample a complex with known partners",
    .description =
        "Samples a ring of proteins, in which neighbours interact, from a Potts model. Writes "
        "DIR/families/, DIR/interactions.tsv and DIR/contacts.tsv, and with paralogs or operons "
        "DIR/partners.tsv. Without --template the protein is a synthetic one.\n"
        "Rows are independent unless they evolve down a tree. Families that share their ancestry "
        "but do not interact come from --ancestry tree --interacting-pairs 0.",
    .flags = {{"output", "DIR", "the folder to write", true},
              {"template", "ALIGNMENT", "a real family to model every protein on", false},
              {"structure", "FILE", "the template's structure, as PDB or mmCIF", false},
              {"chains", "FILE", "a table of `family chain` that picks the template's chain",
               false}},
    .options = "sequences proteins protein-length interacting-pairs complex-size "
               "interface-strength sweeps "
               "ancestry divergence rate-variation strains paralogs gene-loss operons "
               "contact-distance theta coupling-penalty field-penalty tolerance",
    .run = run,
};
