"""Large sets in real text, in every alphabet; and how well `auto` chooses there."""
import re
import subprocess
import sys
import time
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from random import Random

from . import data
from .measure import DATA, ENVIRONMENT, Run, Table, agree, duration, figure, peak_mib, race, run, with_rows

SEARCH = "approxmatch search --threads 1"
EVERY_END = 1
LOWER_CASE = "abcdefghijklmnopqrstuvwxyz"


def dictionary() -> list[str]:
    return re.findall("^[a-z]{5,}$", Path("/usr/share/dict/words").read_text(), re.MULTILINE)


def misspelt(random: Random, word: str, letters: str = LOWER_CASE) -> str:
    at = random.randrange(len(word))
    return word[:at] + data.noise(random, random.randint(0, 1), letters) + word[at + random.randint(0, 1):]


def enough(random: Random, known: list[str], count: int, letters: str) -> list[str]:
    """So many of them, with variants where there are too few."""
    chosen = random.sample(known, min(count, len(known)))
    return chosen + [misspelt(random, random.choice(known), letters) for _ in range(count - len(chosen))]


def make_sets(scale: int) -> None:
    random, (chrx,) = Random(3), data.records("chrX.fa")
    peptides = {piece for protein in data.records("proteins.fa") for piece in re.findall("[^KR]*[KR]", protein)
                if 8 <= len(piece) <= 25 and "X" not in piece}
    words = dictionary()
    plasmodium = data.records("plasmodium-acgt.fa")[0]
    sets: dict[str, Iterable[str]] = {
        "peptides": enough(random, sorted(peptides), 100000 * scale, data.AMINO_ACIDS),
        "words": enough(random, [word for word in words if len(word) >= 8], 10000 * scale, LOWER_CASE),
        "typos": (misspelt(random, word) for word in random.choices(words, k=5000 * scale)),
        "reads": (data.sample(random, chrx, 100, 4) for _ in range(20000 * scale)),
        "genes": (data.sample(random, plasmodium, 1000, 1) for _ in range(8 * scale)),
        "guides": (data.sample(random, plasmodium, 23, 1) for _ in range(96 * scale))}
    for name, patterns in sets.items():
        data.write(f"set-{name}-{scale}.fa", patterns)
    (DATA / "words.txt").write_text("".join(word + "\n" for word in words))


JOBS = [("100,000 tryptic peptides in proteins, 1 mismatch", "peptides", "proteins.fa",
         "--alphabet protein --metric hamming -k 1"),
        ("the same, 2 mismatches", "peptides", "proteins.fa", "--alphabet protein --metric hamming -k 2"),
        ("the same, 1 edit", "peptides", "proteins.fa", "--alphabet protein -k 1"),
        ("10,000 words in English, 1 edit", "words", "english.txt", "--alphabet bytes -k 1"),
        ("5,000 misspelt words against a dictionary, 2 edits", "typos", "words.txt", "--alphabet bytes --anchor both -k 2"),
        ("20,000 reads in chrX, 4 edits", "reads", "chrX.fa", "-k 4"),
        ("8 patterns of 1,000 letters in Plasmodium, 50 edits", "genes", "plasmodium.fa", "-k 50"),
        ("96 guides in Plasmodium, 3 edits", "guides", "plasmodium.fa", "-k 3")]
CHECKED = 40


def rows_of_first(done: Run) -> list[bytes]:
    return re.findall(rb"(?m)^(?:[^\t\n]*\t){3}s[1-3]?\d\t.*$", done.output)


def sizes() -> Table:
    """The rows of each run's first patterns have to be those of a scan, and ten copies of a text have ten times its rows."""
    for scale in 1, 10:
        make_sets(scale)
    table = [["job", "rows", "time", "MiB", "ten times the patterns", "MiB", "ten times the text", "MiB"]]
    for label, name, text, options in JOBS:
        cells, rows = [], 0
        for scale, copies in (1, 1), (10, 1), (1, 10):
            done, mib = peak_mib(f"{SEARCH} {options} -f set-{name}-{scale}.fa -", f"cat {' '.join([text] * copies)} |")
            rows = rows or done.output.count(b"\n") - 1
            if copies == 1:
                run(f"head -n {2 * CHECKED} set-{name}-{scale}.fa > first.fa")
                scanned = run(f"{SEARCH} {options} --strategy scan -f first.fa - < {text}")
                agree(label, rows_of_first(done), rows_of_first(scanned))
            else:
                agree(label, done.output.count(b"\n") - 1, copies * rows)
            cells += [duration(done.seconds), figure(mib)]
        table.append([label, f"{rows:,}", *cells])
    return table


