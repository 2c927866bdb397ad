"""Rules and the nearest reports, in each output and on each kind of input."""
import json
import random
import re

from harness import CommandTest, dna, fasta, fastq, reverse_complement

ADAPTER = "AGATCGGAAGAGCACACGTC"


class Rules(CommandTest):
    def test_slices_and_anchors(self):
        barcode = "ACGTTGCA"
        text = self.write("r.fa", fasta([("a", barcode + "C" * 20), ("b", "CC" + barcode + "C" * 20),
                                         ("c", "G" * 20 + reverse_complement(barcode))]))
        self.output("index", "build", "-o", "r.amx", text)
        for source in [text], ["--index", "r.amx"]:
            def found(*rules):
                return [" ".join(row[:3] + row[4:7]) for row in self.rows("search", "-p", barcode, *source, *rules)]

            self.assertEqual(found("--anchor", "start"), ["a 0 8 0 + 8=", "c 20 28 0 - 8="])
            self.assertEqual(found("--anchor", "start", "-k", 2, "--strand", "forward"), ["a 0 8 0 + 8=", "b 0 10 2 + 2D8="])
            self.assertEqual(found("--anchor", "start", "-k", 2, "--strand", "forward", "--max-gaps", 1), ["a 0 8 0 + 8="])
            self.assertEqual(found("--within", "2:10", "--anchor", "both"), ["b 2 10 0 + 8="])
            self.assertEqual(found("--within", "-28:"), ["a 0 8 0 + 8=", "b 2 10 0 + 8=", "c 20 28 0 - 8="])
            self.assertEqual(found("--within=:-21"), [])
        self.assertEqual(self.rows("search", "-p", barcode, text, "--within", ":0", warning="no letter"), [])

    def test_the_two_kinds_of_bulge_are_limited_apart(self):
        guide = "GACGCATAAAGATGAGACGCTGG"
        sites = [("rna", guide[:5] + guide[6:]), ("dna", guide[:12] + "C" + guide[12:])]
        text = self.write("t.fa", fasta([(name + side, turn("TTTT" + site + "TTTT")) for name, site in sites
                                         for side, turn in (("+", str), ("-", reverse_complement))]))

        def found(*limits):
            return [row[0] for row in self.rows("search", "-k", 1, "-p", guide, text, *limits)]

        self.assertEqual(found("--max-insertions", 1, "--max-deletions", 1), ["rna+", "rna-", "dna+", "dna-"])
        self.assertEqual(found("--max-deletions", 0), ["rna+", "rna-"])
        self.assertEqual(found("--max-insertions", 0), ["dna+", "dna-"])
        self.assertEqual(found("--max-insertions", 0, "--max-deletions", 0), [])

    def test_a_word_is_looked_up_in_a_list(self):
        words = self.write("words", "receive\nreceiver\ndeceive\nrecipe\n")
        found = self.rows("search", "--alphabet", "bytes", "-k", 3, "-p", "receeve", "--anchor", "both", words)
        self.assertEqual([(row[7], row[4]) for row in found],
                         [("receive", "1"), ("receiver", "2"), ("deceive", "2"), ("recipe", "3")])
        self.assertEqual(self.output("search", "--alphabet", "bytes", "-k", 3, "-p", "receeve", "--anchor", "both", words,
                                     "--report", "nearest-record", "--format", "records"), b"receive\n")

    def test_anchored_distances_are_those_of_edlib(self):
        chance, text = random.Random(1), dna(90)
        patterns = []
        for _ in range(200):
            letters = list(text[:chance.choice([40, 64, 65, 90])])
            for _ in range(chance.randrange(12)):
                letters[chance.randrange(len(letters))] = chance.choice(["", "A", "CG"])
            patterns.append("".join(letters))
        files = self.write("p.fa", fasta(enumerate(patterns))), self.write("t.fa", fasta([("t", text)]))
        for anchor, mode in ("start", "SHW"), ("both", "NW"):
            theirs = re.findall(r"^#(\d+): (\d+)", self.tool("edlib-aligner", "-m", mode, "-k", 28, *files).stdout.decode(),
                                re.M)
            ours = self.rows("search", "-k", 28, "--anchor", anchor, "--strand", "forward", "--report", "best", "-f", *files)
            self.assertGreater(len(theirs), 50)
            self.assertEqual({(row[3], row[4]) for row in ours}, set(theirs))

    def test_an_overhang_in_each_format(self):
        text = self.write("r.fq", fastq([("cut", "C" * 20 + ADAPTER[:12]),
                                         ("whole", "CC" + ADAPTER[:9] + ADAPTER[10:] + "CC")]))
        search = ["search", "-k", 2, "-p", ADAPTER, "--overhang", "end", "--strand", "forward", text, "--format"]
        self.assertEqual(self.rows(*search, "tsv")[0],
                         ["cut", "20", "32", ADAPTER, "0", "+", "12=8S", ADAPTER[:12], "0", "12"])
        paf = self.rows(*search, "paf")[0]
        self.assertEqual(paf[1:4] + paf[9:11] + paf[-1:], ["20", "0", "12", "12", "12", "cg:Z:12="])
        self.assertEqual(json.loads(self.output(*search, "jsonl").splitlines()[0])["pattern_end"], 12)
        self.assertIn("|" * 12 + " " * 8 + "\n", self.output(*search, "pretty").decode())
        sam = {row[2]: row for row in self.rows(*search, "sam") if row[0][0] != "@"}
        self.assertEqual([sam["cut"][column] for column in (1, 5, 9, 11)], ["256", "12=8S", ADAPTER, "NM:i:0"])
        self.assertEqual(sam["whole"][1], "0")
        self.assertEqual([row[0] for row in self.rows(*search, "bed", "--report", "nearest-record")], ["whole"])

    def test_the_nearest_pattern_of_many_in_an_index(self):
        barcodes = [(f"b{number}", dna(16, number)) for number in range(20000)]
        reads = self.write("r.fa", fasta([("first", barcodes[0][1] + "TT"), ("last", barcodes[-1][1][:15] + "N")]))
        near = [("near-last", barcodes[-1][1][:14] + "TT"), *barcodes, ("near-first", barcodes[0][1][:15] + "N")]
        search = ["search", "-f", self.write("b.fa", fasta(near)), "-k", 2, "--metric", "hamming", "--anchor", "start",
                  "--strand", "forward", "--report", "nearest-pattern", "--threads", 1]
        scanned = self.rows(*search, reads)
        self.assertIn(["first", "0", "16", "b0", "0"], [row[:5] for row in scanned])
        self.assertIn(["last", "0", "16", "b19999", "1"], [row[:5] for row in scanned])
        self.output("index", "build", "-o", "r.amx", reads)
        self.assertCountEqual(self.rows(*search, "--index", "r.amx"), scanned)

    def test_the_nearest_record_keeps_its_name(self):
        records = [("early", ADAPTER[:10] + ADAPTER[11:])] + [(f"r{number}", "C" * 100) for number in range(30000)]
        found = self.rows("search", "-k", 2, "-p", ADAPTER, "--report", "nearest-record", self.write("r.fa", fasta(records)))
        self.assertEqual([row[0] for row in found], ["early"])

    def test_counts_by_distance(self):
        text = self.write("t.fa", fasta([("t", "CC".join([ADAPTER, ADAPTER, "TT" + ADAPTER[2:]]))]))
        search = ["search", "-p", ADAPTER, "-p", "GGGGGGGGGG", "--metric", "hamming", "--count", "--by-distance", text]
        for limit in ["-k", 2], ["--error-rate", 0.1]:
            self.assertEqual(self.output(*search, *limit).decode(),
                             f"#pattern\tmatches\t0\t1\t2\n{ADAPTER}\t3\t2\t0\t1\nGGGGGGGGGG\t0\t0\t0\t0\n")

    def test_i_equals_l(self):
        search = ["search", "--alphabet", "protein", "-p", "PEPTIDEL", self.write("p.fa", fasta([("p", "MKPEPTLDEIW")]))]
        self.assertEqual(self.rows(*search), [])
        self.assertEqual(self.rows(*search, "--i-equals-l"), [["p", "2", "10", "PEPTIDEL", "0", "+", "8=", "PEPTLDEI"]])

    def test_wrong_usage(self):
        search = ["search", "-p", ADAPTER, self.write("t.fa", fasta([("t", ADAPTER)]))]
        self.fails(2, "circular.*anchor", *search, "--circular", "--anchor", "start")
        self.fails(2, "overhang.*anchor", *search, "--overhang", "end", "--anchor", "start")
        self.fails(2, "--count", *search, "--by-distance")
        for wrong in "5", "1:2:3", "a:b", "-:4", "1:99999999999999999999":
            self.fails(2, "--within takes a slice", *search, "--within", wrong)
        self.fails(3, "anchored-table", *search, "--strategy", "anchored-table")
