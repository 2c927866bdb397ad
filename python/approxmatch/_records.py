"""What counts as a text or a record, and records in batches."""
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from io import IOBase
from itertools import chain, islice
from mmap import mmap
from os import PathLike
from typing import Any, Protocol, SupportsBytes

from ._core import fill_batch, settled_text
from ._files import FOR_SEARCH, check_letters, open_patterns, open_texts, paths_in, records_in, starts_with_header
from ._warnings import warn

# A batch for one thread should stay in its cache, and one for several has to be worth sharing.
CACHED_LETTERS, SHARED_LETTERS = 1 << 17, 1 << 22


class Array(Protocol):
    def __array__(self) -> Any: ...


Text = str | bytes | bytearray | memoryview | mmap | Array | SupportsBytes
Source = Text | PathLike[str] | PathLike[bytes]
Records = Iterable[Source | tuple[Any, ...]] | Mapping[Any, Text] | PathLike[str] | PathLike[bytes]
Patterns = Text | Records
Names = tuple[object, ...] | None


@dataclass
class Batch:
    first: int
    given_names: list[object]
    texts: list[Text]

    def names(self) -> list[object]:
        """A record without a name has its number."""
        return [*self.given_names, *range(self.first + len(self.given_names), self.first + len(self.texts))]

    def names_if_any(self) -> Names:
        return tuple(self.names()) if self.given_names else None


def is_text(thing: object) -> bool:
    if isinstance(thing, str) or hasattr(type(thing), "__bytes__"):
        return True
    try:
        with memoryview(thing) as view:  # type: ignore[arg-type]
            return view.ndim == 1 and (view.itemsize == 1 or view.format[-1] not in "swO")
    except (TypeError, ValueError):
        return False


def _lines_of(file: Iterable[Any]) -> Iterator[Any]:
    lines = iter(file)
    for first in islice(lines, 1):
        if starts_with_header(first):
            warn("each line of this open file is taken for a record, headers too; to read it as FASTA or FASTQ, give "
                 "pathlib.Path(its name)")
        return chain([first], lines)
    return lines


def as_records(things: Patterns, options: Mapping[str, Any], keep: int = 0) -> Iterable[Any]:
    """One text becomes one record."""
    if isinstance(things, Mapping):
        return things.items()
    if paths := paths_in(things):
        return records_in(open_texts(paths, options, keep))
    if isinstance(things, IOBase):
        return _lines_of(things)
    check_letters(things, options)
    return [things] if is_text(things) else things  # type: ignore[return-value]


def refuse_bare_string(records: object) -> None:
    if isinstance(records, str):
        shown = repr(records) if len(records) <= 200 else "string"
        raise TypeError(f"records cannot be one string; write pathlib.Path({shown}) for a file, or [{shown}] for one record")


def name_and_text(record: Any, number: int) -> tuple[object, Any]:
    if isinstance(record, tuple):
        if len(record) < 2:
            raise ValueError(f"record {number} is a tuple, so it needs a name and a text")
        return record[0], settled_text(record[1])
    if isinstance(record, PathLike):
        raise TypeError(f"record {number} is a path among texts; give a list of paths alone, or chain read() of each")
    if hasattr(record, "seq") and hasattr(record, "id"):
        return record.id, settled_text(record.seq)
    return number, settled_text(record)


def batches(records: Patterns, options: Mapping[str, Any]) -> Iterator[Batch]:
    """If the records fail, those before the failure come first."""
    source = as_records(records, options)
    iterator: Any = source if type(source) is list else iter(source)
    first, has_more = 0, True
    letters = CACHED_LETTERS if options.get("threads") == 1 else SHARED_LETTERS
    while has_more:
        batch, failure = Batch(first, [], []), None
        try:
            has_more = fill_batch(iterator, first, letters, batch.given_names, batch.texts, name_and_text)
        except Exception as error:
            failure = error
        if batch.texts:
            yield batch
        if failure:
            raise failure
        first += len(batch.texts)


def gathered(records: Patterns, options: Mapping[str, Any]) -> Batch:
    whole = Batch(0, [], [])
    for batch in batches(records, options):
        if batch.given_names:
            whole.given_names += [*range(len(whole.given_names), batch.first), *batch.given_names]
        whole.texts += [bytes(text) if isinstance(text, memoryview) else text for text in batch.texts]
    return whole


def gathered_patterns(patterns: Patterns, options: Mapping[str, Any], purpose: int = FOR_SEARCH) -> Batch:
    """A file of patterns may be a list or a table, which one of texts may not."""
    paths = paths_in(patterns)
    given = gathered(open_patterns(paths, options, purpose).patterns()[0] if paths else patterns, options)
    if all(type(name) is int and name == number for number, name in enumerate(given.given_names)):
        given.given_names = []
    return given
