"""Usage, the table, and what happens when it cannot be written."""
import fcntl
import gzip
import os
import random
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

    def test_nor_run_in_a_spreadsheet(self):
        names = {"=1+1": "\\x3D1+1", "@SUM(A1)": "\\x40SUM(A1)", "+cmd": "\\x2Bcmd", "-2+3": "\\x2D2+3", "-35": "-35",
                 "-": "-", "a=b": "a=b"}
        search = ("search", "-f", self.write("list", fasta((name, "AACCG") for name in names)),
                  self.write("text", ">=r\nAACCG\n"))
        self.assertEqual([(row[0], row[3]) for row in self.rows(*search)], [("\\x3Dr", name) for name in names.values()])
        self.assertEqual([row[0] for row in self.rows(*search, "--count")], list(names.values()))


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

    def test_a_name_in_gz_is_compressed_alike_on_any_number_of_threads(self):
        packed = set()
        for threads in 1, 2, 12:
            self.output(*SEARCH, "--threads", threads, "-o", "out.gz", self.text, self.text, self.text)
            packed.add((self.folder / "out.gz").read_bytes())
        self.assertEqual([gzip.decompress(each) for each in packed], [self.output(*SEARCH, *[self.text] * 3)])
        self.output("search", "-p", "C" * 30, "--format", "bed", "-o", "none.gz", self.text)
        self.assertEqual(gzip.decompress((self.folder / "none.gz").read_bytes()), b"")
        self.output(*SEARCH, "-o", "out.xz", self.text, warning="plain text")

    def test_what_does_not_compress_comes_back_whole(self):
        noise = self.write("noise", b"needle" + random.Random(1).randbytes(300_000) + b"\n")
        self.output("search", "--alphabet", "bytes", "--input", "raw", "-p", "needle", "--format", "records", noise,
                    "-o", "out.gz")
        self.assertTrue(gzip.decompress((self.folder / "out.gz").read_bytes()) == (self.folder / noise).read_bytes())

    def test_a_descriptor_is_written_where_it_stands(self):
        wanted = self.output(*SEARCH, self.text)
        (self.folder / "link").symlink_to("/dev/stdout")
        for name, redirection in (("/dev/fd/1", ">>"), ("/dev/stderr", "2>>"), ("/proc/self/fd/7", "7>>"), ("link", ">>")):
            self.write("log", "kept\n")
            self.tool("sh", "-c", f'"$@" {redirection} log', "sh", COMMAND, *SEARCH, "-o", name, self.text)
            self.assertTrue((self.folder / "log").read_bytes() == b"kept\n" + wanted, name)
        self.fails(1, "cannot write /dev/fd/77", *SEARCH, "-o", "/dev/fd/77", self.text)
        with open(self.folder / "log", "ab") as log:
            self.fails(1, "regular file", "index", "build", "-o", "/dev/fd/1", self.text, stdout=log)

    def test_a_link_to_a_new_file_is_followed(self):
        (self.folder / "in").mkdir()
        for command in SEARCH, ("index", "build"):
            link = self.folder / "in" / command[0]
            link.symlink_to(f"../{command[0]}.out")
            self.output(*command, "-o", link, self.text)
            self.assertTrue(link.is_symlink() and (self.folder / f"{command[0]}.out").stat().st_size > 0)
        (self.folder / "loop").symlink_to("loop")
        self.fails(1, "cannot write loop", *SEARCH, "-o", "loop", self.text)

    def test_owner_and_group_stay(self):
        if os.geteuid() != 0:
            self.skipTest("only root can give a file away")
        for command in SEARCH, ("index", "build"):
            os.chown(self.folder / self.write("out", "old"), 123, 456)
            self.output(*command, "-o", "out", self.text)
            status = (self.folder / "out").stat()
            self.assertEqual((status.st_uid, status.st_gid), (123, 456))

    def test_a_slow_reader_of_a_non_blocking_pipe_gets_everything(self):
        reader, writer = os.pipe()
        fcntl.fcntl(writer, fcntl.F_SETFL, os.O_NONBLOCK)
        with subprocess.Popen([COMMAND, *SEARCH, self.text], stdout=writer, cwd=self.folder) as running:
            os.close(writer)
            got = b"".join(iter(lambda: os.read(reader, 64), b""))
        os.close(reader)
        self.assertTrue(running.returncode == 0 and got == self.output(*SEARCH, self.text))

    def test_the_plot_and_the_rows_are_compared_as_files(self):
        local = ("local", "-l", "20", "-p", dna(30, 5), self.text)
        (self.folder / "link").symlink_to("out")
        for plot in "./out", "link", self.folder / "out":
            self.fails(2, "--plot", *local, "--plot", plot, "-o", "out")
        with open(self.folder / "out", "wb") as out:
            self.fails(2, "--plot", *local, "--plot", "out", stdout=out)
        self.fails(2, "--plot", *local, "--plot", "/dev/stdout")
        self.output(*local, "--plot", "/dev/null", "-o", "/dev/null")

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


class DenseOutput(CommandTest):
    def test_any_number_of_threads_prints_the_same(self):
        text = self.write("t.fa", fasta([("long", dna(60000))] + [(f"r{i}", dna(50, i)) for i in range(1000)]))
        self.output("index", "build", "-o", "t.amx", text)
        for more in [text], [text, "--format", "bed"], ["--index", "t.amx", "--format", "jsonl"]:
            search = ["search", "-p", "ACGTAC", "-p", "TTGACA", "-k", 2, "--report", "all", *more]
            alone = self.output(*search, "--threads", 1)
            self.assertGreater(alone.count(b"\n"), 20000)
            self.assertEqual(self.output(*search, "--threads", 4), alone)

    def test_positions_of_any_number_of_digits(self):
        starts = [0, 10, 99, 1000, 99999, 1234567, 10000000, 99999990, 100000009]
        text = bytearray(b"C") * (starts[-1] + 10)
        for start in starts:
            text[start:start + 10] = b"ATTGATTAGA"
        rows = self.rows("search", "-p", "ATTGATTAGA", "--input", "raw", "-", stdin=bytes(text))
        self.assertEqual([row[1:3] for row in rows], [[str(start), str(start + 10)] for start in starts])
