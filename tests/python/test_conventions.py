"""What Python's own documentation leads a user to expect."""
import copy
import gc
import inspect
import pickle
import weakref

import pandas
import pytest

import approxmatch
from approxmatch import Index, Match, Pattern, search


class Labelled(Pattern):
    __slots__ = ("colour",)


class Described(Index):
    pass


def test_a_match_is_a_named_tuple():
    match, = search("GATTACA", "CCGATACACC", 1)
    assert match._asdict()["cigar"] == "2=1I4=" and match._replace(record="r").record == "r"
    assert list(pandas.DataFrame([match]).columns) == list(Match._fields)
    assert match == Match(*match) == Match(match) == Match(**match._asdict()) == pickle.loads(pickle.dumps(match))
    assert hash(match) == hash(tuple(match)) and repr(match).startswith("Match(start=2, end=8,")


def test_a_match_that_release_1_1_pickled_loads():
    pickled = b"capproxmatch\nMatch\n((I2\nI8\nI1\nV+\nV2=1I4=\nVGATACA\nI0\nI0\nI0\nI7\nt(dtR."
    assert [pickle.loads(pickled)] == search("GATTACA", "CCGATACACC", 1)


def test_a_cycle_through_a_match_is_collected():
    class Name:
        pass

    name = Name()
    name.matches = list(Pattern("ACG").search_records([(name, "ACG")]))
    alive = weakref.ref(name)
    del name
    gc.collect()
    assert alive() is None


def test_a_subclass_keeps_its_attributes(tmp_path):
    pattern, index = Labelled("ACGT", 1), Described.build(tmp_path / "i.amx", ["ACGT"])
    pattern.colour, pattern.note, index.note = "red", "mine", "yours"
    for again in copy.deepcopy, lambda thing: pickle.loads(pickle.dumps(thing)):
        assert (again(pattern).colour, again(pattern).note, again(index).note) == ("red", "mine", "yours")
        assert again(index).search(again(pattern)) == index.search(pattern)


def test_a_path_through_a_link_means_what_it_does_to_the_system(tmp_path, monkeypatch):
    (tmp_path / "far/inner").mkdir(parents=True)
    (tmp_path / "link").symlink_to("far/inner")
    (tmp_path / "x.amx").write_text("another file")
    monkeypatch.chdir(tmp_path)
    index = Index.build("link/../x.amx", ["ACGT"])
    monkeypatch.chdir("/")
    index.add(["CCCC"])
    assert (tmp_path / "x.amx").read_text() == "another file" and len(Index.open(tmp_path / "far/x.amx")) == 2


@pytest.mark.parametrize("name", [name for name in approxmatch.__all__ if name != "Options"])
def test_help_is_readable(name):
    thing = getattr(approxmatch, name)
    for function in [thing, *(each for _, each in inspect.getmembers(thing, inspect.isfunction))]:
        signature = str(inspect.signature(function))
        assert "mmap" not in signature and len(signature) < 60 + 45 * len(inspect.signature(function).parameters)
    assert thing.__doc__
