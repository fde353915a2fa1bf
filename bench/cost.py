"""Compares the time that `coevo couplings --dry-run` expects with what the fit then takes.

Each sample is some rows of a few real families side by side: 100 to 1,500 columns and 200 to 20,000
rows. Where the genomes run out, the rows come from the deepest files in the data, joined at random.
"""

from __future__ import annotations

import argparse
import gzip
import math
import os
import random
import subprocess
import tempfile
import time
from pathlib import Path

Family = dict[str, str]


def read_family(path: Path) -> Family:
    records = (text.partition("\n") for text in gzip.open(path, "rt").read().split("\n>"))
    return {header.lstrip(">").split()[0]: "".join(letter for letter in body
                                                   if letter.isupper() or letter == "-")
            for header, _, body in records}


def read_collections(data: Path) -> dict[str, list[list[Family]]]:
    """The families of an inner list share the names of their rows."""

    def folder(path: Path) -> list[Family]:
        return [read_family(file) for file in sorted(path.glob("*.gz")) if ".tsv" not in file.name]

    return {"ribosome": [folder(data / "ribosome/families")],
            "enzymes": [folder(data / "enzymes")],
            "mitochondria": [folder(data / "mitochondria/families")],
            "complexes": [folder(path) for path in sorted((data / "complexes").iterdir())],
            "deep": [folder(data / "kunitz") + folder(data / "trp")]}


def draw_rows(source: str, families: list[Family], dice: random.Random) -> list[str]:
    def log_uniform(low: int, high: int) -> int:
        return round(math.exp(dice.uniform(math.log(low), math.log(high))))

    if source == "deep":
        count, columns = log_uniform(5000, 20000), log_uniform(100, 400)
        deep = [list(family.values()) for family in families if len(family) > 8000]
        parts = [dice.choices(dice.choice(deep), k=count) for _ in range(columns // 48 + 1)]
        return ["".join(row)[:columns] for row in zip(*parts)]
    count, columns = log_uniform(200, 7000), log_uniform(100, 1500)
    rows = dict.fromkeys(families[0], "")
    for family in dice.sample(families, len(families)):
        if len(next(iter(rows.values()))) < columns:
            rows = {name: row + family[name] for name, row in rows.items() if name in family}
    return [row[:columns] for row in dice.sample(list(rows.values()), min(count, len(rows)))]


def measure(command: list[str]) -> tuple[float, float]:
    """The expected and the measured seconds of one thread. They are read off the clock, since the
    processor's time would count OpenBLAS's idle threads, which spin as it loads."""
    header, row = subprocess.check_output([*command, "--dry-run"], text=True).splitlines()
    start = time.perf_counter()
    subprocess.run([*command, "--best", "1"], check=True, stdout=subprocess.DEVNULL)
    return (float(dict(zip(header.split("\t"), row.split("\t")))["core_seconds"]),
            time.perf_counter() - start)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="coevo")
    parser.add_argument("options", nargs="*", help="for the fit, after --")
    parser.add_argument("--samples", type=int, default=40)
    parser.add_argument("--seed", type=int, default=1, help="the constants were fitted on 0")
    arguments = parser.parse_args()
    if "COEVO_DATA" not in os.environ:
        parser.error("set COEVO_DATA to the folder of public data")
    collections = list(read_collections(Path(os.environ["COEVO_DATA"])).items())
    dice = random.Random(arguments.seed)
    print("source\trows\tcolumns\texpected\tmeasured\tratio")
    for sample in range(arguments.samples):
        source, groups = collections[sample % len(collections)]
        rows = draw_rows(source, dice.choice(groups), dice)
        with tempfile.NamedTemporaryFile("w", suffix=".aln") as file:
            print(*rows, sep="\n", file=file, flush=True)
            expected, measured = measure([arguments.program, "couplings", file.name, "--quiet",
                                          "--threads", "1", *arguments.options])
        print(f"{source}\t{len(rows)}\t{len(rows[0])}\t{expected:.3f}\t{measured:.3f}\t"
              f"{expected / measured:.2f}", flush=True)


if __name__ == "__main__":
    main()
