"""Where trim cuts: cases from real reads, and random ones against the rules applied to the rows of `search`."""
import json
import random

from harness import dna, fastq, reverse_complement
from reading import ADAPTER, OTHER, ReadsTest, parsed, with_qualities

INSERT = "CATTGCCTATCGTTACTCCATGTCTGTCAC"
THREE_PRIME = "--trim", "after", "--overhang", "end", "--error-rate", 0.1


def damaged(chance, letters, errors):
    for _ in range(errors):
        at = chance.randrange(len(letters))
        letters = letters[:at] + chance.choice(["", "A", "C", "G", "T", "A" + letters[at]]) + letters[at + 1:]
    return letters


class Cuts(ReadsTest):
    def test_no_adapter_is_left_behind(self):
        wrong = ADAPTER[:8] + "T" + ADAPTER[9:]
        self.assertEqual(self.trimmed([INSERT + wrong + "TTAC" + "G" * 15, INSERT + wrong + "TT" + ADAPTER, wrong + "G" * 12,
                                       INSERT + "GGGGGGGAGG" + "G" * 12, INSERT + "TA" + "G" * 30, INSERT + ADAPTER[:7]],
                                      *THREE_PRIME, "-p", "G" * 10, "-p", ADAPTER),
                         [INSERT, INSERT, "", INSERT, INSERT + "TA", INSERT])

    def test_a_better_site_takes_over_only_within_half_the_first_ones_length(self):
        first, better = "ACGTTGCAGT", dna(20, 1)
        for overlap, left in (5, INSERT + first[:5]), (4, INSERT):
            self.assertEqual(
                self.trimmed([INSERT + first + better], "--trim", "after", "-p", first, "-p", first[-overlap:] + better),
                [left])

    def test_of_nested_primers_the_longer_is_cut(self):
        for patterns in [ADAPTER[:12], ADAPTER], [ADAPTER, ADAPTER[:12]]:
            for more in [], ["--anchor", "start"]:
                self.assertEqual(self.trimmed([ADAPTER + INSERT, ADAPTER[:12] + INSERT], "--trim", "before", *more,
                                              "-p", patterns[0], "-p", patterns[1]), [INSERT] * 2)

    def test_with_both_strands_the_site_is_first_on_its_own(self):
        read = reverse_complement(OTHER) + "AA" + ADAPTER + INSERT + reverse_complement(ADAPTER) + "CC"
        self.assertEqual(self.trimmed([read], "--trim", "before", "--strand", "both", "-p", ADAPTER, "-p", OTHER),
                         [read[:-22]])

    def test_reads_are_turned_to_their_patterns_strand(self):
        reads = [("f", "T" + ADAPTER + "CCAg", "I" * 21 + "ABCD"),
                 ("r", "cTGG" + reverse_complement("T" + ADAPTER), "DCBA" + "I" * 21), ("none", "AAC", "ABC")]
        trim = "trim", "--trim", "before", "-p", ADAPTER, "--summary", "s", self.write("r.fq", with_qualities(reads))
        self.assertEqual(parsed(self.output(*trim, "--reorient")), [("f", "CCAg", "ABCD"), ("r", "CCAg", "ABCD"), reads[2]])
        self.assertIn("turned by --reorient: 1", (self.folder / "s").read_text())
        self.fails(2, "--strand forward", *trim, "--reorient", "--strand", "forward")

    def test_a_second_side_or_anchor_is_told_of(self):
        self.trimmed([INSERT], "--trim", "before", "-p", ADAPTER, "--trim", "after", "-p", OTHER,
                     warning="--trim is given twice")
        self.trimmed([INSERT], "--trim", "after", "--anchor", "start", "--anchor", "end", "-p", OTHER,
                     warning="--anchor is given")
        self.trimmed([INSERT], "--trim", "after", "-p", ADAPTER, "--trim", "after", "-p", OTHER)

    def test_the_format_is_asked_for_and_a_misleading_name_is_told_of(self):
        trim = "trim", "--trim", "after", "-p", ADAPTER, "--summary", "s"
        reads = self.write("r.fq", fastq([("r", "CC" + ADAPTER)]))
        self.assertEqual(self.output(*trim, "--format", "fasta", reads), b">r a note\nCC\n")
        self.output(*trim, "-o", "o.fasta", reads, warning="--format fasta")
        self.assertEqual(self.letters_in("o.fasta"), ["CC"])
        self.output(*trim, "-o", "o.fq", "b.fa", warning="will be FASTA")
        self.fails(2, "no.*qualities|needs qualities", *trim, "--format", "fastq", "b.fa")

    def sites_of(self, reads, *options):
        """For each read: start, end, letters and distance of each site."""
        sites = [[] for _ in reads]
        for line in self.output("search", *options, "--strand", "forward", "--format", "jsonl", "-",
                                stdin=fastq(enumerate(reads)).encode()).splitlines():
            row = json.loads(line)
            letters = row["pattern_end"] - row["pattern_start"] if "pattern_end" in row else len(row["pattern"])
            sites[int(row["record"])].append((row["start"], row["end"], letters, row["distance"]))
        return sites

    def test_random_reads_are_cut_by_the_rules(self):
        def after(read, sites):
            first = min(sites, key=lambda site: (site[0], 2 * site[3] - site[2]))
            near = [site for site in sites if site[0] <= first[0] + first[2] // 2]
            return read[:min(near, key=lambda site: (2 * site[3] - site[2], site[0]))[0]]

        def before(read, sites):
            nearest = [site for site in sites if site[3] == min(site[3] for site in sites)]
            return read[min(end for start, end, letters, _ in nearest
                            if not any(other[0] < end and start < other[1] and other[2] > letters for other in nearest)):]

        for seed in range(12):
            chance = random.Random(seed)
            long = dna(chance.choice([14, 24, 70]), seed)
            patterns = chance.sample([long, long[:10], long[3:13], "G" * 10, dna(12, -seed - 1)], chance.randint(1, 5))
            reads = ["".join(chance.choice([dna(chance.randrange(20), chance.random()), "G" * chance.randrange(25),
                                            damaged(chance, chance.choice(patterns), chance.randrange(3))])
                             for _ in range(5))[:chance.choice([40, 999])] for _ in range(150)]
            options = ["--error-rate", 0.15, *(word for pattern in patterns for word in ("-p", pattern))]
            for side, rule, more in ("after", after, ["--overhang", "end"]), ("before", before, []):
                wanted = [
                    rule(read, sites) if sites else read for read, sites in zip(reads, self.sites_of(reads, *options, *more))
                ]
                self.assertEqual(self.trimmed(reads, "--trim", side, *options, *more), wanted)

    def test_the_reverse_strand_is_the_mirror_image(self):
        chance = random.Random(3)
        patterns = [ADAPTER, ADAPTER[:11], OTHER, "G" * 10]
        reads = ["".join(chance.choice([dna(9, chance.random()), "G" * 14, *patterns]).replace("C", chance.choice("CCCA"), 1)
                         for _ in range(4)) for _ in range(300)]
        for side in "before", "after":
            options = "--trim", side, "-k", 1, "--metric", "hamming", *(word for pattern in patterns
                                                                        for word in ("-p", pattern))
            self.assertEqual(self.trimmed(map(reverse_complement, reads), *options, "--strand", "reverse"),
                             list(map(reverse_complement, self.trimmed(reads, *options))))
