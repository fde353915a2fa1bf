"""Puts genomes in an order whose every beginning is a diverse subset.

A genome's sketch is the smallest hashes of its short peptides (MinHash), so sketches overlap about
as much as the genomes' peptides do. Each next genome is the one that shares least with any before
it: farthest-first traversal.
"""

import heapq
import re
import zlib
from collections import Counter, defaultdict
from itertools import chain
from typing import Dict, Iterable, List, Sequence

SKETCH_SIZE = 256
# Starting at the rarer residues takes a tenth of the peptides, and the same ones in every genome.
PEPTIDE = re.compile(rb"[WCHMY][A-Z]{7}")


def sketch(proteins: Iterable[str]) -> List[int]:
    peptides = PEPTIDE.findall(" ".join(proteins).encode())
    return heapq.nsmallest(SKETCH_SIZE, set(map(zlib.crc32, peptides)))


def most_diverse(sketches: Sequence[Sequence[int]], count: int) -> List[int]:
    """The indices of `count` genomes. Of equals, the earliest is taken."""
    holders: Dict[int, List[int]] = defaultdict(list)
    for index, hashes in enumerate(sketches):
        for value in hashes:
            holders[value].append(index)
    # For each genome that is left, the largest share of its sketch that a chosen one has.
    nearest = {index: 0.0 for index in range(len(sketches))}
    chosen: List[int] = []
    while nearest and len(chosen) < count:
        chosen.append(min(nearest, key=nearest.__getitem__))
        del nearest[chosen[-1]]
        shared = Counter(chain.from_iterable(holders[value] for value in sketches[chosen[-1]]))
        for index, hashes_shared in shared.items():
            if index in nearest:
                nearest[index] = max(nearest[index], hashes_shared / len(sketches[index]))
    return chosen
