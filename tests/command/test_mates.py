"""Mates stay together: in one file or two, and in SAM however it is sorted."""
import random

from harness import dna, fastq
from reading import ADAPTER, BARCODES, OTHER, ReadsTest, parsed

LIVER, KIDNEY, LUNG = BARCODES.values()
DEMUX = "-f", "b.fa", "--anchor", "start"


def sam(*reads):
    return "".join(f"{name}\t{flag}\t*\t0\t0\t*\t*\t0\t0\t{letters}\t*\n" for name, flag, letters in reads)


class Interleaved(ReadsTest):
    def test_pairs_go_together_across_batches(self):
        chance = random.Random(1)
        names = [chance.choice(list(BARCODES)) for _ in range(40000)]
        self.write(
            "r.fq",
            fastq(read for number, name in enumerate(names)
                  for read in [(f"r{number}/1",
                                BARCODES[name] + "A" * (1500000 if number == 700 else number % 90)), (f"r{number}/2",
                                                                                                      LUNG)]))
        self.write("i.fq", fastq((f"r{number}", BARCODES[name]) for number, name in enumerate(names)))
        wanted = {
            name: " ".join(f"r{number}/1 r{number}/2" for number, own in enumerate(names) if own == name)
            for name in BARCODES
        }
        self.assertTrue(self.sorted_reads(*DEMUX, "--interleaved", "r.fq") == wanted)
        self.assertTrue(self.sorted_reads(*DEMUX, "--interleaved", "--barcodes-in", "i.fq", "r.fq") == wanted)
        self.assertTrue(
            self.sorted_reads(*DEMUX, "--interleaved", "--split", "r.fq")["liver_2"].split() == wanted["liver"].split()
            [1::2])

    def test_the_option_is_asked_for_only_where_names_pair_up(self):
        for names, warning in [("a/1 a/2 b/1 b/2", "--interleaved"), ("a a b b", "--interleaved"),
                               ("a_1:N:0:1 a_2:N:0:1", "--interleaved"), ("SRR1.1 SRR1.2 SRR1.3 SRR1.4", None),
                               ("read_1 read_2", None), ("a a a a", None), ("a/1 b/1", None)]:
            self.sorted_reads(*DEMUX, self.write("r.fq", fastq((name, LIVER) for name in names.split())), warning=warning)

    def test_a_read_with_no_mate_is_an_error(self):
        for names, words in ("a/1 a/2 b/1", "ends with 'b/1'"), ("a/1 b/1 b/2 c/1", "'a/1', and the next is 'b/1'"):
            self.fails(1, words, "demux", *DEMUX, "--interleaved", "-o", "{name}",
                       self.write("r.fq", fastq((name, LIVER) for name in names.split())))

    def test_search_keeps_them_whole(self):
        reads = [("a/1", "CC"), ("a/2", ADAPTER), ("b/1", "CC"), ("b/2", "GG")]
        search = "search", "-p", ADAPTER, "--format", "records"
        self.assertEqual(self.output(*search, "--interleaved", self.write("r.fq", fastq(reads))).decode(), fastq(reads[:2]))
        found = self.output(*search, "--paired",
                            self.write("r.sam", sam(("a", 141, ADAPTER), ("b", 77, "C"), ("a", 77, "CC"), ("b", 141, "G"))))
        self.assertEqual([read[:2] for read in parsed(found)], reads[:2])
        self.fails(2, "two files", *search, "--paired", "b.fa")


