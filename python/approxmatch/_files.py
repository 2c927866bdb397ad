"""Files of texts and of patterns. A path object names one, and a string never does."""
from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from functools import partial
from mmap import mmap
from typing import Any, Literal, NamedTuple

from ._core import Files
from ._options import SequenceAlphabet, fields_of
from ._warnings import warn

Path = str | bytes | os.PathLike[str] | os.PathLike[bytes]
KEEP_HEADERS, KEEP_QUALITIES, KEEP_TAGS = 1, 2, 8
FOR_SEARCH: int = 0
FOR_WINDOWS, FOR_PRIMERS, FOR_BARCODES, FOR_INDEXES, FOR_ADAPTERS = range(1, 6)
# The endings of files that people search.
SUFFIXES = frozenset("fa fasta fna faa fas ffn fq fastq sam bam cram gb gbk gbff embl 2bit csv tsv xlsx txt gz bgz xz zst "
                     "bz2 zip tar".split())


class Record(NamedTuple):
    """A record of a file, or a read. `qualities` is None unless it has them."""
    name: Any
    letters: Any
    qualities: Any = None


def paths_in(thing: object) -> tuple[Any, ...]:
    """A path object or a list of them gives its paths, and anything else none."""
    if isinstance(thing, os.PathLike):
        return (thing,)
    if isinstance(thing, (list, tuple)) and thing and isinstance(thing[0], os.PathLike):
        return tuple(thing)
    return ()


def starts_with_header(text: Any) -> bool:
    start = text[:4].encode(errors="replace") if isinstance(text, str) else bytes(text[:4])
    return start.removeprefix(b"\xef\xbb\xbf")[:1] in (b">", b"@")


def check_letters(thing: object, options: Mapping[str, Any]) -> None:
    """A search of a file's name would find nothing, and one of its content wrong places. Neither would say so."""
    if not isinstance(thing, (str, bytes, bytearray, mmap)) or options.get("alphabet") in ("bytes", "utf8"):
        return
    if starts_with_header(thing):
        warn("this text starts like FASTA or FASTQ, whose headers and line ends are taken for letters here; to read it as "
             "a file, give pathlib.Path(its name)")
    elif isinstance(thing, (str, bytes)) and len(thing) < 4096:
        name = thing if isinstance(thing, str) else thing.decode(errors="replace")
        stem, _, suffix = name.rpartition(".")
        if stem and suffix.lower() in SUFFIXES and (suffix.islower() or os.path.exists(thing)):
            raise TypeError(f"{thing!r} would be taken for letters; for that file, write pathlib.Path({name!r})")


def open_files(paths: tuple[Path, ...], options: Mapping[str, Any], **more: int) -> Files:
    fields = fields_of({name: options.get(name) for name in ("alphabet", "input", "degap", "threads")}) | more
    columns = [None if options.get(name) is None else str(options[name]) for name in ("pattern_column", "name_column")]
    # To the library, "-" is standard input.
    encoded = tuple(b"./-" if path == b"-" else path for path in map(os.fsencode, paths))
    return Files(encoded, fields, os.fsencode(options.get("reference") or ""), columns[0], columns[1])


def open_texts(paths: tuple[Path, ...], options: Mapping[str, Any], keep: int = 0) -> Files:
    return open_files(paths, {**options, "alphabet": "dna"} if options.get("translate") else options, keep=keep)


def open_patterns(paths: tuple[Path, ...], options: Mapping[str, Any], purpose: int, dual: int = 0) -> Files:
    return open_files(paths, {**options, "alphabet": "protein"} if options.get("translate") else options,
                      purpose=purpose, dual=dual)


def records_in(files: Files) -> Iterator[Record]:
    as_record: Any = partial(tuple.__new__, Record)
    while batch := files.records():
        yield from map(as_record, batch)


def read(path: Path, *more: Path, alphabet: SequenceAlphabet | Literal["utf8"] = "dna", headers: bool = False,
         input: Literal["auto", "lines", "raw"] = "auto", degap: bool = False, reference: Path | None = None,
         threads: int | None = None) -> Iterator[Record]:
    """The records of files in any format that the command reads, a batch at a time as they are asked for.

    A name is the first word of its header, or with `headers` all of it. The letters are bytes in the bytes alphabet.
    """
    options = dict(alphabet=alphabet, input=input, degap=degap, reference=reference, threads=threads)
    return records_in(open_texts((path, *more), options, KEEP_QUALITIES | (KEEP_HEADERS | KEEP_TAGS if headers else 0)))
