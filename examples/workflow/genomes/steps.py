"""What the rules of genomes.smk do. Paths are relative to the output folder."""

import os
import shutil
import sys
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from operator import itemgetter
from pathlib import Path
from typing import Any, Dict, Iterable, List, Mapping, Sequence, Tuple
from urllib.parse import quote

from . import cache, diversity
from .hits import complete_hits, load_hits, load_proteins, proteins_file
from .orthologs import INSERTS, orthologs
from .proteins import Protein, Unreadable, read_proteins

# A profile finds far relatives that its one protein misses, and aligns them better. It is made of
# orthologs alone, so that paralogs' profiles stay apart, and from a sample, so that more genomes do
# not change it. A sample is drawn anew once there are many times more genomes to draw from.
SAMPLE_SIZE = 200
ROUNDS = 2
GROWTH_TO_RESAMPLE = 4
GENOMES_HELD_AT_ONCE = 100

HITS = cache.FOLDER / "hits"
SAMPLE = HITS / "sample.json.gz"

Summary = Dict[str, Any]  # a genome's `name`, and its `digest` and `sketch`, or else a `problem`
Skipped = Tuple[str, str, str]  # kind, name, reason


def summarise(genome: Mapping[str, Any]) -> Summary:
    kept = cache.FOLDER / "summaries" / f"{genome['stamp']}.json.gz"
    if not kept.exists():
        annotation = Path(genome["annotation"]) if genome["annotation"] else None
        try:
            proteins = read_proteins([Path(file) for file in genome["files"]], annotation)
        except Unreadable as problem:
            return {"name": genome["name"], "problem": str(problem)}
        digest = cache.digest(proteins)
        cache.save(proteins_file(digest), proteins)
        sketch = diversity.sketch(protein.residues for protein in proteins)
        cache.save(kept, {"digest": digest, "sketch": sketch})
    return {"name": genome["name"], **cache.load(kept)}


def read_genomes(job: Any) -> None:
    with ThreadPoolExecutor(job.threads) as pool:
        cache.save(Path(job.output[0]), list(pool.map(summarise, job.params.genomes)))


def diverse_subset(genomes: List[Summary], count: int) -> List[Summary]:
    if len(genomes) <= count:
        return genomes
    indices = diversity.most_diverse([genome["sketch"] for genome in genomes], count)
    return [genomes[index] for index in sorted(indices)]


def keep_or_draw_sample(genomes: List[Summary]) -> List[str]:
    present = {genome["digest"] for genome in genomes}
    if SAMPLE.exists():
        sample: List[str]
        sample, drawn_from = cache.load(SAMPLE)
        outgrown = len(sample) < SAMPLE_SIZE and len(genomes) >= GROWTH_TO_RESAMPLE * drawn_from
        if not outgrown and 2 * len(present.intersection(sample)) >= len(sample):
            return sample
    shutil.rmtree(HITS, ignore_errors=True)
    sample = [genome["digest"] for genome in diverse_subset(genomes, SAMPLE_SIZE)]
    cache.save(SAMPLE, (sample, len(genomes)))
    return sample


def by_digest(reference: Mapping[str, str]) -> Dict[str, str]:
    return {cache.digest(residues): residues for residues in reference.values()}


def build_profiles(job: Any) -> None:
    """Also chooses the genomes."""
    genomes: List[Summary] = [genome for path in job.input for genome in cache.load(Path(path))]
    genomes.sort(key=itemgetter("name"))
    skipped = [("genome", each["name"], each["problem"]) for each in genomes if "problem" in each]
    readable = [genome for genome in genomes if "problem" not in genome]
    if not readable:
        sys.exit(f"None of the {len(genomes)} genomes can be read. The first: {skipped[0][2]}")
    chosen = {each["name"]: each["digest"] for each in diverse_subset(readable, job.params.most)}
    surplus = f"not among the {job.params.most} most diverse (max-genomes)"
    names = (genome["name"] for genome in readable)
    skipped += [("genome", name, surplus) for name in names if name not in chosen]
    sample = keep_or_draw_sample([genome for genome in readable if genome["name"] in chosen])

    reference = by_digest(job.params.reference)
    profiles = {key: [residues] for key, residues in reference.items()}
    for number in range(1, ROUNDS + 1):
        folder = HITS / f"round-{number}"
        complete_hits(folder, profiles, sample, job.threads)
        profiles = {key: [residues] for key, residues in reference.items()}
        for genome in sample:
            proteins, hits = load_proteins(genome), load_hits(folder, genome)
            for key, members in orthologs(reference, proteins, hits, min_coverage=0):
                profiles[key].append(members[0][1].translate(INSERTS))
    cache.save(Path(job.output.profiles), profiles)
    cache.save(Path(job.output.chosen), {"genomes": chosen, "skipped": skipped})


