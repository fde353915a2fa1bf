"""The parts of the workflow that need no search. .ci/steps/72-workflow.sh runs this."""

import gzip
import random
import sys
import tempfile
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2] / "examples/workflow"))

from genomes import diversity, folder, hmmer, orthologs, proteins, reference  # noqa: E402
from genomes.mmseqs import Hit  # noqa: E402
from genomes.proteins import Protein, Unreadable  # noqa: E402

CODONS = dict(zip(
    "ACDEFGHIKLMNPQRSTVWY",
    "GCG TGC GAT GAA TTT GGC CAT ATT AAA CTG ATG AAC CCG CAG CGT AGC ACC GTG TGG TAT".split(),
))


def random_protein(chance, length):
    return "M" + "".join(chance.choices(list(CODONS), k=length - 1))


class WithFiles(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.root = Path(scratch.name)

    def file(self, name, content=""):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path


class Folder(WithFiles):
    def found(self, *names):
        for name in names:
            self.file(name)
        genomes, others = folder.find_genomes(self.root, self.root / "results")
        files = {
            genome.name: [path.name for path in [*genome.files, genome.annotation] if path]
            for genome in genomes
        }
        return files, sorted(path.name for path in others)

    def test_ncbi_datasets(self):
        one, two = "ncbi_dataset/data/GCF_000005845.2/", "ncbi_dataset/data/GCA_000000002.1/"
        files, others = self.found(
            "README.md", "md5sum.txt", "ncbi_dataset/data/assembly_data_report.jsonl",
            one + "GCF_000005845.2_ASM584v2_genomic.fna", one + "cds_from_genomic.fna",
            one + "genomic.gff", one + "protein.faa", one + "rna.fna", one + "genomic.gbff",
            two + "cds_from_genomic.fna", two + "chr1.fna", two + "unplaced.scaf.fna",
        )
        self.assertEqual(files, {
            "GCF_000005845.2": ["protein.faa", "genomic.gff"],
            "GCA_000000002.1": ["chr1.fna", "unplaced.scaf.fna"],
        })
        self.assertEqual(others, [])

    def test_a_file_for_each_genome(self):
        files, others = self.found(
            "s.1.faa", "s.2.FASTA.gz", "x_protein.faa.gz", "x_genomic.fna.gz", "x_genomic.gff.gz",
            "a/protein.faa", "b/protein.faa", "twice.fa", "twice.fasta", "notes.txt", "lone.gff",
            "results/work/family.faa", ".hidden.faa",
        )
        self.assertEqual(list(files), ["a", "b", "s.1", "s.2", "twice", "x"])
        self.assertEqual(files["x"], ["x_protein.faa.gz", "x_genomic.gff.gz"])
        self.assertEqual(others, ["lone.gff", "notes.txt", "twice.fasta"])

    def test_files_in_a_folder_named_by_an_accession_stay_apart(self):
        self.root /= "GCF_000005845.2"
        self.assertEqual(list(self.found("a.faa", "b.faa")[0]), ["a", "b"])


class Proteins(WithFiles):
    def read(self, text, annotation=None):
        gff = self.file("g.gff", annotation) if annotation else None
        return proteins.read_proteins([self.file("g", text)], gff)

    def test_packing_and_line_ends_change_nothing(self):
        text = ">a text\r\nmkL\r\nE*\r\n\r\n>b\r\nMW*Q"
        for data in (text, gzip.compress(text.encode("utf-8-sig")), text.encode("utf-16")):
            self.assertEqual(self.read(data), [Protein("a", "MKLE"), Protein("b", "MWXQ")])

    def test_what_is_no_genome_says_why(self):
        for data, reason in [
            ("", "is empty"), (">a\n", "is empty"), ("<html>", "not FASTA"), (">a\nM1", "record 1"),
            (gzip.compress(b">a\nMKL")[:-6], "cannot be read"), (">a\nACGT", "Prodigal"),
        ]:
            with self.assertRaisesRegex(Unreadable, reason):
                self.read(data)

    def test_order_from_headers(self):
        for style in (
            "c_{0} # {0} # 9999 # 1 # ID=1_1",
            "lcl|c_prot_WP_{0}.1_1 [gene=x] [location=complement({0}..9999)]",
            "P{0} pep chromosome:ASM:c:{0}:9999:1 gene:x",
        ):
            found = self.read("".join(f">{style.format(start)}\nMKL\n" for start in (900, 30, 100)))
            self.assertEqual([p[2:] for p in found], [("c", 3), ("c", 1), ("c", 2)])

    def test_order_from_gff_with_a_copy_and_exons(self):
        rows = [("c", 500, "g1", "W1"), ("c", 20, "g2", "W2"), ("c", 90, "g2", "W2"),
                ("d", 7, "g3", "W1")]
        gff = "".join(
            f"{contig}\t.\tCDS\t{start}\t999\t.\t+\t0\tParent={gene};protein_id={name}\n"
            for contig, start, gene, name in rows
        )
        self.assertEqual(self.read(">W1\nMK\n>W2\nML\n>W3\nME\n", gff), [
            ("W1", "MK", "c", 2), ("W1", "MK", "d", 1), ("W2", "ML", "c", 1), ("W3", "ME", "", 0),
        ])

    def test_dna_is_translated_in_order(self):
        chance = random.Random(1)
        genes = [random_protein(chance, 200) for _ in range(3)]
        spacer = "TAATTAACTAATTAGTTAACTTAAGGAGGTTATTTT"
        dna = spacer + spacer.join("".join(map(CODONS.get, gene)) for gene in genes) + spacer
        found = self.read(f">contig text\n{dna.lower()}\n")
        self.assertEqual([p[1:] for p in found], [(genes[i], "contig", i + 1) for i in range(3)])

    def test_reference(self):
        path = self.file("r", ">a x\nMKL\n>b\nMKL\n>c\n>d\nMEE\n")
        kept, left_out = reference.read_reference(path)
        self.assertEqual((kept, list(left_out)), ({"a": "MKL", "d": "MEE"}, ["b", "c"]))
        for text, reason in ((">a\nMKL\n>a\nMEE\n", "records 1 and 2"), (">a\nACGT\n", "is DNA")):
            with self.assertRaisesRegex(Unreadable, reason):
                reference.read_reference(self.file("r", text))


class Orthologs(unittest.TestCase):
    def found(self, bits, contig):
        """`bits` has a row for the queries x and y, and a column for each protein."""
        genome = [Protein(f"p{i}", "ACDEF"[i] * 4, contig, i) for i in range(len(bits[0]))]
        hits = {
            key: [Hit(i, score, 0, 0, "4M") for i, score in enumerate(row) if score]
            for key, row in zip("xy", bits)
        }
        families = orthologs.orthologs({"x": "AAAA", "y": "CCCC"}, genome, hits, 0.5)
        return {key: [protein.id for protein, _ in members] for key, members in families}

    def test_a_hit_must_be_best_both_ways(self):
        self.assertEqual(self.found([[90, 50], [80, 40]], ""), {"x": ["p0"]})
        self.assertEqual(self.found([[90, 50], [60, 70]], ""), {"x": ["p0"], "y": ["p1"]})

    def test_close_paralogs_stay_only_with_gene_order(self):
        bits = [[90, 100, 50, 95], [0, 0, 0, 99]]
        self.assertEqual(self.found(bits, "c"), {"x": ["p1", "p0"], "y": ["p3"]})
        self.assertEqual(self.found(bits, ""), {"x": ["p1"], "y": ["p3"]})

    def test_a_row_is_the_whole_protein(self):
        hit = Hit(0, 0, 1, 3, "2M1I1M2D1M")
        self.assertEqual(orthologs.a3m_row(hit, "ACDEFGHIKL", 9), "acDEF-GhiKL--")
        self.assertEqual(orthologs.a3m_row(Hit(0, 0, 2, 1, "2M"), "ACDEF", 5), "-ACDEf")

    def test_a_gap_goes_where_the_family_has_it(self):
        chance = random.Random(4)
        start, end = random_protein(chance, 40), random_protein(chance, 40)
        profile = [start + middle + end for middle in ["WWWWWW", "WW-WWW"] * 10]
        genome = ["PPPP" + start + "WWWWW" + end[:20] + "UXJO" + end[20:], "A" * 300_000]
        hits = [Hit(0, 99, 0, 4, "85M"), Hit(1, 50, 3, 7, "60M")]
        short, giant = hmmer.realign(profile, hits, genome)
        self.assertEqual(orthologs.a3m_row(short, genome[0], 86),
                         "pppp" + start + "WW-WWW" + end[:20] + "uxjo" + end[20:])
        self.assertEqual((short.bits, giant), (99, hits[1]))


class Diversity(unittest.TestCase):
    def test_each_clade_comes_before_any_second_strain(self):
        chance = random.Random(2)
        clades = [[random_protein(chance, 300) for _ in range(20)] for _ in range(6)]
        members = [0] * 40 + [1] * 10 + [2, 3, 4, 5]
        chance.shuffle(members)
        sketches = [
            diversity.sketch(chance.sample(clades[clade], 18) + [random_protein(chance, 300)])
            for clade in members
        ]
        chosen = diversity.most_diverse(sketches, 6)
        self.assertEqual(sorted(members[index] for index in chosen), list(range(6)))


if __name__ == "__main__":
    unittest.main()
