"""Tables out of the library as dicts of arrays, and into it as text."""

from __future__ import annotations

import csv
import ctypes
import io
from typing import Any, Dict, Sequence

import numpy as np
from numpy.typing import NDArray

from ._context import Options
from ._handle import as_bytes, is_path, make
from ._library import Handle, copy_array, decode, invoke

Table = Dict[str, NDArray[Any]]
"""Named columns of equal length. `pandas.DataFrame` takes one."""

TableLike = Any
"""A table's path or bytes, a mapping of columns such as a DataFrame, or rows without a header."""


class _Table(Handle):
    _c_type = "coevo_table"


def _column(table: _Table, name: str, rows: int) -> NDArray[Any]:
    address = invoke("coevo_table_numbers", table, name)
    if address:
        numbers: NDArray[Any] = copy_array(address, np.float64, rows)
        whole = invoke("coevo_table_is_integer", table, name) == 1 and np.isfinite(numbers).all()
        return numbers.astype(np.int64) if whole else numbers
    # Millions of cells share a few texts, so each is decoded once.
    pointers = copy_array(invoke("coevo_table_texts", table, name), np.uintp, rows)
    distinct, index = np.unique(pointers, return_inverse=True)
    texts = np.array([decode(ctypes.string_at(at)) for at in distinct.tolist()], dtype=object)
    return texts[index]


def tabulate(function: str, options: Options, *arguments: object) -> Table:
    """Calls a function whose last parameter receives a table."""
    table = make(_Table, function, options, *arguments)
    rows = invoke("coevo_table_row_count", table)
    count = invoke("coevo_table_column_count", table)
    names = [invoke("coevo_table_column_name", table, index) for index in range(count)]
    return {name: _column(table, name, rows) for name in names}


def _cell(value: object) -> object:
    if value is None or (isinstance(value, (float, np.floating)) and np.isnan(value)):
        return "NA"
    return int(value) if isinstance(value, float) and value.is_integer() else value


def table_bytes(table: TableLike, header: Sequence[str]) -> bytes:
    """`header` names the columns of bare rows."""
    if isinstance(table, bytes):
        return table
    if is_path(table):
        with open(table, "rb") as file:
            return file.read()
    if hasattr(table, "keys"):
        header = list(table.keys())
        if len({len(table[name]) for name in header}) > 1:
            raise ValueError("the table's columns differ in length")
        rows = list(zip(*(table[name] for name in header)))
    else:
        rows = list(table)
        if any(isinstance(row, str) or len(row) > len(header) for row in rows):
            raise ValueError(f"each row must be a tuple of {', '.join(header)}")
        header = header[: max(map(len, rows), default=len(header))]
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    writer.writerows([header, *(map(_cell, row) for row in rows)])
    return as_bytes(text.getvalue())


def sized(table: TableLike | None, header: Sequence[str]) -> tuple[bytes | None, int]:
    """A table as the pointer and the size that a `_memory` function takes."""
    data = None if table is None else table_bytes(table, header)
    return data, len(data or b"")
