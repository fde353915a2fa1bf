/* residues.c: from atom records of either format to chains of amino acids. */
#include "structure/structure.h"

#include <math.h>

/* How many residues back an alternate location may repeat one. */
enum { LOOK_BACK = 64 };

/* In angstroms. Alpha carbons of bonded residues are 3.8 apart. */
static const double longest_step = 4.3, farthest_coordinate = 1e6;

/* By state: the standard name, then the names of modified and protonated forms. */
static const char *const residue_names[CV_GAP] = {"ALA DAL AIB",
                                                  "CYS CSO CSD CME CSS CSX OCS CAS YCM SEC CYX CYM",
                                                  "ASP ASH BFD PHD IAS",
                                                  "GLU GLH CGU PCA",
                                                  "PHE DPN",
                                                  "GLY GL3 SAR",
                                                  "HIS HID HIE HIP HSD HSE HSP HIC NEP",
                                                  "ILE",
                                                  "LYS MLY MLZ M3L ALY KCX LLP LYN PYL",
                                                  "LEU MLE NLE",
                                                  "MET MSE FME CXM SME MHO",
                                                  "ASN MEN",
                                                  "PRO HYP",
                                                  "GLN MEQ",
                                                  "ARG AGM 2MR DA2",
                                                  "SER SEP SAC",
                                                  "THR TPO",
                                                  "VAL MVA",
                                                  "TRP TRO",
                                                  "TYR PTR TYS TPQ"};

static uint8_t state_of(struct cv_span name)
{
    for (int state = 0; state < CV_GAP; state++)
        for (struct cv_span rest = cv_span_of(residue_names[state]); rest.length;)
            if (cv_span_equal(cv_next_word(&rest), name))
                return (uint8_t)state;
    return CV_UNKNOWN_RESIDUE;
}

/* Without an element the name tells, since no heavy atom of an amino acid starts with H or D. */
static bool is_hydrogen(const struct cv_atom_record *atom)
{
    struct cv_span text = atom->element;
    bool named = text.length && cv_is_upper(cv_to_upper(text.text[0])) &&
                 !cv_is_digit(text.text[text.length - 1]);
    if (named && text.length > 1)
        return false;
    if (!named)
        for (text = atom->name; text.length && cv_is_digit(text.text[0]);)
            text = cv_span_after(text, 1);
    return text.length && (cv_to_upper(text.text[0]) == 'H' || cv_to_upper(text.text[0]) == 'D');
}

static coevo_status read_point(coevo_context *ctx, const coevo_structure *structure,
                               const struct cv_atom_record *atom, struct cv_point *point)
{
    double values[3];
    for (int axis = 0; axis < 3; axis++) {
        struct cv_span text = atom->coordinates[axis];
        if (!cv_parse_number(text.text, text.length, &values[axis]) ||
            fabs(values[axis]) > farthest_coordinate)
            return cv_fail(ctx, COEVO_ERR_FORMAT,
                           "%s:%lld: the %c coordinate is \"%.*s\", not a number of angstroms; the "
                           "line may be shifted or damaged, so fetch or export the file again",
                           structure->name, (long long)atom->line, "xyz"[axis], CV_SHOW(text));
    }
    *point = (struct cv_point){values[0], values[1], values[2]};
    return COEVO_OK;
}

/* A name that comes back continues its chain, unless that ended and the numbering starts again. */
static coevo_status find_chain(coevo_context *ctx, coevo_structure *structure,
                               const struct cv_atom_record *atom, int32_t *chain)
{
    struct cv_span wanted = atom->chain.length ? atom->chain : cv_span_of("_");
    const struct cv_residue *last = structure->residue_count > structure->last_model.residues
                                        ? &structure->residues[structure->residue_count - 1]
                                        : NULL;
    bool same = last && cv_span_is(wanted, structure->chains[last->chain].name);
    if (same && !(atom->after_end && !atom->is_hetero &&
                  cv_span_count(atom->number) <= cv_span_count(cv_span_of(last->label)))) {
        *chain = last->chain;
        return COEVO_OK;
    }
    char name[128];
    cv_format(name, sizeof name, "%.*s", CV_SHOW(wanted));
    cv_make_printable(name);
    int32_t number;
    CV_TRY(cv_glossary_add(ctx, &structure->chain_names, name, &number));
    const char *kept = cv_glossary_text(&structure->chain_names, number);
    for (*chain = (int32_t)structure->chain_count - 1;
         !same && *chain >= structure->last_model.chains; --*chain)
        if (structure->chains[*chain].name == kept)
            return COEVO_OK;
    CV_TRY(cv_reserve(ctx, &structure->chains, &structure->chain_capacity,
                      structure->chain_count + 1, sizeof *structure->chains));
    *chain = (int32_t)structure->chain_count++;
    structure->chains[*chain] = (struct cv_chain){.name = kept};
    return COEVO_OK;
}

