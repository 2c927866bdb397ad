"""BAM and CRAM as input."""
import hashlib
import os
import socket

from harness import CommandTest, dna, fasta, fastq, reverse_complement, table
from test_tags import HEADER, TAGS, line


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

    def test_a_truncated_file_is_an_error_on_a_pipe_too(self):
        search = (*self.search, "--reference", "genome.fa")
        for name, end_block in ("reads.bam", 28), ("reads.cram", 38):
            whole = self.convert(name)
            for cut in 1, end_block, end_block + 12, len(whole) - 30:
                self.fails(1, "truncated", *search, self.write("cut", whole[:-cut]))
                self.fails(1, "truncated", *search, "-", stdin=whole[:-cut])

    def test_tags_and_mates_pass_through_bam(self):
        pair = [
            line("p", 141, "GG", "AB", TAGS[:1]),
            line("q", 4, "A", tags=["BC:Z:ACGT"]),
            line("p", 77, "CAT", "!5~", [*TAGS, "BC:Z:TTGA"])
        ]
        self.tool("samtools", "view", "-o", "in.bam", self.write("in.sam", HEADER + "".join(pair)))
        demux = "demux", "-p", "ACGT", "-p", "TTGA", "--summary", "s", "in.bam"
        self.output(*demux, "--barcodes-in", "header", "-o", "{name}.bam")
        self.assertEqual(self.tool("samtools", "view", "TTGA.bam").stdout.decode(), pair[2] + pair[0])
        self.assertIn(b"@RG\tID:run 1", self.tool("samtools", "view", "-H", "ACGT.bam").stdout)
        self.output(*demux, "-o", "{name}.fq", warning="are dropped")

    def test_equals_signs_are_refused(self):
        self.write("equal.bam", self.tool("samtools", "calmd", "-e", "-b", "reads.sam", "genome.fa").stdout)
        self.fails(1, "equal.bam: read 'f' has '='", *self.search, "equal.bam")

    def cram_with(self, tags):
        """A CRAM with these in place of its UR tag, whose reference is gone."""
        self.convert("reads.cram")
        header = self.tool("samtools", "view", "-H", "--no-PG", "reads.cram").stdout.decode()
        self.write("header.sam", header.replace(f"UR:{os.path.realpath(self.folder)}/genome.fa", tags))
        self.write("far.cram", self.tool("samtools", "reheader", "-P", "header.sam", "reads.cram").stdout)
        self.assertIn(tags.encode(), self.tool("samtools", "view", "-H", "far.cram").stdout)
        return "far.cram"

    def test_a_missing_reference_is_never_fetched(self):
        with socket.create_server(("127.0.0.1", 0)) as server:
            server.setblocking(False)
            url = f"http://127.0.0.1:{server.getsockname()[1]}/"
            for tags in (f"UR:{url}a", f"UR:{url}a\tUR:{url}b", f"UR:file:{url}a\tUR:{url}b\tUR:{url}c",
                         f"UR:/a##idx##{url}b"):
                cram = self.cram_with(tags)
                for path in url + "%s", f"/absent/%s:URL={url}%s:{url.replace(':', '::')}%s":
                    settings = {"REF_PATH": path, "REF_CACHE": str(self.folder / "%s"), "no_proxy": "*"}
                    self.fails(1, "--reference", *self.search, cram, env={**os.environ, **settings})
                    self.assertRaises(BlockingIOError, server.accept)

    def test_local_places_are_still_searched(self):
        self.assertEqual(self.rows(*self.search, self.cram_with("UR:http://127.0.0.1:1/a\tUR:genome.fa")), self.wanted)
        (self.folder / "cache").mkdir()
        self.write("cache/" + hashlib.md5(self.genome.encode()).hexdigest(), self.genome)
        cram = self.cram_with("UR:/absent")
        for path in "cache/%s", f"/absent/%s:{self.folder}/cache/%s", "http://127.0.0.1:1/%s:cache":
            done = self.run_command(*self.search, cram, env={**os.environ, "REF_PATH": path})
            self.assertEqual(table(done.stdout), self.wanted, done.stderr)
