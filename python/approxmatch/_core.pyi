from collections.abc import Iterable, Sequence
from typing import Any, Literal, NamedTuple, Self, final, overload

from ._options import Fields
from ._records import Text

version: str


class Match(NamedTuple):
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


@final
class Stored:
    def check(self) -> None: ...

    def describe(self) -> tuple[int, int, int]:
        """The alphabet, the records, and the removed ones among them."""

    def name(self, record: int, /) -> str | None: ...


class Compiled:
    def __new__(cls, sequences: Sequence[Text], names: Sequence[object] | None, fields: Fields,
                distances: Sequence[int] | None, strategy: str | None, /) -> Self: ...

    def search(self, text: Text, /) -> list[Match]:
        """The matches in one text, in the order of their ends."""

    @overload
    def _scan(self, texts: Sequence[Text], names: tuple[object, ...], first: int, as_numbers: Literal[False],
              /) -> list[Match]: ...

    @overload
    def _scan(self, texts: Sequence[Text], names: tuple[object, ...], first: int, as_numbers: Literal[True],
              /) -> bytearray: ...

    @overload
    def _look_up(self, index: Stored, as_numbers: Literal[False], /) -> list[Match]: ...

    @overload
    def _look_up(self, index: Stored, as_numbers: Literal[True], /) -> bytearray: ...

    def _rest(self) -> None:
        """Ends the threads that _scan keeps for its next call."""


def open_index(path: bytes, /) -> Stored: ...


def write_index(path: bytes, is_new: bool, changes: Iterable[tuple[bytes, Text | None]], fields: Fields, /) -> Stored:
    """An empty path stands for memory."""


def compact_index(path: bytes, fields: Fields, /) -> None: ...
def find_overlaps(reads: Sequence[Text], names: tuple[object, ...], fields: Fields, /) -> list[Match]: ...
def settled_text(text: object, /) -> Text: ...
