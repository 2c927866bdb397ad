"""Usage, the table, and what happens when it cannot be written."""
import os
import resource
import signal
import subprocess
import time

from harness import COMMAND, ROOT, CommandTest, dna, fasta

SEARCH = ("search", "-k", "1", "-p", "ACGTT")


class Usage(CommandTest):
    def test_wrong_usage_names_the_option(self):
        text = self.write("text", ">r\nACGT\n")
        for words, arguments in [("-k takes", ["-k", "-1"]), ("-k takes", ["-k4294967296"]), ("length, 5", ["-k", "5"]),
                                 ("--metric takes edit|hamming", ["--metric=cosine"]), ("--threads", ["--threads", "0"]),
                                 ("no option --thread;", ["--thread", "1"]), ("--strategy", ["--strategy", "guess"]),
                                 ("--stats takes no", ["--stats=1"]), ("-o needs", ["-o"]), ("only once", ["-", "-"]),
                                 ("reverse strand", ["--alphabet", "protein", "--strand", "reverse"])]:
            self.fails(2, words, *SEARCH, text, *arguments)
        self.fails(2, "no pattern", "search", text)
        self.fails(2, "no text", *SEARCH)
        self.fails(2, "no command 'find'", "find")
        self.fails(2, "Usage")

    def test_an_absent_instruction_set(self):
        text = self.write("text", "")
        absent = "avx2" if self.stats(*SEARCH, text)["isa"] == "neon" else "neon"
        self.fails(3, absent, *SEARCH, "--isa", absent, text)

    def test_help_version_and_strategies(self):
        self.assertIn(b"Examples:", self.output("--help"))
        self.assertIn(b"--text-ambiguity strict|any", self.output("search", "--help"))
        self.assertRegex(self.output("--version"), rb"^approxmatch \d+\.\d+\.\d+\n$")
        self.assertLessEqual({"auto", "dp", "scan", "pigeonhole"}, {row[0] for row in self.rows("strategies")})

    def test_stats(self):
        stats = self.stats(*SEARCH, "--strategy", "dp", "--isa", "scalar", self.write("text", ">r\nCCACGTTCC\n"))
        self.assertEqual([stats[key] for key in ("strategy", "isa", "letters", "matches")], ["dp", "scalar", "9", "2"])

    def test_the_sample(self):
        rows = self.rows("search", "-k", "2", "-f", ROOT / "examples/data/primers.csv", ROOT / "examples/data/ecoli-rrn.fa")
        self.assertEqual([(row[3], row[5]) for row in rows], [("27F", "+"), ("515F", "+"), ("806R", "-"), ("1492R", "-")])


class Table(CommandTest):
    def test_the_columns(self):
        self.assertEqual(self.output("search", "-k", "1", "-p", "AACCGTAGG", self.write("text", ">r x\nttccTACaGGTTaa\n")),
                         b"#record\tstart\tend\tpattern\tdistance\tstrand\tcigar\tmatched\n"
                         b"r\t2\t12\tAACCGTAGG\t1\t-\t5=1D4=\tccTACaGGTT\n")

    def test_users_text_cannot_break_the_table(self):
        text = self.write("#text", "a\tb\n\\\x1b\u00e9".encode() + b"\xff")
        rows = self.rows("search", "--alphabet", "bytes", "--input", "raw", "-k", "1", "-p", "a\tb\n\\\x1b\u00e9?", text)
        self.assertEqual([rows[0][0], rows[0][3], rows[0][7]],
                         ["\\x23text", "a\\tb\\n\\\\\\x1B\u00e9?", "a\\tb\\n\\\\\\x1B\u00e9\\xFF"])


class Writing(CommandTest):
    def setUp(self):
        super().setUp()
        self.text = self.write("text", fasta([("r", dna(300_000))]))

    def test_a_file_gets_what_standard_output_would(self):
        (self.folder / "link").symlink_to(self.write("out", "old"))
        (self.folder / "out").chmod(0o640)
        self.assertEqual(self.output(*SEARCH, "-o", "link", self.text), b"")
        self.assertEqual((self.folder / "out").read_bytes(), self.output(*SEARCH, "--threads", "3", self.text))
        self.assertEqual((self.folder / "out").stat().st_mode & 0o777, 0o640)

    def test_an_input_is_never_overwritten(self):
        os.link(self.folder / self.text, self.folder / "same")
        self.fails(2, "overwrite", *SEARCH, "-o", "same", self.text)
        self.fails(2, "overwrite", "search", "-f", self.write("list", "ACGT"), "-o", "./list", self.text)
        self.assertEqual((self.folder / "list").read_text(), "ACGT")

    def assert_old_output_stands(self):
        self.assertEqual((self.folder / "out").read_text(), "old")
        self.assertEqual([name for name in os.listdir(self.folder) if name.startswith(".")], [])

    def test_damaged_input_leaves_the_old_file(self):
        self.fails(1, "truncated", *SEARCH, "-o", self.write("out", "old"), self.text, self.write("cut", "@a\nAC"))
        self.assert_old_output_stands()

    def test_a_full_disk(self):
        self.fails(1, "cannot write out", *SEARCH, "-o", self.write("out", "old"), self.text,
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000)))
        self.assert_old_output_stands()
        with open("/dev/full", "wb") as full:
            self.fails(1, "No space", *SEARCH, self.text, stdout=full)

    def test_a_signal_leaves_the_old_file(self):
        self.write("out", "old")
        with subprocess.Popen([COMMAND, *SEARCH, "-o", "out", "-"], stdin=subprocess.PIPE, cwd=self.folder) as running:
            while len(os.listdir(self.folder)) < 3 and running.poll() is None:
                time.sleep(0.01)
            running.stdin.write(b">r\n" + b"C" * 2**22)
            running.stdin.flush()
            running.terminate()
            self.assertEqual(running.wait(), -signal.SIGTERM)
        self.assert_old_output_stands()

    def test_a_closed_pipe_is_a_quiet_end(self):
        reader, writer = os.pipe()
        os.close(reader)
        done = self.run_command(*SEARCH, self.text, stdout=writer)
        os.close(writer)
        self.assertEqual((done.returncode, done.stderr), (0, b""))
