/* test_structure.c: the PDB and mmCIF readers. */
#include "evaluation/helpers.h"
#include "structure/structure.h"

/* Both hold the same atoms. */
static const char *const awkward[] = {
    "HEADER    TEST\n"
    "MODEL        1\n"
    "HETATM    1  CA  MSEAA   1       0.000   0.000   0.000  1.00  0.00           C\n"
    "HETATM    2 SE   MSEAA   1       0.000   2.000   0.000  1.00  0.00          SE\n"
    "ATOM      3  CA  SERAA   2       3.800   0.000   0.000  1.00  0.00           C\n"
    "ATOM      4  OG ASERAA   2       3.800   1.000   0.000  0.50  0.00           O\n"
    "ATOM      5  OG BSERAA   2       3.800   9.000   0.000  0.50  0.00           O\n"
    "ATOM      6  HG  SERAA   2       3.800   8.000   0.000  1.00  0.00           H\n"
    "ATOM      7 1DB  SERAA   2       3.800   7.000   0.000\n"
    "ATOM      8  CA ATRPAA   2A      7.600   0.000   0.000  0.50  0.00           C\n"
    "ATOM      9  CA BTYRAA   2A      7.600   0.100   0.000  0.50  0.00           C\n"
    "HETATM   10  CA  XYZAA   3      11.400   0.000   0.000  1.00  0.00           C\n"
    "TER\n"
    "ATOM     11  P     G R   1      50.000   0.000   0.000  1.00  0.00           P\n"
    "ATOM     12  CA  GLY B  -5    -100.000-100.000-100.000  1.00  0.00           C\n"
    "HETATM   13 CA    CAAA 101      14.000   0.000   0.000  1.00  0.00          CA\n"
    "HETATM   14  CA  GLUAA 102      30.000   0.000   0.000  1.00  0.00           C\n"
    "HETATM   15  O   HOHAA 103       1.000   1.000   1.000  1.00  0.00           O\n"
    "ENDMDL\n"
    "MODEL        2\n"
    "ATOM      1  CA  ALA C   1       0.000   0.000   0.000  1.00  0.00           C\n",

    "# comment\ndata_TEST\n_struct.title\n;loop_\n_atom_site.id\n;\n_other 'it's loop_ here'\n"
    "LOOP_\n_atom_site.group_PDB _atom_site.type_symbol _atom_site.label_atom_id\n"
    "_atom_site.label_alt_id _atom_site.label_comp_id _atom_site.label_asym_id\n"
    "_atom_site.auth_asym_id _atom_site.auth_seq_id _atom_site.pdbx_PDB_ins_code\n"
    "_atom_site.cartn_x _atom_site.Cartn_y _atom_site.Cartn_z _atom_site.pdbx_PDB_model_num\n"
    "HETATM C CA . MSE X AA 1 ? 0 0 0 1\n"
    "HETATM SE SE . MSE X AA 1 ? 0 2 0 1\n"
    "ATOM C \"CA\" . SER X 'AA' 2 ?\n 3.8 0 0 1 # wrapped\n"
    "ATOM O OG A SER X AA 2 ? 3.8 1 0 1\n"
    "ATOM O OG B SER X AA 2 ? 3.8 9 0 1\n"
    "ATOM H HG . SER X AA 2 ? 3.8 8 0 1\n"
    "ATOM D DB1 . SER X AA 2 ? 3.8 7 0 1\n"
    "ATOM C CA A TRP X AA 2 A 7.6 0 0 1\n"
    "ATOM C CA B TYR X AA 2 A 7.6 0.1 0 1\n"
    "HETATM C CA . XYZ X AA 3 ? 11.4 0 0 1\n"
    "ATOM O \"O5'\" . G Y R 1 ? 50 0 0 1\n"
    "ATOM C CA . GLY B ? -5 ? -100 -100 -100 1\n"
    "HETATM CA CA . CA Z AA 101 ? 14 0 0 1\n"
    "HETATM C CA . GLU W AA 102 ? 30 0 0 1\n"
    "ATOM C CA . ALA C C 1 ? 0 0 0 2\n#\n_after.atoms 1\n"};

