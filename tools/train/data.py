"""Reads alignments and structures, and cuts samples of rows from them."""

from __future__ import annotations

import gzip
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

ALPHABET = b"ACDEFGHIKLMNPQRSTVWY-"
GAP = 20
STATE_OF = np.full(256, GAP, np.uint8)
STATE_OF[list(ALPHABET)] = range(len(ALPHABET))


@dataclass
class Family:
    """An alignment, and the distances between its columns where a structure gives them.

    `distances` is 2 x L x L: between C-beta atoms, and between the nearest heavy atoms. It is NaN
    for a column that the structure lacks.
    """

    name: str
    rows: dict[bytes, Array]
    distances: Array

    @property
    def columns(self) -> int:
        return len(next(iter(self.rows.values())))


def read_bytes(path: Path) -> bytes:
    return gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()


def encode(letters: bytes) -> Array:
    states: Array = STATE_OF[np.frombuffer(letters, np.uint8)]
    return states


def read_family(path: Path) -> Family:
    """A FASTA file, without a structure."""
    records = (record.partition(b"\n") for record in read_bytes(path).split(b">")[1:])
    rows = {header.split()[0]: encode(b"".join(body.split())) for header, _, body in records}
    columns = len(next(iter(rows.values())))
    return Family(path.name.split(".")[0], rows, np.full((2, columns, columns), np.nan, "f"))


def read_folder(folder: Path) -> list[Family]:
    return [read_family(path) for path in sorted(folder.glob("*.fasta*"))]


def read_table(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in read_bytes(path).decode().splitlines()[1:]]


Residue = dict[str, list[float]]


def read_residues(path: Path) -> dict[tuple[str, str], Residue]:
    """The heavy atoms of a PDB file, by chain and residue number."""
    residues: dict[tuple[str, str], Residue] = {}
    for line in read_bytes(path).decode().splitlines():
        if line.startswith("ATOM") and line[12:16].strip()[0] != "H":
            atoms = residues.setdefault((line[20:22].strip(), line[22:27].strip()), {})
            atoms[line[12:16].strip()] = [float(line[at:at + 8]) for at in (30, 38, 46)]
    return residues


def measure_distances(residues: list[Residue | None]) -> Array:
    present = np.array([at for at, atoms in enumerate(residues) if atoms and "CA" in atoms])
    found = [atoms for atoms in residues if atoms and "CA" in atoms]

    def between(points: Array) -> Array:
        points = points - points.mean(0)
        squares = (points * points).sum(1)
        squares = squares[:, None] + squares - 2 * points @ points.T
        return np.asarray(np.sqrt(np.maximum(squares, 0)))

    starts = np.cumsum([0] + [len(atoms) for atoms in found[:-1]])
    nearest = between(np.array([point for atoms in found for point in atoms.values()], "f"))
    nearest = np.minimum.reduceat(np.minimum.reduceat(nearest, starts, 0), starts, 1)
    betas = between(np.array([atoms.get("CB", atoms["CA"]) for atoms in found], "f"))
    distances = np.full((2, len(residues), len(residues)), np.nan, "f")
    distances[:, present[:, None], present] = betas, nearest
    return distances


def read_psicov_family(folder: Path, name: str) -> Family:
    lines = (folder / "aln" / f"{name}.aln").read_bytes().split()
    residues = read_residues(folder / "pdb" / f"{name}.pdb")
    if len(residues) != len(lines[0]):
        raise SystemExit(f"{folder}: the structure of {name} lacks a residue for some column")
    rows = {b"%d" % number: encode(line) for number, line in enumerate(lines)}
    return Family(name, rows, measure_distances(list(residues.values())))


def read_ribosome_residues(data: Path) -> dict[str, dict[int, Residue]]:
    """For each ribosomal family, the residue at each column that has one."""
    residues = read_residues(data / "structures/4v9d_proteins.pdb.gz")
    placed: dict[str, dict[int, Residue]] = {}
    for name, column, chain, number, _ in read_table(data / "ribosome/columns.tsv.gz"):
        placed.setdefault(name, {})[int(column) - 1] = residues[chain, number]
    return placed


def read_ribosome(data: Path) -> list[Family]:
    """The ribosomal families, each with the distances within its own chain alone."""
    families, placed = read_folder(data / "ribosome/families"), read_ribosome_residues(data)
    for family in families:
        residues = [placed[family.name].get(column) for column in range(family.columns)]
        family.distances = measure_distances(residues)
    return families


def join(*families: Family) -> Array:
    """The rows whose name all the families have, side by side."""
    names = [name for name in families[0].rows if all(name in other.rows for other in families)]
    return np.hstack([np.array([family.rows[name] for name in names]) for family in families])


def sample_rows(states: Array, count: int, clade_share: float, dice: np.random.Generator) -> Array:
    """Up to `count` rows, from among the `clade_share` of them that are nearest a random one."""
    distances = (states != states[dice.integers(len(states))]).sum(1)
    clade = np.argsort(distances, kind="stable")[:max(count, round(clade_share * len(states)))]
    return np.asarray(states[dice.permutation(clade)[:count]])


def in_tree_order(states: Array, dice: np.random.Generator) -> Array:
    """The rows with relatives side by side, by splitting them again and again between two poles."""
    if len(states) < 4:
        return states
    from_random = (states != states[dice.integers(len(states))]).sum(1)
    from_farthest = (states != states[from_random.argmax()]).sum(1)
    halves = np.array_split(np.argsort(from_random - from_farthest, kind="stable"), 2)
    return np.vstack([in_tree_order(states[half], dice) for half in halves])
