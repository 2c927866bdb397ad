"""What counts as a text or a record, and records in batches."""
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from mmap import mmap
from typing import Any, Protocol, SupportsBytes

from ._core import settled_text

BATCH_LETTERS = 1 << 22
BATCH_RECORDS = 1 << 15


class Array(Protocol):
    def __array__(self) -> Any: ...


Text = str | bytes | bytearray | memoryview | mmap | Array | SupportsBytes
Records = Iterable[Text | tuple[Any, Text]] | Mapping[Any, Text]
Patterns = Text | Records


@dataclass
class Batch:
    first: int
    names: list[object]
    texts: list[Text]


def is_text(thing: object) -> bool:
    if isinstance(thing, str) or hasattr(type(thing), "__bytes__"):
        return True
    try:
        with memoryview(thing) as view:  # type: ignore[arg-type]
            return view.ndim == 1 and (view.itemsize == 1 or view.format[-1] not in "swO")
    except (TypeError, ValueError):
        return False


def as_records(things: Patterns) -> Iterable[Any]:
    """One text becomes one record."""
    if isinstance(things, Mapping):
        return things.items()
    return [things] if is_text(things) else things  # type: ignore[return-value]


def name_and_text(record: Any, number: int) -> tuple[object, Any]:
    if isinstance(record, tuple):
        if len(record) < 2:
            raise ValueError(f"record {number} is a tuple, so it needs a name and a text")
        return record[0], settled_text(record[1])
    if hasattr(record, "seq") and hasattr(record, "id"):
        return record.id, settled_text(record.seq)
    return number, settled_text(record)


def batches(records: Patterns) -> Iterator[Batch]:
    """If the records fail, those before the failure come first."""
    batch, letters = Batch(0, [], []), 0
    failure = None
    try:
        for number, text in enumerate(as_records(records)):
            name: object = number
            if type(text) is not str and type(text) is not bytes:
                name, text = name_and_text(text, number)
                if isinstance(text, memoryview):
                    # It is not copied, and whoever gave it may use it again for the next record.
                    letters += BATCH_LETTERS
            batch.names.append(name)
            batch.texts.append(text)
            letters += len(text)
            if letters >= BATCH_LETTERS or number + 1 - batch.first >= BATCH_RECORDS:
                yield batch
                batch, letters = Batch(number + 1, [], []), 0
    except Exception as error:
        failure = error
    if batch.texts:
        yield batch
    if failure:
        raise failure


def gathered(records: Patterns) -> Batch:
    whole = Batch(0, [], [])
    for batch in batches(records):
        whole.names += batch.names
        whole.texts += [bytes(text) if isinstance(text, memoryview) else text for text in batch.texts]
    return whole
