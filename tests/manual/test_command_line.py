"""Checks the manual against the coevo on the PATH: its commands, their flags and their columns."""

import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PAIR = "sim/families/P1.fasta sim/families/P2.fasta"
EVALUATE = "evaluate out --interactions sim/interactions.tsv --contacts sim/contacts.tsv"
CURVES = "pairs between within top histogram interactions contacts chains columns".split()

# A command that prints a table, or a table's file; and the page that explains its columns.
TABLES = {
    "out/ranking.tsv": "command-line.md",
    "out/contacts.tsv": "command-line.md",
    "sim/interactions.tsv": "command-line.md",
    "sim/contacts.tsv": "command-line.md",
    "sim/partners.tsv": "command-line.md",
    "show out": "command-line.md",
    "info sim/families": "command-line.md",
    "screen sim/families -o unused --dry-run": "command-line.md",
    "sieve sim/families --keep 1": "command-line.md",
    "sieve sim/families --dry-run": "command-line.md",
    "export out -o jobs": "command-line.md",
    f"couplings {PAIR}": "command-line.md",
    f"mutations {PAIR}": "models.md",
    f"match {PAIR} -o joined.fasta --pairs -": "matching.md",
    EVALUATE: "command-line.md",
    **{f"{EVALUATE} --table {name}": "command-line.md" for name in CURVES},
}


def coevo(arguments, folder=None):
    done = subprocess.run(["coevo", *arguments.split()], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def read(page):
    return page.read_text(encoding="utf-8")


def column_tables(page):
    """For each table headed "Column", the names in its first column."""
    for rows in re.findall(r"^\| Column \|.*\n((?:\|.*\n)+)", read(page), re.MULTILINE):
        cells = (row.split("|")[1] for row in rows.splitlines())
        yield {name for cell in cells for name in re.findall(r"`(\w+)`", cell)}


@pytest.fixture(scope="module")
def flags():
    """Each command's flags."""
    commands = re.findall(r"^  (\w+)  ", coevo("--help"), re.MULTILINE)
    listed = re.compile(r"^  (?:-\w, )?(--[\w-]+)", re.MULTILINE)
    return {command: set(listed.findall(coevo(f"{command} --help"))) for command in commands}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    coevo("simulate -o sim --proteins 3 --protein-length 20 --sequences 200 --paralogs 2", folder)
    coevo("screen sim/families -o out", folder)
    return folder


def test_every_command_is_listed(flags):
    listed = re.findall(r"^\| `coevo (\w+)", read(ROOT / "docs/command-line.md"), re.MULTILINE)
    assert flags and sorted(listed) == sorted(flags)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_quoted_commands_take_their_flags(page, flags):
    quoted = re.compile(r"(?:^|`|\bdo )coevo ([a-z]+)([^`|#;\n]*)", re.MULTILINE)
    for command, rest in quoted.findall(read(page).replace("\\\n", "").replace("\\|", "")):
        assert command in flags
        assert set(re.findall(r"--[\w-]+", rest)) <= flags[command], f"coevo {command}{rest}"


@pytest.mark.parametrize("source", TABLES)
def test_a_page_explains_exactly_the_columns(source, results):
    stored = results / source
    text = read(stored) if stored.is_file() else coevo(source, results)
    assert set(text.splitlines()[0].split("\t")) in column_tables(ROOT / "docs" / TABLES[source])
