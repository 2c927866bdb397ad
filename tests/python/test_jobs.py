"""Files, amplicons, samples and cuts: each as the command gives them."""
import errno
import gzip
import os
import signal
import subprocess
import threading
from pathlib import Path
from random import Random

import pytest
from Bio import SeqIO
from Bio.Seq import reverse_complement
from test_interface import COMMAND, PRIMER, ROOT, command, dna, fasta

import approxmatch
from approxmatch import Index, Pattern, amplicons, assign, read, search, trim

GENOME, PRIMERS = ROOT / "examples/data/ecoli-rrn.fa", ROOT / "examples/data/primers.csv"
BARCODES = {name: dna(10, name) for name in ("liver", "lung", "heart")}
ADAPTER = "AGATCGGAAGAGCACACGTC"


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def written(name, content):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return Path(name)


def as_rows(matches):
    return [list(map(str, (m.record, m.start, m.end, m.pattern, m.distance, m.strand, m.cigar, m.matched))) for m in matches]


def flags(options):
    named = {"-k" if name == "k" else "--" + name.replace("_", "-"): value for name, value in options.items()}
    return [part for flag, value in named.items() for part in ([flag] if value is True else [flag, value])]


@pytest.mark.parametrize("options", [{"k": 5}, {"k": 6, "report": "nearest-record"}, {"k": 2, "circular": True}], ids=str)
def test_a_path_is_that_file_everywhere(options):
    packed = written("genome.fa.gz", gzip.compress(GENOME.read_bytes() + b">second\n" + PRIMER.encode()))
    wanted = command("search", *flags(options), "-f", PRIMERS, packed)
    pattern = Pattern(PRIMERS, **options)
    assert len(wanted) > 3
    for found in (search(PRIMERS, packed, **options), pattern.search(packed), pattern.search_records([packed]),
                  pattern.search_records(read(packed))):
        assert as_rows(found) == wanted
    assert sorted(as_rows(Index.build(None, packed).search(pattern))) == sorted(wanted)
    assert list(pattern.columns(packed)["end"]) == [int(row[2]) for row in wanted]


def test_paths_in_the_other_calls():
    reads = written("reads.fa", fasta({"a": dna(300), "b": dna(300)[200:] + dna(100, 1)}))
    assert [(m.pattern, m.record) for m in approxmatch.overlaps(reads, min_length=50, error_rate=0)] == [("a", "b")]
    assert {(m.pattern, m.record) for m in approxmatch.local(reads, reads, 90)} == {(a, b) for a in "ab" for b in "ab"}
    assert approxmatch.best(dna(100, 1)[:40], reads)[:3] == (100, 140, 0)
    assert approxmatch.distance(GENOME, written("-", GENOME.read_text()[:-3])) == 2
    text = written("notes.txt", "nothing\nFrau Müller\n")
    assert [(m.record, m.start, m.matched) for m in search("Muller", text, 1, alphabet="utf8")] == [("2", 5, "Müller")]
    table = written("table.csv", f"a,b,c\nx,{dna(20)},{dna(20, 1)}\n")
    assert [m.pattern for m in search(table, dna(20, 1), pattern_column=3, name_column="a")] == ["x"]


def test_read_gives_what_biopython_does():
    reads = ROOT / "examples/data/reads.fq"
    assert list(read(str(reads), GENOME, headers=True)) == [
        (each.description, str(each.seq), "".join(chr(33 + q) for q in each.letter_annotations.get("phred_quality", ()))
         or None)
        for path, form in ((reads, "fastq"), (GENOME, "fasta")) for each in SeqIO.parse(path, form)]


def test_damage_comes_after_what_was_before_it():
    cut = written("cut.fq", f"@a\n{PRIMER}\n+\n{'I' * 19}\n@b\nCCCC\n+\nII")
    for found in read(cut), Pattern(PRIMER).search_records(cut):
        assert "a" in next(found)
        with pytest.raises(OSError, match="cut.fq, line 8.*truncated"):
            next(found)


