"""Unaligned SAM and BAM as output, and the tags of base modifications after a cut."""
import random
import re

from harness import dna, fastq, reverse_complement, table
from reading import ADAPTER, BARCODES, ReadsTest, with_qualities

TRIM = "trim", "--summary", "summary.tsv", "-p", ADAPTER, "--trim"
TAGS = ["RG:Z:run 1", "XA:A:!", "Xc:i:-128", "XS:i:65535", "XI:i:4294967295", "Xi:i:-2147483648", "rq:f:0.25", "XH:H:1AE3",
        "XB:B:s,-300,7", "XF:B:f,1.5,-2e+10", "XE:B:C", "XZ:Z:"]
HEADER = "@HD\tVN:1.6\n@SQ\tSN:g\tLN:999\n@RG\tID:run 1\tSM:s\n"


def line(name, flag, letters, qualities="*", tags=(), cigar="*"):
    place = ["*", 0] if cigar == "*" else ["g", 1]
    return "\t".join(map(str, [name, flag, *place, 0, cigar, "*", 0, 0, letters, qualities, *tags])) + "\n"


def calls_of(letters, tags):
    """By the standard: the place, strand, code and likelihood of each call."""
    values = {tag[:2]: tag[5:] for tag in tags}
    likelihoods, calls = iter(values["ML"].split(",")[1:]), []
    for base, strand, codes, skips in re.findall(r"(.)([-+])([a-z]+|\d+)[?.]?([,\d]*);", values["MM"]):
        places = (at for at, letter in enumerate(letters) if base in (letter, "N"))
        for skip in skips.split(",")[1:]:
            place = [next(places) for _ in range(int(skip) + 1)][-1]
            calls += [(place, strand, code, next(likelihoods)) for code in re.findall(r"\d+|.", codes)]
    assert next(likelihoods, None) is None and int(values["MN"]) == len(letters)
    return sorted(calls)


