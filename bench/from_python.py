"""Run by the benchmarks' virtual environment: prints the rows of one of the tables of Python packages.

Each package's answer is taken from the very run that is timed.
"""
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from pathlib import Path
from random import Random
from typing import Any

from . import data
from .measure import agree, figure

approxmatch, sassy, edlib, fuzzysearch = map(import_module, ["approxmatch", "sassy", "edlib", "fuzzysearch"])
K = 3
SASSY_MODES = "single", "batch_texts", "batch_patterns"
Distances = dict[int, int]
Runs = dict[str, tuple[Callable[[], Any], Callable[[Any], Any]]]


def least_seconds(runs: Runs, turns: int = 7) -> dict[str, float]:
    """`runs` has a run, and what makes an answer of its result. All answers have to agree. A slow run has one turn."""
    times, answers = dict.fromkeys(runs, float("inf")), []
    for turn in range(turns):
        for name, (run, answer) in runs.items():
            if turn == 0 or times[name] < 0.7:
                start = time.perf_counter()
                found = run()
                times[name] = min(times[name], time.perf_counter() - start)
                answers.append(answer(found))
                agree(name, answers[-1], answers[0])
                del found, answers[1:]
    return times


def least(found: Iterable[tuple[int, int]]) -> Distances:
    return dict(sorted(found, reverse=True))


def contestants(pattern: str, texts: list[str]) -> Runs:
    """An answer is the least distance in each text that has a match. All get bytes, since sassy-rs takes no str."""
    compiled, searcher = approxmatch.Pattern(pattern, K, strand="forward", threads=1), sassy.Searcher("iupac", rc=False)
    plain, needle, encoded = sassy.Searcher("dna", rc=False), pattern.encode(), [text.encode() for text in texts]

    def by(field: str) -> Callable[[Any], Distances]:
        return lambda lists: least((number, getattr(each, field)) for number, found in lists for each in found)

    def in_batch(own: Any, mode: str) -> tuple[Callable[[], Any], Callable[[Any], Distances]]:
        return (lambda: own.search_many([needle], encoded, K, 1, mode),
                lambda found: least((match.text_idx, match.cost) for match in found))

    # Only the results with a match are kept, or the garbage collector would be timed.
    return {
        "search": (lambda: [(number, found) for number, text in enumerate(encoded) if (found := compiled.search(text))],
                   by("distance")),
        "records": (lambda: list(compiled.search_records(encoded)),
                    lambda found: least((match.record, match.distance) for match in found)),
        "sassy": (lambda: [(number, found) for number, text in enumerate(encoded)
                           if (found := plain.search(needle, text, K))], by("cost")),
        **{mode: in_batch(plain if mode == "single" else searcher, mode) for mode in SASSY_MODES},
        "edlib": (lambda: [(number, found["editDistance"]) for number, text in enumerate(encoded)
                           if (found := edlib.align(needle, text, "HW", "path", K))["locations"]], least),
        "fuzzysearch": (lambda: [(number, found) for number, text in enumerate(encoded)
                                 if (found := fuzzysearch.find_near_matches(needle, text, max_l_dist=K))], by("dist")),
    }


def genome_of(name: str) -> str:
    return "".join(data.records({"human": "chrX.fa", "Plasmodium": "plasmodium.fa"}[name])).replace("N", "").upper()


def reads() -> Iterator[list[str]]:
    for name in "human", "Plasmodium":
        genome, pattern = genome_of(name), data.noise(Random(1), 23, "ACGTCG")
        for length, count in (150, 15000), (150, 150000), (20000000, 1):
            texts = [genome[at:at + length] for at in range(0, length * count, length)]
            for number in range(0, count, 100):
                texts[number] = texts[number][:60] + pattern[:9] + pattern[10:] + texts[number][82:]
            times = {run: 1e6 * seconds / count for run, seconds in least_seconds(contestants(pattern, texts)).items()}
            many = min(each for run, each in times.items() if run.startswith(SASSY_MODES))
            yield [f"{name}, {count:,} reads of {length}" if count > 1 else f"{name}, {length // 1000000} Mbp",
                   *map(figure, [times["search"], times["records"], times["sassy"], many, times["edlib"],
                                 times["fuzzysearch"], min(many, times["sassy"]) / times["records"]])]


def with_edits(random: Random, letters: str, rate: float) -> str:
    """Substitutions, insertions and deletions are equally likely."""
    copy = list(letters)
    for place in random.sample(range(len(letters)), round(rate * len(letters))):
        copy[place] = random.choice(["", random.choice("ACGT") + copy[place],
                                     random.choice("ACGT".replace(copy[place], ""))])
    return "".join(copy)


