"""Matches as NumPy arrays."""
from collections.abc import Iterable, Sequence
from importlib import import_module
from typing import Any

Columns = dict[str, Any]
# A row of the extension has these as 64-bit numbers.
TYPES = {"record": "int64", "start": "int64", "end": "int64", "pattern": "int32", "distance": "int32", "strand": "int8",
         "pattern_start": "int32", "pattern_end": "int32"}


def columns_of(tables: Iterable[bytearray], record_numbers: Sequence[int] | None = None) -> Columns:
    try:
        numpy = import_module("numpy")
    except ImportError as error:
        raise ImportError("columns need NumPy: pip install numpy") from error
    parts = {name: [numpy.empty(0, kind)] for name, kind in TYPES.items()}
    for table in tables:
        for (name, kind), column in zip(TYPES.items(), numpy.frombuffer(table, "int64").reshape(-1, len(TYPES)).T):
            parts[name].append(column.astype(kind))
    columns = {name: numpy.concatenate(parts.pop(name)) for name in TYPES}
    if record_numbers is not None:
        columns["record"] = numpy.array(record_numbers, "int64")[columns["record"]]
    return columns
