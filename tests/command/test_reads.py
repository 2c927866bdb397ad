"""demux, trim, and mates."""
import gzip
import os
import random
import resource
import signal
import subprocess
import time

from harness import COMMAND, dna, fasta, fastq, reverse_complement
from reading import ADAPTER, BARCODES, OTHER, ReadsTest, parsed, with_qualities


class Demux(ReadsTest):
    def test_reads_in_are_reads_out(self):
        chance, names = random.Random(1), [*BARCODES, "unmatched"]
        filler, qualities = dna(300000), "".join(map(chr, range(33, 127))) * 3200
        mates, wanted = ([], []), {(name, mate): [] for name in [*names, "ambiguous"] for mate in (0, 1)}
        for number in range(6000):
            name, at = chance.choice(names), chance.randrange(90)
            barcode = BARCODES.get(name, "")
            barcode = barcode[:5] + chance.choice("ACGT") + barcode[6:] if barcode else "N" * chance.choice([0, 12])
            lengths = 200000 if number == 3000 else chance.choice([0, 100, 500]), chance.choice([0, 50])
            for mate, letters in enumerate([barcode + filler[at:at + lengths[0]], filler[:lengths[1]].lower()]):
                read = f"r{number}/{mate + 1} \t{name}  note ", letters, qualities[at:at + len(letters)]
                cut = 12 * (mate == 0 and name != "unmatched")
                mates[mate].append(read)
                wanted[name, mate].append((read[0], read[1][cut:], read[2][cut:]))
        self.write("1.fq", with_qualities(mates[0]).replace("\n", "\r\n"))
        self.write("2.fq.gz", gzip.compress(with_qualities(mates[1]).encode(), 1))
        for threads, ending in (1, "fq"), (3, "fq.gz"):
            counts = self.summary("demux", "-k", 1, "--metric", "hamming", "--anchor", "start", "--trim", "before",
                                  "-f", "b.fa", "--threads", threads, "-o", "out/{name}/R{read}." + ending,
                                  "1.fq", "2.fq.gz")
            for (name, mate), reads in wanted.items():
                self.assertTrue(self.reads_in(f"out/{name}/R{mate + 1}.{ending}") == reads, name)
                self.assertEqual(counts[name][0], len(reads))
            self.assertEqual(counts["liver"][1], sum(letters.startswith(BARCODES["liver"]) for _, letters, _ in mates[0]))

    def test_ties_and_close_barcodes(self):
        barcodes = fasta([("a", "AAAACCCC"), ("a", "GGGGTTTT"), ("a", "GGGGTTTA"), ("b", "AAAACCGG")])
        reads = self.write("r.fa", fasta(enumerate(["AAAACCCG", "GGGGTTTC", "AAAACCGG", "CGCGCGCG"])))
        counts = self.summary("demux", "-k", 1, "--metric", "hamming", "-f", self.write("b.fa", barcodes),
                              "-o", "{name}.out", reads, warning="'a' and 'b' are only 2 apart")
        self.assertEqual(counts, {"a": [1, 0, 1], "b": [1, 1, 0], "ambiguous": [1, 0, 1], "unmatched": [1, 0, 0]})
        self.assertEqual((self.folder / "ambiguous.out").read_text(), ">0 a note\nAAAACCCG\n")

    def test_dual_barcodes(self):
        x, y, z = BARCODES.values()
        self.write("dual.csv", f"Sample,Forward,Reverse\nxy,{x},{y}\nxz,{x},{z}\nyz,{y},{z}\n")
        self.write("1.fq", fastq(enumerate([x + "AA", x + "CC", y + "GG", y + "TT"])))
        self.write("2.fq", fastq(enumerate([y + "A", z[:-1] + "CC", z + "G", y + "T"])))
        done = self.run_command("demux", "-k", 1, "--metric", "hamming", "--dual", "--trim", "before", "-f", "dual.csv",
                                "-o", "{name}.{read}", "1.fq", "2.fq")
        self.assertNotIn(b"apart", done.stderr)
        self.assertIn(b"\nxz\t1\t0\t1\t0\n", done.stderr)
        self.assertEqual([self.letters_in(f"{name}.1") + self.letters_in(f"{name}.2")
                          for name in ("xy", "xz", "yz", "unmatched")],
                         [["AA", "A"], ["CC", "C"], ["GG", "G"], [y + "TT", y + "T"]])

    def test_dual_barcodes_are_never_paired_down_one_column_of_two(self):
        x, y, z = BARCODES.values()
        demux = ["demux", "--dual", "-o", "{name}.{read}", self.write("1.fq", fastq([("r", y)])),
                 self.write("2.fq", fastq([("r", z)])),
                 "-f", self.write("sheet.csv", f"[Data]\nSample_ID,index,index2\na,{x},{y}\nb,{y},{z}\n")]
        self.fails(2, "pairs need two columns", *demux)
        self.assertEqual(self.summary(*demux, "--pattern-column", "index,index2", warning="sheet")["b"], [1, 1])

    def test_on_the_reverse_strand_the_cut_is_mirrored(self):
        read = "TT" + BARCODES["lung"] + "GGGGA"
        self.summary("demux", "--strand", "both", "--trim", "before", "-f", "b.fa", "-o", "{name}.fq",
                     self.write("r.fq", fastq(enumerate([read, reverse_complement(read)]))))
        self.assertEqual(self.letters_in("lung.fq"), ["GGGGA", "TCCCC"])

    def test_a_name_is_only_text(self):
        names = ["../x", "a/b", "a%2Fb", "unmatched", "Ambiguous", "..", "-o", "S1", "s1", "{read}", "é"]
        barcodes = [(name, dna(14, number)) for number, name in enumerate(names)]
        self.write("b.fa", fasta(barcodes))
        counts = self.summary("demux", "-f", "b.fa", "-o", "out/{name}", self.write("r.fq", fastq(barcodes)),
                              warning="'../x'")
        written = [name for name in self.files() if name not in ("b.fa", "r.fq", "summary.tsv")]
        self.assertEqual({os.path.dirname(name) for name in written}, {"out"})
        self.assertEqual(len({name.lower() for name in written}), len(names) + 2)
        self.assertEqual(sorted(len(self.reads_in(name)) for name in written), [0, 0] + [1] * len(names))
        self.assertEqual((counts["unmatched"][0], counts["S1"][0], counts["é"][0]), (0, 1, 1))

    def test_more_barcodes_than_open_files(self):
        barcodes = [(f"s{number}", dna(20, number)) for number in range(10000)]
        self.write("b.fa", fasta(barcodes))
        done = self.run_command("demux", "--anchor", "start", "-f", "b.fa", "-o", "out/{name}.fq",
                                self.write("r.fq", fastq(barcodes)),
                                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256)))
        self.assertEqual((done.returncode, len(os.listdir(self.folder / "out"))), (0, 10002))
        self.assertEqual(self.letters_in("out/s9999.fq"), [barcodes[-1][1]])

    def test_after_a_failure_no_output_is_there(self):
        reads = fastq((number, BARCODES["liver"] + "A" * 500) for number in range(3000))
        demux = ["demux", "-f", "b.fa", "--summary", "s.tsv", "-o", "{name}.fq"]
        self.write("liver.fq", "old")
        self.fails(1, "truncated", *demux, "-", stdin=reads[:-9].encode())
        self.fails(1, "liver.fq.*large", *demux, "-", stdin=reads.encode(),
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9999, 9999)))
        with subprocess.Popen([COMMAND, *demux, "-"], stdin=subprocess.PIPE, cwd=self.folder) as running:
            running.stdin.write(reads.encode())
            while not list(self.folder.glob(".approxmatch-*/*")):
                time.sleep(0.01)
            running.send_signal(signal.SIGTERM)
        self.assertEqual((sorted(os.listdir(self.folder)), (self.folder / "liver.fq").read_text()),
                         (["b.fa", "liver.fq"], "old"))

    def test_wrong_usage(self):
        reads = self.write("liver.fq", fastq([("r", "ACGT")]))
        self.fails(2, "{name}", "demux", "-f", "b.fa", "-o", "out.fq", reads)
        self.fails(2, "{read}", "demux", "-f", "b.fa", "-o", "{name}", reads, reads)
        self.fails(2, "overwrite", "demux", "-f", "b.fa", "-o", "{name}.fq", reads)
        self.fails(2, "--summary", "demux", "-f", "b.fa", "-o", "{name}", "--summary", "lung", reads)
        self.fails(2, "mates", "demux", "-f", "b.fa", "--dual", "-o", "{name}", reads)
        self.fails(1, "too long", "demux", "-p", "A" * 300, "-o", "{name}", reads)
        self.assertEqual(sorted(os.listdir(self.folder)), ["b.fa", "liver.fq"])


