"""The pairs of families that the verdict is fitted and checked on."""

from __future__ import annotations

import functools
import itertools
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

import numpy as np

import data
from data import Array, Family
from examples import dice_for, log_uniform, simulate

ASSOCIATES_WITH_RIBOSOMES = "YchF"
ACCESSION = re.compile(rb"(?:^|_)([A-Z][0-9][A-Z0-9]{3}[0-9])_")
# UniProt numbers a genome's proteins in one run, so accessions this near are mostly of one genome.
SAME_GENOME = 2500


@dataclass
class Pair:
    """Two families side by side, of which the second starts at column `boundary`."""

    source: str
    name: str
    states: Array
    boundary: int
    recipe: str = "default"


class Collection:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.ribosome = data.read_folder(folder / "ribosome/families")
        self.enzymes = data.read_folder(folder / "enzymes")
        self.mitochondria = data.read_folder(folder / "mitochondria/families")
        self.complexes = {path.name: data.read_folder(path)
                          for path in sorted((folder / "complexes").iterdir())}

    @functools.cached_property
    def strangers(self) -> dict[str, list[tuple[Family, Family]]]:
        """Families of one set of genomes that belong to different complexes."""
        enzymes = [family for family in self.enzymes if family.name != ASSOCIATES_WITH_RIBOSOMES]
        mitochondrial = itertools.combinations(self.mitochondria, 2)
        return {
            "ribosomal and enzyme": list(itertools.product(self.ribosome, enzymes)),
            "two enzymes": list(itertools.combinations(self.enzymes, 2)),
            "two subunits": [(a, b) for a, b in itertools.combinations(self.ribosome, 2)
                             if a.name[:2] != b.name[:2] and not self.touch(a, b)],
            "mitochondrial": [(a, b) for a, b in mitochondrial if a.name[:3] != b.name[:3]],
        }

    def touch(self, a: Family, b: Family) -> bool:
        table = data.read_table(self.folder / "ribosome/interactions.tsv")
        return any({a.name, b.name} == set(row[:2]) for row in table)

    def unrelated(self, number: int, recipe: str = "default") -> Pair:
        """Stretches of two strangers, in a sample of their genomes or in one clade."""
        dice = dice_for("unrelated", number, recipe)
        source = str(dice.choice(list(self.strangers), p=[0.35, 0.15, 0.25, 0.25]))
        families = self.strangers[source][dice.integers(len(self.strangers[source]))]
        rows = log_uniform(dice, 100, 6000)
        widest = 100 if recipe != "default" else 400 if rows < 1500 else 160
        parts = [stretch(family, log_uniform(dice, 35, widest), dice) for family in families]
        states = data.sample_rows(data.join(*parts), rows, dice.choice([0, 0.4, 1, 1]), dice)
        return Pair(source, "-".join(part.name for part in parts), states, parts[0].columns,
                    recipe=recipe)

    def wide_unrelated(self, number: int) -> Pair:
        """Two strangers whole, on few enough rows to be quick."""
        dice = dice_for("wide", number)
        source = str(dice.choice(["two enzymes", "mitochondrial", "ribosomal and enzyme"],
                                 p=[0.4, 0.35, 0.25]))
        a, b = self.strangers[source][dice.integers(len(self.strangers[source]))]
        rows = log_uniform(dice, 200, 1500)
        states = data.sample_rows(data.join(a, b), rows, dice.choice([0, 0.4, 1, 1]), dice)
        return Pair(source, f"{a.name}-{b.name}", states, a.columns)

    def small_unrelated(self, number: int) -> Pair:
        """Quick to fit, so that there can be enough of them to show the far tail."""
        dice = dice_for("small", number)
        source = str(dice.choice(list(self.strangers)))
        families = self.strangers[source][dice.integers(len(self.strangers[source]))]
        parts = [stretch(family, log_uniform(dice, 40, 80), dice) for family in families]
        states = data.sample_rows(data.join(*parts), log_uniform(dice, 300, 600), 1, dice)
        return Pair(source, "-".join(part.name for part in parts), states, parts[0].columns)

    def across_complexes(self) -> Iterator[Pair]:
        """Ordinary proteins of different complexes, paralogs and all, paired within genomes."""
        for (name_a, a), (name_b, b) in itertools.combinations(self.complexes.items(), 2):
            dice = dice_for(name_a, name_b)
            parts = [stretch(both[dice.integers(2)], 300, dice) for both in (a, b)]
            states = join_by_accession(*parts)
            if name_a[:4] != name_b[:4] and len(states) >= 150:
                yield Pair("two complexes", f"{name_a}-{name_b}", states, parts[0].columns)


def stretch(family: Family, columns: int, dice: np.random.Generator) -> Family:
    first = dice.integers(max(family.columns - columns, 0) + 1)
    rows = {name: row[first:first + columns] for name, row in family.rows.items()}
    return Family(family.name, rows, np.empty(0))


def join_by_accession(a: Family, b: Family) -> Array:
    def numbered(family: Family) -> list[tuple[int, Array]]:
        found = ((ACCESSION.search(name), row) for name, row in family.rows.items())
        return [(int(match[1][:5], 36) * 10 + int(match[1][5:]), row)
                for match, row in found if match]

    left, right = numbered(a), numbered(b)
    distances = np.abs(np.subtract.outer([row[0] for row in left], [row[0] for row in right]))
    nearest, back = distances.argmin(1), distances.argmin(0)
    return np.array([np.r_[left[at][1], right[other][1]] for at, other in enumerate(nearest)
                     if back[other] == at and distances[at, other] < SAME_GENOME])


def simulated(program: Path, number: int) -> Iterator[Pair]:
    """Families that share a tree and nothing else, at depths that real rows do not reach."""
    dice = dice_for("simulated strangers", number)
    families, _ = simulate(program, {
        "seed": 1000 + number, "proteins": 4, "interacting-pairs": 0,
        "sequences": [20000, 8000, 20000, 2000, 12000, 500][number % 6],
        "protein-length": log_uniform(dice, 30, 70), "strains": dice.choice([0, 0, 0.5]),
        "divergence": dice.choice([1, 1.5, 3, 3, 6])})
    for a, b in itertools.combinations(families, 2):
        yield Pair("simulated", f"{number}-{a.name}-{b.name}", data.join(a, b), a.columns)
