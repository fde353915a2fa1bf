"""One search by MMseqs2: profiles of the reference's proteins against some genomes' proteins."""

import subprocess
import tempfile
from pathlib import Path
from typing import Dict, Iterator, NamedTuple, Sequence, Tuple

CANDIDATES_FOR_EACH_GENOME = 10
FEWEST_CANDIDATES = 100
# A short protein has too few words for the index to find its far relatives. So short profiles are
# also slid along every short protein, which is a few hundredths of all against all. That search
# does not discount biased composition, which is most of what a small membrane protein conserves.
SHORT_PROFILE = 200
SHORT_TARGET = 250

Profile = Sequence[str]  # rows of one length, the reference's protein first


class Hit(NamedTuple):
    protein: int  # its index
    bits: int
    column: int  # where the alignment starts, from 0
    residue: int  # likewise
    cigar: str  # M: a residue in a column; I: a gap; D: an insert


def align(
    profiles: Dict[int, Profile],
    targets: Dict[int, str],
    prefilter: Sequence[object],
    evalue: float,
    threads: int,
    discount_bias: bool,
) -> Iterator[Tuple[int, Hit]]:
    with tempfile.TemporaryDirectory(prefix="coevo-") as name:
        folder = Path(name)

        def run(*words: object) -> None:
            subprocess.run(["mmseqs", *map(str, words), "-v", "1"], cwd=folder, check=True)

        with open(folder / "rows.sto", "w") as output:
            for index, rows in profiles.items():
                output.write(f"# STOCKHOLM 1.0\n#=GF AC {index}\n{index} {rows[0]}\n")
                output.writelines(f"r{number} {row}\n" for number, row in enumerate(rows[1:]))
                output.write("//\n")
        with open(folder / "targets.faa", "w") as output:
            output.writelines(f">{index}\n{residues}\n" for index, residues in targets.items())
        both, cores = ("profiles", "targets"), ("--threads", threads)
        run("convertmsa", "rows.sto", "rows")
        bias = "--comp-bias-corr", int(discount_bias)
        run("msa2profile", "rows", "profiles", "--match-mode", 0, *bias, *cores)
        run("createdb", "targets.faa", "targets", "--dbtype", 1)
        run(prefilter[0], *both, "candidates", *prefilter[1:], *cores)
        run("align", *both, "candidates", "hits", "-a", "-e", evalue, *cores)
        columns = "query,target,bits,qstart,tstart,cigar"
        run("convertalis", *both, "hits", "hits.tsv", "--format-output", columns, *cores)
        with open(folder / "hits.tsv") as lines:
            for *numbers, cigar in map(str.split, lines):
                profile, protein, bits, column, residue = (int(float(text)) for text in numbers)
                yield profile, Hit(protein, bits, column - 1, residue - 1, cigar)


def search(
    profiles: Sequence[Profile], proteins: Sequence[str], genomes: int, evalue: float, threads: int
) -> Iterator[Tuple[int, Hit]]:
    """Each hit, after the index of its profile. `evalue` is among all of `proteins`."""
    limit = ("--max-seqs", max(FEWEST_CANDIDATES, CANDIDATES_FOR_EACH_GENOME * genomes))
    queries, targets = dict(enumerate(profiles)), dict(enumerate(proteins))
    indexed, sliding = ("prefilter", "-s", 5.7, *limit), ("ungappedprefilter", "-e", "inf", *limit)
    hits = list(align(queries, targets, indexed, evalue, threads, discount_bias=True))
    queries = {index: rows for index, rows in queries.items() if len(rows[0]) <= SHORT_PROFILE}
    targets = {index: text for index, text in targets.items() if len(text) <= SHORT_TARGET}
    if queries and targets:
        hits += align(queries, targets, sliding, evalue, threads, discount_bias=False)
    distinct = {(profile, hit.protein): hit for profile, hit in hits}
    return ((profile, hit) for (profile, _), hit in sorted(distinct.items()))
