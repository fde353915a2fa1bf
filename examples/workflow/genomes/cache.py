"""What the jobs keep between runs.

Snakemake sees tens of jobs, but work is kept for each genome, under a digest of what it came from.
So a job that runs again, even after it was killed, does only what is missing.
"""

import gzip
import hashlib
import json
import os
import uuid
from pathlib import Path
from typing import Any

FOLDER = Path("work/genomes")


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def save(path: Path, value: Any) -> None:
    """The file appears whole, even if two jobs write it at once."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{uuid.uuid4().hex}")
    partial.write_bytes(gzip.compress(json.dumps(value, separators=(",", ":")).encode(), 1))
    os.replace(partial, path)


def load(path: Path) -> Any:
    return json.loads(gzip.decompress(path.read_bytes()))
