"""Which sample a read goes to, and how lists of samples are read."""
import itertools
import random

from harness import dna, fasta, fastq, reverse_complement
from reading import ReadsTest, with_qualities

X, Y, Z = "ACGTTGCA", "GGTACATC", "TCAGCTAG"
INSERT, F, R = "CATTGCCTATCGTTACTCCATGTCTGTCAC", dna(20, 1), dna(21, 2)
START = "--anchor", "start"


def mismatches(one, other):
    return sum(a != b for a, b in zip(one, other))


class SamplesTest(ReadsTest):
    def reads(self, name, **reads):
        return self.write(name, fastq(reads.items()))

    def sheet(self, content):
        return "-f", self.write("sheet", content)


class Choice(SamplesTest):
    def test_of_two_barcodes_that_overlap_the_longer_wins(self):
        sheet = self.sheet(f"short,{X[:5]}\nlong,{X}\n")
        reads = self.reads("r.fq", a=X + INSERT, b=X[:5] + "AAA", c=X[:5] + "AAA" + X)
        self.assertEqual(self.sorted_reads(*sheet, *START, reads, warning="'short' starts that of 'long'"),
                         {"long": "a", "short": "b c"})
        self.assertEqual(self.sorted_reads(*sheet, reads, warning="lies within"),
                         {"long": "a", "short": "b", "ambiguous": "c"})

    def test_a_shorter_barcode_still_serves_where_the_longer_makes_no_sample(self):
        sheet = self.sheet(f"id,forward,reverse\nshort,{X[:5]},{Y}\nlong,{X},{Z}\nboth,{X[:5]},{Z}\n")
        self.assertEqual(
            self.sorted_reads(*sheet, *START, "--dual", "--interleaved", self.reads("1.fq", a=X, b=X),
                              self.reads("2.fq", a=Y, b=Z), warning="'both' starts that of 'long'"),
            {"short": "a a", "long": "b b"})

    def test_a_barcode_whose_only_fault_is_to_run_off_the_read_wins(self):
        sheet = self.sheet("a,GTCATCCAGC\nb,GTCATCCACC\n")
        reads = self.reads("r.fq", off=INSERT + "GTCATCCAC", between=INSERT + "GTCATCCATCAA", common=INSERT + "GTCATCC")
        self.assertEqual(self.sorted_reads(*sheet, "--overhang", "end", "-k", 1, reads, warning="raise --min-overlap"),
                         {"b": "off", "ambiguous": "between common"})

    def test_random_reads_go_to_the_nearest_sample_by_the_margin(self):
        for seed, margin, dual in itertools.product(range(3), (1, 2, 3), (False, True)):
            chance = random.Random(seed)

            def near(barcode):
                return "".join(chance.choice("ACGT") if chance.random() < 0.15 else letter for letter in barcode)

            sides = [[near(near(barcode)) for _ in range(6)] for barcode in (X, Y)[:1 + dual]]
            samples = [(f"s{chance.randrange(12)}", [chance.choice(side) for side in sides]) for _ in range(14)]
            reads = [[near(chance.choice(side)) for side in sides] for _ in range(300)]
            wanted = {}
            for number, read in enumerate(reads):
                far = [(name, list(map(mismatches, own, read))) for name, own in samples]
                least = [min(each[side] for _, each in far) for side in range(len(sides))]
                names = {name for name, each in far if sum(each) < sum(least) + margin}
                name = "unmatched" if max(least) > 1 or least not in [each for _, each in far
                                                                      ] else names.pop() if len(names) == 1 else "ambiguous"
                wanted.setdefault(name, []).append(f"r{number}")
            indexes = [
                self.write(f"i{side}.fq", fastq((f"r{number}", read[side] + "AT") for number, read in enumerate(reads)))
                for side in range(len(sides))
            ]
            found = self.sorted_reads(*self.sheet("".join(f"{name},{'+'.join(own)}\n" for name, own in samples)), "-k", 1,
                                      "--metric", "hamming", "--margin", margin, "--barcodes-in", ",".join(indexes),
                                      indexes[0], warning="pooled")
            self.assertEqual(found, {name: " ".join(own) for name, own in wanted.items()})

    def test_a_margin_that_every_barcode_is_within_is_refused(self):
        self.fails(2, "--margin 8", "demux", "-k", 1, "--margin", 8, "-p", X, "-o", "{name}", self.reads("r.fq", a=X))

    def test_the_advice_on_close_barcodes_can_be_followed(self):
        reads = self.reads("r.fq", a=X)
        self.assertEqual(self.sorted_reads(*self.sheet(f"a,{X}\nb,{X}\n"), reads, warning="are the same(?!.*-k)"),
                         {"ambiguous": "a"})
        sheet = self.sheet(f"a,{X}\nb,{X[:-3]}TTT\n")
        self.sorted_reads(*sheet, "-k", 2, "--metric", "hamming", reads, warning="only 3 apart.*-k 1 avoids")
        self.sorted_reads(*sheet, "-k", 1, "--metric", "hamming", reads)

    def test_barcodes_that_will_match_by_chance_get_a_warning(self):
        options = *self.sheet(f"a,{X}\nb,{Y}\n"), "-k", 1, self.reads("r.fq", a=INSERT * 5)
        self.sorted_reads(*options, warning="by chance.*--anchor")
        for place in START, ("--within", ":10"):
            self.sorted_reads(*options, *place)
        self.sorted_reads("-p", F, "-p", R, *options[2:])

    def test_a_plate_has_each_sample_at_its_row_and_column(self):
        wells = list(itertools.product(range(40), range(40)))
        random.Random(1).shuffle(wells)
        sheet = self.sheet("id,forward,reverse\n" + "".join(f"{i}x{j},{dna(14, i)},{dna(14, 99 + j)}\n"
                                                            for i, j in wells[5:]))
        files = [
            self.write(f"{side}.fq", fastq((f"{i}x{j}", dna(14, (i, 99 + j)[side])) for i, j in wells)) for side in (0, 1)
        ]
        found = self.sorted_reads(*sheet, "--dual", *START, "-k", 1, "--interleaved", *files)
        self.assertEqual(len(found.pop("unmatched").split()), 10)
        self.assertEqual(found, {f"{i}x{j}": f"{i}x{j} {i}x{j}" for i, j in wells[5:]})


