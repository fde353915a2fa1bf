"""What stands in for users' names and files in the rules.

Snakemake reads braces in a path as wildcards, and hands paths to a cluster's shell with little
quoting. So users' names never become its file names: a family is known by a plain key, and its
file is a parameter, with a stamp that changes when the file does.
"""

import hashlib
import os
import re
from pathlib import Path
from typing import Iterable


def stamp(paths: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in paths:
        digest.update(os.fsencode(path) + b"\0")
        if os.access(path, os.R_OK):  # an unreadable genome is tried again once it is mended
            status = path.stat()
            digest.update(f"{status.st_size} {status.st_mtime_ns}\0".encode())
    return digest.hexdigest()


def disguised(name: str) -> str:
    """Something plain that no other name gives."""
    plain = re.sub(r"[^A-Za-z0-9_-]|^-", "_", name)
    return f"{plain[:60]}.{hashlib.sha256(os.fsencode(name)).hexdigest()[:12]}"


def key_of(name: str) -> str:
    return name if re.fullmatch(r"\w[\w-]*", name, re.ASCII) else disguised(name)


def file_of(name: str) -> str:
    """The name of a reference protein's alignment."""
    is_plain = re.fullmatch(r"\w[\w.-]{0,99}", name, re.ASCII)
    return (name if is_plain else disguised(name)) + ".a3m"
