"""One pair: the best match, and the distance of two sequences."""
from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from os import PathLike
from typing import Any, Literal, Unpack, overload

from ._core import Settings, best_of_set, distance_of_pair
from ._files import check_letters
from ._match import Match
from ._options import Options, SequenceAlphabet, settings_of
from ._records import Patterns, Source, Text, batches, gathered, gathered_patterns

Alphabet = SequenceAlphabet | Literal["utf8"]


def _best_settings(**options: Any) -> Settings:
    for name in options.keys() & {"k", "error_rate", "report", "overhang"}:
        raise TypeError(f"best() tries every distance, so it takes no {name}")
    return settings_of(None, options)


# For the extension's `best`. If this raises, that calls the next.
known_settings = lru_cache(maxsize=64, typed=True)(_best_settings)


def best_in_full(pattern: Patterns, text: Source, **options: Unpack[Options]) -> Match | None:
    settings, given = _best_settings(**options), gathered_patterns(pattern, options)
    if not all(len(each) for each in given.texts):  # type: ignore[arg-type]
        raise ValueError("the pattern is empty")
    if not isinstance(text, PathLike):
        return best_of_set(settings, given.texts, given.names_if_any(), text)
    nearest = None
    for batch in batches(text, options):
        for name, letters in zip(batch.names(), batch.texts):
            found = best_of_set(settings, given.texts, given.names_if_any(), letters)
            if found and not (nearest and nearest.distance <= found.distance):
                nearest = found._replace(record=name)
    return nearest


best_in_full.__qualname__ = "best"


@lru_cache(maxsize=64, typed=True)
def _distance_settings(alphabet: Alphabet, ignore_case: bool) -> Settings:
    return settings_of(None, dict(alphabet=alphabet, ignore_case=ignore_case, strand="forward", anchor="both"), want=0)


def _only_text(source: Source, options: Mapping[str, Any]) -> Text:
    if not isinstance(source, PathLike):
        check_letters(source, options)
        return source
    texts = gathered(source, options).texts
    if len(texts) != 1:
        raise ValueError(f"{source!r} has {len(texts)} records, and a distance is of one; choose it from read()")
    return texts[0]


@overload
def distance(one: Source, other: Source, k: None = None, *, alphabet: Alphabet = ..., ignore_case: bool = ...) -> int: ...
@overload
def distance(one: Source, other: Source, k: int, *, alphabet: Alphabet = ..., ignore_case: bool = ...) -> int | None: ...


def distance(one: Source, other: Source, k: int | None = None, *, alphabet: Alphabet = "dna",
             ignore_case: bool = False) -> int | None:
    """The least number of edits that turn one whole sequence into the other. None if that is above `k`, which is faster.

    In dna and protein, an ambiguity code in the first sequence matches each letter that it stands for.
    """
    if not (type(one) is type(other) is str and "." not in one and "." not in other):
        one, other = (_only_text(each, {"alphabet": alphabet}) for each in (one, other))
    return distance_of_pair(_distance_settings(alphabet, ignore_case), one, other, k)