def search_genomes(job: Any) -> None:
    digests = cache.load(Path(job.input.chosen))["genomes"].values()
    batch, batches = int(job.wildcards.batch), int(job.wildcards.batches)
    own = [digest for digest in digests if int(digest, 16) % batches == batch - 1]
    complete_hits(HITS / "final", cache.load(Path(job.input.profiles)), own, job.threads)


def as_word(name: str) -> str:
    return quote(os.fsencode(name), safe="/+,:@|")


def header(protein: Protein, genome: str) -> str:
    place = f" contig={as_word(protein.contig)} position={protein.position}"
    return f">{protein.id} genome={as_word(genome)}{place if protein.contig else ''}"


def append_rows(
    files: Mapping[str, Path],
    reference: Mapping[str, str],
    genomes: Sequence[Tuple[str, str]],
    min_coverage: float,
) -> "Counter[str]":
    """Gives the number of genomes in which each reference protein has an ortholog."""
    records: Dict[str, List[str]] = defaultdict(list)
    counts: "Counter[str]" = Counter()
    for name, digest in genomes:
        proteins, hits = load_proteins(digest), load_hits(HITS / "final", digest)
        for key, members in orthologs(reference, proteins, hits, min_coverage):
            records[key] += [f"{header(protein, name)}\n{row}\n" for protein, row in members]
            counts[key] += 1
    for key, texts in records.items():
        with open(files[key], "a", encoding="utf-8") as output:
            output.writelines(texts)
    return counts


def write_skipped(path: Path, skipped: Iterable[Skipped]) -> None:
    with open(path, "w", encoding="utf-8", errors="replace") as output:
        for row in [("kind", "name", "reason"), *skipped]:
            # A spreadsheet would run a cell that starts like a formula.
            cells = ["'" + cell if cell[:1] in "=+-@\"" else cell for cell in row]
            output.write("\t".join(" ".join(cell.split()) for cell in cells) + "\n")


def write_families(job: Any) -> None:
    chosen, settings = cache.load(Path(job.input.chosen)), job.params
    reference = by_digest(settings.reference)
    names = {cache.digest(residues): name for name, residues in settings.reference.items()}
    files = {key: cache.FOLDER / "families" / settings.files[name] for key, name in names.items()}
    shutil.rmtree(cache.FOLDER / "families", ignore_errors=True)
    (cache.FOLDER / "families").mkdir()
    for key, name in names.items():
        # No genome's name has brackets once it is quoted.
        query = f">{name} genome=(reference)\n{reference[key]}\n"
        title = "" if files[key].name.split(".")[0] == name else f"#coevo:family {name}\n"
        files[key].write_text(title + query, encoding="utf-8")

    genomes, counts = list(chosen["genomes"].items()), Counter[str]()
    for first in range(0, len(genomes), GENOMES_HELD_AT_ONCE):
        part = genomes[first:first + GENOMES_HELD_AT_ONCE]
        counts += append_rows(files, reference, part, settings.min_coverage)

    skipped = settings.skipped + chosen["skipped"]
    fewest = settings.min_orthologs or max(1, min(30, len(genomes) // 4))
    for key, name in names.items():
        if counts[key] < fewest:
            files.pop(key).unlink()
            reason = f"has orthologs in {counts[key]} genomes, fewer than {fewest} (min-orthologs)"
            skipped.append(("protein", name, reason))
    write_skipped(Path(job.output.skipped), skipped)
    cache.save(Path(job.output.families), [path.name for path in files.values()])
    print(f"{len(files)} families from {len(genomes)} genomes", file=sys.stderr)
