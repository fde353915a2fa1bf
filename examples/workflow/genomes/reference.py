"""The reference: one organism's proteins, each of which becomes a family."""

from pathlib import Path
from typing import Dict, Tuple

from .proteins import LONGEST_PROTEIN, Unreadable, is_dna, read_fasta


def read_reference(path: Path) -> Tuple[Dict[str, str], Dict[str, str]]:
    """The residues of each protein by its id, and why each other one is left out."""
    records = read_fasta(path)
    if is_dna(records):
        raise Unreadable(f"{path}: is DNA; give its proteins, such as `prodigal -a` writes")
    names: Dict[str, str] = {}
    left_out: Dict[str, str] = {}
    numbers: Dict[str, int] = {}
    for number, (header, residues) in enumerate(records, 1):
        name = header.split()[0]
        if numbers.setdefault(name, number) != number:
            raise Unreadable(
                f"{path}: records {numbers[name]} and {number} are both {name!r}; rename one"
            )
        if not 0 < len(residues) <= LONGEST_PROTEIN:
            left_out[name] = f"has {len(residues)} residues"
        elif names.setdefault(residues, name) != name:
            left_out[name] = f"has the same residues as {names[residues]}"
    return {name: residues for residues, name in names.items()}, left_out
