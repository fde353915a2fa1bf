"""Comparing predictions with a structure, or with known interactions."""

from __future__ import annotations

from typing import Any

from ._alignment import Families, each_family
from ._context import Options, call
from ._handle import Path, as_bytes, is_path, make
from ._library import Handle, invoke
from ._screen import Ranking, as_ranking
from ._table import Table, TableLike, sized, tabulate

_PAIR = ["family_a", "family_b"]
_RESIDUE_PAIR = ["family_a", "column_a", "family_b", "column_b"]


def _are_paths(*tables: object) -> bool:
    return all(table is None or is_path(table) for table in tables)


def _answer(found: int) -> bool | None:
    return None if found < 0 else bool(found)


class Structure(Handle):
    """The protein chains of a PDB or mmCIF file, from `read` or `from_string`."""

    _c_type = "coevo_structure"

    @classmethod
    def read(cls, path: Path, **options: Any) -> Structure:
        return make(cls, "coevo_structure_read", options, path)

    @classmethod
    def from_string(cls, text: str | bytes, **options: Any) -> Structure:
        data = as_bytes(text)
        return make(cls, "coevo_structure_read_memory", options, data, len(data))

    def set_chains(self, table: TableLike) -> None:
        """Places families on chains by a table of `family` and `chain`, not by their sequences."""
        if is_path(table):
            call("coevo_structure_read_chains", {}, self, table)
        else:
            call("coevo_structure_read_chains_memory", {}, self, *sized(table, ["family", "chain"]))


def as_structure(structure: Structure | Path) -> Structure:
    return structure if isinstance(structure, Structure) else Structure.read(structure)


class Truth(Handle):
    """Which families interact and which columns touch, from `from_structure` or `from_tables`."""

    _c_type = "coevo_truth"

    @classmethod
    def from_structure(
        cls, structure: Structure | Path, families: Ranking | Families | None, **options: Any
    ) -> Truth:
        """Places a screen's families, or alignments, on the chains. None takes the chain table."""
        chains = as_structure(structure)
        if isinstance(families, Ranking):
            return make(cls, "coevo_truth_from_ranking", options, chains, families)
        each = [] if families is None else each_family(families, options)
        return make(cls, "coevo_truth_from_alignments", options, chains, each, len(each))

    @classmethod
    def from_tables(
        cls, interactions: TableLike | None = None, contacts: TableLike | None = None
    ) -> Truth:
        """Takes `family_a family_b`, `family_a column_a family_b column_b`, or both."""
        if interactions is None and contacts is None:
            raise ValueError("give interactions, contacts or both")
        if _are_paths(interactions, contacts):
            return make(cls, "coevo_truth_read", {}, interactions, contacts)
        tables = *sized(interactions, _PAIR), *sized(contacts, _RESIDUE_PAIR)
        return make(cls, "coevo_truth_read_memory", {}, *tables)

    def interacts(self, family_a: str, family_b: str) -> bool | None:
        """None if a family was left out."""
        return _answer(invoke("coevo_truth_interacts", self, family_a, family_b))

    def touches(self, family_a: str, column_a: int, family_b: str, column_b: int) -> bool | None:
        """Columns count from 0 in their family. None if it is not known."""
        return _answer(invoke("coevo_truth_touches", self, family_a, column_a, family_b, column_b))

    def table(self, name: str = "interactions") -> Table:
        """The table "interactions", "contacts", "chains" or "columns"."""
        return tabulate("coevo_truth_table", {}, self, name)


def as_truth(truth: Truth | Structure, ranking: Ranking, options: Options) -> Truth:
    if isinstance(truth, Structure):
        return Truth.from_structure(truth, ranking, **options)
    return truth


class Evaluation(Handle):
    """How well predictions agree with a truth, from `evaluate` or `from_tables`."""

    _c_type = "coevo_evaluation"

    @classmethod
    def from_tables(
        cls,
        truth: Truth,
        pairs: TableLike | None = None,
        residue_pairs: TableLike | None = None,
        **options: Any,
    ) -> Evaluation:
        """Evaluates any program's protein pairs or residue pairs, each with a `score`."""
        if pairs is None and residue_pairs is None:
            raise ValueError("give pairs, residue_pairs or both")
        if _are_paths(pairs, residue_pairs):
            return make(cls, "coevo_evaluation_compute_files", options, pairs, residue_pairs, truth)
        tables = *sized(pairs, _PAIR + ["score"]), *sized(residue_pairs, _RESIDUE_PAIR + ["score"])
        return make(cls, "coevo_evaluation_compute_memory", options, *tables, truth)

    @property
    def metrics(self) -> dict[str, float]:
        """`auc`, `average_precision` and more; NaN for one that these inputs do not define."""
        names = self.table("metrics")["metric"]
        return {name: invoke("coevo_evaluation_metric", self, name) for name in names}

    def table(self, name: str = "metrics") -> Table:
        """The table "metrics", "pairs", "roc", "histogram", "between", "within" or another."""
        return tabulate("coevo_evaluation_table", {}, self, name)


def evaluate(ranking: Ranking | Path, truth: Truth | Structure, **options: Any) -> Evaluation:
    """Compares a screen, or the one in a folder, with a truth."""
    opened = as_ranking(ranking)
    known = as_truth(truth, opened, options)
    return make(Evaluation, "coevo_evaluation_compute", options, opened, known)
