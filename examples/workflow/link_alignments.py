"""The rule `gather`: makes work/alignments hold one link for each family, under its real name."""

from pathlib import Path
from typing import Mapping

from genomes import cache


def relink(folder: Path, links: Mapping[str, str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for old in folder.iterdir():
        if old.is_symlink():
            old.unlink()
    for name, target in links.items():
        (folder / name).symlink_to(target)


job = globals()["snakemake"]
found = [name for path in job.input.from_genomes for name in cache.load(Path(path))]
links = {name: f"../genomes/families/{name}" for name in found}
relink(Path("work/alignments"), {**links, **job.params.links})
