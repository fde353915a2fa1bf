"""Alignments, from paths, strings and arrays."""

from __future__ import annotations

import itertools
from typing import Any, Iterable, Mapping, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._context import Options, call
from ._handle import Family, Path, Writable, as_bytes, borrow, family_index, is_path, make
from ._library import Handle, copy_array, invoke
from ._table import Table, TableLike, sized, tabulate

ALPHABET = "ACDEFGHIKLMNPQRSTVWY-"
"""The letter of each state, in order."""


def as_states(states: ArrayLike, dimensions: int) -> NDArray[np.uint8]:
    """Indices into ALPHABET, from indices, from single letters or from one string of them."""
    array = np.asarray(list(states) if isinstance(states, str) else states)
    if array.ndim != dimensions or array.size == 0:
        shape = "rows x columns" if dimensions == 2 else "one row"
        raise ValueError(f"the states must be {shape}, but their shape is {array.shape}")
    if array.dtype.kind in "SU":
        letters, index = np.unique(array.astype(str), return_inverse=True)
        for letter in letters.tolist():
            if len(letter) != 1 or letter not in ALPHABET:
                raise ValueError(f"{letter!r} is not a state; give letters of {ALPHABET}")
        array = np.array([ALPHABET.index(letter) for letter in letters])[index].reshape(array.shape)
    if array.dtype.kind not in "iu" or array.min() < 0 or array.max() >= len(ALPHABET):
        raise ValueError("states must be whole numbers from 0 to 20: indices into coevo.ALPHABET")
    return np.ascontiguousarray(array, np.uint8)


class Alignment(Writable):
    """Named rows of one family, or of several side by side.

    It comes from `read`, `from_string`, `from_sequences` or `from_array`, and is written as "fasta"
    or "stockholm".
    """

    _c_type = "coevo_alignment"
    _default_format = "fasta"
    _formats_by_ending = {".sto": "stockholm", ".stk": "stockholm", ".stockholm": "stockholm"}

    @classmethod
    def read(cls, path: Path, **options: Any) -> Alignment:
        """Reads a file in any format that the library knows."""
        return make(cls, "coevo_alignment_read", options, path)

    @classmethod
    def from_string(cls, text: str | bytes, name: str = "family", **options: Any) -> Alignment:
        """Reads what a file could hold."""
        data = as_bytes(text)
        return make(cls, "coevo_alignment_read_memory", options, name, data, len(data))

    @classmethod
    def from_sequences(
        cls, sequences: Mapping[str, str] | Iterable[str], name: str = "family", **options: Any
    ) -> Alignment:
        """Takes aligned sequences by their headers. Without headers they are "1", "2" and so on."""
        if isinstance(sequences, (str, bytes)):
            raise TypeError("give several sequences, or use Alignment.from_string")
        if not isinstance(sequences, Mapping):
            sequences = {str(number): row for number, row in enumerate(sequences, 1)}
        records = [f">{header}\n{row}\n" for header, row in sequences.items()]
        for number, record in enumerate(records, 1):
            if len(record.splitlines()) != 2 or "\n>" in record:
                raise ValueError(f"sequence {number} and its header must be one line each")
        return cls.from_string("".join(records), name, **options)

    @classmethod
    def from_array(
        cls,
        states: ArrayLike,
        name: str = "family",
        headers: Sequence[str] | None = None,
        **options: Any,
    ) -> Alignment:
        """Takes rows x columns of indices into ALPHABET, or of its letters."""
        array = as_states(states, 2)
        if headers is not None and (isinstance(headers, str) or len(headers) != len(array)):
            raise ValueError(f"give a header for each of the {len(array)} rows")
        return make(cls, "coevo_alignment_new", options, name, headers, array, *array.shape)

    @property
    def name(self) -> str:
        return str(invoke("coevo_alignment_name", self))

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self), invoke("coevo_alignment_column_count", self)

    def __len__(self) -> int:
        return int(invoke("coevo_alignment_row_count", self))

    @property
    def families(self) -> list[str]:
        """The names of the families that lie side by side."""
        count = invoke("coevo_alignment_family_count", self)
        return [invoke("coevo_alignment_family_name", self, index) for index in range(count)]

    @property
    def first_columns(self) -> list[int]:
        """Where each family starts, from 0."""
        indices = range(len(self.families))
        return [invoke("coevo_alignment_family_first_column", self, index) for index in indices]

    def states(self) -> NDArray[np.uint8]:
        """A copy of the rows x columns indices into ALPHABET."""
        address = invoke("coevo_alignment_states", self)
        states: NDArray[np.uint8] = copy_array(address, np.uint8, *self.shape)
        return states

    def sequences(self) -> list[str]:
        """Each row's letters."""
        letters = np.frombuffer(ALPHABET.encode(), np.uint8)[self.states()]
        return [row.tobytes().decode() for row in letters]

    def rows(self) -> Table:
        """Each row's `id`, `header` and `species`."""
        return tabulate("coevo_alignment_rows", {}, self)

    def columns(self) -> Table:
        """Each column's `family` and `column`, and the query's `residue` and `letter` there."""
        return tabulate("coevo_alignment_columns", {}, self)

    def describe(self, **options: Any) -> Table:
        """What `info` gives for a file."""
        return tabulate("coevo_alignment_describe", options, self)

    def extract(self, family: Family) -> Alignment:
        """A copy of one family, given by its name or its index."""
        index = family_index(self.families, family)
        return make(Alignment, "coevo_alignment_extract", {}, self, index)

    def filter(self, **options: Any) -> Alignment:
        """A copy without what `max_column_gaps`, `min_coverage` and `max_identity` drop."""
        return make(Alignment, "coevo_alignment_filter", options, self)

    def set_species(self, table: TableLike) -> None:
        """Names the rows' organisms: `id` and `species`, and optionally `contig` and `position`."""
        data = sized(table, ["id", "species", "contig", "position"])
        call("coevo_alignment_set_species", {}, self, *data)

    def set_known_pairs(self, table: TableLike) -> None:
        """Names rows that are known to be partners: `id_a` and `id_b`."""
        call("coevo_alignment_set_known_pairs", {}, self, *sized(table, ["id_a", "id_b"]))

    def __repr__(self) -> str:
        return f"<coevo.Alignment {self.name!r}: {len(self)} rows, {self.shape[1]} columns>"


