"""Options, kinds of input and output, and errors."""
import doctest
import itertools
import mmap
import pickle
import shutil
import subprocess
import sys
from pathlib import Path
from random import Random

import numpy
import pandas
import polars
import pytest
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

import approxmatch
from approxmatch import Index, Pattern, search

ROOT = Path(__file__).resolve().parents[2]
COMMAND = Path(sys.executable).with_name("approxmatch")
PRIMER = "GTGCCAGCAGCCGCGGTAA"


def dna(length, seed=0):
    return "".join(Random(seed).choices("ACGT", k=length))


def command(*arguments, stdin=""):
    output = subprocess.run([COMMAND, *map(str, arguments)], input=stdin, text=True, capture_output=True, check=True).stdout
    return [line.split("\t") for line in output.splitlines() if line[0] != "#"]


def fasta(records):
    return "".join(f">{name}\n{letters}\n" for name, letters in records.items())


@pytest.mark.parametrize("name", ["python.md", "best.md"])
def test_the_examples_of_the_manual(name, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "examples/data", tmp_path / "data"))
    text = (ROOT / "doc" / name).read_text().replace("```", "")
    page = doctest.DocTestParser().get_doctest(text, {}, "page", None, 0)
    for failed, tried in doctest.DocTestRunner().run(page), doctest.testmod(approxmatch):
        assert tried and not failed


@pytest.mark.parametrize("options", [
    {}, {"k": 3}, {"error_rate": 0.2}, {"k": 3, "metric": "hamming"}, {"k": 3, "max_gaps": 0}, {"k": 3, "max_mismatches": 0},
    {"k": 3, "max_insertions": 0}, {"k": 3, "max_insertions": 1, "max_deletions": 0},
    {"k": 3, "exact_prefix": 6}, {"k": 3, "exact_suffix": 6}, {"k": 3, "strand": "reverse"}, {"k": 2, "anchor": "start"},
    {"k": 2, "overhang": "end", "min_overlap": 8}, {"text_ambiguity": "any"}, {"k": 1, "circular": True},
    {"k": 2, "within": (3, -3)}, {"alphabet": "bytes", "ignore_case": True}, {"alphabet": "protein", "i_equals_l": True},
    {"k": 2, "strategy": "leq", "q": 3, "isa": "scalar"}, {"k": 4, "translate": True},
    *({"k": 3, "report": name} for name in ("all", "best", "first", "nearest-pattern", "nearest-record"))], ids=str)
def test_options_mean_what_the_commands_do(options):
    records = {"a": PRIMER[:4] + PRIMER[5:] + dna(30) + PRIMER.lower() + dna(9, 1),
               "b": PRIMER[9:] + dna(30, 2) + PRIMER[:9],
               "c": "TTACCGCGGCTGCTGGCAC" + "N" * 20 + PRIMER[:15] + "ATAA" + "CCCC"}
    pattern = "VPAAAV" if "translate" in options else PRIMER
    arguments = ["--max-distance" if name == "k" else "--" + name.replace("_", "-") for name in options]
    arguments = [flag if value is True else f"{flag}={'%d:%d' % value if name == 'within' else value}"
                 for flag, (name, value) in zip(arguments, options.items())]
    wanted = [row[:8] for row in command("search", "-p", pattern, *arguments, "-", stdin=fasta(records))]
    assert wanted
    assert [list(map(str, (m.record, m.start, m.end, m.pattern, m.distance, m.strand, m.cigar, m.matched)))
            for m in Pattern({pattern: pattern}, **options).search_records(records)] == wanted


