"""SAM, BAM and CRAM as input."""
import os
import socket

from harness import CommandTest, dna, fasta, fastq, reverse_complement


class Alignments(CommandTest):
    def setUp(self):
        super().setUp()
        self.genome = genome = dna(400)
        self.write("genome.fa", fasta([("g", genome)]))
        reads = [("f", 0, 0), ("r", 16, 20), ("f", 256, 30)]
        self.write("reads.sam", "@HD\tVN:1.6\n@SQ\tSN:g\tLN:400\n" + "".join(
            f"{name}\t{flag}\tg\t{at + 1}\t60\t60M\t*\t0\t0\t{genome[at:at + 60]}\t*\n" for name, flag, at in reads))
        self.write("reads.fq", fastq([("f", genome[:60]), ("r", reverse_complement(genome[20:80]))]))
        self.search = ["search", "-k", 1, "-p", genome[35:55]]
        self.wanted = self.rows(*self.search, "reads.fq")
        self.assertEqual([row[5] for row in self.wanted], ["+", "-"])

    def convert(self, name):
        self.tool("samtools", "view", "-T", "genome.fa", "-o", name, "reads.sam")
        return (self.folder / name).read_bytes()

    def test_each_read_comes_once_as_it_was_sequenced(self):
        self.assertEqual(self.rows(*self.search, "reads.sam"), self.wanted)
        for name in "reads.bam", "reads.cram":
            content = self.convert(name)
            self.assertEqual(self.rows(*self.search, name, "--reference", "genome.fa"), self.wanted)
            self.assertEqual(self.rows(*self.search, "-", "--reference", "genome.fa", stdin=content), self.wanted)

    def test_reads_serve_as_patterns(self):
        self.convert("reads.bam")
        self.assertEqual(self.rows("search", "-f", "reads.bam", "genome.fa"),
                         self.rows("search", "-f", "reads.fq", "genome.fa"))

    def test_a_truncated_file_is_an_error(self):
        self.fails(1, "truncated", *self.search, self.write("cut.bam", self.convert("reads.bam")[:-40]))

    def test_a_missing_reference_is_never_fetched(self):
        with socket.create_server(("127.0.0.1", 0)) as server:
            url = f"http://127.0.0.1:{server.getsockname()[1]}/"
            self.convert("reads.cram")
            header = self.tool("samtools", "view", "-H", "--no-PG", "reads.cram").stdout.decode()
            self.write("header.sam", header.replace(os.path.realpath(self.folder) + "/", url))
            self.write("far.cram", self.tool("samtools", "reheader", "-P", "header.sam", "reads.cram").stdout)
            self.assertIn(url.encode(), self.tool("samtools", "view", "-H", "far.cram").stdout)
            (self.folder / "genome.fa").unlink()
            settings = {"REF_PATH": url + "%s", "REF_CACHE": str(self.folder / "%s"), "no_proxy": "*"}
            self.fails(1, "--reference", *self.search, "far.cram", env={**os.environ, **settings})
            server.setblocking(False)
            self.assertRaises(BlockingIOError, server.accept)
