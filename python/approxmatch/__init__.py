"""Every place where a pattern occurs in a text within k edits or mismatches.

>>> import approxmatch
>>> [(match.start, match.end, match.cigar) for match in approxmatch.search("GATTACA", "CCGATACACC", k=1)]
[(2, 8, '2=1I4=')]
"""
from ._core import Match, version
from ._index import Index
from ._options import Options
from ._pattern import Pattern, best, search
from ._similarity import local, overlaps

__version__ = version
__all__ = ["Index", "Match", "Options", "Pattern", "best", "local", "overlaps", "search"]
