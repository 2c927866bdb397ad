"""What a search gives."""
from __future__ import annotations

from typing import Any, Literal, NamedTuple, Self


class _Fields(NamedTuple):
    start: int
    end: int
    distance: int
    strand: Literal["+", "-"]
    cigar: str | Any
    matched: Any
    pattern: Any
    record: Any
    pattern_start: int
    pattern_end: int


class Match(_Fields):
    """One occurrence of a pattern, as a named tuple.

    `matched` has the record's letters from `start`, which counts from 0, to before `end`. `strand` is "-" for a match of
    the pattern's reverse complement, and `cigar` reads along the forward text. Windows and overlaps have None for `cigar`
    and `matched`. `pattern` and `record` are names if there are any, and else numbers. `pattern_start` and `pattern_end`
    give the part of the pattern that matched.
    """
    __slots__ = ()
    __module__ = "approxmatch"

    def __new__(cls, *fields: Any, **named: Any) -> Self:
        # Release 1.1 took all fields as one sequence, and its pickles add a dict.
        is_one_sequence = len(fields) in (1, 2) and not named
        return super().__new__(cls, *(fields[0] if is_one_sequence else fields), **named)