def pair_runs(mode: str, pairs: list[tuple[str, str]]) -> Runs:
    """edlib knows one strand, so on both the answer is its own unless the reverse strand is nearer."""
    best, search, align = approxmatch.best, approxmatch.search, edlib.align
    anchor = {"SHW": "start", "NW": "both"}.get(mode)
    wanted = [align(pattern, text, "HW" if mode == "search" else mode)["editDistance"] for pattern, text in pairs]

    def of_best(found: list[Any]) -> list[int]:
        return [forward if match.strand == "-" and match.distance <= forward else match.distance
                for match, forward in zip(found, wanted)]

    def of_search(found: list[Any]) -> list[int]:
        return [min(match.distance for match in matches if match.strand == "+") for matches in found]

    def of_edlib(found: list[Any]) -> list[int]:
        return [each["editDistance"] for each in found]

    if mode == "search":
        return {"edlib": (lambda: [align(pattern, text, "HW", "path", K) for pattern, text in pairs], of_edlib),
                "forward": (lambda: [search(pattern, text, K, strand="forward") for pattern, text in pairs], of_search),
                "both": (lambda: [search(pattern, text, K) for pattern, text in pairs], of_search)}
    return {"edlib": (lambda: [align(pattern, text, mode, "path") for pattern, text in pairs], of_edlib),
            "forward": (lambda: [best(pattern, text, anchor=anchor, strand="forward") for pattern, text in pairs], of_best),
            "both": (lambda: [best(pattern, text, anchor=anchor) for pattern, text in pairs], of_best)}


def time_pairs(genome: str, mode: str, length: int, rate: float) -> dict[str, float]:
    random, pairs = Random(length), []
    for _ in range(max(1, 30000 // length)):
        at = random.randrange(length, len(genome) - 2 * length)
        pattern, before, after = (genome[at + shift:at + shift + length] for shift in (0, -length, length))
        copy = with_edits(random, pattern, rate)
        pairs.append((pattern, before * (mode in ("HW", "search")) + copy + after * (mode != "NW")))
    return {name: 1e6 * seconds / len(pairs) for name, seconds in least_seconds(pair_runs(mode, pairs)).items()}


def pairs() -> Iterator[list[str]]:
    genomes = [data.noise(Random(2), 2000000), genome_of("human"), genome_of("Plasmodium")]
    calls = {"HW": "`best`", "NW": '`anchor="both"`', "SHW": '`anchor="start"`', "search": f"`search`, k = {K}"}
    for mode, length, rate in [*((mode, length, 0.1) for mode in ("HW", "NW") for length in (24, 150, 1500, 10000, 50000)),
                               ("NW", 500000, 0.1), ("NW", 50000, 0.001), ("SHW", 10000, 0.15), ("search", 24, 0.1)]:
        times, *real = (time_pairs(genome, mode, length, rate) for genome in genomes)
        yield [calls[mode], f"{length:,}", f"{100 * rate:g}%",
               *map(figure, [times["forward"], times["edlib"], times["edlib"] / times["forward"],
                             times["edlib"] / times["both"], *(each["edlib"] / each["forward"] for each in real)])]


def files() -> Iterator[list[str]]:
    genome, command = genome_of("human"), Path(sys.executable).with_name("approxmatch")
    pattern, path = genome[5000000:5000023], Path("python-reads.fq")
    path.write_text("".join(f"@r{at}\n{genome[at:at + 150]}\n+\n{'I' * 150}\n" for at in range(0, len(genome) - 150, 75)))
    for label, file in ("chrX", Path("chrX.fa")), ("chrX, gzipped", Path("chrX.fa.gz")), ("its reads as FASTQ", path):
        def by_command(file: Path = file) -> str:
            return subprocess.check_output([command, "search", "--threads", "1", "-k", "5", "-p", pattern, file], text=True)

        times = least_seconds({
            "python": (lambda: approxmatch.search(pattern, file, 5, threads=1),
                       lambda found: [[match.record, str(match.start), str(match.end)] for match in found]),
            "command": (by_command, lambda rows: [row.split("\t")[:3] for row in rows.splitlines()[1:]])})
        yield [label, *map(figure, [1e3 * times["python"], 1e3 * times["command"], times["python"] / times["command"]])]


if __name__ == "__main__":
    for row in {"reads": reads, "pairs": pairs, "files": files}[sys.argv[1]]():
        print(*row, sep="\t", flush=True)
