"""Makes every fitted number of the library from a folder of public data.

docs/accuracy.md says what the folder holds. It needs Debian's python3-torch, and a build folder
that meson has set up.
"""

from __future__ import annotations

import argparse
import collections
import hashlib
import subprocess
import sys
from pathlib import Path

import torch

import calibration
import contacts
import examples
import verdict
import weights
from contacts import Model
from examples import Example
from fits import Fitter
from verdict_pairs import Collection

ROOT = Path(__file__).resolve().parents[2]
COMMAND = "tools/train/train.py DATA"
SOURCES = ["psicov/aln", "psicov/pdb", "ribosome/families", "enzymes", "mitochondria/families"]


def checksum(folder: Path) -> str:
    digest = hashlib.sha256()
    for path in sorted(folder.iterdir()):
        digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()[:16]


def count_sources(some: list[Example]) -> str:
    counts = collections.Counter(example.source for example in some)
    return ", ".join(f"{count} {source}" for source, count in counts.items())


def describe_sources(data: Path) -> str:
    return (f"Made by `{COMMAND}`, with PyTorch {torch.__version__}, from these folders (and the "
            "start of their SHA-256): "
            + ", ".join(f"{name} ({checksum(data / name)})" for name in SOURCES) + ".")


def describe(data: Path, training: list[Example], validation: list[Example]) -> list[str]:
    return [
        describe_sources(data),
        "They hold the families of Jones et al., Bioinformatics 28:184, 2012, without "
        + ", ".join(sorted(examples.EXCLUDED)) + "; the ribosomal families, with their contacts "
        "in PDB 4V9D; enzymes of the same genomes; and mitochondrial proteins, as pairs that do "
        "not bind. No other complex was used.",
        f"Examples, as tools/train/examples.py names them: {count_sources(training)}. For the "
        f"calibration, from other proteins: {count_sources(validation)}.",
    ]


def write_contacts(model: Model, validation: list[Example], record: list[str]) -> None:
    within = calibration.fit(model, validation, calibration.WITHIN)
    between = calibration.fit(model, validation, calibration.BETWEEN)
    weights.write_source(ROOT / "lib/scores/contacts/weights.c", model, within, between, record)
    expected = ROOT / "tests/scores/contacts/network_output.tsv"
    weights.write_expected(expected, model, within, between)


def train_contacts(data: Path, fit: Fitter, program: Path) -> None:
    print("fitting the examples", file=sys.stderr)
    training = list(examples.all_examples(data, program, fit, validation=False))
    validation = list(examples.all_examples(data, program, fit, validation=True))
    print("training the model of contacts", file=sys.stderr)
    write_contacts(contacts.train(training), validation, describe(data, training, validation))


def train_verdict(data: Path, observe: verdict.Observer, program: Path) -> None:
    print("fitting the verdict's law", file=sys.stderr)
    collection = Collection(data)
    laws = verdict.fit_laws(collection, program, observe)
    verdict.write_laws(ROOT / "lib/verdict/fitted.h", laws, describe_sources(data))
    verdict.print_check(laws["default"], collection, program, observe)


def build(folder: Path) -> tuple[Path, Path]:
    """The module that summarises fits, and the program, from the sources as they now are."""
    module, program = "tools/train/training.so", "examples/cli/coevo"
    subprocess.run(["ninja", "--quiet", "-C", str(folder), module, program], check=True)
    return folder / module, folder / program


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--cache", type=Path, default=ROOT / "out/fits",
                        help="keeps the fits between runs; empty it after a change to the fit")
    parser.add_argument("--only", choices=["contacts", "verdict"])
    arguments = parser.parse_args()
    for name in [*SOURCES, "complexes"]:
        if not (arguments.data / name).is_dir():
            parser.error(f"{arguments.data} lacks {name}; docs/accuracy.md says what goes there")
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    module, program = build(arguments.build.resolve())
    fit = Fitter(module, arguments.cache)
    if arguments.only != "verdict":
        train_contacts(arguments.data, fit, program)
    if arguments.only != "contacts":
        train_verdict(arguments.data, verdict.Observer(module, fit), program)


if __name__ == "__main__":
    main()