@pytest.mark.parametrize("length", [50, 131072 - 5, 1 << 21])
def test_every_kind_of_text(length, tmp_path):
    letters = (dna(1000) * (length // 1000 + 1))[:length] + PRIMER + "AC"
    data = letters.encode()
    (tmp_path / "t").write_bytes(data)
    with open(tmp_path / "t") as file, mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ) as mapped:
        array = numpy.frombuffer(data, "uint8")
        for text in (data, bytearray(data), memoryview(data), mapped, array, array.view("S1"), array.repeat(2)[::2],
                     letters, Seq(letters), SeqRecord(Seq(letters))):
            matched = PRIMER if isinstance(text, (str, Seq, SeqRecord)) else PRIMER.encode()
            assert [(m.start, m.matched) for m in search(PRIMER, text, 1)] == [(length, matched)]
            assert list(Pattern(Seq(PRIMER)).columns(["A", text, "", text])["record"]) == [1, 3]
            assert list(Pattern(PRIMER.encode()).columns(text)["start"]) == [length]


def test_every_kind_of_record():
    pattern = Pattern(["TTTTTTTT", PRIMER])
    records = [PRIMER, ("b", PRIMER), ("c", PRIMER, "qualities"), SeqRecord(Seq(PRIMER), id="d")]
    assert [(m.record, m.pattern) for m in pattern.search_records(records)] == [(0, 1), ("b", 1), ("c", 1), ("d", 1)]
    for array in numpy.array(["A", PRIMER]), numpy.array([b"A", PRIMER.encode()]), pandas.Series(["A", PRIMER]):
        assert [m.record for m in pattern.search_records(array)] == [1]
    assert list(pattern.search_records([])) == []


@pytest.mark.parametrize("length", [10, 200000])
def test_a_reader_may_use_its_buffer_again(length):
    def reader():
        buffer = bytearray(b"C" * (length + len(PRIMER)))
        for number in range(4):
            buffer[length:] = PRIMER.encode() if number % 2 == 0 else b"C" * len(PRIMER)
            yield buffer

    for report in "sites", "nearest-record":
        assert [m.record for m in Pattern(PRIMER, report=report).search_records(reader())] == [0, 2]


def test_records_are_read_lazily_and_a_failure_loses_nothing():
    endless = Pattern(PRIMER).search_records(itertools.cycle(["ACGT"] * 9999 + [PRIMER]))
    assert [m.record for m in itertools.islice(endless, 8)] == list(range(9999, 80000, 10000))
    found = []
    with pytest.raises(TypeError, match="float"):
        for match in Pattern(PRIMER).search_records([PRIMER, PRIMER, float("nan")]):
            found.append(match.record)
    assert found == [0, 1]


def test_the_nearest_record_is_that_of_all_batches():
    records = [PRIMER[1:]] * 110000
    records[40000] = records[109000] = PRIMER
    pattern = Pattern(PRIMER, 2, report="nearest-record")
    assert [m.record for m in pattern.search_records(iter(records))] == [40000, 109000]
    assert list(pattern.columns(iter(records))["record"]) == [40000, 109000]


def test_columns_make_data_frames():
    columns = Pattern("AAC").columns("AACGTT" * 50000)
    for frame in pandas.DataFrame(columns), polars.DataFrame(columns):
        assert (len(frame), frame["strand"].sum(), frame["end"].max()) == (100000, 0, 300000)
    assert pandas.DataFrame(Pattern("AAC").columns([])).shape == (0, 8)


def test_an_index_changes_whole_or_not_at_all(tmp_path):
    path = tmp_path / "i.amx"
    index = Index.build(path, {"a": dna(500) + PRIMER, "é": PRIMER}, pattern_length=19, k=1)
    index.add([("c", PRIMER), PRIMER])
    index.remove("a")
    with pytest.raises(ValueError, match="absent"):
        index.remove("c", "absent")
    with pytest.raises(TypeError):
        index.add([("d", PRIMER), None])
    assert index.names() == [None, "é", "c", "3"]
    assert list(index.columns(PRIMER, 1)["record"]) == [1, 2, 3]
    index.compact()
    index.check()
    for each in index, Index.open(str(path)), pickle.loads(pickle.dumps(index)):
        assert (len(each), [m.record for m in each.search(PRIMER, k=1)]) == (3, ["é", "c", "3"])
    assert [row[0] for row in command("search", "-p", PRIMER, "--index", path)] == ["é", "c", "3"]
    assert Index.build(None, ["MKLV"], alphabet="protein").search("KL")[0].matched == "KL"


def test_local_similarity_and_overlaps_are_the_commands():
    genome = dna(900)
    pattern, records = dna(50, 1) + genome[100:300], {"g": genome}
    assert [[m.record, *map(str, (m.start, m.end, m.pattern_start, m.pattern_end))]
            for m in approxmatch.local(pattern, records, 40, 1, skip="n")] == [
        row[:3] + row[6:] for row in command("local", "-l", 40, "-k", 1, "-p", pattern, "-", stdin=fasta(records))] != []
    reads = {"a": genome[:400], "b": genome[300:700], "c": str(Seq(genome[600:]).reverse_complement())}
    assert [list(map(str, (m.pattern, m.pattern_start, m.pattern_end, m.strand, m.record, m.start, m.end)))
            for m in approxmatch.overlaps(reads, min_length=50, error_rate=0.05)] == [
        [row[0], *row[2:6], *row[7:9]]
        for row in command("overlap", "--min-length", 50, "--error-rate", 0.05, "-", stdin=fasta(reads))] != []


@pytest.mark.parametrize("kind, words, call", [
    (ValueError, "pattern 'bad'.*'E' at position 2", lambda: Pattern({"good": "ACGT", "bad": "MEEPQ"})),
    (ValueError, "pattern 1.*length, 2", lambda: Pattern(["ACGT", "AC"], 2)),
    (ValueError, "not 0", lambda: Pattern([])),
    (ValueError, "k is -1", lambda: Pattern("ACGT", -1)),
    (ValueError, "from 0 to", lambda: Pattern("ACGT", 1 << 80)),
    (ValueError, "2 numbers for 1", lambda: Pattern("ACGT", [1, 1])),
    (ValueError, "'edit', 'hamming'", lambda: Pattern("ACGT", metric="cosine")),
    (ValueError, "give one", lambda: Pattern("ACGT", 0, error_rate=0.1)),
    (ValueError, "no strategy", lambda: search("ACGT", "A", strategy="guess")),
    (ValueError, "within", lambda: Pattern("ACGT", within="4:20")),
    (ValueError, "threads", lambda: Pattern("ACGT", threads=5000)),
    (ValueError, "utf8", lambda: search("Muller", "Müller", alphabet="bytes")),
    (ValueError, "utf8", lambda: search("Müller", "Muller")),
    (ValueError, "utf8", lambda: Index.build(None, ["a"], alphabet="utf8")),
    (ValueError, "in memory", lambda: Index.build(None, ["A"]).add(["C"])),
    (TypeError, "'max_gaps'", lambda: search("ACGT", "A", maxgaps=1)),
    (TypeError, "whole number", lambda: search("ACGT", "A", 0.1)),
    (TypeError, "list", lambda: search("ACGT", ["ACGT"])),
    (TypeError, "one byte", lambda: search("ACGT", numpy.arange(9))),
    (FileNotFoundError, "absent", lambda: Index.open("absent")),
    (OSError, "index", lambda: Index.open(__file__))])
def test_errors_name_their_cause(kind, words, call):
    with pytest.raises(kind, match=words):
        call()
