"""Turning DNA round."""
from typing import Any

BASES, COMPLEMENTS = "ACGTUMKRYVBHDacgtumkryvbhd", "TGCAAKMYRBVDHtgcaakmyrbvdh"
FOR_STR, FOR_BYTES = str.maketrans(BASES, COMPLEMENTS), bytes.maketrans(BASES.encode(), COMPLEMENTS.encode())


def reverse_complement(letters: Any) -> Any:
    """In each letter's own case. What is no base or ambiguity code stays as it is."""
    if hasattr(letters, "reverse_complement"):
        return letters.reverse_complement()
    return (letters.translate(FOR_STR) if isinstance(letters, str) else bytes(letters).translate(FOR_BYTES))[::-1]
