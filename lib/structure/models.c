/* models.c: whether a file's models are parts of one assembly, or alternatives. */
#include "structure/structure.h"

enum { SAMPLED_RESIDUES = 200 };

/* In angstroms. Alpha carbons of two molecules do not come this near; in two models of one
 * molecule about half of them do. */
static const double clash_distance = 3, most_clashing = 0.05;

static bool clashes_with_first_model(const coevo_structure *structure, struct cv_point point)
{
    for (int64_t index = 0; index < structure->first_model.residues; index++)
        if (structure->residues[index].has_alpha &&
            cv_squared_distance(structure->residues[index].center, point) <
                clash_distance * clash_distance)
            return true;
    return false;
}

static bool overlaps_first_model(const coevo_structure *structure)
{
    int64_t first = structure->last_model.residues, count = 0, seen = 0;
    for (int64_t index = first; index < structure->residue_count; index++)
        count += structure->residues[index].has_alpha;
    double sampled = 0, clashing = 0;
    for (int64_t index = first; index < structure->residue_count; index++)
        if (structure->residues[index].has_alpha && seen++ % (count / SAMPLED_RESIDUES + 1) == 0) {
            sampled++;
            clashing += clashes_with_first_model(structure, structure->residues[index].center);
        }
    return clashing > most_clashing * sampled;
}

void cv_structure_end_model(coevo_context *ctx, coevo_structure *structure, bool *wants_more)
{
    *wants_more = true;
    if (structure->atom_count == structure->last_model.atoms)
        return;
    if (structure->model_count > 0 && (structure->is_nmr || overlaps_first_model(structure))) {
        cv_note(ctx, "%s: the models are alternatives, so only the first is read", structure->name);
        structure->atom_count = structure->first_model.atoms;
        structure->residue_count = structure->first_model.residues;
        structure->chain_count = structure->first_model.chains;
        structure->model_count = 0;
        *wants_more = false;
    }
    structure->last_model = (struct cv_model_end){structure->atom_count, structure->residue_count,
                                                  structure->chain_count};
    if (structure->model_count++ == 0)
        structure->first_model = structure->last_model;
}
