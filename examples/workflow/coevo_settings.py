"""Checks the workflow's config file, and finds the families and the genomes."""

import difflib
import os
import re
import shutil
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Dict, List, Mapping, Optional, Tuple

from genomes.folder import Genome, find_genomes
from genomes.proteins import Unreadable
from genomes.reference import read_reference
from plain_names import key_of, stamp

DEFAULTS: Dict[str, Any] = {
    "output": "results",
    "reference": None,
    "genomes": None,
    "max-genomes": 5000,
    "min-orthologs": None,
    "seeds": [],
    "database": None,
    "alignments": [],
    "species": None,
    "evalue": 1e-5,
    "max-column-gaps": 0.8,
    "min-coverage": None,
    "max-identity": 0.95,
    "screen": {},
    "report": {},
    "sieve": "auto",
    "export": None,
    "batches": None,
    "shards": None,
    "threads": 8,
    "memory-mb": 8000,
    "minutes": 240,
    "coevo": "coevo",
}
FILE_OPTIONS = {
    "species", "known-pairs", "pairs-from", "structure", "chains", "interactions", "contacts",
    "taxonomy",
}
OWN_OPTIONS = {"output", "shard", "threads", "max-memory", "on-change", "dry-run", "reuse"}
SKETCH_OPTIONS = ("species", "taxonomy", "query", "lengths", "match", "max-genomes", "seed")
SIEVE_OPTIONS = ("bait", "min-sequences")
FOLDING_FORMATS = ["colabfold", "alphafold3", "boltz"]

# From genomes, more pairs than this go through the sieve, which keeps a few for each family.
MOST_PAIRS_UNSIEVED = 5000
FEWEST_PAIRS_KEPT = 2000
PAIRS_KEPT_FOR_EACH_FAMILY = 5
SIEVED_SHARDS = 8
FEWEST_GENOMES_TO_SIEVE = 20
GENOMES_IN_A_BATCH = 250
MOST_BATCHES = 16
GENOMES_IN_A_TRIAL = 16  # with fewer, a screen's usual least number of rows would score no pair
ENDINGS = (
    "fasta|fa|fas|faa|fsa|fst|afa|mfa|msa|a2m|a3m|sto|stk|sth|stockholm|aln|clustal|clw|psicov"
)
SEED_FILE = re.compile(rf"\.({ENDINGS})(\.gz)?$", re.I)
ALIGNMENT_FILE = re.compile(rf"\.({ENDINGS}|phy|phylip|nex|nexus|msf)(\.(gz|xz|zst|bz2))?$", re.I)


class ConfigError(Exception):
    """The config cannot be run; the message says what to change."""


@dataclass(frozen=True)
class Family:
    name: str
    path: Path
    is_aligned: bool


@dataclass(frozen=True)
class Arguments:
    words: List[str]
    stamp: str  # of the files among them


def describe(genome: Genome) -> Dict[str, Any]:
    """In plain types, as Snakemake notices a change in no others."""
    return {
        "name": genome.name,
        "files": [str(path) for path in genome.files],
        "annotation": str(genome.annotation or ""),
        "stamp": stamp(filter(None, [*genome.files, genome.annotation])),
    }


def absolute(value: Any) -> Path:
    # Links are not followed, as a link's own name is its family's name.
    return Path(os.path.expanduser(str(value))).absolute()


def existing_file(key: str, value: Any) -> Path:
    path = absolute(value)
    if not path.is_file():
        raise ConfigError(f"{key}: there is no file {path}")
    return path


def links(families: Mapping[str, Family]) -> Dict[str, str]:
    """Each family's name in work/alignments, and its alignment as seen from there."""
    targets = {}
    for key, family in families.items():
        if family.is_aligned:
            ending = "" if ALIGNMENT_FILE.search(family.path.name) else ".aln"
            targets[family.path.name + ending] = str(family.path)
        else:
            targets[f"{family.name}.fasta"] = f"../families/{key}/filtered.fasta"
    return targets


