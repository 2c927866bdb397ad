"""Each allocation of the readers fails in turn, for every kind of file; see reader_faults.c."""
import bz2
import gzip
import lzma
import os

from harness import CommandTest, dna, fasta, fastq
from test_archives import tarred, workbook, zipped
from test_records import two_bit

RECORDS = [(f"r{number}", dna(300, number)) for number in range(3)]
FASTA, FASTQ = fasta(RECORDS).encode(), fastq(RECORDS).encode()
SAM = "@RG\tID:a\n" + "".join(f"{name}\t{flag}\t*\t0\t0\t*\t*\t0\t0\t{letters}\t*\tRG:Z:a\n"
                              for flag in (77, 141) for name, letters in RECORDS)
PRIMERS = [(f"p{number // 2}_{'FR'[number % 2]}", dna(20, number)) for number in range(7)]
OK, BAD_PATTERN, DAMAGED = 0, 2, 6


class Faults(CommandTest):
    def check(self, kinds, content, status=OK):
        for kind in kinds:
            done = self.tool(os.environ["READER_FAULTS"], kind, self.write("input", content))
            found, runs = map(int, done.stdout.split())
            self.assertEqual((found, done.stderr), (status, b""))
            self.assertGreater(runs, 10)

    def test_texts(self):
        flat = "LOCUS       a 8 bp\nORIGIN\n        1 acgtacgt\n//\n"
        for content in (FASTA, FASTQ, SAM, flat, FASTA.decode().encode("utf-16"), gzip.compress(FASTQ), bz2.compress(FASTA),
                        two_bit(RECORDS), lzma.compress(tarred({"a.fa.gz": gzip.compress(FASTA), "notes": b"x y"})),
                        zipped({"a.fq": FASTQ, "b.zip": zipped({"c.fa": FASTA})})):
            with self.subTest(content[:8]):
                self.check(["matches", "records", "pieces"], content)

    def test_a_file_that_is_read_ahead(self):
        self.check(["pieces"], fasta([("long", dna(1000) * 600)]).encode("utf-16"))

    def test_alignments(self):
        for form in "bam", "cram":
            self.tool("samtools", "view", "-O", form, "-o", "packed", self.write("reads.sam", SAM))
            if self.run_command("search", "-p", "A", "packed").returncode:
                self.skipTest("this build has no htslib")
            self.check(["records"], (self.folder / "packed").read_bytes())

    def test_damaged_texts(self):
        for content in gzip.compress(FASTA)[:-9], FASTQ[:-50], SAM[:-400], zipped({"a.fa": FASTA})[:-30]:
            self.check(["matches", "records"], content, DAMAGED)

    def test_patterns(self):
        table = "name,sequence,note\n" + "".join(f"{name},5'-{letters}-3',x\n" for name, letters in PRIMERS)
        book = zipped(workbook({"primers": [["name", "sequence"], *map(list, PRIMERS)]}))
        sheet = f"[Header]\n[Data]\nSample_ID,index,index2\na,{dna(8, 1)},{dna(8, 2)}\n"
        for content in fasta(PRIMERS), table, book:
            self.check(["patterns", "primers", "barcodes"], content)
        self.check(["barcodes"], sheet)
        self.check(["primers"], fasta([(name, dna(20)) for name in "abc"]), BAD_PATTERN)
