"""Turns aligned families back into genomes, and marks the workflow's families against them.

    regroup.py split FAMILIES FOLDER [GENOMES]
    regroup.py mark FOLDER ALIGNMENTS

`split` leaves in FOLDER one unaligned file for each genome, with anonymous ids in random order
(genomes/), the first complete genome's proteins (reference.faa), the families cut to the same
genomes (ready/), and each protein's family (truth.tsv). GENOMES takes a random subset of that size.
`mark` prints, for each family and for all, how many proteins the workflow placed rightly.
"""

import gzip
import random
import sys
from collections import Counter
from pathlib import Path
from typing import Dict, Optional

Rows = Dict[str, str]  # by genome


def read_family(path: Path) -> Rows:
    data = path.read_bytes()
    text = (gzip.decompress(data) if path.suffix == ".gz" else data).decode()
    records = (record.partition("\n") for record in text.split(">")[1:])
    return {header.split()[0]: row.replace("\n", "") for header, _, row in records}


def split(source: Path, folder: Path, size: Optional[int]) -> None:
    families = {path.name.split(".")[0]: read_family(path) for path in sorted(source.iterdir())}
    first = next(iter(families.values()))
    reference = next(name for name in first if all(name in rows for rows in families.values()))
    others = sorted({name for rows in families.values() for name in rows} - {reference})
    chance = random.Random(1)
    genomes = sorted(chance.sample(others, size)) if size and size < len(others) else others
    for name in ("genomes", "ready"):
        (folder / name).mkdir(parents=True)
    with open(folder / "reference.faa", "w") as output:
        for family, rows in families.items():
            output.write(f">{family}\n{rows[reference].replace('-', '')}\n")
            kept = [f">{name}\n{rows[name]}\n" for name in [reference, *genomes] if name in rows]
            (folder / "ready" / f"{family}.fasta").write_text("".join(kept))
    with open(folder / "truth.tsv", "w") as truth:
        for genome in genomes:
            present = [family for family, rows in families.items() if genome in rows]
            chance.shuffle(present)
            with open(folder / "genomes" / f"{genome}.faa", "w") as output:
                for number, family in enumerate(present, 1):
                    output.write(f">p{number}\n{families[family][genome].replace('-', '')}\n")
                    truth.write(f"{genome}\tp{number}\t{family}\n")


def mark(folder: Path, alignments: Path) -> None:
    lines = (line.split() for line in (folder / "truth.tsv").read_text().splitlines())
    truth = {(f"genome={genome}", protein): family for genome, protein, family in lines}
    totals = Counter(truth.values())
    right: "Counter[str]" = Counter()
    wrong: "Counter[str]" = Counter()
    for path in alignments.iterdir():
        family = path.name.split(".")[0]
        headers = [line[1:].split() for line in path.read_text().splitlines() if line[0] == ">"]
        for protein, genome, *_ in headers[1:]:
            (right if truth[genome, protein] == family else wrong)[family] += 1
    for counts in (totals, right, wrong):
        counts["all"] = sum(counts.values())
    print("family\tproteins\tright\twrong\tshare_right")
    for family in [*sorted(set(totals) - {"all"}), "all"]:
        share = right[family] / totals[family]
        print(f"{family}\t{totals[family]}\t{right[family]}\t{wrong[family]}\t{share:.4f}")


if __name__ == "__main__":
    if len(sys.argv) in (4, 5) and sys.argv[1] == "split":
        split(Path(sys.argv[2]), Path(sys.argv[3]), int(sys.argv[4]) if sys.argv[4:] else None)
    elif len(sys.argv) == 4 and sys.argv[1] == "mark":
        mark(Path(sys.argv[2]), Path(sys.argv[3]))
    else:
        sys.exit(__doc__)