class Indexes(SamplesTest):
    SHEET = ("[Header]\nDate,today\n[Data]\nSample_Plate,Sample_ID,I5_Index_ID,index2,I7_Index_ID,index\n"
             f"P,liver,S1,{Y},N1,{X}\nP,lung,S2,{X},N2,{Y}\n")

    def test_in_headers_of_each_kind(self):
        for header in ("{} 1:N:0:{}+{}", "{} M1:5:FC:1 2:Y:18:{}+{}", "{}#{}_{}/1", "{}\tRG:Z:a\tBC:Z:{}-{}",
                       "{}_1:N:0:{}+{}"):
            reads = [(header.format(name, *two), Y + INSERT, "I" * 38)
                     for name, *two in (("a", X, Y), ("b", "N" + Y[1:], X + "AT"), ("c", X, X))]
            found = self.sorted_reads(*self.sheet(self.SHEET), "-k", 1, "--barcodes-in", "header",
                                      self.write("r.fq", with_qualities(reads)), warning="names from column 2 .Sample_ID.")
            self.assertEqual({name: read[0] for name, read in found.items()}, {"liver": "a", "lung": "b", "unmatched": "c"})

    def test_headers_with_fewer_or_more_barcodes_than_the_samples(self):
        def headed(*notes):
            return "--barcodes-in", "header", self.write(
                "r.fq", with_qualities((f"r{i} {note}", "A", "I") for i, note in enumerate(notes)))

        self.assertEqual(
            self.sorted_reads(*self.sheet(self.SHEET), *headed(f"1:N:0:{X}", "1:N:0:1"),
                              warning="(?s)index2. could be.*1 headers have no"), {"liver": "r0", "unmatched": "r1"})
        self.assertEqual(
            self.sorted_reads(*self.sheet(f"a,{X}\n"), *headed(f"1:N:0:{X}+{Y}"), warning="only the first is used"),
            {"a": "r0"})
        self.fails(2, "line 1: a row needs exactly two", "demux", *self.sheet(f"a,{X}\nb,{Y}+{X}\n"), "-o", "{name}",
                   *headed(f"1:N:0:{X}+{Y}"))
        self.fails(1, "'r0 1:N:0:7' has no barcode", "demux", "-p", X, "-o", "{name}", *headed("1:N:0:7"))

    def test_in_files_that_stay_in_step_with_both_mates(self):
        def numbered(number, *letters):
            return self.write(f"{number}.fq", fastq((f"{name}/{number}", own) for name, own in zip("ab", letters)))

        options = *self.sheet(self.SHEET), numbered(1, Y, Y), numbered(4, X, X), "--barcodes-in"
        self.assertEqual(self.sorted_reads(*options, f"{numbered(2, X, Y)},{numbered(3, Y, X)}", "--split", warning="sheet"),
                         {"liver_1": "a/1", "liver_2": "a/4", "lung_1": "b/1", "lung_2": "b/4"})
        self.sorted_reads(*options, f"2.fq,{numbered(3, *map(reverse_complement, (Y, X)))}", "--split",
                          warning="reverse complement")
        demux = "demux", "-o", "{name}{read}", *options
        self.fails(1, "3.fq ends after 1", *demux, f"2.fq,{numbered(3, Y)}")
        self.fails(1, "'a/1' in 1.fq but 'z' in z.fq", *demux, self.reads("z.fq", z=X, b=X))
        self.fails(2, "leave out --trim", *demux, "2.fq", "--trim", "before")
        self.fails(2, "one file of index reads or two", *demux, "2.fq,3.fq,2.fq")
        self.fails(2, "overwrite", *demux, self.reads("liver1", a=X, b=X))

    def test_a_sheet_that_is_sought_in_the_reads_gets_a_warning(self):
        self.sorted_reads(*self.sheet(self.SHEET), *START, self.reads("r.fq", a=INSERT), warning="give --barcodes-in")


