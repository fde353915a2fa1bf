"""Reciprocal best hits, and their rows in the columns of the reference's protein."""

import re
from typing import Dict, Iterator, List, Mapping, Sequence, Tuple

from .hits import PARALOG_SHARE, Hits
from .mmseqs import Hit
from .proteins import Protein

INSERTS = str.maketrans("", "", "abcdefghijklmnopqrstuvwxyz")


def a3m_row(hit: Hit, residues: str, columns: int) -> str:
    """The whole protein, with what lies in no column in lower case."""
    # A local alignment stops short of a diverged end, so it is carried on without gaps.
    lead = min(hit.column, hit.residue)
    column, at = hit.column, hit.residue
    row = residues[:at - lead].lower() + "-" * (column - lead) + residues[at - lead:at]
    for digits, step in re.findall(r"(\d+)(\D)", hit.cigar):
        length = int(digits)
        run = "-" * length if step == "I" else residues[at:at + length]
        row += run.lower() if step == "D" else run
        column += 0 if step == "D" else length
        at += 0 if step == "I" else length
    left = columns - column
    return row + residues[at:at + left].ljust(left, "-") + residues[at + left:].lower()


def coverage(hit: Hit, columns: int) -> float:
    return sum(map(int, re.findall(r"(\d+)M", hit.cigar))) / columns


def orthologs(
    reference: Mapping[str, str], proteins: Sequence[Protein], hits: Hits, min_coverage: float
) -> Iterator[Tuple[str, List[Tuple[Protein, str]]]]:
    """For each reference protein that has them, a genome's proteins and their rows, best first."""
    best_of_protein: Dict[int, Tuple[int, str]] = {}
    for key in reference:
        for hit in hits[key]:
            if hit.bits > best_of_protein.get(hit.protein, (0, ""))[0]:
                best_of_protein[hit.protein] = hit.bits, key
    for key, query in reference.items():
        top = max((hit.bits for hit in hits[key]), default=0)
        mutual = [hit for hit in hits[key] if best_of_protein[hit.protein][1] == key]
        mutual.sort(key=lambda hit: -hit.bits)
        if not mutual or mutual[0].bits < top:
            continue
        rows: Dict[str, Protein] = {}
        for hit in mutual:
            protein = proteins[hit.protein]
            is_paralog = protein.contig and hit.bits >= PARALOG_SHARE * top
            if (hit is mutual[0] or is_paralog) and coverage(hit, len(query)) >= min_coverage:
                rows.setdefault(a3m_row(hit, protein.residues, len(query)), protein)
        if rows:
            yield key, [(protein, row) for row, protein in rows.items()]