def beside_rapidfuzz() -> list[str]:
    distance, process = map(import_module, ["rapidfuzz.distance", "rapidfuzz.process"])
    typos, words = [typo.lower() for typo in data.records("set-typos-1.fa")], dictionary()
    (ours,), start = race(f"{SEARCH} --alphabet bytes --anchor both -k 2 -f set-typos-1.fa words.txt"), time.perf_counter()
    matrix = process.cdist(typos, words, scorer=distance.Levenshtein.distance, score_cutoff=2, dtype="uint8", workers=1)
    seconds = time.perf_counter() - start
    agree("RapidFuzz", sorted((int(row[3][1:]), row[7], int(row[4])) for row in ours.rows()),
          sorted((typo, words[word], matrix[typo, word]) for typo, word in zip(*(matrix <= 2).nonzero())))
    return ["5,000 misspelt words against a dictionary, 2 edits", duration(ours.seconds), "RapidFuzz", duration(seconds),
            "none", figure(seconds / ours.seconds)]


def beside_vectorscan(count: int) -> list[str]:
    """It tells only the ends of matches, so those are what both are asked for."""
    ours = with_rows("english.fa", "set-words-1.fa", alphabet=2, k=1, set=count, patterns=count, report=EVERY_END)
    compiling, scanning, digest = run(f"vectorscan_words english.fa set-words-1.fa {count} 1").output.split()
    agree("Vectorscan", sum((row.pattern + 1) * row.end for row in ours.rows) % 2 ** 64, int(digest))
    return [f"{count:,} words in English, 1 edit", duration(ours.seconds), "Vectorscan", duration(float(scanning)),
            duration(float(compiling)), figure(float(scanning) / ours.seconds)]


def words() -> Table:
    make_sets(1)
    return [["job", "approxmatch", "peer", "its search", "its compiling", "ratio of the searches"],
            beside_rapidfuzz(), *(beside_vectorscan(count) for count in (10, 100, 1000))]


def time_within(limit: float, arguments: str) -> tuple[float, int] | None:
    """None if the strategy declines, or is far slower than the limit."""
    try:
        done = subprocess.run(["in_memory", *arguments.split()], cwd=DATA, env=ENVIRONMENT, capture_output=True, text=True,
                              timeout=0.2 + 2 * limit)
    except subprocess.TimeoutExpired:
        return None
    found = re.search(r'"seconds": ([^,]+).*"digest": (\d+)', done.stdout)
    return (float(found[1]), int(found[2])) if found else None


def grid_cell(settings: str) -> tuple[float, str]:
    """Strategies that may be the best take turns with `auto`, as the machine's speed drifts."""
    first = time_within(600, f"{settings} milliseconds=20")
    if not first:
        sys.exit(f"{settings} failed")
    least, rivals = {"auto": first[0]}, ["scan", "pigeonhole", "double", "multiple", "leq", "piece-table"]
    for turn in range(10):
        for name in rivals + ["auto"] * (turn > 0):
            timed = time_within(min(least.values()), f"{settings} milliseconds=20 strategy={name}")
            if timed:
                agree(settings, timed[1], first[1])
                least[name] = min(timed[0], least.get(name, timed[0]))
        rivals = [name for name in least if least[name] * 1.15 < least["auto"]]
        if not rivals:
            break
    best = min(least, key=least.__getitem__)
    return least["auto"] / least[best], best


def planner() -> Table:
    table, random = [["text", "cells", "`auto` within 1.2 × the best", "within 1.5 ×", "worst"]], Random(4)
    texts = [("human", "chrX-acgt.fa", 0, [(23, 2), (50, 5), (100, 4), (1000, 50)]),
             ("Plasmodium", "plasmodium-acgt.fa", 0, [(23, 2), (50, 5), (100, 4), (1000, 50)]),
             ("protein", "proteins.fa", 1, [(10, 1), (12, 2), (30, 3), (200, 20)]),
             ("English", "english.fa", 2, [(10, 1), (12, 2), (30, 3), (200, 20)])]
    for label, name, alphabet, shapes in texts:
        letters, cells = "".join(data.records(name))[:8000000], []
        data.write("grid.fa", [letters])
        usual = "".join(sorted(set(letters[:100000]) - set("XBZUO" * (alphabet == 1))))
        for (length, k), count in ((shape, count) for shape in shapes for count in (1, 30, 1000)):
            data.write("cut.fa", (data.sample(random, letters, length, 1, False, usual) for _ in range(max(count, 8))))
            for metric, metric_name in enumerate(["edit", "hamming"]):
                ratio, best = grid_cell(f"grid.fa cut.fa alphabet={alphabet} k={k} metric={metric} set={count}")
                cells.append((ratio, f"{count:,} of {length} letters, {metric_name}, k = {k}: `{best}`"))
                if ratio > 1.2:
                    print(label, *cells[-1], file=sys.stderr)
        table.append([label, str(len(cells)), *(str(sum(ratio <= most for ratio, _ in cells)) for most in (1.2, 1.5)),
                      f"{figure(max(cells)[0])} ({max(cells)[1]})"])
    return table
