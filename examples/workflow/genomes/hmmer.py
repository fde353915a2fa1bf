"""Aligns proteins to a profile anew, by HMMER.

MMseqs2 charges a gap the same anywhere, so each clade's gaps fall in a place of their own, and the
shifted columns then covary with every other family. A hidden Markov model knows where gaps belong.
"""

import re
import subprocess
import tempfile
from pathlib import Path
from typing import List, Sequence

from .mmseqs import Hit, Profile

MOST_CELLS = 20_000_000  # columns x residues; hmmalign takes 24 bytes for each
# No E-value is used, so their calibration, which is most of hmmbuild's time, is cut short.
NO_CALIBRATION = [f"--E{kind}{size}=20" for kind in "mvf" for size in "LN"]


def along_row(hit: Hit, row: str) -> Hit:
    """`hit` with the path of an A2M row, from its first residue in a column to its last."""
    steps = re.sub("[A-Z]", "M", row).replace("-", "I")
    steps = re.sub("[a-z]", "D", steps)
    first, last = steps.find("M"), steps.rfind("M")
    if first < 0:
        return hit
    runs = re.findall("M+|I+|D+", steps[first:last + 1])
    return hit._replace(
        column=steps.count("I", 0, first),
        residue=steps.count("D", 0, first),
        cigar="".join(f"{len(run)}{run[0]}" for run in runs),
    )


def realign(profile: Profile, hits: Sequence[Hit], proteins: Sequence[str]) -> List[Hit]:
    """The same hits with new paths. Those of giant proteins keep theirs."""
    columns = len(profile[0])
    targets = [hit.protein for hit in hits if columns * len(proteins[hit.protein]) <= MOST_CELLS]
    if not targets:
        return list(hits)
    with tempfile.TemporaryDirectory(prefix="coevo-") as name:
        folder = Path(name)

        def run(*words: str) -> str:
            return subprocess.check_output(words, cwd=folder, text=True)

        lines = [f"r{number} {row}\n" for number, row in enumerate(profile)]
        (folder / "rows.sto").write_text(
            f"# STOCKHOLM 1.0\n{''.join(lines)}#=GC RF {'x' * columns}\n//\n"
        )
        (folder / "targets.faa").write_text("".join(f">{at}\n{proteins[at]}\n" for at in targets))
        run("hmmbuild", "--amino", "--hand", "--cpu=0", *NO_CALIBRATION, "model.hmm", "rows.sto")
        aligned = run(
            "hmmalign", "--amino", "--informat=fasta", "--outformat=A2M", "model.hmm", "targets.faa"
        )
    records = (record.split() for record in aligned.split(">")[1:])
    rows = {int(index): "".join(parts) for index, *parts in records}
    return [along_row(hit, rows.get(hit.protein, "")) for hit in hits]
