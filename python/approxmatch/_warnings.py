"""Warnings, from the package and from the libraries."""
import sys
import warnings


def warn(message: str) -> None:
    """It is shown at the line that called the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