Families = Union[Path, Alignment, Iterable[Union[Path, Alignment]]]
"""Alignments, their files, or folders of them: one, or several in any mixture."""


class _FamilyList(Handle):
    _c_type = "coevo_families"


def listed(items: Any) -> list[Any]:
    """One item or several, as a list."""
    if isinstance(items, Mapping):
        raise TypeError("give a list, such as list(families.values()), not a mapping")
    return [items] if is_path(items) or isinstance(items, Handle) else list(items)


def _members(owner: _FamilyList) -> list[Alignment]:
    count = invoke("coevo_families_count", owner)
    pointers = copy_array(invoke("coevo_families_alignments", owner), np.uintp, count)
    return [borrow(Alignment, pointer, owner) for pointer in pointers.tolist()]


def parse_families(text: str | bytes, name: str = "family", **options: Any) -> list[Alignment]:
    """Reads each family in what a file could hold."""
    data = as_bytes(text)
    return _members(make(_FamilyList, "coevo_families_read_memory", options, name, data, len(data)))


def read_families(paths: Path | Iterable[Path], **options: Any) -> list[Alignment]:
    """Reads files, or all the alignments in folders, as one Alignment for each family."""
    given = listed(paths)
    if not given:
        raise ValueError("no path was given")
    return _members(make(_FamilyList, "coevo_families_read", options, given, len(given)))


def check_reading_options(options: Options) -> None:
    """For a call that reads no alignment, where these would silently do nothing."""
    for keyword in "known_pairs", "lengths", "query", "species", "taxonomy":
        if options.get(keyword) is not None:
            raise TypeError(f"{keyword} applies as an alignment is read; give it to that call")


def each_family(families: Families, options: Options) -> list[Alignment]:
    """Reads what is a path, and splits what holds several families."""
    given = listed(families)
    if not any(map(is_path, given)):
        check_reading_options(options)
    found: list[Alignment] = []
    for are_paths, items in itertools.groupby(given, is_path):
        for item in read_families(items, **options) if are_paths else items:
            if not isinstance(item, Alignment):
                raise TypeError(f"a family is a path or an Alignment, not {type(item).__name__}")
            count = len(item.families)
            found += [item] if count == 1 else map(item.extract, range(count))
    if not found:
        raise ValueError("no family was given")
    return found


def info(paths: Path | Iterable[Path], **options: Any) -> Table:
    """Describes files, or the alignments in folders, holding one at a time."""
    given = listed(paths)
    return tabulate("coevo_alignment_describe_files", options, given, len(given))
