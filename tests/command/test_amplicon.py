"""Products of primers, against pairs of the sites that `search` gives."""
import random

from harness import CommandTest, dna, fasta, reverse_complement

F, R = "GTGYCAGCMGCCGCGGTAA", "GGACTACNVGGGTWTCTAAT"
F_SITE, R_SITE = "GTGCCAGCAGCCGCGGTAA", "GGACTACCAGGGTATCTAAT"
PAIR = ["--forward", F, "--reverse", R]
INSERT = dna(50, 7)
PRODUCT = F_SITE + INSERT + reverse_complement(R_SITE)


class Amplicon(CommandTest):
    def paired_sites(self, text, lengths, longest, *options):
        sites = [(row[0], int(row[1]), int(row[2]), row[3], int(row[4]), row[5])
                 for row in self.rows("search", "-p", F, "-p", R, text, *options)]
        circular = "--circular" in options
        turned = [(name, start + lengths[name], end + lengths[name], *rest) for name, start, end, *rest in sites if circular]
        return sorted([name, str(start), str(right[2]), str(distance + right[4]), "+" if primer == F else "-"]
                      for name, start, end, primer, distance, strand in sites if strand == "+"
                      for right in sites + turned
                      if (right[0], right[5]) == (name, "-") and right[3] != primer and end <= right[1]
                      and right[2] - start <= min(longest, lengths[name]))

    def expect_pairs_of_sites(self, records, longest, *options):
        text = self.write("t.fa", fasta(records, 500))
        self.output("index", "build", "-o", "t.amx", text)
        for more in [], ["--circular"]:
            wanted = self.paired_sites(text, {name: len(letters) for name, letters in records}, longest, *options, *more)
            self.assertGreater(len(wanted), 3)
            found = [self.rows("amplicon", *PAIR, "--max-length", longest, *options, *more, *source)
                     for source in ([text], ["--index", "t.amx"])]
            self.assertEqual(sorted(row[:3] + row[4:6] for row in found[0]), wanted)
            self.assertCountEqual(*found)

    def test_every_pair_of_sites_in_short_records_and_circles(self):
        chance = random.Random(1)
        kinds = [F_SITE, R_SITE, F_SITE[:5] + F_SITE[6:], R_SITE[:-1] + "C"]
        kinds += [reverse_complement(site) for site in kinds]
        records = []
        for number in range(40):
            letters = "".join(chance.choice(kinds) + dna(chance.choice([0, 30, 200]), chance.random())
                              for _ in range(chance.choice([1, 2, 8])))
            origin = chance.randrange(len(letters))
            records.append((f"r{number}", letters[origin:] + letters[:origin]))
        self.expect_pairs_of_sites(records, 300, "-k", 2)
        self.expect_pairs_of_sites(records, 70, "-k", 2, "--exact-suffix", 3)

    def test_a_long_record_is_searched_in_overlapping_stretches(self):
        unit = F_SITE + "C" * 9000 + reverse_complement(R_SITE) + "C" * 1000
        self.expect_pairs_of_sites([("short", PRODUCT), ("long", (unit * 250)[5000:-4000]), ("last", PRODUCT)],
                                   20000, "-k", 1)

    def test_columns_and_fasta_read_from_the_forward_primer(self):
        damaged = "A" + PRODUCT[1:]
        search = ["amplicon", *PAIR, "-k", 1, "--metric", "hamming",
                  self.write("t.fa", fasta([("a", "CC" + PRODUCT), ("b", reverse_complement(damaged) + "CC")]))]
        self.assertEqual(self.rows(*search), [["a", "2", "91", f"{F}+{R}", "0", "+", "89", "0", F_SITE, "0", R_SITE],
                                              ["b", "0", "89", f"{F}+{R}", "1", "-", "89", "1", damaged[:19], "0", R_SITE]])
        self.assertEqual(self.output(*search, "--format", "fasta").decode().split("\n"),
                         [f">a:2-91(+) {F}+{R}", PRODUCT, f">b:0-89(-) {F}+{R}", damaged, ""])
        self.assertEqual(self.output(*search, "--format", "fasta", "--without-primers").decode().split("\n")[1::2],
                         [INSERT] * 2)
        self.assertEqual([len(self.rows(*search, "--format", "bed", "--min-length", least)) for least in (89, 90)], [2, 0])

    def test_pairs_by_rows_by_names_or_in_order(self):
        text = self.write("t.fa", fasta([("a", PRODUCT + "C" * 5000 + PRODUCT), ("b", PRODUCT), ("c", INSERT)]))
        x, y = dna(20, 1), dna(20, 2)
        for table, names, warning in [
                (f"Assay,Forward,Reverse\nV4,{F},{R}\nother,{x},{y}\n", ["V4", "other"], None),
                (fasta([("V4_LEFT", x), ("o-f", x), ("V4_RIGHT_alt1", R), ("o-r", y), ("V4_LEFT_alt", F)]), ["V4", "o"],
                 None),
                (fasta([("515F", F), ("806R", R), ("x", x), ("y", y)]), ["515F+806R", "x+y"], "in their order")]:
            self.assertEqual(self.rows("amplicon", "-f", self.write("pairs", table), "--count", text, warning=warning),
                             [[names[0], "3", "2"], [names[1], "0", "0"]])
        swapped = self.rows("amplicon", "-f", self.write("swapped", f"Assay,Reverse,Forward\nV4,{R},{F}\n"), text)
        self.assertEqual({row[5] for row in swapped}, {"+"})
        self.fails(2, "do not make pairs.*--multiplex", "amplicon", "-f", self.write("odd", fasta(enumerate([F, R, x]))),
                   text)
        self.fails(2, "line 3.*two patterns", "amplicon", text, "-f",
                   self.write("gap", f"Assay,Forward,Reverse\nV4,{F},{R}\nhalf,{x},NA\nother,{x},{y}\nmore,NA,{y}\n"))

    def test_in_a_multiplex_any_two_may_pair(self):
        other = dna(20, 3)
        text = self.write("t.fa", fasta([("t", other + PRODUCT + reverse_complement(other))]))
        search = ["amplicon", "--multiplex", "-f", self.write("p.fa", fasta([("f", F), ("r", R), ("o", other)])), text]
        self.assertEqual([" ".join(row[1:6]) for row in self.rows(*search)],
                         ["0 109 r+o 0 -", "0 129 o+o 0 +", "20 109 f+r 0 +", "20 129 f+o 0 +"])
        self.assertEqual([row[0] for row in self.rows(*search, "--count")], ["f+r", "f+o", "r+o", "o+o"])

    def test_wrong_usage(self):
        text = self.write("t.fa", fasta([("t", PRODUCT)]))
        self.fails(2, "--reverse", "amplicon", "--forward", F, text)
        self.fails(2, "--max-length", "amplicon", *PAIR, "--min-length", 6000, text)
        self.fails(2, "--format fasta", "amplicon", *PAIR, "--without-primers", text)
        self.fails(2, "'!'", "amplicon", "--forward", F, "--reverse", "ACG!T", text)
