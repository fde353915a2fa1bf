"""The rule `gather`: makes work/alignments hold one link for each family, under its real name."""

from pathlib import Path
from typing import Mapping


def relink(folder: Path, links: Mapping[str, str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for old in folder.iterdir():
        if old.is_symlink():
            old.unlink()
    for name, target in links.items():
        (folder / name).symlink_to(target)


relink(Path("work/alignments"), globals()["snakemake"].params.links)
