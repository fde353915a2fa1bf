"""An exception for each status of the library."""

from __future__ import annotations


class Error(Exception):
    """A call of the library failed. Each kind is also the built-in exception that fits it."""


class ArgumentError(Error, ValueError):
    """An argument or an option has a value that it cannot take."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class FormatError(Error, ValueError):
    """An input is malformed, damaged or from a newer release."""


class DataError(Error, ValueError):
    """The inputs are well formed but cannot give the result."""


class LimitError(Error):
    """The job is past `max_memory` or a stated size limit."""


class Cancelled(Error):
    """The `progress` function returned False."""


BY_STATUS: dict[int, type[Error]] = {
    1: ArgumentError,
    2: OutOfMemoryError,
    3: FileError,
    4: FormatError,
    5: DataError,
    6: LimitError,
    7: Cancelled,
}

for _kind in Error, *BY_STATUS.values():
    _kind.__module__ = "coevo"  # as tracebacks show it