def random_tags(chance, letters):
    groups, count = "", 0
    for start in chance.sample(["C+m?", "C+mh.", "A+a", "G-m?", "N+n", "T+17802?"], 3):
        total = sum(start[0] in (letter, "N") for letter in letters)
        called = sorted(chance.sample(range(total), chance.randint(0, total // 2)))
        groups += start + "".join(f",{at - last - 1}" for last, at in zip([-1] + called, called)) + ";"
        count += len(called) * (1 + ("h" in start))
    return [
        f"MN:i:{len(letters)}", "ML:B:C" + "".join(f",{chance.randrange(256)}" for _ in range(count)), "RG:Z:x",
        f"MM:Z:{groups}"
    ]


class Tags(ReadsTest):
    def records(self, *arguments, **more):
        return [row for row in table(self.output(*arguments, "--format", "sam", **more)) if row[0][0] != "@"]

    def view(self, *arguments):
        return self.tool("samtools", "view", "--no-PG", *arguments).stdout

    def test_modifications_stay_on_their_bases(self):
        chance = random.Random(1)
        reads = [
            dna(chance.randrange(30), chance.random()) + ADAPTER + dna(chance.randrange(30), chance.random())
            for _ in range(200)
        ]
        reads = [chance.choice([read, reverse_complement(read)]) for read in reads]
        tags = [random_tags(chance, read) for read in reads]
        self.write("r.sam", "".join(line("r", 4, read, tags=own) for read, own in zip(reads, tags)))
        self.write(
            "r.fq",
            with_qualities(
                (chance.choice(" \t").join(["r", *own]), read, "I" * len(read)) for read, own in zip(reads, tags)))
        for side in "before", "after":
            from_sam = [(row[9].strip("*"), row[11:]) for row in self.records(*TRIM, side, "--reorient", "r.sam")]
            self.output(*TRIM, side, "--reorient", "-o", "o.fq", "r.fq")
            self.assertEqual([(letters, header.split()[1:]) for header, letters, _ in self.reads_in("o.fq")], from_sam)
            for read, own, (letters, corrected) in zip(reads, tags, from_sam, strict=True):
                calls = calls_of(read, own)
                if ADAPTER not in read:
                    read = reverse_complement(read)
                    calls = [(len(read) - 1 - at, "+-"[strand == "+"], *rest) for at, strand, *rest in calls]
                start = read.index(ADAPTER) + len(ADAPTER) if side == "before" else 0
                self.assertEqual(calls_of(letters, corrected),
                                 sorted((at - start, *rest) for at, *rest in calls if 0 <= at - start < len(letters)))

    def test_modifications_count_along_the_read_as_it_was_sequenced(self):
        aligned = line("r", 16, reverse_complement(ADAPTER + "CAC"), tags=["NM:i:0", "MM:Z:C+m,6;", "ML:B:C,9"], cigar="23M")
        self.assertEqual(
            self.records(*TRIM, "before", self.write("r.sam", HEADER + aligned), warning="such as NM, are dropped"),
            [line("r", 4, "CAC", tags=["MM:Z:C+m,1;", "ML:B:C,9"]).split()])

    def test_modifications_that_never_fitted_are_dropped(self):
        for tags in (["MM:Z:C+m,99;", "ML:B:C,1"], ["MM:Z:C+m,0;", "ML:B:C,1,2"], ["MM:Z:C+m,0;",
                                                                                   "MN:i:7"], ["MM:Z:C+m,x;"], ["MM:Z:C"]):
            rows = self.records(*TRIM, "before", self.write("r.sam", line("r", 4, ADAPTER + "CC", tags=[*tags, "RG:Z:x"])),
                                warning="do not fit")
            self.assertEqual(rows[0][11:], ["RG:Z:x"])

    def test_a_loss_is_told_of(self):
        reads = self.write("r.sam", line("r", 4, ADAPTER + "CC", tags=["mv:B:c,5,1"]))
        self.assertEqual(self.output(*TRIM, "before", reads, warning="tags, such as mv, are dropped"), b'@r\nCC\n+\n""\n')
        self.records(*TRIM, "before", reads, warning="mv still describes the whole read")

    def test_every_kind_of_tag_and_the_read_groups_are_kept(self):
        def pair(first, qualities):
            return line("p", 77 + 512, first, qualities, TAGS) + line("p", 141, "GGN", "*", TAGS[:1])

        self.write("r.sam", HEADER + pair(ADAPTER + "CAT", "I" * 20 + "!5~") + line("empty", 4, ADAPTER))
        wanted = (pair("CAT", "!5~") + line("empty", 4, "*")).encode()
        for name in "o.sam", "o.sam.gz", "o.bam":
            self.output(*TRIM, "before", "-o", name, "r.sam")
            self.assertEqual(self.view(name), wanted)
            self.assertIn(b"@RG\tID:run 1\tSM:s\n", self.view("-H", name))
        self.tool("samtools", "quickcheck", "-u", "o.bam")

    def test_a_comment_is_kept_and_mates_get_their_flags(self):
        liver = BARCODES["liver"]
        files = (self.write("1.fq", with_qualities([("a@b/1 1:N:0:ACGT BX:Z:7 NM:i:x", liver + "acu", "I" * 15)])),
                 self.write("2.fq", fastq([("a@b/2", "GG")])))
        self.summary("demux", "-f", "b.fa", "--trim", "before", "-o", "{name}.bam", *files)
        self.assertEqual(
            self.view("liver.bam").decode(),
            line("a%40b", 77, "ACT", "III", ["BX:Z:7", "CO:Z:1:N:0:ACGT NM:i:x"]) +
            line("a%40b", 141, "GG", "@@", ["CO:Z:a note"]))
        self.assertEqual(self.view("lung.bam"), b"")
        self.fails(1, "longer than SAM's limit", *TRIM, "after", "-o", "o.bam",
                   self.write("r.fq", fastq([("x" * 255, "A")])))
