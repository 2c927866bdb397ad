"""One pair, beside edlib."""
import re
import signal
import threading
from random import Random

import edlib
import pytest

from approxmatch import best, distance, search


def edited(random, letters, rate):
    return "".join(random.choice(["", "A", "C", letter + "G", letter + "T"]) if random.random() < rate else letter
                   for letter in letters)


@pytest.mark.parametrize("mode, anchor", [("HW", None), ("SHW", "start"), ("NW", "both")])
def test_distances_are_edlibs(mode, anchor):
    random = Random(mode)
    for length in [*range(1, 200), *range(505, 520), 1023, 1024, 1025, 1537, 4000, 10000, 40000]:
        for rate in 0.01, 0.1, 0.3, 1:
            pattern = "".join(random.choices(random.choice(["ACGT", "ACGT", "AAAATTTTC"]), k=length))
            before, after = ("".join(random.choices("ACGT", k=random.choice([0, 2, length // 3]))) for _ in range(2))
            text = before + edited(random, pattern, rate if length < 20000 else rate / 5) + after + "A"
            wanted, found = edlib.align(pattern, text, mode), best(pattern, text, anchor=anchor, strand="forward")
            assert mode != "NW" or distance(pattern, text) == distance(text, pattern) == wanted["editDistance"]
            if wanted["editDistance"] >= length:
                assert found is None
                continue
            assert found.distance == wanted["editDistance"] == edlib.align(pattern, found.matched)["editDistance"]
            assert found.end - 1 in [end for _, end in wanted["locations"]]
            assert sum(map(int, re.findall(r"(\d+)[XID]", found.cigar))) == found.distance


def test_a_distance_has_no_limit_unless_one_is_given():
    assert [distance("", ""), distance("", "AC"), distance("AC", b""), distance("AAA", "TTTTT")] == [0, 2, 2, 5]
    assert [distance("kitten", "sitting", k, alphabet="bytes") for k in (0, 2, 3)] == [None, None, 3]
    assert distance("Müller", "MULLER", alphabet="utf8", ignore_case=True) == 1
    with pytest.raises(ValueError, match="alphabet would fit"):
        distance("kitten", "sitting")


def test_keywords_that_change_between_calls_are_heeded():
    within = [0, 4]
    for _ in range(3):
        assert [len(search("ACGT", "ACGTACGA", k, strand=strand)) for k in (0, 1) for strand in ("forward", "both")] == [
            1, 2, 2, 4]
        assert [best("ACGA", "ACGTACGA", **options).start for options in ({}, {"anchor": "start"}, {"within": within})] == [
            4, 0, 0 if within[1] == 4 else 4]
        within[1] = 8
    assert search(pattern="ACGT", text="ACGT", k=0, strand="forward") == [best(pattern="ACGT", text="ACGT")]
    with pytest.raises(TypeError, match="takes no k"):
        best("ACGT", "ACGT", k=1)


def test_ctrl_c_stops_a_long_pair():
    one, other = ("".join(Random(seed).choices("ACGT", k=length)) for seed, length in enumerate([1 << 20, 1 << 22]))
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        distance(one, other)
    signal.signal(signal.SIGINT, usual)