/* Each residue as letter, label and number of atoms. */
static void assert_chains(const char *text, const char *wanted)
{
    coevo_structure *structure = structure_of(text);
    char found[256], *at = found;
    for (int64_t index = 0; index < structure->chain_count; index++) {
        const struct cv_chain *chain = &structure->chains[index];
        at += sprintf(at, "[%s]", chain->name);
        for (const struct cv_residue *r = chain->residues;
             r < chain->residues + chain->residue_count; r++)
            at += sprintf(at, " %c%s:%d", COEVO_ALPHABET[r->state], r->label, (int)r->atom_count);
    }
    ck_assert_str_eq(found, wanted);
    coevo_structure_free(structure);
}

START_TEST(test_only_heavy_atoms_of_the_first_model_s_amino_acids_stay)
{
    assert_chains(awkward[_i], "[AA] M1:2 S2:2 W2A:1 -3:1[B] G-5:1");
}
END_TEST

START_TEST(test_unnamed_chains_part_where_the_numbering_restarts)
{
    assert_chains("ATOM      1  CA  ALA     1       0.000   0.000   0.000\nTER\n"
                  "ATOM      2  CA  HSD     7      20.000   0.000   0.000\nTER\n"
                  "ATOM      3  CA  GLY     1      40.000   0.000   0.000\n"
                  "ATOM      4  CA  CYS     1      60.000   0.000   0.000  1.00  0.00      PROB\n",
                  "[_] A1:1 H7:1[_] G1:1[PROB] C1:1");
}
END_TEST

#define ATOM_LOOP                                                                                  \
    "data_x\nloop_\n_atom_site.group_PDB _atom_site.label_atom_id _atom_site.label_comp_id "       \
    "_atom_site.label_asym_id _atom_site.label_seq_id _atom_site.Cartn_x _atom_site.Cartn_y"

static const char *const faults[][2] = {
    {"", "no atoms"},
    {">row\nACDE\n", "give a PDB or mmCIF file"},
    {"ATOM      1  P     G R   1      50.000   0.000   0.000\n", "no amino acid"},
    {"REMARK\nATOM      1  CA  ALA A   1       0.000   0.0", ":2: the atom's line ends"},
    {"ATOM      1  CA  ALA A   1       0.000     nan   0.000\n", ":1: the y coordinate is \"nan\""},
    {"ATOM      1  CA  ALA A           0.000   0.000   0.000\n", "no residue number"},
    {"data_x\n_a.b\n;text\n", "ends inside a text"},
    {ATOM_LOOP "\nATOM CA ALA A 1 0 0\n", "lack _atom_site.Cartn_z"},
    {ATOM_LOOP " _atom_site.Cartn_z\nATOM CA ALA A 1 0 0", ":4: the atom has 7 of its 8"},
    {ATOM_LOOP " _atom_site.Cartn_z\nATOM CA ALA 1 0 0 0\nATOM CA ALA A 2 0 0 0",
     ":4: the atom has 7"},
};

START_TEST(test_a_fault_is_named_with_its_line)
{
    coevo_structure *structure;
    assert_fails(
        coevo_structure_read_memory(ctx, faults[_i][0], size_of(faults[_i][0]), &structure),
        COEVO_ERR_FORMAT, faults[_i][1]);
    ck_assert_ptr_null(structure);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_only_heavy_atoms_of_the_first_model_s_amino_acids_stay, 0, 2);
    tcase_add_test(tests, test_unnamed_chains_part_where_the_numbering_restarts);
    tcase_add_loop_test(tests, test_a_fault_is_named_with_its_line, 0,
                        sizeof faults / sizeof *faults);
}
