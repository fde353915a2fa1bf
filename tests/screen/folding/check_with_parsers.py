"""Gives our folding jobs to the input and pairing code of the programs that they are for.

    check_with_parsers.py COEVO [FAMILY FAMILY...]

PYTHONPATH must hold the sources of ColabFold, AlphaFold 3 and Boltz, so CI does not run this. Only
their light dependencies are needed: those that fold are mocked. Without families of one row for
each genome, awkward ones are made up. What is expected comes from the input files alone.
"""

import gzip
import importlib.abc
import importlib.machinery
import io
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

import numpy as np
from Bio.SeqIO.FastaIO import SimpleFastaParser
from rdkit import Chem
from rdkit.Chem import AllChem

RESIDUES = "ACDEFGHIKLMNPQRSTVWY"
MOCKED = ("alphafold", "jax", "haiku", "torch", "gemmi", "chembl_structure_pipeline", "sklearn",
          "alphafold3.cpp", "alphafold3.structure", "alphafold3.constants.chemical_components",
          "colabfold.alphafold", "boltz.model")


class Mocks(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    def find_spec(self, name, path, target=None):
        if any(f"{name}.".startswith(f"{mocked}.") for mocked in MOCKED):
            return importlib.machinery.ModuleSpec(name, self, is_package=True)

    def create_module(self, spec):
        return MagicMock(name=spec.name)

    def exec_module(self, module):
        pass


def split_fasta(text):
    headers, rows = zip(*SimpleFastaParser(io.StringIO(text)))
    return list(rows), list(headers)


def columns(row):
    return "".join(letter for letter in row if not letter.islower())


def common(row):
    return "".join(letter if letter in RESIDUES + "-" else "X" for letter in row)


def read_with_colabfold(path):
    """Like the next two, gives the queries, the paired rows, each chain's rows, and restraints."""
    from colabfold import batch
    batch.mk_mock_template = MagicMock()
    [(_, query, lines, _)], is_complex = batch.get_queries(path)
    assert is_complex
    unpaired, paired, queries, _, _ = batch.unserialize_msa(lines, query)
    paired, unpaired = ([[common(columns(row)) for row in split_fasta(text)[0]] for text in texts]
                        for texts in (paired, unpaired))
    return queries, set(zip(*paired)), [{*a, *b} for a, b in zip(paired, unpaired)], []


def read_with_alphafold3(path):
    from alphafold3.common import folding_input
    from alphafold3.constants import mmcif_names, residue_names
    from alphafold3.data import msa, parsers
    from alphafold3.model import msa_pairing
    parsers.fasta_iterator.parse_fasta_include_descriptions = split_fasta
    [job] = folding_input.load_fold_inputs_from_path(path)
    chains = []
    for chain in job.protein_chains:
        assert chain.templates is not None  # or it would search for some
        features = {"chain_id": chain.id}
        for ending, text in (("", chain.unpaired_msa), ("_all_seq", chain.paired_msa)):
            rows = msa.Msa.from_a3m(chain.sequence, mmcif_names.PROTEIN_CHAIN, text, None, False)
            features.update({name + ending: value for name, value in rows.featurize().items()})
        chains.append(features)
    chains = msa_pairing.create_paired_features(chains, 8192, {c.id for c in job.chains}, 600)
    chains = msa_pairing.deduplicate_unpaired_sequences(chains)
    letters = np.array(residue_names.PROTEIN_TYPES_ONE_LETTER_WITH_UNKNOWN_AND_GAP)
    paired, unpaired = ([["".join(row) for row in letters[chain[name]]] for chain in chains]
                        for name in ("msa_all_seq", "msa"))
    queries = [chain.sequence for chain in job.protein_chains]
    return queries, set(zip(*paired)), [{*a, *b} for a, b in zip(paired, unpaired)], []


def residue_molecules(const):
    """In place of Boltz's download."""
    molecules = {}
    for letter in RESIDUES + "X":
        molecule = Chem.MolFromSequence(letter.replace("X", "A"))
        for atom in molecule.GetAtoms():
            atom.SetProp("name", atom.GetPDBResidueInfo().GetName().strip())
        AllChem.Compute2DCoords(molecule)
        molecules[const.prot_letter_to_token[letter]] = molecule
    return molecules


def read_with_boltz(path):
    from boltz.data import const
    from boltz.data.feature import featurizerv2
    from boltz.data.parse.csv import parse_csv
    from boltz.data.parse.yaml import parse_yaml
    from boltz.data.tokenize.boltz2 import Boltz2Tokenizer
    from boltz.data.types import Input
    featurizerv2.torch = SimpleNamespace(tensor=np.array, long=int, float=float)
    target = parse_yaml(path, residue_molecules(const), None, boltz2=True)
    rows = {chain.chain_id: parse_csv(Path(chain.msa_id), 8192) for chain in target.record.chains}
    data = Boltz2Tokenizer().tokenize(Input(target.structure, rows, target.record))
    states, _, is_paired = featurizerv2.construct_paired_msa(data, None, 16384)
    letter_of = {const.prot_letter_to_token[letter]: letter for letter in RESIDUES + "X-"}
    letters = np.array([letter_of.get(token, "?") for token in const.tokens])
    paired, every = [], []
    for chain in rows:
        own = data.tokens["asym_id"] == chain
        texts = ["".join(row) for row in letters[states[own].T]]
        every.append(set(texts))
        paired.append([text if flag else "-" * len(text)
                       for text, flag in zip(texts, is_paired[own][0])])
    contacts = target.record.inference_options.contact_constraints or []
    return list(target.sequences.values()), set(zip(*paired)), every, contacts


READERS = {
    "colabfold": (read_with_colabfold, "job.a3m"),
    "alphafold3": (read_with_alphafold3, "job.json"),
    "boltz": (read_with_boltz, "job.yaml"),
}


def make_families(folder):
    """The first column of each is coupled. The queries have inserts, gaps and rare residues."""
    chance = random.Random(1)
    queries = ["mstACD-EFGHiiKLMNPQ", "mWYVUTSRQPNMLKkk", "ABCDEFZGHIKOLMJNX"]
    for number, query in enumerate(queries):
        rows = {"query": query}
        for genome in range(300):
            rest = chance.choices(RESIDUES, k=len(columns(query)) - 1)
            row = RESIDUES[genome % 5] + "".join(rest)
            if genome % 7 == 6 and number == 0:
                row = list(rows.values())[-1]  # a repeat, with another partner
            if genome % 11 != number:
                rows[f"g{genome}"] = row
        path = folder / f"f{number}.a3m"
        path.write_text("".join(f">{name}\n{row}\n" for name, row in rows.items()))
        yield path


def read_family(path):
    """The whole query, and each row under its residues."""
    data = path.read_bytes()
    rows, names = split_fasta((gzip.decompress(data) if path.suffix == ".gz" else data).decode())
    query, placed = rows[0].replace("-", "").upper(), {}
    for name, row in zip(names, rows):
        letters = iter(common(columns(row)).replace("X", "-"))
        under = [(own, "-" if own.islower() else next(letters)) for own in rows[0]]
        placed[name] = "".join(letter for own, letter in under if own != "-")
    return query, {**placed, names[0]: common(query)}


def check(name, path, families):
    queries, paired, every, contacts = READERS[name][0](path)
    assert list(map(common, queries)) == [common(query) for query, _ in families]
    gaps = ["-" * len(query) for query in queries]
    wanted = {tuple(common(query) for query in queries)}
    for genome in {genome for _, rows in families for genome in rows}:
        members = tuple(rows.get(genome, gap) for (_, rows), gap in zip(families, gaps))
        if sum(genome in rows for _, rows in families) > 1:
            wanted.add(members)
    paired.discard(tuple(gaps))

    def told_apart(rows):  # Boltz takes rows that differ only in their gaps for one
        return {tuple(text.replace("-", "") for text in row) for row in rows}

    assert paired <= wanted, f"{name} pairs {len(paired - wanted)} rows that we did not"
    assert told_apart(paired) == told_apart(wanted), f"{name} loses pairs"
    for (_, rows), found, gap in zip(families, every, gaps):
        wanted = told_apart(zip(rows.values()))
        assert told_apart(zip(found - {gap})) == wanted, f"{name} loses rows"
    print(f"{name}\t{len(families)} chains\t{len(paired)} distinct paired rows\t{path.name}")
    return contacts


def main(folder):
    def coevo(*words):
        command = [sys.argv[1], *map(str, words), "--quiet"]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout

    paths = list(map(Path, sys.argv[2:])) or list(make_families(folder))
    families = list(map(read_family, paths))
    coevo("screen", *paths[:2], "-o", folder / "screen")
    for name, (_, file) in READERS.items():
        coevo("match", *paths, "--max-missing", 1, "-o", folder / file)
        check(name, folder / file, families)
        options = ["--restraints", 0.1] if name == "boltz" else []
        table = coevo("export", folder / "screen", "--format", name, "-o", folder / name, *options)
        job = dict(zip(*(line.split("\t") for line in table.splitlines())))
        contacts = check(name, Path(job["file"]), families[:2])
        assert len(contacts) == int(job["restraints"])
    print(f"boltz\t{len(contacts)} restraints, the first {contacts[0]}")
    assert sys.argv[2:] or contacts[0][:2] == ((0, 3), (1, 1))


if __name__ == "__main__":
    sys.meta_path.insert(0, Mocks())
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