class Lists(SamplesTest):
    def expect(self, content, *options, warning=None, wanted=None):
        """The reads a and b are of liver and of lung."""
        files = self.reads("1.fq", a=X + F, b=Y + F), self.reads("2.fq", a=Y + R, b=X + R)
        with self.subTest(content):
            self.assertEqual(
                self.sorted_reads(*self.sheet(content), *START, "--interleaved", *options, *files, warning=warning), wanted
                or {"liver": "a a", "lung": "b b"})

    def test_columns_come_in_the_order_named(self):
        for header in "id,i5,i7", "id,forward,reverse":
            self.expect(f"{header}\nliver,{Y},{X}\nlung,{X},{Y}\n", "--dual", "--pattern-column",
                        ",".join(header.split(",")[:0:-1]))

    def test_two_barcodes_in_a_cell(self):
        for between in "+", "-", ":", " + ":
            self.expect(f"liver,{X}{between}{Y}\nlung,{Y}{between}{X}\n", "--dual")
        self.expect(fasta([("liver", f"{X}+{Y}"), ("lung", f"{Y}-{X}")]), "--dual")
        self.expect(f"liver,{X}-{Y}\nlung,{Y}-{X}\n", warning="only the first is used.*--dual")
        self.expect(f"liver,{X}+{F[:8]}\nlung,{Y}+{F[:8]}\n", warning="sought as one.*--dual")

    def test_barcodes_come_before_primers(self):
        other = dna(20, 3)
        self.expect(
            f"#SampleID\tBarcodeSequence\tForwardPrimer\tReversePrimer\nliver\t{X}\t{F}\t{R}\nlung\t{Y}\t{other}\t{R}\n",
            warning="column 2 .BarcodeSequence")
        self.expect(f"diet liver {X}:{Y} {F} {R} F @ plot=1;\nsoil lung {Y}:{X} {other} {R} F @ plot=2;\n", "--dual",
                    warning="column 3")
        self.expect(f"diet\t1\t{X}\t{F}\t{R}\tF\ndiet\t2\t{Y}\t{F}\t{R}\tF\n", warning="column 3",
                    wanted={"1": "a a", "2": "b b"})
        self.expect(f"@param,primer_mismatches,2\nexperiment,sample,sample_tag,forward_primer,reverse_primer\n"
                    f"diet,liver,{X}:{Y},{F},{R}\ndiet,lung,{Y}:{X},{F},{R}\n", "--dual", warning="sample_tag")
        self.expect(f"sample,fwd_primer,fwd_barcode,rev_primer,rev_barcode\nliver,{F},{X},{R},{Y}\nlung,{F},{Y},{R},{X}\n",
                    "--dual", warning="columns 3 .fwd_barcode. and 5")

    def test_mothurs_oligos(self):
        self.expect(f"forward\t{F}\n#reverse {R}\nbarcode\t{X}\tliver\nBARCODE  {Y.lower()} lung\n")
        paired = f"primer {F} {R} V4\nbarcode {X} {Y} liver\nbarcode {Y} {X} lung\n"
        self.expect(paired, "--dual")
        self.expect(paired + f"barcod {Z} {Z} skin\n", "--dual", warning="line 4.*passed over")
        self.expect(paired, warning="only --dual uses")
        self.expect(f"barcode NONE {Y} liver\nbarcode NONE {X} lung\n", "--mate", 2, warning="--mate 2")

    def test_samples_are_not_pooled_in_silence(self):
        pooled = {"P1": "a a b b"}
        table = f"Plate,Patient,Barcode\nP1,101,{X}\nP1,102,{Y}\n"
        self.expect(table, warning="'P1' is the name of an earlier row.*--name-column", wanted=pooled)
        self.expect(table, "--name-column", "Plate", wanted=pooled)
        self.expect(f">P1 one\n{X}\n>P1 two\n{Y}\n", warning="first blank", wanted=pooled)
        self.expect(f"id,i7,i5\nlung_left,{X},{Y}\nlung_right,{Y},{X}\n", "--dual", "--pattern-column", "i7,i5",
                    wanted={"lung_left": "a a", "lung_right": "b b"})

    def test_a_sample_keeps_its_name_in_every_lane(self):
        self.expect(f"Lane,Index_ID,Sample_ID,index\n1,N1,liver,{X}\n2,N2,liver,{X}\n1,N3,lung,{Y}\n",
                    warning="3 .Sample_ID")

    def test_a_barcode_with_no_partner_is_an_error(self):
        self.fails(2, "leave 'lung_F' over", "demux", "--dual",
                   *self.sheet(fasta([("liver_F", X), ("liver_R", Y), ("lung_F", Y)])), "-o", "{name}{read}",
                   self.reads("1.fq", a=X), self.reads("2.fq", a=Y))
