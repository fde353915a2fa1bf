"""The screen: every pair of families, ranked."""

from __future__ import annotations

import sys
from typing import Any, Iterable

from ._alignment import Families, each_family, listed
from ._context import Options
from ._handle import Path, Writable, is_path, make
from ._library import Handle, invoke
from ._table import Table, TableLike, sized, tabulate


class Ranking(Writable):
    """The result of `screen`, `merge`, `read` or `from_bytes`.

    It is written as "tsv", "csv", "json", "graphml", "contacts" or "store".
    """

    _c_type = "coevo_ranking"
    _default_format = "tsv"
    _formats_by_ending = {"." + name: name for name in ("csv", "json", "graphml", "store")}

    @classmethod
    def read(cls, folder: Path, partial: bool = False, **options: Any) -> Ranking:
        """Opens the screen in a folder. With `partial`, it may be unfinished or still running."""
        function = "coevo_ranking_read_partial" if partial else "coevo_ranking_read"
        return make(cls, function, options, folder)

    @classmethod
    def from_bytes(cls, data: bytes, **options: Any) -> Ranking:
        """Reads what `to_bytes("store")` gave."""
        return make(cls, "coevo_ranking_read_memory", options, data, len(data))

    def __reduce__(self) -> tuple[Any, ...]:
        return Ranking.from_bytes, (self.to_bytes("store"),)

    def __len__(self) -> int:
        return int(invoke("coevo_ranking_pair_count", self))

    @property
    def pending(self) -> int:
        """How many pairs of an unfinished screen are still to do."""
        return int(invoke("coevo_ranking_pending_count", self))

    def table(self, most: int | None = None) -> Table:
        """The pairs, best first: `family_a`, `family_b`, `score`, `q_value` and more."""
        return tabulate("coevo_ranking_table", {}, self, sys.maxsize if most is None else most)

    def contacts(self, index: int = 0) -> Table:
        """The best residue pairs of the pair in row `index` of the table."""
        if not -len(self) <= index < len(self):
            raise IndexError(f"index cannot be {index}; the ranking has {len(self)} pairs")
        return tabulate("coevo_ranking_contacts", {}, self, index % len(self))

    def export(
        self, folder: Path, format: str, best: int, families: Families | None = None, **options: Any
    ) -> Table:
        """Writes a "colabfold", "alphafold3" or "boltz" job for each of the `best` pairs.

        Without `families`, they are read again from the screen's files. The table lists the jobs.
        """
        reading = {**options, "query": None}  # here it picks the row to fold
        each = None if families is None else each_family(families, reading)
        arguments = each, len(each or []), best, format, folder
        return tabulate("coevo_folding_export", options, self, *arguments)

    def __repr__(self) -> str:
        return f"<coevo.Ranking: {len(self)} pairs>"


def as_ranking(ranking: Ranking | Path) -> Ranking:
    if isinstance(ranking, Ranking):
        return ranking
    return Ranking.read(ranking)


class _PairList(Handle):
    _c_type = "coevo_pair_list"


def _job(families: Families, pairs: TableLike | None, options: Options) -> tuple[object, ...]:
    chosen = None
    if is_path(pairs):
        chosen = make(_PairList, "coevo_pair_list_read", options, pairs)
    elif pairs is not None:
        data = sized(pairs, ["family_a", "family_b"])
        chosen = make(_PairList, "coevo_pair_list_read_memory", options, *data)
    each = each_family(families, options)
    return each, len(each), chosen


def screen(
    families: Families, folder: Path | None = None, pairs: TableLike | None = None, **options: Any
) -> Ranking:
    """Matches, fits and scores each pair of families, and ranks the pairs.

    In a `folder`, each pair is stored as it is done, and the same call resumes. `pairs` limits the
    screen to a list of `family_a` and `family_b`, such as the table of `sieve`.
    """
    return make(Ranking, "coevo_ranking_compute", options, *_job(families, pairs, options), folder)


def plan(
    families: Families, folder: Path | None = None, pairs: TableLike | None = None, **options: Any
) -> Table:
    """What `screen` would do: each pair's rows, memory and time."""
    return tabulate("coevo_ranking_plan", options, *_job(families, pairs, options), folder)


def merge(shards: Iterable[Ranking | Path], folder: Path | None = None, **options: Any) -> Ranking:
    """Joins the shards of one screen, or their folders, into the result of a single run."""
    opened = [as_ranking(shard) for shard in listed(shards)]
    return make(Ranking, "coevo_ranking_merge", options, opened, len(opened), folder)
