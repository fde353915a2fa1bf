"""The examples that the network learns from.

The only real interfaces among them are the ribosome's, so that the complexes of ordinary proteins
stay a fair test. A protein that is cut in two stands in for those.
"""

from __future__ import annotations

import itertools
import subprocess
import tempfile
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

import numpy as np

import data
from data import Array, Family
from fits import Fitter, Summary

# Relatives of proteins that the figures are measured on.
EXCLUDED = {"1a70A", "1aapA", "1bdoA", "1ctfA", "1i58A", "1jbeA", "1vjkA", "2cuaA", "2phyA"}

PUBLISHED = ["paper", "gaussian", "gaussian_di"]

# Columns that are dropped at a cut, so that the two ends do not give it away.
LINKER = 6
SHORTEST_PART = 24
FAR = 99.0


@dataclass
class Example:
    """Two families, made of columns of a fit. The second starts at `columns[boundary]`. With a
    boundary of 0 it is one family, and the pairs within it."""

    source: str
    fit: Summary
    fit_distances: Array
    columns: Array
    boundary: int

    def summary(self) -> Summary:
        return self.fit.of_columns(self.columns)

    def sides(self) -> tuple[slice, slice]:
        second = slice(self.boundary, len(self.columns))
        return slice(0, self.boundary) if self.boundary else second, second

    def distances(self) -> Array:
        """Between the two sides. NaN where they are unknown, or follow from a cut."""
        a, b = (self.columns[side] for side in self.sides())
        distances = self.fit_distances[:, a][:, :, b].astype("f")
        if self.boundary and self.source not in ("interface", "planted"):
            distances[(np.abs(a[:, None] - b) < 2 * LINKER) & (distances < FAR)] = np.nan
        return np.asarray(distances)


def dice_for(*words: object) -> np.random.Generator:
    return np.random.default_rng(zlib.crc32(repr(words).encode()))


def log_uniform(dice: np.random.Generator, low: float, high: float) -> int:
    return round(float(np.exp(dice.uniform(np.log(low), np.log(high)))))


