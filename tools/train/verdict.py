"""Fits the verdict's law to pairs that do not bind, checks it on others, and writes it as C."""

from __future__ import annotations

import ctypes
import itertools
import textwrap
from pathlib import Path
from typing import Iterable

import numpy as np

import verdict_pairs
from data import Array
from fits import RECIPES, Fitter
from verdict_law import TERMS, Law, fit_law
from verdict_pairs import Collection, Pair

# As lib/scores/contacts/confidence.h has them: with less there is no verdict.
FEWEST_ROWS, FEWEST_CELLS = 50, 200

# How many of each kind of pair are fitted on. Those that are checked come after them.
UNRELATED, WIDE, PUBLISHED, TREES = 400, 100, 100, 16
CHECKED, CHECKED_WIDE, CHECKED_SMALL = 300, 60, 4000
LEVELS = [0.05, 0.01, 0.001]


class Observer:
    def __init__(self, module: Path, fit: Fitter) -> None:
        self.observe = ctypes.CDLL(str(module)).observe
        self.observe.restype = ctypes.c_int64
        self.fit = fit

    def __call__(self, pairs: Iterable[Pair]) -> tuple[list[Pair], Array]:
        """The pairs that get a verdict, and for each its log height and its terms."""
        judged, rows = [], []
        for pair in pairs:
            summary = self.fit(pair.states, pair.recipe)
            columns, seen = len(summary.profile), np.zeros(1 + TERMS)
            first, second = np.triu_indices(columns, 1)
            measures = np.ascontiguousarray(summary.measures[:, first, second].T)
            cells = self.observe(measures.ctypes, summary.profile.ctypes, ctypes.c_int64(columns),
                                 ctypes.c_int64(pair.boundary),
                                 ctypes.c_double(summary.effective_rows), seen.ctypes)
            if cells >= FEWEST_CELLS and summary.effective_rows >= FEWEST_ROWS:
                judged.append(pair)
                rows.append(seen)
        return judged, np.array(rows)


def on_trees(program: Path, numbers: range) -> Iterable[Pair]:
    return itertools.chain.from_iterable(verdict_pairs.simulated(program, at) for at in numbers)


def fit_laws(collection: Collection, program: Path, observe: Observer) -> dict[str, Law]:
    pairs = itertools.chain(map(collection.unrelated, range(UNRELATED)),
                            map(collection.wide_unrelated, range(WIDE)),
                            on_trees(program, range(TREES)))
    laws = {"default": fit_law(observe(pairs)[1], None)}
    for recipe in list(RECIPES)[1:]:
        _, seen = observe(collection.unrelated(number, recipe) for number in range(PUBLISHED))
        laws[recipe] = fit_law(seen, laws["default"])
    return laws


def print_check(law: Law, collection: Collection, program: Path, observe: Observer) -> None:
    """The share of small p-values among pairs that the law was not fitted on."""
    print("pairs that do not bind", "count", *(f"p < {level}" for level in LEVELS), sep="\t")

    def print_row(name: str, p_values: Array) -> None:
        shares = (f"{(p_values < level).mean():.2%}" for level in LEVELS)
        print(name, len(p_values), *shares, sep="\t")

    pairs, seen = observe(map(collection.unrelated, range(UNRELATED, UNRELATED + CHECKED)))
    rows = np.array([len(pair.states) for pair in pairs])
    print_row("under 1,000 rows", law.p_values(seen)[rows < 1000])
    print_row("1,000 rows or more", law.p_values(seen)[rows >= 1000])
    for name, others in {
        "wide": map(collection.wide_unrelated, range(WIDE, WIDE + CHECKED_WIDE)),
        "small": map(collection.small_unrelated, range(CHECKED_SMALL)),
        "of two complexes": collection.across_complexes(),
        "simulated": on_trees(program, range(TREES, 3 * TREES)),
    }.items():
        print_row(name, law.p_values(observe(others)[1]))


def write_laws(path: Path, laws: dict[str, Law], record: str) -> None:
    def numbers(values: Iterable[float]) -> str:
        return "{" + ", ".join(f"{value:.4f}" for value in values) + "}"

    rows = "".join(f"    [CV_RECIPE_{recipe.upper()}] = {{\n"
                   f"        {numbers(law.centre.tolist())},\n"
                   f"        {numbers(law.log_scale.tolist())},\n"
                   f"        {law.shape.item():.4f}}},\n" for recipe, law in laws.items())
    comment = textwrap.fill(
        f"{record} The default's law is from {UNRELATED + WIDE} pairs of families, or of "
        f"stretches of them, that belong to different complexes, and {6 * TREES} simulated on a "
        f"tree; each other's from {PUBLISHED} of the first kind. No pair that binds was used.",
        100, initial_indent=" * ", subsequent_indent=" * ")
    path.write_text(f"""/* fitted.h: the fitted numbers of the verdict, for null.c. Do not edit.
 *
{comment}
 */
/* clang-format off */
static const struct law LAWS[CV_RECIPES] = {{
{rows}}};
""")
