"""Which files of a folder are genomes, and what each genome is called."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Dict, Iterator, List, Optional, Set, Tuple

FILE_NAME = re.compile(
    r"(?P<stem>.+)\.(?P<ending>faa|pep|aa|prot|fasta|fa|fas|fsa|fna|ffn|gff3?)(\.gz)?", re.I
)
# What NCBI and Ensembl add to a genome's name. NCBI's `datasets` leaves the name to the folder.
CONTENT = re.compile(
    r"(?:^|[_.])(proteins?|translated_cds|(?:cds|rna)_from_genomic|cds|rna|genomic|pep\.all)$"
)
ASSEMBLY = re.compile(r"GC[AF]_\d{9}\.\d+")
NCBI_NOTES = re.compile(r"README\.md|md5sum\.txt|.*\.(jsonl?|gbff|gtf)|data_summary\.tsv")
PROTEINS, UNKNOWN, DNA, GENES, RNA = range(5)  # of a genome's files, the first kind is read


@dataclass
class Genome:
    name: str
    files: List[Path] = field(default_factory=list)  # several only for an assembly's chromosomes
    annotation: Optional[Path] = None  # a GFF file
    kind: int = RNA


def walk(folder: Path, seen: Set[Path]) -> Iterator[Path]:
    """Follows links, but enters no folder twice. A folder that cannot be listed is given itself."""
    if folder.resolve() in seen:
        return
    seen.add(folder.resolve())
    try:
        entries = sorted(entry for entry in folder.iterdir() if not entry.name.startswith("."))
    except OSError:
        yield folder
        return
    for entry in entries:
        if os.path.isdir(entry):
            yield from walk(entry, seen)
        else:
            yield entry


def kind_of(content: str, ending: str) -> int:
    if content.startswith("rna"):
        return RNA
    if content.startswith("protein") or ending in ("faa", "pep", "aa", "prot"):
        return UNKNOWN if content == "translated_cds" else PROTEINS
    if content.startswith("cds") or ending == "ffn":
        return GENES
    return DNA if ending == "fna" or content == "genomic" else UNKNOWN


def name_of(root: Path, path: Path, stem: str) -> str:
    folders = path.relative_to(root).parts[:-1]
    if folders and ASSEMBLY.fullmatch(folders[-1]):
        return folders[-1]
    return "/".join([*folders, stem] if stem else folders) or root.name


def find_genomes(root: Path, passed_over: Path) -> Tuple[List[Genome], Dict[Path, str]]:
    """The genomes by name, and why each other file is none. `passed_over` is not entered."""
    genomes: Dict[str, Genome] = {}
    others: Dict[Path, str] = {}
    for path in walk(root, {passed_over.resolve()}):
        parts = FILE_NAME.fullmatch(path.name)
        if not parts:
            if os.path.isdir(path):
                others[path] = "the folder cannot be listed"
            elif not NCBI_NOTES.fullmatch(path.name):
                others[path] = "its name is not that of a FASTA file, plain or gzipped"
            continue
        content, ending = CONTENT.search(parts["stem"]), parts["ending"].lower()
        name = name_of(root, path, CONTENT.sub("", parts["stem"]))
        genome = genomes.setdefault(name, Genome(name))
        if ending.startswith("gff"):
            genome.annotation = path
            continue
        kind = kind_of(content[1] if content else "", ending)
        if kind < genome.kind or not genome.files:
            genome.files, genome.kind = [path], kind
        elif kind == genome.kind == DNA and path.parent == genome.files[0].parent and not content:
            genome.files.append(path)
        elif kind == genome.kind:
            others[path] = f"{genome.files[0]} is the same genome"
    for genome in genomes.values():
        if not genome.files and genome.annotation:
            others[genome.annotation] = "no FASTA file has the same name"
    return [genome for _, genome in sorted(genomes.items()) if genome.files], others
