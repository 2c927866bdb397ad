"""Lines of text in the utf8 alphabet."""
import json
import sys

from harness import CommandTest

UTF8 = "search", "--alphabet", "utf8"


class Utf8(CommandTest):
    def test_distances_count_letters_and_positions_bytes(self):
        text = self.write("t", "Grüße an Müller\n> Muller\n")
        self.assertEqual(self.rows(*UTF8, "-k", 1, "-p", "Muller", text),
                         [["1", "11", "18", "Muller", "1", "+", "1=1X4=", "Müller"],
                          ["2", "2", "8", "Muller", "0", "+", "6=", "Muller"]])
        self.assertEqual(self.rows(*UTF8, "-k", 1, "-p", "Müller", "--format", "paf", text)[0][1:4], ["6", "0", "6"])
        self.assertEqual(self.rows(*UTF8, "-k", 1, "-p", "Müller", "--format", "paf", text)[0][9:11], ["6", "6"])
        self.assertEqual(json.loads(self.output(*UTF8, "-p", "ße", "--format", "jsonl", text))["matched"], "ße")
        self.assertEqual(self.output(*UTF8, "-p", "ße", "--format", "records", text).decode(), "Grüße an Müller\n")
        self.assertEqual(self.rows(*UTF8, "-p", "Grüße", "--error-rate", 0.3, "--count", "--by-distance", text),
                         [["Grüße", "1", "1", "0"]])

    def test_a_slice_counts_bytes(self):
        text = self.write("t", "жужжу\n")
        for within, starts in ("2:", ["6"]), (":4", ["0"]), ("1:-1", []), ("-4:", ["6"]):
            self.assertEqual([row[1] for row in self.rows(*UTF8, "-p", "жу", f"--within={within}", text)], starts)

    def test_every_pair_of_cases_is_one_letter(self):
        folded = {letter: letter.casefold() for letter in map(chr, range(sys.maxunicode + 1))
                  if letter != letter.casefold() == letter.lower() and len(letter.lower()) == 1 and letter < "\U00010500"}
        patterns = self.write("p", "\n".join(sorted(set(folded.values()))))
        rows = self.rows(*UTF8, "--ignore-case", "-f", patterns, self.write("t", "\n".join(folded)))
        self.assertGreater(len(rows), 1000)
        self.assertEqual([(row[7], row[3]) for row in rows], list(folded.items()))
        self.assertEqual(self.rows(*UTF8, "-f", "p", "t"), [])

    def test_pretty_keeps_the_columns_of_wide_letters(self):
        drawn = self.output(*UTF8, "-k", 2, "-p", "жук中文z", "--format", "pretty", self.write("t", "жx\u0301中文z\n"),
                            warning="accents that are letters of their own")
        self.assertEqual(drawn.decode().split("\n")[1:4],
                         ["  pattern  жук中文z", "           |  | | |", "  text     жx \u0301中文z"])

    def test_other_encodings(self):
        for form in "lines", "raw":
            rows = self.rows(*UTF8, "-p", "Müller", "--input", form, self.write("t", "Herr Müller\r\n".encode("utf-16")))
            self.assertEqual([row[1:3] for row in rows], [["5", "12"]])
        rows = self.rows(*UTF8, "-k", 1, "-p", "Müller", self.write("t", "Müller\n".encode("latin-1")), warning="not UTF-8")
        self.assertEqual([row[4] for row in rows], ["1"])
        self.assertEqual(len(self.rows(*UTF8, "-p", "中文", "--input", "raw", self.write("t", "中" * 100000 + "文"))), 1)

    def test_refusals(self):
        text = self.write("t", "жук\n")
        self.fails(2, "circular", *UTF8, "-p", "жук", "--circular", text)
        self.fails(2, "length, 3", *UTF8, "-k", 3, "-p", "жук", text)
        self.fails(2, "utf8", "search", "-p", "жужжание", text)
        self.fails(2, "--alphabet", "index", "build", "--alphabet", "utf8", "-o", "i", text)
