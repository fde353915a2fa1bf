"""The scores of residue pairs, and the verdict that they give on a pair of families."""

from __future__ import annotations

import ctypes
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._alignment import Families
from ._context import call
from ._handle import Reals, Writable, fill, make
from ._library import Handle, invoke
from ._matching import joined_for_fit
from ._table import Table, tabulate


class Verdict(NamedTuple):
    """What a screen says of one pair of families. A number that cannot be given is NaN."""

    score: float
    evidence: float
    p_value: float
    note: str


class _Verdict(Handle):
    _c_type = "coevo_verdict"


class Scores(Writable):
    """A score for every pair of columns, from `couplings` or `Potts.scores`.

    It is written as "tsv", "csv", "json", "plmc", "evcouplings", "ccmpred", "casp" or "chimerax".
    """

    _c_type = "coevo_scores"
    _default_format = "tsv"
    _formats_by_ending = {".csv": "csv", ".json": "json", ".rr": "casp", ".pb": "chimerax"}

    @property
    def column_count(self) -> int:
        return int(invoke("coevo_scores_column_count", self))

    @property
    def first_columns(self) -> list[int]:
        """Where each family starts in the matrices, from 0."""
        count = invoke("coevo_scores_family_count", self)
        return [invoke("coevo_scores_family_first_column", self, index) for index in range(count)]

    @property
    def effective_sequences(self) -> float:
        """The sum of the rows' weights."""
        return float(invoke("coevo_scores_effective_sequences", self))

    @property
    def theta(self) -> float:
        """The fraction of columns within which rows shared their weight."""
        return float(invoke("coevo_scores_theta", self))

    @property
    def converged(self) -> bool:
        return bool(invoke("coevo_scores_converged", self))

    def _square(self, function: str) -> Reals:
        return fill((self.column_count,) * 2, function, {}, self)

    def matrix(self) -> Reals:
        """The symmetric L x L scores."""
        return self._square("coevo_scores_matrix")

    def norms(self) -> Reals:
        """The L x L norms of the couplings, before any correction."""
        return self._square("coevo_scores_norms")

    def confidences(self) -> Reals:
        """The L x L chances of a contact; NaN where none can be given."""
        return self._square("coevo_scores_confidences")

    def row_weights(self) -> Reals:
        """The weight of each row of the alignment; 0 for one that the fit left out."""
        rows = invoke("coevo_scores_row_count", self)
        return fill((rows,), "coevo_scores_row_weights", {}, self)

    def table(self, **options: Any) -> Table:
        """Residue pairs, best first. `scope`, `min_separation` and `best` choose among them."""
        return tabulate("coevo_scores_table", options, self)

    def interaction(self, family_a: int = 0, family_b: int = 1, **options: Any) -> float:
        """The interaction score: the mean of the `top` best scores between two families."""
        score = (ctypes.c_double * 1)()
        call("coevo_scores_interaction", options, self, family_a, family_b, score)
        return float(score[0])

    def verdict(self, family_a: int = 0, family_b: int = 1, **options: Any) -> Verdict:
        """Whether two families interact, without a screen."""
        verdict = make(_Verdict, "coevo_verdict_compute", options, self, family_a, family_b)
        return Verdict(*(invoke("coevo_verdict_" + field, verdict) for field in Verdict._fields))

    def __repr__(self) -> str:
        sequences = f"{self.effective_sequences:.1f} effective sequences"
        return f"<coevo.Scores: {self.column_count} columns, {sequences}>"


def couplings(families: Families, **options: Any) -> Scores:
    """Scores every residue pair of one alignment, or of families that it matches and joins."""
    return make(Scores, "coevo_scores_compute", options, joined_for_fit(families, options))


def plan_couplings(families: Families, **options: Any) -> Table:
    """What `couplings` would take, as one row of sizes, memory and time."""
    return tabulate("coevo_scores_plan", options, joined_for_fit(families, options))


def q_values(p_values: ArrayLike, total: int | None = None) -> Reals:
    """The q-values of p-values that were chosen from `total` tests; by default these are all."""
    given = np.ascontiguousarray(p_values, np.float64)
    found = np.empty_like(given)
    call("coevo_q_values", {}, given, given.size, total or 0, found)
    return found
