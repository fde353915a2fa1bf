"""Which rows of several families belong together."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._alignment import Alignment, Families, check_reading_options, each_family
from ._context import Options, call, context_of
from ._handle import Path, Writable, make
from ._library import copy_array, invoke
from ._table import Table, tabulate


class Matching(Writable):
    """Who went with whom, from `match`. It is written as "fasta", "stockholm" or "a3m"."""

    _c_type = "coevo_matching"
    _default_format = "fasta"
    _formats_by_ending = {**Alignment._formats_by_ending, ".a3m": "a3m"}

    def __len__(self) -> int:
        return int(invoke("coevo_matching_row_count", self))

    @property
    def rule(self) -> str:
        """The rule that was applied, as the option `match` spells it."""
        return str(invoke("coevo_matching_rule", self))

    def row_indices(self) -> NDArray[np.int64]:
        """Joined rows x families: the row taken from each family, or -1."""
        shape = len(self), invoke("coevo_matching_family_count", self)
        address = invoke("coevo_matching_row_indices", self)
        indices: NDArray[np.int64] = copy_array(address, np.int64, *shape)
        return indices

    def join(self) -> Alignment:
        """The matched rows, side by side."""
        return make(Alignment, "coevo_matching_join", {}, self)

    def pairs(self) -> Table:
        """Who went with whom: `id_a`, `id_b`, `species`, `rule`, `confidence` and more."""
        return tabulate("coevo_matching_pairs", {}, self)

    def summary(self) -> Table:
        """How many of each family's rows were matched, and why the others were not."""
        return tabulate("coevo_matching_summary", {}, self)

    def write_job(self, path: Path, format: str, **options: Any) -> None:
        """Writes the job that folds the complex: "colabfold", "alphafold3" or "boltz"."""
        call("coevo_folding_write", options, self, format, path)

    def __repr__(self) -> str:
        return f"<coevo.Matching: {len(self)} rows by the rule {self.rule}>"


def match(families: Families, **options: Any) -> Matching:
    """Matches the rows of families, by the option `match`."""
    each = each_family(families, options)
    return make(Matching, "coevo_matching_new", options, each, len(each))


def joined_for_fit(families: Families, options: Options) -> Alignment:
    """Matches as a screen does, so that the matching cannot invent what the fit then finds."""
    if isinstance(families, Alignment):
        check_reading_options(options)
        return families
    if context_of(options)["cross_fit"] == "auto":
        options = {**options, "cross_fit": True}
    return match(families, **options).join()
