"""Each genome's hits, searched for only where the cache lacks them.

A genome is known by the digest of its proteins, and a reference protein by that of its residues, so
a new name costs no search.
"""

import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Dict, Iterable, List, Mapping, Sequence, Tuple

from . import cache, hmmer, mmseqs
from .mmseqs import Hit, Profile
from .proteins import Protein

# Among one genome's proteins, so that it does not depend on what else is searched with them.
EVALUE = 0.01
RESIDUES_IN_A_SEARCH = 100_000_000  # takes about 2 GB
# A protein that scores nearly as well as the best may be the true partner, and gene order can tell.
# Weaker paralogs would cost more than they give: a genome with two rows is lost to every pair of
# families whose genes lie apart.
PARALOG_SHARE = 0.8

Hits = Dict[str, List[Hit]]  # for each reference protein that was searched for


def proteins_file(genome: str) -> Path:
    return cache.FOLDER / "proteins" / f"{genome}.json.gz"


def load_proteins(genome: str) -> List[Protein]:
    return [Protein(*fields) for fields in cache.load(proteins_file(genome))]


def load_hits(folder: Path, genome: str) -> Hits:
    path = folder / f"{genome}.json.gz"
    stored = cache.load(path) if path.exists() else {}
    return {key: [Hit(*fields) for fields in hits] for key, hits in stored.items()}


def refine(
    proteins: Sequence[str], profile: Profile, by_genome: Mapping[str, List[Hit]]
) -> List[Hit]:
    """Aligns anew the hits that may become rows. The others count only by their scores."""
    strong: List[Hit] = []
    weak: List[Hit] = []
    for hits in by_genome.values():
        least = PARALOG_SHARE * max(hit.bits for hit in hits)
        for hit in hits:
            (strong if hit.bits >= least else weak).append(hit)
    return hmmer.realign(profile, strong, proteins) + weak


def search_together(
    folder: Path, profiles: Mapping[str, Profile], genomes: Mapping[str, List[str]], threads: int
) -> None:
    print(f"Searching {len(genomes)} genomes for {len(profiles)} proteins", file=sys.stderr)
    keys = list(profiles)
    owners = [(genome, index) for genome, own in genomes.items() for index in range(len(own))]
    proteins = [residues for own in genomes.values() for residues in own]
    sizes = {genome: sum(map(len, own)) for genome, own in genomes.items()}
    lenient = 3 * EVALUE * sum(sizes.values()) / min(sizes.values())
    rows = list(profiles.values())
    significant: List[Dict[str, List[Hit]]] = [defaultdict(list) for _ in keys]
    for profile, hit in mmseqs.search(rows, proteins, len(genomes), lenient, threads):
        genome = owners[hit.protein][0]
        if len(rows[profile][0]) * sizes[genome] * 2.0**-hit.bits <= EVALUE:
            significant[profile][genome].append(hit)
    found: Dict[str, Hits] = {genome: {key: [] for key in keys} for genome in genomes}
    with ThreadPoolExecutor(threads) as pool:
        for key, hits_of_key in zip(keys, pool.map(partial(refine, proteins), rows, significant)):
            for hit in hits_of_key:
                genome, index = owners[hit.protein]
                found[genome][key].append(hit._replace(protein=index))
    for genome, hits in found.items():
        cache.save(folder / f"{genome}.json.gz", {**load_hits(folder, genome), **hits})


def search_in_parts(
    folder: Path, profiles: Mapping[str, Profile], genomes: Sequence[str], threads: int
) -> None:
    part: Dict[str, List[str]] = {}
    residues = 0
    for genome in genomes:
        part[genome] = [protein.residues for protein in load_proteins(genome)]
        residues += sum(map(len, part[genome]))
        if residues >= RESIDUES_IN_A_SEARCH or genome == genomes[-1]:
            search_together(folder, profiles, part, threads)
            part, residues = {}, 0


def complete_hits(
    folder: Path, profiles: Mapping[str, Profile], genomes: Iterable[str], threads: int
) -> None:
    """Makes `folder` hold each genome's hits for each profile."""
    lacking: Dict[Tuple[str, ...], List[str]] = defaultdict(list)
    for genome in sorted(set(genomes)):
        lacking[tuple(sorted(profiles.keys() - load_hits(folder, genome).keys()))].append(genome)
    for keys, group in lacking.items():
        if keys:
            search_in_parts(folder, {key: profiles[key] for key in keys}, group, threads)
