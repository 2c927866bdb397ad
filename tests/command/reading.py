"""What the tests of demux and trim share."""
import gzip

from harness import CommandTest, fasta, fastq, table

ADAPTER, OTHER = "AGATCGGAAGAGCACACGTC", "CTGTCTCTTATACACATCTG"
BARCODES = {"liver": "ACGTTGCAGTCA", "kidney": "TGGACTCATAGC", "lung": "CATCGGATTCGA"}


def with_qualities(reads):
    """Each read is a header, letters and qualities."""
    return "".join(f"@{header}\n{letters}\n+\n{qualities}\n" for header, letters, qualities in reads)


def parsed(text):
    lines = text.decode().split("\n")[:-1]
    return [(header[1:], letters, qualities) for header, letters, _, qualities in zip(*[iter(lines)] * 4)]


class ReadsTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("b.fa", fasta(BARCODES.items()))

    def summary(self, *arguments, **more):
        self.output(*arguments, "--summary", "summary.tsv", **more)
        return {row[0]: list(map(int, row[1:])) for row in table((self.folder / "summary.tsv").read_bytes())}

    def reads_in(self, name):
        content = (self.folder / name).read_bytes()
        return parsed(gzip.decompress(content) if name.endswith(".gz") else content)

    def letters_in(self, name):
        return [letters for _, letters, _ in self.reads_in(name)]

    def files(self):
        return sorted(str(path.relative_to(self.folder)) for path in self.folder.rglob("*") if not path.is_dir())

    def sorted_reads(self, *arguments, warning=None):
        """Runs demux into a new folder, and gives each file that has reads with their names."""
        self.runs = getattr(self, "runs", 0) + 1
        template = "{name}_{read}" if "--split" in arguments else "{name}"
        done = self.run_command("demux", *(word for word in arguments if word != "--split"), "--summary", "summary.tsv",
                                "-o", f"run{self.runs}/{template}")
        self.assertEqual((done.returncode, bool(done.stderr)), (0, bool(warning)), done.stderr)
        self.assertRegex(done.stderr.decode(), warning or "^$")
        return {path.name: " ".join(read[0].split()[0] for read in parsed(path.read_bytes()))
                for path in (self.folder / f"run{self.runs}").iterdir() if path.stat().st_size}

    def trimmed(self, reads, *options, **more):
        content = fastq(enumerate(reads)).encode()
        return [
            read[1] for read in parsed(self.output("trim", *options, "--summary", "summary.tsv", "-", stdin=content, **more))
        ]