class Trim(ReadsTest):
    def test_either_side_and_the_reads_to_keep(self):
        letters = ["CC" + ADAPTER + "TT" + ADAPTER + "G", "CCCCC" + ADAPTER[:9], "CCCCCCC", ADAPTER[1:] + "T" + ADAPTER]
        trim = ["trim", "-k", 2, "-p", ADAPTER, "--summary", "s", self.write("r.fq", fastq(enumerate(letters))), "--trim"]

        def left(*options):
            return [read[1] for read in parsed(self.output(*trim, *options))]

        self.assertEqual(left("after"), ["CC", letters[1], letters[2], ""])
        self.assertEqual(left("before"), ["TT" + ADAPTER + "G", letters[1], letters[2], ""])
        self.assertEqual(left("after", "--overhang", "end", "--keep", "matched", "--min-length", 5), ["CCCCC"])
        self.assertEqual((self.folder / "s").read_text().splitlines()[1:],
                         [f"{ADAPTER}\t3\t2\t1\t0", "unmatched\t1\t0\t0\t0", "# of these, left out by --min-length: 2",
                          "# of these, left out by --keep: 1"])
        self.assertEqual(left("after", "--keep", "unmatched"), letters[1:3])
        self.fails(2, "--trim", *trim[:-1])

    def test_an_output_whose_reader_has_gone_does_not_take_the_others_with_it(self):
        reads = self.write("r.fq", fastq([("r", "CC" + ADAPTER)]))
        gone, pipe = os.pipe()
        os.close(gone)
        self.addCleanup(os.close, pipe)
        for arguments in (["trim", "--trim", "after", "-o", "t.fq", "--summary", "-"],
                          ["demux", "--anchor", "end", "-o", "d/{name}", "--summary", "-"],
                          ["trim", "--trim", "after", "--summary", "s.tsv"], ["local", "-l", 10, "--plot", "p.svg"]):
            self.assertEqual(self.run_command(*arguments, "-p", ADAPTER, reads, stdout=pipe).returncode, 0)
        self.assertEqual(self.letters_in("t.fq") + self.letters_in(f"d/{ADAPTER}"), ["CC", "CC" + ADAPTER])
        self.assertIn(f"{ADAPTER}\t1", (self.folder / "s.tsv").read_text())
        self.assertIn("</svg>", (self.folder / "p.svg").read_text())

    def test_other_formats_come_as_fasta_or_fastq(self):
        trim = ["trim", "-p", ADAPTER, "--trim", "after", "--summary", "s", "-"]
        self.assertEqual(self.output(*trim, stdin=fasta([("a", "C" * 70 + ADAPTER)]).encode()),
                         b">a a note\n" + b"C" * 70 + b"\n")
        sam = "".join(f"{name}\t4\t*\t0\t0\t*\t*\t0\t0\tCC{ADAPTER}\t{qualities}\n"
                      for name, qualities in (("a", "AB" + "I" * 20), ("b", "*")))
        self.assertEqual(parsed(self.output(*trim, stdin=sam.encode())), [("a", "CC", "AB"), ("b", "CC", '""')])

    def test_mates_are_each_cut_and_dropped_together(self):
        self.write("1.fq", fastq(enumerate(["CCCC" + ADAPTER, "CCCCC" + OTHER, "CCCCCC"])))
        self.write("2.fq", fastq(enumerate(["GGG" + OTHER, "GGGG", "G" + OTHER])))
        trim = ["trim", "-p", ADAPTER, "-p", OTHER, "--trim", "after", "--min-length", 3, "-o", "t{read}.fq", "1.fq", "2.fq"]
        self.summary(*trim)
        self.assertEqual(self.letters_in("t1.fq") + self.letters_in("t2.fq"), ["CCCC", "CCCCC", "GGG", "GGGG"])
        self.summary(*trim, "--dual")
        self.assertEqual(self.letters_in("t1.fq"), ["CCCC", "CCCCC" + OTHER])


