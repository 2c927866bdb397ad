"""The Python package beside its peers. from_python.py does the timing, with the package of this checkout."""
import sys
from functools import cache

from .measure import ROOT, Table, run


@cache
def install() -> None:
    run(f"'{sys.executable}' -m pip install --force-reinstall '{ROOT}'")


def rows_of(name: str) -> Table:
    install()
    return run(f"PYTHONPATH='{ROOT}' '{sys.executable}' -B -m bench.from_python {name}").rows()


def reads() -> Table:
    return [["texts", "`search`", "`search_records`", "sassy-rs: `search`", "`search_many`", "edlib", "fuzzysearch",
             "sassy-rs at its best / `search_records`"], *rows_of("reads")]


def pairs() -> Table:
    return [["call", "letters", "edits", "µs", "edlib, µs", "ratio", "on both strands", "human", "Plasmodium"],
            *rows_of("pairs")]


def files() -> Table:
    return [["file", "Python, ms", "the command, ms", "ratio"], *rows_of("files")]