/* Gives NULL for an alternate location of a residue that is already complete. */
static coevo_status find_residue(coevo_context *ctx, coevo_structure *structure,
                                 const struct cv_atom_record *atom, struct cv_residue **residue)
{
    struct cv_residue wanted = {.first_atom = structure->atom_count};
    if (atom->number.length + atom->insertion.length >= CV_LABEL_BYTES || !atom->number.length)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: \"%.*s\" is no residue number; fetch or export the file again",
                       structure->name, (long long)atom->line, CV_SHOW(atom->number));
    cv_format(wanted.label, CV_LABEL_BYTES, "%.*s%.*s", CV_SHOW(atom->number),
              CV_SHOW(atom->insertion));
    CV_TRY(find_chain(ctx, structure, atom, &wanted.chain));
    int64_t depth = cv_min(structure->residue_count, atom->location.length ? LOOK_BACK : 1);
    for (int64_t back = 1; back <= depth; back++) {
        struct cv_residue *earlier = &structure->residues[structure->residue_count - back];
        if (earlier->chain == wanted.chain && strcmp(earlier->label, wanted.label) == 0) {
            *residue = back == 1 ? earlier : NULL;
            return COEVO_OK;
        }
    }
    wanted.state = state_of(atom->residue);
    wanted.is_certain = !atom->is_hetero && wanted.state != CV_UNKNOWN_RESIDUE;
    CV_TRY(cv_reserve(ctx, &structure->residues, &structure->residue_capacity,
                      structure->residue_count + 1, sizeof wanted));
    *residue = &structure->residues[structure->residue_count++];
    **residue = wanted;
    return cv_poll(ctx);
}

coevo_status cv_structure_add(coevo_context *ctx, coevo_structure *structure,
                              const struct cv_atom_record *atom)
{
    struct cv_point point;
    CV_TRY(read_point(ctx, structure, atom, &point));
    if (is_hydrogen(atom) || cv_span_is(atom->residue, "HOH"))
        return COEVO_OK;
    struct cv_residue *residue;
    CV_TRY(find_residue(ctx, structure, atom, &residue));
    if (residue && atom->location.length && !residue->location)
        residue->location = atom->location.text[0];
    if (!residue || (atom->location.length && residue->location != atom->location.text[0]))
        return COEVO_OK;
    CV_TRY(cv_reserve(ctx, &structure->atoms, &structure->atom_capacity, structure->atom_count + 1,
                      sizeof point));
    structure->atoms[structure->atom_count++] = point;
    /* Calcium is called CA too. A chromophore, fused from three residues, starts with CA1. */
    bool is_alpha = (cv_span_is(atom->name, "CA") || cv_span_is(atom->name, "CA1")) &&
                    !cv_span_is(atom->residue, "CA");
    if (residue->atom_count++ == 0 || is_alpha)
        residue->center = point;
    residue->has_alpha |= is_alpha;
    residue->is_certain |= is_alpha && cv_span_is(atom->residue, "UNK") && !atom->is_hetero;
    return COEVO_OK;
}

static int compare_residues(const void *a, const void *b)
{
    const struct cv_residue *x = a, *y = b;
    return x->chain != y->chain ? x->chain - y->chain
                                : (x->first_atom > y->first_atom) - (x->first_atom < y->first_atom);
}

static bool are_bonded(const struct cv_residue *a, const struct cv_residue *b)
{
    return a->chain == b->chain && a->has_alpha && b->has_alpha &&
           cv_squared_distance(a->center, b->center) < longest_step * longest_step;
}

/* A modified residue is part of its chain; a free amino acid or another ligand is not. */
static void keep_amino_acids(coevo_structure *structure)
{
    struct cv_residue *residues = structure->residues;
    int64_t kept = 0;
    for (int64_t index = 0; index < structure->residue_count; index++) {
        struct cv_residue residue = residues[index];
        residue.after_break = kept == 0 || !are_bonded(&residues[kept - 1], &residue);
        bool leads =
            index + 1 < structure->residue_count && are_bonded(&residue, &residues[index + 1]);
        if (!residue.is_certain && residue.after_break && !leads)
            continue;
        for (int64_t atom = 0; atom < residue.atom_count; atom++) {
            struct cv_point point = structure->atoms[residue.first_atom + atom];
            residue.radius = fmax(residue.radius, sqrt(cv_squared_distance(point, residue.center)));
        }
        residues[kept++] = residue;
    }
    structure->residue_count = kept;
}

coevo_status cv_structure_finish(coevo_context *ctx, coevo_structure *structure)
{
    if (structure->residue_count)
        qsort(structure->residues, (size_t)structure->residue_count, sizeof *structure->residues,
              compare_residues);
    keep_amino_acids(structure);
    if (structure->residue_count == 0)
        return cv_fail(
            ctx, COEVO_ERR_FORMAT, "%s: %s; give a PDB or mmCIF file of proteins", structure->name,
            structure->atom_count ? "it has atoms but no amino acid" : "it has no atoms");
    int64_t kept = 0;
    for (int64_t first = 0, end = 0; first < structure->residue_count; first = end) {
        int32_t chain = structure->residues[first].chain;
        while (end < structure->residue_count && structure->residues[end].chain == chain)
            structure->residues[end++].chain = (int32_t)kept;
        structure->chains[kept++] = (struct cv_chain){structure->chains[chain].name,
                                                      &structure->residues[first], end - first};
    }
    structure->chain_count = kept;
    return COEVO_OK;
}
