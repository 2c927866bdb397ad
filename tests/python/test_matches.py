"""The package's rows against the definition."""
import re
from random import Random

from hypothesis import given, settings, strategies

import approxmatch
import plain

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=120)
settings.load_profile("seeded")
METRICS = strategies.sampled_from(["edit", "hamming"])
REPORTS = strategies.sampled_from(["sites", "all"])


@strategies.composite
def cases(draw, letters, foreign):
    pattern = draw(strategies.text(letters, min_size=1, max_size=12))
    pieces = [*letters, *foreign, pattern, pattern[1:], pattern[:len(pattern) // 2], pattern[len(pattern) // 2 + 1:]]
    texts = strategies.lists(strategies.sampled_from(pieces), max_size=14).map("".join)
    return pattern, draw(strategies.lists(texts, min_size=1, max_size=3)), draw(strategies.integers(0, len(pattern) - 1))


def spans(found):
    return [(match.start, match.end, match.distance) for match in found]


def check_alignment(match, pattern, text):
    assert match.matched == text[match.start:match.end]
    steps = "".join(int(count) * step for count, step in re.findall(r"(\d+)(.)", match.cigar))
    ours, theirs = list(pattern), list(match.matched)
    for step in steps:
        assert ((step != "D" and ours.pop(0)) == (step != "I" and theirs.pop(0))) == (step == "=")
    assert (ours, theirs, len(steps) - steps.count("=")) == ([], [], match.distance)


@given(cases("ACGT", "-é\ud800"), METRICS, REPORTS)
def test_both_strands_of_dna(case, metric, report):
    pattern, (text, *_), k = case
    sought = {"+": pattern, "-": plain.reverse_complement(pattern)}
    found = approxmatch.search(pattern, text, k, metric=metric, report=report)
    for strand, letters in sought.items():
        assert spans(each for each in found if each.strand == strand) == plain.matches(letters, text, k, metric, report)
    for match in found:
        check_alignment(match, sought[match.strand], text)


@given(cases("aü\0ж中🧬", "z\udc80"), METRICS, REPORTS)
def test_positions_in_a_str_are_its_indexes(case, metric, report):
    pattern, texts, k = case
    compiled = approxmatch.Pattern(pattern, k, alphabet="utf8", metric=metric, report=report)
    found = list(compiled.search_records(texts))
    assert [(each.record, *each[:3]) for each in found] == [
        (number, *row) for number, text in enumerate(texts) for row in plain.matches(pattern, text, k, metric, report)]
    for match in found:
        check_alignment(match, pattern, texts[match.record])
    columns = compiled.columns(texts)
    assert list(zip(columns["start"], columns["end"], columns["distance"])) == spans(found)


@given(cases("aж🧬", "z"), strategies.integers(-9, 9), strategies.integers(-9, 20))
def test_a_slice_of_a_str_counts_its_indexes(case, start, stop):
    pattern, (text, *_), k = case
    within = slice(start, stop or None)
    first = within.indices(len(text))[0]
    assert spans(approxmatch.search(pattern, text, k, alphabet="utf8", within=within)) == [
        (first + a, first + b, distance) for a, b, distance in plain.matches(pattern, text[within], k)]


@given(cases("abж", "z"))
def test_the_best_match_needs_no_k(case):
    pattern, (text, *_), _ = case
    sites = plain.matches(pattern, text, len(pattern) - 1)
    for encode in str, str.encode:
        found = approxmatch.best(encode(pattern), text, alphabet="utf8")
        assert (found and found[:3]) == min(sites, key=lambda site: site[2], default=None)


@given(cases("ACGT", "N"), METRICS)
def test_an_index_has_the_rows_of_a_scan(case, metric):
    pattern, texts, k = case
    records = {f"r{number}": text for number, text in enumerate(texts)}
    compiled = approxmatch.Pattern({"p": pattern}, k, metric=metric)
    assert approxmatch.Index.build(None, records, q=3, step=1, threads=1).search(compiled) == list(
        compiled.search_records(records))


def test_a_set_may_have_any_number_of_letters():
    random = Random(1)
    words = ["".join(chr(0x4E00 + random.randrange(3000)) for _ in range(4)) for _ in range(400)]
    text = "，".join(word[:2] + "的" + word[3] for word in random.sample(words, 12))
    found = approxmatch.search(words, text, 1, alphabet="utf8")
    assert len(found) >= 12
    assert [(each.end, each.pattern, each.start) for each in found] == sorted(
        (end, number, start) for number, word in enumerate(words) for start, end, _ in plain.matches(word, text, 1))
