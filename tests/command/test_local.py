"""Runs of windows, and their dot plot."""
from xml.etree import ElementTree

from harness import CommandTest, dna, fasta, reverse_complement


class Local(CommandTest):
    def setUp(self):
        super().setUp()
        query = dna(3000)
        text = "N" * 100 + query[200:1200] + "N" * 50 + reverse_complement(query[2000:2500]) + "N" * 10
        self.local = ["local", "-l", 30, "-f", self.write("q.fa", fasta([("<q&>", query)])),
                      self.write("t.fa", fasta([("t", text), ("</svg>\x01", dna(3000, 5))]))]

    def test_a_row_for_each_run_or_each_window(self):
        self.assertEqual(self.rows(*self.local), [["t", "100", "1100", "<q&>", "0", "+", "200", "1200"],
                                                  ["t", "1150", "1650", "<q&>", "0", "-", "2000", "2500"]])
        self.assertEqual(len(self.rows(*self.local, "--report", "all")), 971 + 471)
        self.assertEqual(self.rows(*self.local, "--format", "paf")[1][:11],
                         ["<q&>", "3000", "2000", "2500", "-", "t", "1660", "1150", "1650", "500", "500"])

    def test_names_stay_text_in_the_plot(self):
        self.output(*self.local, "--plot", "dots.svg")
        plot = ElementTree.parse(self.folder / "dots.svg").getroot()
        words = " ".join(plot.itertext())
        for label in "<q&>", "</svg>", "kb":
            self.assertIn(label, words)

    def test_the_axes_have_the_names_of_the_files(self):
        self.output("local", "-l", 30, "-f", self.folder / "q.fa", self.folder / "t.fa", "--plot", "dots.svg")
        labels = ElementTree.parse(self.folder / "dots.svg").getroot().itertext()
        self.assertLessEqual({"q.fa (kb)", "t.fa (kb)"}, set(labels))

    def test_a_gap_is_warned_of_and_can_be_skipped(self):
        parts = dna(100, 1), "N" * 40, dna(100, 2).lower(), "AT" * 50
        gapped = ["local", "-l", 30, "--strand", "forward", "-f", self.write("g.fa", fasta([("g", "".join(parts))])),
                  self.write("t.fa", fasta([("t", "C" * 9 + "".join(parts).upper())]))]
        self.assertGreater(len(self.rows(*gapped, warning="--skip n")), 300)
        self.assertEqual(self.rows(*gapped, "--skip", "n,masked", "--skip", "low-complexity"),
                         [["t", "9", "109", "g", "0", "+", "0", "100"]])
        self.assertEqual(self.rows("local", "-l", 9, "--skip", "masked", "-p", parts[2], "t.fa", warning="lower case"), [])
        self.fails(2, "low-complexity, not 'dust'", *gapped, "--skip", "n,dust")

    def test_wrong_usage(self):
        self.fails(2, "-l", "local", "-f", "q.fa", "t.fa")
        self.fails(2, "window", *self.local, "-k", 30)
        self.fails(3, "bit-vector", *self.local, "-k", 2, "--strategy", "bit-vector")
