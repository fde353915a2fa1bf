/* structure.h: the structure handle, and how the two readers fill it. */
#ifndef CV_STRUCTURE_H
#define CV_STRUCTURE_H

#include "alignment/alignment.h"
#include "core/glossary.h"
#include "core/input/sheet.h"

#include <coevo/evaluation.h>

enum { CV_UNKNOWN_RESIDUE = CV_GAP, CV_LABEL_BYTES = 16 };

struct cv_point {
    double x, y, z;
};

static inline double cv_squared_distance(struct cv_point a, struct cv_point b)
{
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
}

struct cv_residue {
    char label[CV_LABEL_BYTES]; /* its number and insertion code */
    uint8_t state;              /* an amino acid's, or CV_UNKNOWN_RESIDUE */
    bool is_certain;            /* an amino acid by its records, whatever it is bonded to */
    bool has_alpha, after_break;
    char location; /* the alternate one that is kept, or 0 */
    int32_t chain;
    int64_t first_atom, atom_count;
    struct cv_point center; /* the alpha carbon, or else the first atom */
    double radius;          /* from there to the farthest atom */
};

struct cv_chain {
    const char *name;
    const struct cv_residue *residues;
    int64_t residue_count;
};

/* A row of the user's chain table. */
struct cv_assignment {
    int32_t family; /* among the families of its table */
    int32_t chain;  /* -1 leaves the family out */
};

struct cv_chain_table {
    struct cv_glossary families;
    int64_t count, capacity;
    struct cv_assignment *rows;
};

struct coevo_structure {
    char *name;
    int64_t atom_count, atom_capacity, residue_count, residue_capacity, chain_count, chain_capacity;
    struct cv_point *atoms;
    struct cv_residue *residues;
    struct cv_chain *chains;
    struct cv_glossary chain_names;
    struct cv_chain_table assigned;
    bool is_nmr;
    int64_t model_count; /* that were read to their end, and kept */
    struct cv_model_end {
        int64_t atoms, residues, chains;
    } first_model, last_model;
};

/* One atom as a file has it. Missing values are empty. */
struct cv_atom_record {
    int64_t line;
    bool is_hetero;
    bool after_end; /* the first atom after a mark that ends a chain */
    struct cv_span name, element, location, residue, chain, number, insertion, coordinates[3];
};

coevo_status cv_structure_add(coevo_context *ctx, coevo_structure *structure,
                              const struct cv_atom_record *atom);

/* Ends a model. The models of a biological assembly are copies that lie side by side, and all are
 * kept. Those of NMR or of a simulation are alternatives that lie on top of each other: then only
 * the first is kept, and `wants_more` becomes false. */
void cv_structure_end_model(coevo_context *ctx, coevo_structure *structure, bool *wants_more);

/* Keeps the amino acids, and groups them by chain. */
coevo_status cv_structure_finish(coevo_context *ctx, coevo_structure *structure);

coevo_status cv_parse_pdb(coevo_context *ctx, const struct cv_input *input,
                          coevo_structure *structure);
coevo_status cv_parse_mmcif(coevo_context *ctx, const struct cv_input *input,
                            coevo_structure *structure);

void cv_chain_table_free(struct cv_chain_table *table);

#endif
