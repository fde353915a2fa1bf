"""A genome's proteins, and their order along its contigs where that can be known."""

import gzip
import re
import shutil
import subprocess
import tempfile
import zlib
from collections import Counter, defaultdict
from pathlib import Path
from typing import Dict, List, NamedTuple, Optional, Sequence, Tuple
from urllib.parse import unquote

LONGEST_PROTEIN = 60_000  # MMseqs2 cuts longer ones
FEWEST_BASES_TO_TRAIN = 100_000  # Prodigal's advice; below it, its ready models serve
LOW_CODING_SHARE = 0.75  # then TGA may be tryptophan, as in Mycoplasma: code 4
CLEAR_GAIN = 0.1  # in that share, for which code 4 is believed

Record = Tuple[str, str]  # header, letters
Locus = Tuple[str, int]  # contig, first base

# Each gives the contig and the first base: Prodigal, NCBI's translated CDS, Ensembl.
LOCATED_HEADERS = [
    re.compile(r"(\S+)_\d+ # (\d+) # \d+ # "),
    re.compile(r"lcl\|(\S+)_prot_.*\[location=\D*(\d+)"),
    re.compile(r"\S+ pep (?:\S+ )?\w+:[^: ]+:([^: ]+):(\d+):\d+:"),
]


class Unreadable(Exception):
    """The file gives no proteins; the message says why."""


class Protein(NamedTuple):
    id: str
    residues: str
    contig: str = ""  # "" if the order of genes is not known
    position: int = 0  # in genes


def read_text(path: Path) -> str:
    try:
        data = path.read_bytes()
        if data.startswith(b"\x1f\x8b"):
            data = gzip.decompress(data)
    except (OSError, EOFError, zlib.error) as error:
        raise Unreadable(f"{path}: cannot be read: {getattr(error, 'strerror', '') or error}")
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return data.decode(encoding, "replace").replace("\r\n", "\n").replace("\r", "\n")


def parse_fasta(text: str, source: Path) -> List[Record]:
    before, *entries = ("\n" + text.lstrip()).split("\n>")
    if re.sub(r"(?m)^[#;].*", "", before).strip():
        raise Unreadable(f"{source}: is not FASTA, since it does not start with '>'")
    records = []
    for number, entry in enumerate(entries, 1):
        header, _, lines = entry.partition("\n")
        letters = "".join(lines.split()).upper().replace("-", "").replace(".", "").rstrip("*")
        stray = re.search(r"[^A-Z*]", letters)
        if stray:
            raise Unreadable(f"{source}: record {number}, {header[:40]!r}, has {stray[0]!r}")
        records.append((header.strip() or str(number), letters.replace("*", "X")))
    if not any(letters for _, letters in records):
        raise Unreadable(f"{source}: is empty")
    return records


def read_fasta(path: Path) -> List[Record]:
    return parse_fasta(read_text(path), path)


def is_dna(records: Sequence[Record]) -> bool:
    letters = "".join(letters[:10_000] for _, letters in records[:100])
    return sum(map(letters.count, "ACGTUN")) > 0.9 * len(letters)


def run_prodigal(contigs: Sequence[Record], source: Path, *options: str) -> List[Record]:
    # Prodigal cuts lines at 10,000 letters.
    text = "".join(
        f">{header.split()[0]}\n" + re.sub(r"(.{1,1000})", "\\1\n", bases)
        for header, bases in contigs
        if bases
    )
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "dna").write_text(text)
        command = ["prodigal", "-q", "-m", "-i", "dna", "-a", "proteins", "-o", "genes", *options]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        if done.returncode < 0:
            done.check_returncode()  # it was killed, which is no fault of the genome
        if done.returncode > 0:
            raise Unreadable(f"{source}: Prodigal failed: {' '.join(done.stderr.split())}")
        proteins = Path(folder, "proteins").read_text()
    return parse_fasta(proteins, source) if proteins else []


def translate(contigs: Sequence[Record], source: Path) -> List[Record]:
    if not shutil.which("prodigal"):
        raise SystemExit(f"{source} is DNA, and prodigal is not on PATH; install Prodigal")
    bases = sum(len(letters) - letters.count("N") for _, letters in contigs)

    def coding_share(genes: Sequence[Record]) -> float:
        return 3 * sum(len(residues) for _, residues in genes) / bases

    if bases < FEWEST_BASES_TO_TRAIN:
        genes = run_prodigal(contigs, source, "-p", "meta")
    else:
        genes = run_prodigal(contigs, source, "-g", "11")
        if coding_share(genes) < LOW_CODING_SHARE:
            others = run_prodigal(contigs, source, "-g", "4")
            genes = others if coding_share(others) > coding_share(genes) + CLEAR_GAIN else genes
    if not genes:
        raise Unreadable(f"{source}: Prodigal finds no gene in it")
    return genes


def read_gff(path: Path) -> Dict[str, List[Locus]]:
    """The coding genes that go by each id. NCBI gives copies of a protein one id."""
    starts: Dict[Tuple[str, str], Tuple[int, Dict[str, str]]] = {}
    for number, line in enumerate(read_text(path).split("\n##FASTA")[0].split("\n")):
        cells = line.split("\t")
        if len(cells) < 9 or cells[2] != "CDS" or not cells[3].isdigit():
            continue
        tags = dict(tag.strip().partition("=")[::2] for tag in cells[8].split(";"))
        gene = tags.get("Parent") or tags.get("ID") or str(number)  # the same for all its exons
        starts.setdefault((cells[0], gene), (int(cells[3]), tags))
    loci: Dict[str, List[Locus]] = defaultdict(list)
    for (contig, _), (start, tags) in starts.items():
        for name in {tags.get(tag) for tag in ("protein_id", "ID", "locus_tag", "Parent")}:
            if name:
                loci[unquote(name)].append((contig, start))
    return loci


def locus_in_header(header: str) -> List[Locus]:
    found = next(filter(None, (style.match(header) for style in LOCATED_HEADERS)), None)
    return [(found[1], int(found[2]))] if found else []


def read_proteins(files: Sequence[Path], annotation: Optional[Path]) -> List[Protein]:
    records = [record for path in files for record in read_fasta(path)]
    if is_dna(records):
        records, annotation = translate(records, files[0]), None
    annotated = read_gff(annotation) if annotation else {}
    genes = [
        (header.split()[0], residues, annotated.get(header.split()[0]) or locus_in_header(header))
        for header, residues in records
        if 0 < len(residues) <= LONGEST_PROTEIN
    ]
    ranks: Dict[Locus, int] = {}
    counts: "Counter[str]" = Counter()
    for locus in sorted({locus for _, _, loci in genes for locus in loci}):
        counts[locus[0]] += 1
        ranks[locus] = counts[locus[0]]
    proteins = []
    for name, residues, loci in genes:
        located = [Protein(name, residues, locus[0], ranks[locus]) for locus in loci]
        proteins += located or [Protein(name, residues)]
    if not proteins:
        raise Unreadable(f"{files[0]}: has no protein of up to {LONGEST_PROTEIN} residues")
    return proteins
