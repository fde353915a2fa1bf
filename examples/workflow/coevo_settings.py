"""Checks the workflow's config file, and finds the families.

Snakemake reads braces in a path as wildcards, and hands paths to a cluster's shell with little
quoting. So users' names never become its file names: a family is known by a plain key, and its
file is a parameter, with a stamp that changes when the file does.
"""

import difflib
import hashlib
import os
import re
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Dict, Iterable, List, Mapping

DEFAULTS: Dict[str, Any] = {
    "output": "results",
    "seeds": [],
    "database": None,
    "alignments": [],
    "species": None,
    "evalue": 1e-5,
    "max-column-gaps": 0.8,
    "min-coverage": 0.7,
    "max-identity": 0.95,
    "screen": {},
    "report": {},
    "shards": 1,
    "threads": 8,
    "memory-mb": 8000,
    "minutes": 240,
    "coevo": "coevo",
}
FILE_OPTIONS = {
    "species", "known-pairs", "pairs-from", "structure", "chains", "interactions", "contacts",
}
OWN_OPTIONS = {"output", "shard", "threads", "max-memory", "on-change", "dry-run"}
SEQUENCE_FILE = re.compile(  # as coevo takes them from a folder
    r"\.(fasta|fa|fas|faa|fsa|fst|afa|mfa|msa|a2m|a3m|sto|stk|sth|stockholm|aln|clustal|clw|psicov)"
    r"(\.gz)?$",
    re.IGNORECASE,
)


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


def stamp(paths: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in paths:
        status = path.stat()
        digest.update(os.fsencode(path) + f"\0{status.st_size} {status.st_mtime_ns}\0".encode())
    return digest.hexdigest()


def key_of(name: str) -> str:
    """The name if it is plain, or else something plain that no other name gives."""
    plain = re.sub(r"[^A-Za-z0-9_-]|^-", "_", name)
    if plain == name:
        return name
    return f"{plain[:60]}.{hashlib.sha256(os.fsencode(name)).hexdigest()[:12]}"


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
            ending = "" if SEQUENCE_FILE.search(family.path.name) else ".aln"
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
        if not self.families:
            raise ConfigError("give seeds and a database, or alignments, in a --configfile")
        self.built = [key for key, family in self.families.items() if not family.is_aligned]
        if self.built and not self.values["database"]:
            raise ConfigError("seeds need a database: a FASTA file of the proteins to search")
        self.database = existing_file("database", self.values["database"]) if self.built else None
        self.coevo = self.find_programs()
        self.evalue = self.number("evalue", 1e6)
        self.max_column_gaps = self.number("max-column-gaps", 1)
        self.shards, self.threads = self.count("shards"), self.count("threads")
        self.memory_mb, self.minutes = self.count("memory-mb"), self.count("minutes")
        species = {"species": self.values["species"]}
        limits = {key: self.number(key, 1) for key in ("min-coverage", "max-identity")}
        self.filter = self.arguments({**species, **limits})
        self.screen = self.arguments({**species, **self.options("screen")})
        self.report = self.arguments(self.options("report"))

    def list_files(self, key: str) -> List[Path]:
        given = self.values[key]
        files = []
        for path in map(absolute, given if isinstance(given, list) else [given]):
            if not path.is_dir():
                files.append(existing_file(key, path))
                continue
            visible = sorted(entry for entry in path.iterdir() if not entry.name.startswith("."))
            found = [entry for entry in visible if SEQUENCE_FILE.search(entry.name)]
            if not found:
                raise ConfigError(f"{key}: {path} has no .fasta, .a3m, .sto or similar file")
            files += [existing_file(key, entry) for entry in found]
            self.skipped += [entry for entry in visible if not SEQUENCE_FILE.search(entry.name)]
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
        program = shutil.which(os.path.expanduser(str(self.values["coevo"])))
        if not program:
            raise ConfigError(f"cannot run {self.values['coevo']}; set coevo to the program's path")
        return str(absolute(program))

    def number(self, key: str, highest: float) -> float:
        try:
            value = float(self.values[key])  # YAML takes 1e-5 for text
        except (TypeError, ValueError):
            value = -1
        if not 0 <= value <= highest:
            raise ConfigError(f"{key} is {self.values[key]!r}; give a number, 0 to {highest:g}")
        return value

    def count(self, key: str) -> int:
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
                value = existing_file(name, value)
                files.append(value)
            words.append(f"--{name}" if value is True else f"--{name}={value}")
        return Arguments(words, stamp(files))