def test_a_name_or_an_open_file_is_not_silently_searched():
    for call in (lambda: Pattern(PRIMER).search_records("genome"), lambda: search(PRIMER, "genome.fa"),
                 lambda: search("primers.csv", PRIMER), lambda: Pattern(PRIMER).columns("genome.fa.gz"),
                 lambda: Index.build(None, "genome.fa"), lambda: approxmatch.best(PRIMER, "genome.fa"),
                 lambda: approxmatch.distance("a.fa", "b.fa"), lambda: amplicons(PRIMER, PRIMER, "genome"),
                 lambda: trim(ADAPTER, "reads", trim="after"), lambda: Pattern(PRIMER).search("genome.fa"),
                 lambda: search(PRIMER, b"genome.fa")):
        with pytest.raises(TypeError, match=r"pathlib\.Path\('"):
            call()
    assert search("genome", "genome.fa", alphabet="bytes")
    for job in Pattern(PRIMER).search_records, lambda reads: trim(ADAPTER, reads, trim="after"):
        with open(GENOME) as file, pytest.warns(UserWarning, match="each line"):
            assert list(job(file))
    for job in search, approxmatch.best, lambda pattern, text: Pattern(pattern).columns(text):
        for content in GENOME.read_text(), GENOME.read_bytes():
            with pytest.warns(UserWarning, match="starts like FASTA"):
                assert job(PRIMER, content)


def test_a_read_needs_a_quality_for_each_letter():
    with pytest.raises(ValueError, match="'r' has 4 letters, but 3 qualities"):
        list(trim(ADAPTER, [("r", "ACGT", "III")], trim="after"))


def test_the_readers_warnings_and_errors_are_pythons():
    with pytest.warns(UserWarning, match="use alphabet protein") as told:
        search(PRIMER, written("p.fa", ">p\n" + "MKLEEFPQ" * 20))
    assert told[0].filename == __file__
    for path, kind, number in ((Path("absent"), FileNotFoundError, errno.ENOENT), (Path(), IsADirectoryError, errno.EISDIR),
                               (Path("absent/x"), FileNotFoundError, errno.ENOENT)):
        with pytest.raises(kind) as caught:
            Index.build(path, ["A"]) if path.name == "x" else read(path)
        assert caught.value.errno == number


def test_ctrl_c_stops_the_wait_for_a_pipe():
    ends = os.pipe()
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        search(PRIMER, Path(f"/dev/fd/{ends[0]}"))
    signal.signal(signal.SIGINT, usual)
    list(map(os.close, ends))


@pytest.mark.parametrize("options", [{"k": 2}, {"k": 6, "max_length": 900}, {"k": 4, "multiplex": True, "circular": True},
                                     {"k": 5, "metric": "hamming", "min_length": 300, "exact_suffix": 1}], ids=str)
def test_amplicons_are_the_commands(options):
    letters = next(read(GENOME)).letters
    genome = written("both.fa", fasta({"plus": letters, "minus": reverse_complement(letters[8500:] + letters[:8500])}))
    forward, reverse = {"all": "AGAGTTTGATCMTGGCTCAG", "V4": PRIMER}, ["TACGGYTACCTTGTTACGACTT", "GGACTACNVGGGTWTCTAAT"]
    pairs = written("pairs.csv", "name,forward,reverse\n"
                    + "".join(f"{n},{forward[n]},{r}\n" for n, r in zip(forward, reverse)))
    wanted, found = command("amplicon", *flags(options), "-f", pairs, genome), amplicons(pairs, None, genome, **options)
    assert wanted and wanted == [["+".join(f) if type(f) is tuple else str(f) for f in product[:11]] for product in found]
    assert [[p.letters] for p in found] == command("amplicon", *flags(options), "--format", "fasta", "-f", pairs,
                                                   genome)[1::2]
    assert sorted(amplicons(pairs, None, Index.build(None, genome), **options)) == sorted(found)
    assert "multiplex" in options or amplicons(forward, reverse, read(genome), **options) == found


def reads_with(random, parts):
    def damaged(letters):
        return "".join(random.choice(["", "A", letter + "C"]) if random.random() < 0.05 else letter for letter in letters)

    for number in range(400):
        letters = damaged(parts(random))
        yield f"r{number}", letters, "".join(random.choices("5?I", k=len(letters)))


def as_fastq(name, records):
    return written(name, "".join("@{}\n{}\n+\n{}\n".format(*record) for record in records))


def fragments_in(template):
    return sorted((path.name.split("_")[0], path.stem[-1], *record) for path in Path().glob(template)
                  for record in read(path))


def fragments_of(verdicts, named):
    return sorted(((v.name or v.outcome) if named else "all", str(mate), *record)
                  for v in verdicts for mate, record in enumerate((v.read, v.mate), 1) if record)