def choose_cut(columns: int, dice: np.random.Generator) -> int:
    """The first column of the linker."""
    shortest = min(SHORTEST_PART, (columns - LINKER) // 2)
    return int(dice.integers(shortest, columns - LINKER - shortest + 1))


def choose_loose_cut(family: Family, dice: np.random.Generator) -> int:
    """Of a few cuts, that whose smaller part is least buried by the other, as a subunit is."""

    def burial(cut: int) -> float:
        touching = (family.distances[0, :cut, cut + LINKER:] < 8).sum()
        return float(touching / min(cut, family.columns - cut - LINKER))

    return min((choose_cut(family.columns, dice) for _ in range(4)), key=burial)


def cut_in_two(source: str, fit: Summary, distances: Array, cut: int) -> Example:
    return Example(source, fit, distances, np.r_[:cut, cut + LINKER:len(fit.profile)], cut)


def side_by_side(parts: list[Array]) -> Array:
    """The distances in proteins that do not touch one another."""
    ends = np.cumsum([0] + [part.shape[1] for part in parts])
    distances = np.full((2, ends[-1], ends[-1]), FAR, np.float16)
    for part, first, end in zip(parts, ends, ends[1:]):
        distances[:, first:end, first:end] = part
    return distances


def read_monomers(folder: Path) -> list[Family]:
    names = [path.stem for path in sorted((folder / "aln").glob("*.aln"))]
    if not names:
        raise SystemExit(f"{folder}/aln has no alignments; docs/accuracy.md says what goes there")
    return [data.read_psicov_family(folder, name) for name in names if name not in EXCLUDED]


def without_fragments(states: Array) -> Array:
    whole: Array = states[(states == data.GAP).mean(1) < 0.25]
    return whole if len(whole) >= 200 else states


def mismatch(states: Array, cut: int, share: float, dice: np.random.Generator) -> None:
    """Gives some rows the second part of a row nearby, as wrongly matched paralogs have."""
    wrong = dice.random(len(states)) < share
    states[wrong, cut:] = np.roll(states[wrong, cut:], dice.integers(1, 30), 0)


def monomer_examples(monomers: list[Family], fit: Fitter) -> Iterator[Example]:
    depths = {"deep": (800, 4000), "shallow": (80, 800), "published": (150, 1500)}
    for number, family in enumerate(monomers):
        every_row = data.join(family)
        for kind, depth in depths.items():
            dice = dice_for(family.name, kind)
            rows = every_row if dice.random() < 0.2 else without_fragments(every_row)
            states = data.sample_rows(rows, log_uniform(dice, *depth), dice.choice([0.2, 1]), dice)
            summary = fit(states, PUBLISHED[number % 3] if kind == "published" else "default")
            yield cut_in_two("cut", summary, family.distances, choose_cut(family.columns, dice))
            yield Example("whole", summary, family.distances, np.r_[:family.columns], 0)


def assembled_examples(monomers: list[Family], repeats: int, fit: Fitter) -> Iterator[Example]:
    """Three proteins are fitted side by side, their rows joined in the order of their trees for
    shared ancestry. Each is cut in turn and its parts are lengthened by the other two, so that the
    interface is a small part of each chain. Two of them, whole, are a pair that does not bind."""
    rows = [without_fragments(data.join(family)) for family in monomers]
    for repeat in range(repeats):
        order = dice_for("assembled", repeat).permutation(len(monomers))
        for trio in order[:len(order) // 3 * 3].reshape(-1, 3):
            families = [monomers[index] for index in trio]
            dice = dice_for(*(family.name for family in families))
            count = min(log_uniform(dice, 350, 2200), *(len(rows[index]) for index in trio))
            parts = [data.sample_rows(rows[index], count, dice.choice([0.3, 1]), dice)
                     for index in trio]
            parts = [data.in_tree_order(part, dice) for part in parts]
            cuts = [choose_loose_cut(family, dice) for family in families]
            for part, cut in zip(parts, cuts):
                mismatch(part, cut + LINKER // 2, dice.uniform(-0.2, 0.6), dice)
            summary = fit(np.hstack(parts))
            distances = side_by_side([family.distances for family in families])
            ends = np.cumsum([family.columns for family in families])
            proteins = np.split(np.arange(ends[-1]), ends[:-1])
            for turn, cut in enumerate(cuts):
                a = [proteins[turn][:cut], proteins[turn - 1]][::dice.choice([1, -1])]
                b = [proteins[turn][cut + LINKER:], proteins[turn - 2]][::dice.choice([1, -1])]
                columns = np.concatenate(a + b)
                yield Example("assembled", summary, distances, columns, sum(map(len, a)))
            yield Example("apart", summary, distances, np.r_[:ends[1]], int(ends[0]))


def window(family: Family, columns: int, dice: np.random.Generator) -> Family:
    first = dice.integers(max(family.columns - columns, 0) + 1)
    kept = slice(first, first + columns)
    rows = {name: row[kept] for name, row in family.rows.items()}
    return Family(family.name, rows, family.distances[:, kept, kept])


def genome_examples(ribosome: list[Family], enzymes: list[Family],
                    fit: Fitter) -> Iterator[Example]:
    """A ribosomal protein beside an enzyme of the same genomes, which it does not bind."""
    depths = {"shallow": (150, 600), "clade": (500, 2000), "deep": (1500, 6000),
              "published": (300, 1500)}
    for family in ribosome:
        for kind, depth in depths.items():
            dice = dice_for(family.name, kind)
            a = window(family, 150, dice)
            b = window(enzymes[dice.integers(len(enzymes))], 90, dice)
            states = data.sample_rows(data.join(a, b), log_uniform(dice, *depth),
                                      0 if kind == "clade" else 1, dice)
            summary = fit(states, PUBLISHED[dice.integers(3)] if kind == "published" else "default")
            distances = side_by_side([a.distances, b.distances])
            yield Example("unrelated", summary, distances, np.r_[:states.shape[1]], a.columns)
            yield cut_in_two("genomes", summary, distances, choose_cut(a.columns, dice))


def membrane_examples(mitochondria: list[Family], numbers: range,
                      fit: Fitter) -> Iterator[Example]:
    """Membrane proteins that do not bind. In the other examples, two hydrophobic stretches nearly
    always do. Cytochrome oxidase stays out, since relatives of it are measured on."""
    kept = [family for family in mitochondria if not family.name.startswith("cox")]
    strangers = [(a, b) for a, b in itertools.combinations(kept, 2) if a.name[:3] != b.name[:3]]
    for number in numbers:
        dice = dice_for("membrane", number)
        a, b = (window(family, 130, dice) for family in strangers[dice.integers(len(strangers))])
        states = data.sample_rows(data.join(a, b), log_uniform(dice, 300, 4000),
                                  dice.choice([0.4, 1]), dice)
        yield Example("membrane", fit(states), side_by_side([a.distances, b.distances]),
                      np.r_[:states.shape[1]], a.columns)


def interface_examples(folder: Path, ribosome: list[Family], fit: Fitter) -> Iterator[Example]:
    """Ribosomal proteins that touch, with all their rows and with a sample."""
    placed = data.read_ribosome_residues(folder)
    touching = {frozenset(row[:2]) for row in data.read_table(folder / "ribosome/interactions.tsv")}
    for a, b in itertools.combinations(ribosome, 2):
        if {a.name, b.name} in touching:
            distances = data.measure_distances([placed[family.name].get(column) for family in (a, b)
                                                for column in range(family.columns)])
            states = data.join(a, b)
            for rows in states, data.sample_rows(states, 1500, 1, dice_for(a.name, b.name)):
                yield Example("interface", fit(rows), distances, np.r_[:rows.shape[1]], a.columns)


def simulate(program: Path, options: dict[str, object]) -> tuple[list[Family], list[list[str]]]:
    """The families and the contacts of `coevo simulate`."""
    with tempfile.TemporaryDirectory() as name:
        words = [f"--{option}={value}" for option, value in options.items()]
        subprocess.run([str(program), "simulate", "-o", name, "--quiet", "--threads=1", *words],
                       check=True)
        folder = Path(name)
        return data.read_folder(folder / "families"), data.read_table(folder / "contacts.tsv")


def simulated_examples(program: Path, seeds: range, fit: Fitter) -> Iterator[Example]:
    """Pairs on a tree, for depths that real rows do not reach, and for contacts that stand alone.
    Two in three bind."""
    for seed in seeds:
        dice = dice_for("simulated", seed)
        (a, b), contacts = simulate(program, {
            "seed": dice.integers(1000, 10**9), "sequences": log_uniform(dice, 500, 20000),
            "protein-length": log_uniform(dice, 24, 64), "strains": dice.choice([0, 0, 0.5]),
            "divergence": dice.choice([1.5, 3, 3, 6]), "proteins": 2,
            "interacting-pairs": min(seed % 3, 1)})
        distances = side_by_side([a.distances, b.distances])
        first = {a.name: -1, b.name: a.columns - 1}
        for name_i, i, name_j, j, *_ in contacts:
            if name_i != name_j:
                distances[:, first[name_i] + int(i), first[name_j] + int(j)] = 5
        distances = np.minimum(distances, distances.swapaxes(1, 2))
        columns = np.r_[:a.columns + b.columns]
        yield Example("simulated", fit(data.join(a, b)), distances, columns, a.columns)


def planted_examples(seeds: range, fit: Fitter) -> Iterator[Example]:
    """Independent random columns, of which a few follow others. Real families never look so, and
    without these the network could pass over a coupling that is plain to see."""
    for seed in seeds:
        dice = dice_for("planted", seed)
        rows, boundary = log_uniform(dice, 60, 2000), log_uniform(dice, 12, 50)
        columns = boundary + log_uniform(dice, 12, 50)
        letters = dice.permutation(data.GAP)[:dice.choice([3, 4, 6, 10, 20])].astype(np.uint8)
        letters = data.encode(b"DEKR") if seed % 8 == 0 else letters
        codes = dice.integers(len(letters), size=(rows, columns))
        distances = np.full((2, columns, columns), FAR, np.float16)
        for i, j in dice.permutation(columns)[:2 * dice.integers(1, 8)].reshape(-1, 2):
            following = dice.random(rows) < dice.uniform(0.3, 1.2)
            shift = dice.integers(2)
            codes[following, j] = (codes[following, i] + shift) % len(letters)
            distances[:, i, j] = distances[:, j, i] = 5
        summary = fit(letters[codes])
        for start in boundary, 0:
            yield Example("planted", summary, distances, np.r_[:columns], start)


def all_examples(folder: Path, program: Path, fit: Fitter, validation: bool) -> Iterator[Example]:
    """The examples for training, or those for validation, which share no protein with a structure
    with them."""

    def part(families: list[Family]) -> list[Family]:
        return [family for at, family in enumerate(families) if (at % 7 == 3) == validation]

    monomers = part(read_monomers(folder / "psicov"))
    yield from monomer_examples(monomers, fit)
    yield from assembled_examples(monomers, 5 if validation else 8, fit)
    ribosome = part(data.read_ribosome(folder))
    yield from genome_examples(ribosome, data.read_folder(folder / "enzymes"), fit)
    yield from interface_examples(folder, ribosome, fit)
    yield from membrane_examples(data.read_folder(folder / "mitochondria/families"),
                                 range(10) if validation else range(10, 70), fit)
    yield from simulated_examples(program, range(9) if validation else range(9, 54), fit)
    yield from planted_examples(range(0 if validation else 200), fit)