class Mates(ReadsTest):
    def test_search_keeps_pairs_whole(self):
        firsts, seconds = [("a", ADAPTER), ("b", "CC"), ("c", "CC")], [("a", "GG"), ("b", "GG"), ("c", ADAPTER)]
        search = ["search", "-p", ADAPTER, "--format", "records", "--paired", "-o", "out{read}",
                  self.write("1.fq", fastq(firsts)), self.write("2.fa", fasta(seconds, 7))]
        for more, kept in ([], slice(0, 3, 2)), (["--invert"], slice(1, 2)):
            self.output(*search, *more)
            self.assertEqual([(self.folder / name).read_text() for name in ("out1", "out2")],
                             [fastq(firsts[kept]), fasta(seconds[kept], 7)])
        self.fails(2, "--format records", "search", "-p", ADAPTER, "--paired", "1.fq", "2.fa")

    def test_mates_that_differ_are_an_error(self):
        self.write("1.fq", fastq([("a.1", "A"), ("b", "A")]))
        for command in ["trim", "--trim", "after"], ["search", "--format", "records", "--paired"]:
            for names, words in ((["a.2", "c"], "read 2 is 'b' in 1.fq but 'c'"), (["a.2"], "2.fq ends after 1"),
                                 (["a.1", "b", "c"], "1.fq ends after 2")):
                self.write("2.fq", fastq((name, "C") for name in names))
                self.fails(1, words, *command, "-p", ADAPTER, "-o", "out{read}", "1.fq", "2.fq")
        self.assertEqual(self.files(), ["1.fq", "2.fq", "b.fa"])
