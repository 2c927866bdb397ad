"""Searches of texts for whole patterns."""
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, SupportsIndex, TypeVar, Unpack

from ._columns import Columns, columns_of
from ._core import Compiled, Match
from ._options import Options, search_fields
from ._records import Batch, Patterns, Text, batches, gathered

Distances = int | Sequence[int] | None
AnyPattern = TypeVar("AnyPattern", bound="Pattern")
LONGEST_CACHED = 1000


class Pattern(Compiled):
    """One sequence or a set of them, compiled once for many searches. Any number of threads may share it.

    `patterns` is a sequence, a list of them, or a dict from names to them. `k` is the greatest distance, or a list with
    one for each pattern; it is 0 unless that or `error_rate` is given. `Options` lists the other keywords.
    """
    _patterns: Batch
    _k: Distances
    _options: dict[str, Any]

    def __new__(cls: type[AnyPattern], patterns: Patterns, k: Distances = None, **options: Unpack[Options]) -> AnyPattern:
        fields = search_fields(options)
        given = gathered(patterns)
        if k is not None and options.get("error_rate") is not None:
            raise ValueError("k and error_rate both set the greatest distance; give one")
        distances = None
        if hasattr(k, "__len__"):
            k = distances = list(k)  # type: ignore[arg-type]
        elif isinstance(k, SupportsIndex):
            fields["k"] = int(k)
        elif k is not None:
            raise TypeError(f"k is a whole number or a list of them, not {k!r}")
        is_numbered = all(type(name) is int and name == number for number, name in enumerate(given.names))
        self = super().__new__(cls, given.texts, None if is_numbered else given.names, fields, distances,
                               options.get("strategy"))
        self._patterns, self._k, self._options = given, k, dict(options)
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuilt, (type(self), list(zip(self._patterns.names, self._patterns.texts)), self._k, self._options)

    def __repr__(self) -> str:
        texts = self._patterns.texts
        shown = [repr(texts[0]) if len(texts) == 1 else f"<{len(texts)} patterns>"]
        shown += [f"{name}={value!r}" for name, value in {"k": self._k, **self._options}.items() if value is not None]
        return f"Pattern({', '.join(shown)})"

    def search_records(self, records: Patterns) -> Iterator[Match]:
        """The matches in any iterable of records, which is read a batch at a time as they are asked for.

        A record is a text, a tuple that starts with a name and a text, or a SeqRecord. A dict has names as its keys.
        """
        with self._threads():
            for batch in [self._nearest(records)[0]] if self._spans_records() else batches(records):
                yield from self._scan(batch.texts, tuple(batch.names), batch.first, False)

    def columns(self, records: Patterns) -> Columns:
        """The matches in a text or in records, as a dict of NumPy arrays that pandas and Polars take as it is.

        `pattern` and `record` are numbers here, `strand` is 1 or -1, and there is no `cigar` or `matched`.
        """
        with self._threads():
            if self._spans_records():
                nearest, numbers = self._nearest(records)
                return columns_of([self._scan(nearest.texts, (), 0, True)], numbers)
            return columns_of(self._scan(batch.texts, (), batch.first, True) for batch in batches(records))

    @contextmanager
    def _threads(self) -> Iterator[None]:
        try:
            yield
        finally:
            self._rest()

    def _spans_records(self) -> bool:
        return self._options.get("report") == "nearest-record"

    def _nearest(self, records: Patterns) -> tuple[Batch, list[int]]:
        """Some records that include all the nearest, and their numbers. The others are dropped on the way."""
        kept: list[tuple[int, object, Text]] = []
        leaders = 0
        for batch in batches(records):
            if len(kept) > 2 * leaders:
                places = self._scan([text for _, _, text in kept], tuple(range(len(kept))), 0, False)
                kept = [kept[place] for place in sorted({match.record for match in places})]
                leaders = len(kept)
            kept += [(batch.first + place, name, bytes(text) if isinstance(text, memoryview) else text)
                     for place, (name, text) in enumerate(zip(batch.names, batch.texts))]
        return Batch(0, [name for _, name, _ in kept], [text for _, _, text in kept]), [number for number, _, _ in kept]


def _rebuilt(kind: type[Pattern], patterns: Patterns, k: Distances, options: Mapping[str, Any]) -> Pattern:
    return Pattern.__new__(kind, patterns, k, **options)


_cached = lru_cache(maxsize=32, typed=True)(Pattern)


def search(pattern: Patterns, text: Text, k: Distances = None, **options: Unpack[Options]) -> list[Match]:
    """The matches of a pattern, or of several, in one text; see `Pattern`. The last few short patterns stay compiled."""
    if isinstance(pattern, (str, bytes)) and len(pattern) <= LONGEST_CACHED:
        try:
            compiled = _cached(pattern, k, **options)  # type: ignore[arg-type]
        except TypeError:
            pass  # A list or a slice cannot be a key; any other fault shows again below.
        else:
            return compiled.search(text)
    return Pattern(pattern, k, **options).search(text)


def best(pattern: Patterns, text: Text, **options: Unpack[Options]) -> Match | None:
    """The first match of least distance, however great that is. None if no distance below the pattern's length will do."""
    for name in options.keys() & {"k", "error_rate", "report", "overhang"}:
        raise TypeError(f"best() tries every distance, so it takes no {name}")
    given = gathered(pattern)
    patterns = list(zip(given.names, given.texts))
    unit = 3 if options.get("translate") else 1
    limits = [max(unit * _letters(each, options) - 1, 0) for each in given.texts]
    options["report"] = "nearest-pattern"
    k = 0
    while not (found := Pattern(patterns, [min(k, limit) for limit in limits], **options).search(text)):
        if k >= max(limits):
            return None
        k = 2 * k + 1
    return found[0]


def _letters(pattern: Any, options: Options) -> int:
    is_encoded = options.get("alphabet") == "utf8" and not isinstance(pattern, str)
    return len(bytes(pattern).decode(errors="replace") if is_encoded else pattern)
