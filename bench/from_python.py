"""Run by the benchmarks' virtual environment: prints the rows of the table of Python packages.

Each package's answer is the least distance in each text that has a match, taken from the very run that is timed.
"""
import sys
import time
from collections.abc import Callable, Iterable
from importlib import import_module
from random import Random
from typing import Any

from . import data
from .measure import agree, figure

approxmatch, sassy, edlib, fuzzysearch = map(import_module, ["approxmatch", "sassy", "edlib", "fuzzysearch"])
K = 3
Distances = dict[int, int]


def least(found: Iterable[tuple[int, int]]) -> Distances:
    return dict(sorted(found, reverse=True))


def contestants(pattern: str, texts: list[str]) -> dict[str, tuple[Callable[[], Any], Callable[[Any], Distances]]]:
    """A run, and what makes an answer of its result. All get bytes, since sassy-rs takes no str."""
    compiled, searcher = approxmatch.Pattern(pattern, K, strand="forward", threads=1), sassy.Searcher("dna", rc=False)
    needle, encoded = pattern.encode(), [text.encode() for text in texts]

    def by(field: str) -> Callable[[Any], Distances]:
        return lambda lists: least((number, getattr(each, field)) for number, found in lists for each in found)

    # Only the results with a match are kept, or the garbage collector would be timed.
    return {
        "search": (lambda: [(number, found) for number, text in enumerate(encoded) if (found := compiled.search(text))],
                   by("distance")),
        "records": (lambda: list(compiled.search_records(encoded)),
                    lambda found: least((match.record, match.distance) for match in found)),
        "sassy": (lambda: [(number, found) for number, text in enumerate(encoded)
                           if (found := searcher.search(needle, text, K))], by("cost")),
        "edlib": (lambda: [(number, found["editDistance"]) for number, text in enumerate(encoded)
                           if (found := edlib.align(needle, text, "HW", "path", K))["locations"]], least),
        "fuzzysearch": (lambda: [(number, found) for number, text in enumerate(encoded)
                                 if (found := fuzzysearch.find_near_matches(needle, text, max_l_dist=K))], by("dist")),
    }


def row(label: str, genome: str, length: int, count: int) -> list[str]:
    random = Random(1)
    pattern = data.noise(random, 23, "ACGTCG")
    texts = [genome[at:at + length] for at in range(0, length * count, length)]
    for number in range(0, count, 100):
        texts[number] = texts[number][:60] + pattern[:9] + pattern[10:] + texts[number][82:]
    runs = contestants(pattern, texts)
    times = dict.fromkeys(runs, float("inf"))
    for turn in range(7):
        answers = {}
        for name, (run, answer) in runs.items():
            if turn == 0 or times[name] * count < 300000:
                start = time.perf_counter()
                found = run()
                times[name] = min(times[name], (time.perf_counter() - start) / count * 1e6)
                answers[name] = answer(found)
                agree(name, answers[name], answers["search"])
                del found
    return [label, *map(figure, times.values()), figure(times["sassy"] / times["search"])]


def main() -> None:
    for name, file in ("human", "chrX.fa"), ("Plasmodium", "plasmodium.fa"):
        genome = "".join(data.records(file)).replace("N", "")
        for length, count in (150, 15000), (150, 150000), (20000000, 1):
            label = f"{count:,} reads of {length}" if count > 1 else f"{length // 1000000} Mbp"
            sys.stdout.write("\t".join(row(f"{name}, {label}", genome, length, count)) + "\n")


if __name__ == "__main__":
    main()