class Settings:
    """The config, checked, with every path absolute."""

    def __init__(self, config: Mapping[str, Any]) -> None:
        for key in config:
            if key not in DEFAULTS:
                near = difflib.get_close_matches(str(key), DEFAULTS, 1) or DEFAULTS
                raise ConfigError(f"there is no setting {key!r}; try {', '.join(near)}")
        self.values = {**DEFAULTS, **{k: v for k, v in config.items() if v is not None}}
        self.output = absolute(self.values["output"])
        self.skipped: List[Path] = []
        self.families: Dict[str, Family] = {}
        self.add_families("seeds")
        self.add_families("alignments")
        self.reference: Dict[str, str] = {}
        self.genomes: List[Genome] = []
        self.left_out: List[Tuple[str, str, str]] = []  # kind, name, reason
        if self.values["reference"] or self.values["genomes"]:
            self.add_genomes()
        elif not self.families:
            raise ConfigError(
                "a --configfile must give a reference and genomes, seeds and a database, or "
                "alignments"
            )
        self.built = [key for key, family in self.families.items() if not family.is_aligned]
        if self.built and not self.values["database"]:
            raise ConfigError("seeds need a database: a FASTA file of the proteins to search")
        self.database = existing_file("database", self.values["database"]) if self.built else None
        self.coevo = self.find_programs()
        self.evalue = self.number("evalue", 1e6)
        self.max_column_gaps = self.number("max-column-gaps", 1)
        self.threads = self.count("threads")
        self.memory_mb, self.minutes = self.count("memory-mb"), self.count("minutes")
        self.max_genomes = self.count("max-genomes")
        self.min_orthologs = self.count("min-orthologs", 0)
        self.ortholog_coverage = self.number("min-coverage", 1, 0.5)
        batches = min(MOST_BATCHES, -(-len(self.genomes) // GENOMES_IN_A_BATCH))
        self.batches = self.count("batches", batches)
        self.filter = self.arguments({
            "species": self.values["species"],
            "min-coverage": self.number("min-coverage", 1, 0.7),
            "max-identity": self.number("max-identity", 1),
        })
        self.plan_screen()
        self.report = self.arguments(self.options("report"))
        self.exports = self.plan_exports()

    def add_genomes(self) -> None:
        if not self.values["reference"] or not self.values["genomes"]:
            raise ConfigError("reference (a FASTA file) and genomes (a folder) go together")
        try:
            path = existing_file("reference", self.values["reference"])
            self.reference, left_out = read_reference(path)
        except Unreadable as problem:
            raise ConfigError(f"reference: {problem}")
        for family in self.families.values():
            if family.name in self.reference:
                raise ConfigError(f"{family.path} and the reference both have {family.name!r}")
        folder = absolute(self.values["genomes"])
        if not folder.is_dir():
            raise ConfigError(f"genomes: {folder} is no folder; if it is an archive, unpack it")
        self.genomes, others = find_genomes(folder, self.output)
        if not self.genomes:
            raise ConfigError(f"genomes: {folder} has no .faa, .fna, .fasta or similar file")
        self.left_out += [("protein", name, reason) for name, reason in left_out.items()]
        self.left_out += [("file", str(path), reason) for path, reason in others.items()]

    def batch(self, number: int) -> List[Dict[str, Any]]:
        """By name, so that a new genome leaves the other batches as they were."""
        return [
            describe(genome)
            for genome in self.genomes
            if zlib.crc32(os.fsencode(genome.name)) % self.batches == number - 1
        ]

    def pairs_to_keep(self, given: Any, screen: Mapping[str, Any]) -> Optional[str]:
        if given is False or str(given).lower() in ("off", "no", "false", "none"):
            return None
        if given == "auto":
            count = len(self.families) + len(self.reference)
            is_chosen = screen.get("bait") or screen.get("pairs-from")
            is_large = count * (count - 1) // 2 > MOST_PAIRS_UNSIEVED
            is_one_fit = screen.get("strategy") == "combined"
            if not self.genomes or not is_large or is_chosen or is_one_fit:
                return None
            return str(max(FEWEST_PAIRS_KEPT, PAIRS_KEPT_FOR_EACH_FAMILY * count))
        if not re.fullmatch(r"[1-9]\d*|[\d.]+%", str(given)):
            raise ConfigError(f"sieve is {given!r}; give auto, off, a number or a share, as 5%")
        if screen.get("pairs-from"):
            raise ConfigError("sieve and the screen's pairs-from both choose the pairs; drop one")
        return str(given)

    def plan_screen(self) -> None:
        screen = {"species": self.values["species"], **self.options("screen")}
        genomes = min(len(self.genomes), self.max_genomes)
        if 0 < genomes < GENOMES_IN_A_TRIAL:
            screen.setdefault("min-sequences", 2)
        self.keep = self.pairs_to_keep(screen.pop("sieve", self.values["sieve"]), screen)
        # Then the pairs are too many to fit and the genomes too few to choose among them.
        self.stops_at_families = bool(self.keep) and 0 < genomes < FEWEST_GENOMES_TO_SIEVE
        self.shards = self.count("shards", SIEVED_SHARDS if self.keep else 1)
        self.screen = self.arguments(screen)
        self.sketch = self.arguments({name: screen.get(name) for name in SKETCH_OPTIONS})
        chosen = {name: screen.get(name) for name in SIEVE_OPTIONS}
        self.sieve = self.arguments({"keep": self.keep, **chosen})

    def plan_exports(self) -> Dict[str, Arguments]:
        """The options for each format."""
        given = self.values["export"]
        if str(given).lower() in ("off", "no", "false") or (given is None and not self.genomes):
            return {}
        options = {} if given is None or given is True else dict(self.options("export"))
        formats = options.pop("format", FOLDING_FORMATS)
        formats = formats if isinstance(formats, list) else [formats]
        for name in formats:
            if name not in FOLDING_FORMATS:
                raise ConfigError(f"export: format is {name!r}; try {', '.join(FOLDING_FORMATS)}")
        if "restraints" in options and "boltz" not in formats:
            raise ConfigError("export: only the format boltz takes restraints")
        plain = {**options, "restraints": None}
        return {name: self.arguments(options if name == "boltz" else plain) for name in formats}

    def list_files(self, key: str) -> List[Path]:
        given = self.values[key]
        wanted = SEED_FILE if key == "seeds" else ALIGNMENT_FILE
        files = []
        for path in map(absolute, given if isinstance(given, list) else [given]):
            if not path.is_dir():
                files.append(existing_file(key, path))
                continue
            visible = sorted(entry for entry in path.iterdir() if not entry.name.startswith("."))
            found = [entry for entry in visible if wanted.search(entry.name)]
            if not found:
                raise ConfigError(f"{key}: {path} has no .fasta, .a3m, .sto or similar file")
            files += [existing_file(key, entry) for entry in found]
            self.skipped += [entry for entry in visible if not wanted.search(entry.name)]
        return files

    def add_families(self, key: str) -> None:
        for path in self.list_files(key):
            family = Family(path.name.split(".")[0], path, key == "alignments")
            if not family.name:
                raise ConfigError(f"{path}: a family's name is what comes before the first dot")
            if self.output / "work" in path.parents:
                raise ConfigError(f"{path} is in the workflow's own folder; choose another output")
            other = self.families.setdefault(key_of(family.name), family)
            if other is not family:
                raise ConfigError(f"{other.path} and {path} are both {family.name!r}; rename one")

    def find_programs(self) -> str:
        for tool in ("mafft", "hmmbuild", "hmmsearch") if self.built else ():
            if not shutil.which(tool):
                raise ConfigError(f"{tool} is not on PATH; install MAFFT and HMMER")
        for tool in ("mmseqs", "hmmbuild", "hmmalign") if self.genomes else ():
            if not shutil.which(tool):
                raise ConfigError(f"{tool} is not on PATH; install MMseqs2 and HMMER")
        program = shutil.which(os.path.expanduser(str(self.values["coevo"])))
        if not program:
            raise ConfigError(f"cannot run {self.values['coevo']}; set coevo to the program's path")
        return str(absolute(program))

    def number(self, key: str, highest: float, automatic: float = 0) -> float:
        if self.values[key] is None:
            return automatic
        try:
            value = float(self.values[key])  # YAML takes 1e-5 for text
        except (TypeError, ValueError):
            value = -1
        if not 0 <= value <= highest:
            raise ConfigError(f"{key} is {self.values[key]!r}; give a number, 0 to {highest:g}")
        return value

    def count(self, key: str, automatic: int = 1) -> int:
        if DEFAULTS[key] is None and self.values[key] in (None, "auto"):
            return automatic
        if not re.fullmatch("[1-9][0-9]*", str(self.values[key])):
            raise ConfigError(f"{key} is {self.values[key]!r}; give a whole number from 1")
        return int(self.values[key])

    def options(self, key: str) -> Dict[str, Any]:
        options = self.values[key]
        if not isinstance(options, dict):
            raise ConfigError(f"{key} takes options by name, such as {{seed: 2}}")
        for name in sorted(OWN_OPTIONS.intersection(options)):
            raise ConfigError(f"{key}: the workflow sets {name} itself; see its config.yaml")
        return options

    @staticmethod
    def arguments(options: Mapping[str, Any]) -> Arguments:
        words, files = [], []
        for name, value in options.items():
            if value is None or value is False:
                continue
            if name in FILE_OPTIONS:
                value = absolute(value) if name == "taxonomy" else existing_file(name, value)
                files.append(value)
            words.append(f"--{name}" if value is True else f"--{name}={value}")
        return Arguments(words, stamp(files))
