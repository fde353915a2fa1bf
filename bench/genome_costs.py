"""What one more genome costs the workflow, and so what 3,000 cost.

    genome_costs.py OUTPUT GENOME...

OUTPUT is the folder of a finished run, whose profiles are searched for in these further genomes. A
search has a fixed cost and one for each genome, which two searches of unequal size tell apart. They
take every eighth profile and are scaled up, which errs high. Times are of the processor.
"""

import os
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "examples/workflow"))

from genomes import cache, hits, proteins, steps  # noqa: E402

GENOMES = 3000
PROFILE_STRIDE = 8


def clock() -> float:
    return sum(os.times()[:4])


def main() -> None:
    start = clock()
    read = [proteins.read_proteins([Path(path)], None) for path in sys.argv[2:]]
    reading = (clock() - start) / len(read)
    residues = sum(len(protein.residues) for genome in read for protein in genome) / len(read)

    os.chdir(sys.argv[1])
    profiles = cache.load(cache.FOLDER / "profiles.json.gz")
    seconds = {}
    for count in (len(read) // 2, len(read)):
        genomes = {str(at): [protein.residues for protein in read[at]] for at in range(count)}
        sample = dict(list(profiles.items())[::PROFILE_STRIDE])
        start = clock()
        with tempfile.TemporaryDirectory() as folder:
            hits.search_together(Path(folder), sample, genomes, threads=1)
        seconds[count] = (clock() - start) * PROFILE_STRIDE
    (few, first), (many, second) = seconds.items()
    searching = (second - first) / (many - few)
    fixed = second - many * searching

    done = list(cache.load(cache.FOLDER / "chosen.json.gz")["genomes"].items())
    reference = {key: rows[0] for key, rows in profiles.items()}
    start = clock()
    steps.append_rows({key: Path(os.devnull) for key in reference}, reference, done, 0.5)
    writing = (clock() - start) / len(done)

    searched = GENOMES + steps.ROUNDS * steps.SAMPLE_SIZE
    searches = searched * residues / hits.RESIDUES_IN_A_SEARCH + GENOMES / 250
    print(f"{len(profiles)} profiles; {residues:.0f} residues in a genome")
    print("step\tcore_seconds_each\ttimes\tcore_hours")
    for step, each, times in [
        ("translating a genome", reading, GENOMES),
        ("starting a search", fixed, searches),
        ("searching a genome", searching, searched),
        ("writing a genome's rows", writing, GENOMES),
    ]:
        print(f"{step}\t{each:.2f}\t{times:.0f}\t{each * times / 3600:.2f}")


if __name__ == "__main__":
    main()
