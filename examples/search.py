"""search.c through ctypes. An options struct needs only its leading fields, as `size` tells the rest."""
from collections.abc import Iterator
from ctypes import (CDLL, POINTER, Structure, byref, c_char, c_char_p, c_int32, c_size_t, c_uint32, c_uint64, c_void_p,
                    sizeof)

library = CDLL("libapproxmatch.so.1")
library.am_matcher_free.restype = library.am_pattern_free.restype = None
WANT_CIGAR = 2
STRAND_FORWARD = 1


class Error(Structure):
    _fields_ = [("status", c_int32), ("reserved", c_uint32), ("item", c_uint64), ("message", c_char * 496)]


class PatternOptions(Structure):
    _fields_ = [("size", c_uint32), ("k", c_uint32)]


class MatcherOptions(Structure):
    _fields_ = [("size", c_uint32), ("report", c_uint32), ("want", c_uint32)]


class Match(Structure):
    _fields_ = [("record", c_uint64), ("start", c_uint64), ("end", c_uint64), ("pattern", c_uint32),
                ("distance", c_uint32), ("strand", c_uint32), ("reserved32", c_uint32), ("cigar", c_char_p),
                ("text", c_char_p), ("pattern_start", c_uint64), ("pattern_end", c_uint64),
                ("differences", c_uint64), ("reserved", c_uint64 * 4)]


def call(function: str, *arguments: object) -> None:
    error = Error()
    if library[function](*arguments, byref(error)):
        raise ValueError(error.message.decode(errors="replace"))


def search(letters: bytes, text: bytes, k: int) -> Iterator[tuple[int, int, str, int, str]]:
    pattern, matcher, matches, count = c_void_p(), c_void_p(), POINTER(Match)(), c_size_t(1)
    within = PatternOptions(sizeof(PatternOptions), k)
    with_cigars = MatcherOptions(sizeof(MatcherOptions), want=WANT_CIGAR)
    try:
        call("am_pattern_new", letters, c_size_t(len(letters)), byref(within), byref(pattern))
        call("am_matcher_new", pattern, byref(with_cigars), byref(matcher))
        call("am_search", matcher, text, c_size_t(len(text)))
        while count.value:
            call("am_next", matcher, byref(matches), byref(count))
            for match in (matches[i] for i in range(count.value)):
                strand = "+" if match.strand == STRAND_FORWARD else "-"
                yield match.start, match.end, strand, match.distance, match.cigar.decode()
    finally:
        library.am_matcher_free(matcher)
        library.am_pattern_free(pattern)


if __name__ == "__main__":
    for row in search(b"GTGYCAGCMGCCGCGGTAA", b"GGCTAACTCCGTGCCAGCAGCCGCGGTAATACGGAGTTACCGCGCTGCTGGCACGGA", 2):
        print("{}-{} {} {} {}".format(*row))