@pytest.mark.filterwarnings("ignore:the barcodes", "ignore:samples.csv")
@pytest.mark.parametrize("is_paired, options", [
    (False, {"k": 2, "anchor": "start", "trim": "before"}),
    (False, {"k": 2, "margin": 3, "trim": "after", "reorient": True}),
    (True, {"k": 1, "mate": 2, "trim": "before"}), (True, {"k": 2, "dual": True, "reorient": True, "trim": "before"}),
    (False, {"error_rate": 0.1, "strand": "both"})], ids=str)
def test_samples_are_the_commands(is_paired, options):
    def parts(random):
        letters = random.choice(list(BARCODES.values())) + dna(15, random.random())
        return reverse_complement(letters) if random.random() < 0.3 else letters

    files = [as_fastq(f"in{mate}.fq", reads_with(Random(mate), parts)) for mate in range(1 + is_paired)]
    barcodes = ({"a": (BARCODES["liver"], BARCODES["lung"]), "b": (BARCODES["heart"], BARCODES["lung"])}
                if "dual" in options else BARCODES)
    sheet = written("samples.csv", "sample,i7,i5\n" + "".join(f"{name},{','.join(two)}\n" for name, two in barcodes.items())
                    if "dual" in options else "sample,barcode\n" + "".join(f"{n},{b}\n" for n, b in barcodes.items()))
    subprocess.run([COMMAND, "demux", *map(str, flags(options)), "-f", sheet, "-o",
                    "{name}_{read}.out" if is_paired else "{name}_1.out", *files], check=True, capture_output=True)
    wanted = fragments_in("*.out")
    assert len({fragment[0] for fragment in wanted}) > 2
    assert fragments_of(assign(sheet, *files, **options), True) == wanted
    assert fragments_of(assign(barcodes, *(list(map(tuple, read(file))) for file in files), **options), True) == wanted


def test_samples_by_index_reads():
    verdicts = assign({"a": ("ACGTAC", "TTGACC"), "b": ("ACGTAC", "GGCATT")}, ["AAA", "CCC", "GGG"], k=1,
                      index1=["ACGTACG", "ACGAAC", "TTACGTAC"], index2=["GGCATT", "TTGACC", "TTGACC"])
    assert [(v.name, v.distance, v.read.letters) for v in verdicts] == [("b", 0, "AAA"), ("a", 1, "CCC"),
                                                                        (None, None, "GGG")]
    with (pytest.warns(UserWarning, match="'a' and 'b' are only 1 apart.* k 0 avoids"),
          pytest.raises(ValueError, match="number")):
        list(assign({"a": "ACGTAC", "b": "ACGTAG"}, ["A", "C"], ["A"], k=1, anchor="start"))


def test_mates_that_are_out_of_step():
    def named(*names):
        return [(name, "ACGTACGG") for name in names]

    barcodes, rules = {"a": "ACGTAC"}, {"anchor": "start"}
    assert len(list(assign(barcodes, named("x/1", "y 1:N:0"), named("x/2", "y 2:N:0"), index1=named("x", "y")))) == 2
    assert len(list(assign(barcodes, named("x", "y"), ["ACGT", "ACGT"], **rules))) == 2
    for others in {"mates": named("x/2", "z/2")}, {"index1": named("x", "z")}:
        verdicts = assign(barcodes, named("x/1", "y/1"), **others, **rules)
        assert next(verdicts).name == "a"
        with pytest.raises(ValueError, match="read 2 is 'y/1', but .* 'z"):
            next(verdicts)


@pytest.mark.parametrize("is_paired, options", [
    (False, {"trim": "after", "error_rate": 0.1, "overhang": "end"}), (True, {"trim": "after", "k": 3}),
    (False, {"trim": "before", "k": 2, "reorient": True}), (True, {"trim": "before", "k": 2, "mate": 1})], ids=str)
def test_cuts_are_the_commands(is_paired, options):
    def parts(random):
        letters = (dna(random.randrange(50), random.random()) + ADAPTER + "G" * 30)[:50]
        return reverse_complement(letters) if random.random() < 0.3 else letters

    files = [as_fastq(f"in{mate}.fq", reads_with(Random(mate), parts)) for mate in range(1 + is_paired)]
    command("trim", *flags(options), "-p", ADAPTER, "-p", "G" * 12, "-o", "all_{read}.out" if is_paired else "all_1.out",
            *files)
    wanted = fragments_in("*.out")
    assert sum(len(fragment[3]) < 40 for fragment in wanted) > 100
    assert fragments_of(trim([ADAPTER, "G" * 12], *files, **options), False) == wanted
