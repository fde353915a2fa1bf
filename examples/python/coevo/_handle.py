"""What the handles share: being made, filling arrays, and being written."""

from __future__ import annotations

import ctypes
import operator
import os
from typing import Any, ClassVar, Sequence, TypeVar, Union

import numpy as np
from numpy.typing import NDArray

from ._context import Options, call
from ._library import Handle, address_of, decode, invoke

Path = Union[str, "os.PathLike[str]"]
Reals = NDArray[np.float64]
Family = Union[int, str]

_H = TypeVar("_H", bound=Handle)


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def borrow(kind: type[_H], pointer: int | None, owner: object) -> _H:
    handle = kind.__new__(kind)
    handle._take(pointer, owner)
    return handle


def make(kind: type[_H], function: str, options: Options, *arguments: object) -> _H:
    """Calls a function whose last parameter receives a handle."""
    made = (ctypes.c_void_p * 1)()
    try:
        call(function, options, *arguments, made)
    finally:  # a callback may have raised although the call succeeded
        handle = borrow(kind, made[0], None)
    return handle


def fill(shape: tuple[int, ...], function: str, options: Options, *arguments: object) -> Reals:
    """Calls a function whose last parameters are an array to fill and its length."""
    values = np.empty(shape)
    call(function, options, *arguments, values, values.size)
    return values


def as_bytes(data: str | bytes) -> bytes:
    return data.encode("utf-8", "surrogateescape") if isinstance(data, str) else bytes(data)


def family_index(names: Sequence[str], family: Family) -> int:
    if not isinstance(family, str):
        return operator.index(family)
    if family not in names:
        raise KeyError(f"there is no family {family!r}; give one of {', '.join(names)}")
    return names.index(family)


class _Output(Handle):
    _c_type = "coevo_output"


def write_file(path: Path, function: str, options: Options, *arguments: object) -> None:
    output = make(_Output, "coevo_output_open", {}, path)
    try:
        call(function, options, *arguments, output)
        call("coevo_output_finish", {}, output)
    finally:  # a traceback would keep the unfinished file
        output.__del__()
        output._pointer = None


def write_bytes(function: str, options: Options, *arguments: object) -> bytes:
    output = make(_Output, "coevo_output_open_memory", {})
    call(function, options, *arguments, output)
    size = invoke("coevo_output_size", output)
    address = address_of("coevo_output_data", output)
    return bytes((ctypes.c_char * size).from_address(address))


class Writable(Handle):
    """A handle with a `_write` function."""

    _default_format: ClassVar[str]
    _formats_by_ending: ClassVar[dict[str, str]] = {}

    def write(self, path: Path, format: str | None = None, **options: Any) -> None:
        """Writes a file, whole or not at all, and compressed if `path` ends in .gz.

        The class's help lists the formats. Without one, the file's ending chooses.
        """
        ending = os.path.splitext(os.fspath(path).removesuffix(".gz"))[1].lower()
        format = format or self._formats_by_ending.get(ending, self._default_format)
        write_file(path, self._c_type + "_write", options, self, format)

    def to_bytes(self, format: str | None = None, **options: Any) -> bytes:
        """What `write` would put in a file."""
        return write_bytes(self._c_type + "_write", options, self, format or self._default_format)

    def to_string(self, format: str | None = None, **options: Any) -> str:
        """As `to_bytes`, for a format that is text."""
        return decode(self.to_bytes(format, **options))
