"""The cheap first stage of a large screen."""

from __future__ import annotations

from typing import Any

from ._alignment import Families, each_family
from ._handle import Path, make
from ._library import Handle
from ._table import Table, tabulate


class Sieve(Handle):
    """The sketches of some families, from `prepare` or `open`."""

    _c_type = "coevo_sieve"

    @classmethod
    def prepare(cls, families: Families, folder: Path | None = None, **options: Any) -> Sieve:
        """Sketches each family. In a folder, the work is kept and shared between processes."""
        each = each_family(families, options)
        return make(cls, "coevo_sieve_new", options, each, len(each), folder)

    @classmethod
    def open(cls, folder: Path, **options: Any) -> Sieve:
        """Opens the sketches that `prepare` left in a folder."""
        return make(cls, "coevo_sieve_open", options, folder)

    @staticmethod
    def plan(families: Families, **options: Any) -> Table:
        """What each family would cost, without doing any of it."""
        each = each_family(families, options)
        return tabulate("coevo_sieve_plan", options, each, len(each))

    def pairs(self, **options: Any) -> Table:
        """The best pairs, best first: as many as `keep` says, such as 5000 or "2%"."""
        return tabulate("coevo_sieve_pairs", options, self)


def sieve(families: Families, folder: Path | None = None, **options: Any) -> Table:
    """The `keep` most promising pairs of families, as a table that `screen` takes as `pairs`."""
    return Sieve.prepare(families, folder, **options).pairs(**options)