class Options(ReadsTest):
    def kept(self, pairs, *options):
        files = [
            self.write(f"{mate}.fq", fastq((number, pair[mate]) for number, pair in enumerate(pairs))) for mate in (0, 1)
        ]
        letters = [
            read[1] for read in parsed(
                self.output("trim", "--trim", "before", "--anchor", "start", "--interleaved", "--summary", "s", *options, *
                            files))
        ]
        return list(zip(letters[::2], letters[1::2]))

    def test_both_mates_have_to_match_and_under_dual_for_one_pair(self):
        primers = "-f", self.write(
            "p.csv", f"name,forward,reverse\nv3,{ADAPTER},{OTHER}\nv4,{LIVER},{LUNG}\nv5,{ADAPTER},{KIDNEY}\n")
        pairs = [(ADAPTER + "A", OTHER + "T"), (ADAPTER + "C", LUNG + "T"), (LIVER + "G", "T"),
                 (ADAPTER + "T", KIDNEY + "T")]
        self.assertEqual(self.kept(pairs, *primers, "--keep", "both", "--dual"), [("A", "T"), ("T", "T")])
        self.assertEqual(self.kept(pairs, *primers, "--keep", "both"), [("A", "T"), ("C", "T"), ("T", "T")])
        self.assertEqual(len(self.kept(pairs, *primers, "--keep", "matched", "--dual")), 4)

    def test_one_mate_alone(self):
        pairs = [(ADAPTER + "A", ADAPTER + "T"), (ADAPTER + "C", "G")]
        self.assertEqual(self.kept(pairs, "-p", ADAPTER, "--mate", 1), [("A", ADAPTER + "T"), ("C", "G")])
        self.assertEqual(self.kept(pairs, "-p", ADAPTER, "--mate", 2, "--keep", "matched"), [(ADAPTER + "A", "T")])
        files = self.write("1.fq", fastq([("r", LIVER)])), self.write("2.fq", fastq([("r", LUNG)]))
        self.assertEqual(self.sorted_reads(*DEMUX, "--mate", 2, "--split", *files), {"lung_1": "r", "lung_2": "r"})

    def test_reorient_swaps_mates(self):
        pairs = [(ADAPTER + "A", OTHER + "T"), (OTHER + "T", ADAPTER + "C"), ("G", "T")]
        self.assertEqual(self.kept(pairs, "-p", ADAPTER, "-p", OTHER, "--dual", "--reorient"), [("A", "T"), ("C", "T"),
                                                                                                ("G", "T")])
        files = [self.write(f"{mate}.fq", fastq((f"{name}/{mate}", own) for name, own in zip("abc", letters)))
                 for mate, letters in ((1, [LIVER, "GG", LIVER]), (2, ["CC", LUNG + "A", LUNG]))]
        self.assertEqual(self.sorted_reads(*DEMUX, "--reorient", "--trim", "before", "--interleaved", *files),
                         {"liver": "a/1 a/2", "lung": "b/1 b/2", "ambiguous": "c/1 c/2"})
        self.assertEqual(self.letters_in("run1/lung"), ["A", "GG"])

    def test_options_that_need_mates(self):
        trim = "trim", "--trim", "after", "-p", ADAPTER, "b.fa"
        for more in ["--mate", 2], ["--keep", "both"], ["-o", "{read}"]:
            self.fails(2, "--interleaved", *trim, *more)
        self.fails(2, "--dual", "demux", *DEMUX, "--keep", "both", "-o", "{name}{read}", "b.fa", "b.fa")

    def test_names_of_mates(self):
        for names, are_mates in [("r/1 r/3", True), ("r_1:N:0:ACGT r_2:N:0:ACGT", True), ("SRR1.7.1 SRR1.7.3", True),
                                 ("r_1 r_2", True), ("SRR1.1 SRR1.3", False), ("r/2 r/1", False), ("r1/1 r2/2", False)]:
            files = [self.write(f"{mate}.fq", fastq([(name, "A")])) for mate, name in enumerate(names.split())]
            self.assertEqual(
                self.run_command("trim", "--trim", "after", "-p", ADAPTER, "--interleaved", *files).returncode,
                not are_mates, names)


class Flagged(ReadsTest):
    def test_mates_find_each_other_in_any_order(self):
        names = {f"r{number}": random.Random(number).choice(list(BARCODES)) for number in range(3000)}
        reads = [
            read for name, own in names.items() for read in [(name, 77, BARCODES[own] + dna(400, name)), (name, 141, LUNG)]
        ]
        random.Random(1).shuffle(reads)
        for sample, found in self.sorted_reads(*DEMUX, self.write("r.sam", sam(*reads))).items():
            firsts, seconds = found.split()[::2], found.split()[1::2]
            self.assertCountEqual(firsts, [name + "/1" for name, own in names.items() if own == sample])
            self.assertEqual(seconds, [name[:-1] + "2" for name in firsts])

    def test_reads_with_no_mate_are_kept(self):
        self.write("r.sam",
                   sam(("lost", 141, LUNG), ("single", 4, LUNG), ("a", 77, LIVER), ("a", 141, "*"), ("first", 77, KIDNEY)))
        self.assertEqual(self.sorted_reads(*DEMUX, "r.sam", warning="lacks the mates of 2"),
                         {"liver": "a/1 a/2", "lung": "single", "kidney": "first/1", "unmatched": "lost/2"})
        self.fails(1, "'single' has no mate", "demux", *DEMUX, "-o", "{name}{read}", "r.sam")

    def test_a_file_of_one_side_has_single_reads(self):
        seconds = [(f"r{number}", 141, LUNG) for number in range(70000)]
        for count in 2, len(seconds):
            self.assertEqual(len(self.sorted_reads(*DEMUX, self.write("r.sam", sam(*seconds[:count])))["lung"].split()),
                             count)
        self.fails(1, "samtools collate", "demux", *DEMUX, "-o", "{name}",
                   self.write("r.sam", sam(*seconds, ("r0", 77, LUNG))))
