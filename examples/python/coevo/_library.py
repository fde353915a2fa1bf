"""Loads libcoevo, and calls its functions with the types that its headers declare.

Every argument is checked against its parameter, so that a wrong one raises and cannot crash.
ctypes releases the GIL for each call.
"""

from __future__ import annotations

import ctypes
import functools
import operator
import os
import re
from pathlib import Path
from typing import Any, ClassVar, NamedTuple

import numpy as np

_PACKAGE = Path(__file__).resolve().parent
_NUMBERS: dict[str, Any] = {
    "coevo_status": ctypes.c_int32,
    "int32_t": ctypes.c_int32,
    "int64_t": ctypes.c_int64,
    "uint8_t": ctypes.c_uint8,
    "double": ctypes.c_double,
}


class Prototype(NamedTuple):
    """Types are spelled without `const` and blanks, such as "coevo_table**"."""

    result: str
    parameters: list[tuple[str, str]]  # type and name


def _plain(declaration: str) -> str:
    return re.sub(r"\bconst\b|\s", "", declaration)


def _read_prototypes(folder: Path) -> dict[str, Prototype]:
    text = "".join(header.read_text("utf-8") for header in folder.glob("*.h"))
    found = re.findall(r"^COEVO_API\s([\w\s*]+?)(coevo_\w+)\(([^)]*)\);", text, re.MULTILINE)
    parameter = re.compile(r"([\w\s*]+[\s*])(\w+)(?:,|$)")
    return {
        name: Prototype(_plain(result), [(_plain(t), n) for t, n in parameter.findall(parameters)])
        for result, name, parameters in found
    }


def _load() -> tuple[ctypes.CDLL, dict[str, Prototype]]:
    if (_PACKAGE / "libcoevo.so").exists():
        path, headers = str(_PACKAGE / "libcoevo.so"), _PACKAGE / "include"
    else:  # the sources, in a checkout
        path = os.environ.get("COEVO_LIBRARY", "libcoevo.so.0")
        headers = _PACKAGE.parents[2] / "include" / "coevo"
    try:
        return ctypes.CDLL(path), _read_prototypes(headers)
    except OSError as error:
        raise ImportError(
            f"cannot load libcoevo: {error}; install that library, or build the package on this "
            "machine with pip"
        ) from error


_library, prototypes = _load()


class Handle:
    """Holds a pointer to a `_c_type`, and frees it unless it belongs to an `owner`."""

    _c_type: ClassVar[str]
    _pointer: int | None = None
    _owner: object = None

    def __init__(self) -> None:
        raise TypeError(f"a {type(self).__name__} comes from a function: see its help")

    def _take(self, pointer: int | None, owner: object = None) -> None:
        # Looked up now, since the module may be gone when the interpreter frees the last handles.
        self._free = _function(self._c_type + "_free")
        self._owner = owner
        self._pointer = pointer

    def __del__(self) -> None:
        if self._pointer and self._owner is None:
            self._free(self._pointer)

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError(f"a {type(self).__name__} cannot be pickled or copied")


def encode(text: str | bytes | os.PathLike[str], name: str) -> bytes:
    if not isinstance(text, (str, bytes, os.PathLike)):
        raise TypeError(f"{name} must be a string or a path, not {type(text).__name__}")
    data = text.encode("utf-8", "surrogateescape") if isinstance(text, str) else os.fsencode(text)
    if b"\0" in data:
        raise ValueError(f"{name} has a NUL character")
    return data


def decode(data: bytes) -> str:
    return data.decode("utf-8", "surrogateescape")


def _handle_pointer(value: object, c_type: str, name: str) -> int | None:
    if not isinstance(value, Handle) or value._c_type != c_type:
        wanted = c_type.removeprefix("coevo_").title().replace("_", "")
        raise TypeError(f"{name} must be a coevo.{wanted}, not {type(value).__name__}")
    return value._pointer


def _convert(value: Any, c_type: str, name: str) -> Any:
    target = c_type.rstrip("*")
    if c_type == "double":
        return float(value)
    if c_type in _NUMBERS:
        number = operator.index(value)
        if _NUMBERS[c_type](number).value != number:
            raise OverflowError(f"{name} cannot be {number}")
        return number
    if value is None or c_type.endswith("_fn") or isinstance(value, ctypes.Array):
        return value
    if c_type == "char*":
        return encode(value, name)
    if c_type == "char**":
        return (ctypes.c_char_p * len(value))(*(encode(text, name) for text in value))
    if c_type == "void*":
        return ctypes.c_char_p(value)
    if target in _NUMBERS:
        if value.dtype != np.dtype(_NUMBERS[target]) or not value.flags.c_contiguous:
            raise TypeError(f"{name} must be a contiguous array of {target}")
        return value.ctypes.data
    if c_type.endswith("**"):
        return (ctypes.c_void_p * len(value))(*(_handle_pointer(v, target, name) for v in value))
    return _handle_pointer(value, target, name)


@functools.lru_cache(maxsize=None)
def _function(name: str) -> Any:
    result, parameters = prototypes[name]
    others = {"void": None, "char*": ctypes.c_char_p}
    function = _library[name]
    function.restype = _NUMBERS.get(result) or others.get(result, ctypes.c_void_p)
    function.argtypes = [_NUMBERS.get(c_type, ctypes.c_void_p) for c_type, _ in parameters]
    return function


def invoke(function: str, *arguments: object) -> Any:
    """Calls a function. Text comes back as a str, and any other pointer as an address."""
    parameters = prototypes[function].parameters
    if len(arguments) != len(parameters):
        raise TypeError(f"{function} takes {len(parameters)} arguments")
    converted = [_convert(value, *parameter) for value, parameter in zip(arguments, parameters)]
    result = _function(function)(*converted)
    return decode(result) if isinstance(result, bytes) else result


def address_of(function: str, handle: Handle) -> int:
    """The result of a getter of bytes that may hold NULs."""
    getter = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_void_p)((function, _library))
    return int(getter(handle._pointer))


def copy_array(address: int, dtype: Any, *shape: int) -> Any:
    array = np.empty(shape, dtype)
    ctypes.memmove(array.ctypes.data, address, array.nbytes)
    return array
