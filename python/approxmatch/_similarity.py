"""Local similarity and overlaps."""
from __future__ import annotations

from collections.abc import Iterable
from itertools import chain
from typing import Literal

from ._core import Compiled, Settings, find_overlaps
from ._files import FOR_WINDOWS
from ._match import Match
from ._options import SequenceAlphabet, Strand, fields_of, number_of
from ._pattern import scan
from ._records import Patterns, gathered, gathered_patterns

Skipped = Literal["n", "masked", "low-complexity"]


def local(patterns: Patterns, records: Patterns, length: int, k: int = 0, *, metric: Literal["edit", "hamming"] = "edit",
          alphabet: SequenceAlphabet = "dna", text_ambiguity: Literal["strict", "any"] = "strict", strand: Strand = "both",
          ignore_case: bool = False, i_equals_l: bool = False, skip: Skipped | Iterable[Skipped] = (),
          report: Literal["runs", "all"] = "runs", threads: int | None = None, strategy: str | None = None) -> list[Match]:
    """Where any `length` letters of a pattern occur within `k` in a text, records or a file.

    Windows that follow each other are joined into runs, unless `report` is "all". `pattern_start` and `pattern_end` give
    the pattern's side.
    """
    if length < 1:
        raise ValueError(f"length is {length}, but must be 1 or more")
    fields = fields_of(dict(window=length, k=k, metric=metric, alphabet=alphabet, text_ambiguity=text_ambiguity,
                            strand=strand, ignore_case=ignore_case, i_equals_l=i_equals_l, threads=threads))
    fields["report"] = number_of("report", report, ("runs", "all"))
    kinds = skip.split(",") if isinstance(skip, str) else skip
    fields["skip"] = sum({1 << number_of("skip", kind, ("n", "masked", "low-complexity")) for kind in kinds})
    reading = {"alphabet": alphabet, "threads": threads}
    given = gathered_patterns(patterns, reading, FOR_WINDOWS)
    windows = Compiled(Settings(fields, strategy), given.texts, given.names_if_any(), None)
    return list(chain.from_iterable(scan(windows, records, reading)))


def overlaps(reads: Patterns, *, min_length: int, error_rate: float, alphabet: SequenceAlphabet = "dna",
             strand: Strand = "both", report: Literal["best", "all"] = "best", threads: int | None = None) -> list[Match]:
    """The pairs of reads in which the end of one, `pattern`, is like the start of another, `record`, on either strand."""
    fields = fields_of(dict(min_length=min_length, error_rate=error_rate, alphabet=alphabet, strand=strand, threads=threads))
    fields["report"] = number_of("report", report, ("best", "all"))
    given = gathered(reads, {"alphabet": alphabet, "threads": threads})
    return find_overlaps(given.texts, given.names_if_any(), fields)
