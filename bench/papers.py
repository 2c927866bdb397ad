"""The papers' experiments on random text, with the printed figures in brackets."""
import string
from random import Random

from . import data
from .measure import Table, agree, figure, in_memory, run

BYTES = 2
FEWEST_CANDIDATES = 30
LETTERS = string.ascii_letters + string.digits + "+/"


def random_inputs(size: int, n: int, m: int, patterns: int) -> tuple[str, str]:
    random, letters = Random(size), data.BASES if size == 4 else LETTERS[:size]
    return (data.write("random-text.fa", [data.noise(random, n, letters)]),
            data.write("random-patterns.fa", (data.noise(random, m, letters) for _ in range(patterns))))


def widest_step(m: int, k: int) -> tuple[int, int]:
    """Sutinen and Tarhio's q and h: the widest step at which a match holds k + 2 samples."""
    return next((q, step) for q in (3, 2, 1) if (step := (m - k - q + 1) // (k + 2)) >= q)


def columns_verified() -> Table:
    printed = {"leq": {11: 1, 12: 91, 13: 100, 14: 100}, "laq": {11: 3, 12: 18, 13: 69, 14: 100},
               "chang-marr": {6: 1, 7: 12, 8: 56, 9: 99} | dict.fromkeys(range(10, 15), 100)}
    inputs = random_inputs(20, 100000, 40, 20)
    table = [["k"] + [f"`{name}`" for name in printed]]
    for k in range(15):
        q, step = widest_step(40, k)
        settings = {"leq": {"q": q, "step": step}, "chang-marr": {"q": 5}, "laq": {"q": 7 if k < 14 else 6, "samples": 3}}
        table.append([str(k)])
        for name, shares in printed.items():
            share = in_memory(*inputs, k=k, alphabet=BYTES, strategy=name, milliseconds=0, **settings[name]).verified
            table[-1].append(f"{100 * share:.0f} ({shares.get(k, 0)})")
    return table


def space() -> Table:
    printed = {19: 0.041, 12: 0.068, 9: 0.093, 7: 0.122, 5: 0.175, 4: 0.224, 3: 0.305, 2: 0.474, 1: 1.0}
    text, _ = random_inputs(40, 500000, 40, 1)
    sizes = {}
    for step in printed:
        run(f"approxmatch index build --alphabet bytes --q 3 --step {step} -o random.amx --input lines {text}")
        info = {row[0]: row[1] for row in run("approxmatch index info random.amx").rows()}
        sizes[step] = int(info["samples"]), int(info["bytes"]) - int(info["letters"])
    return [["step", "samples", "bytes, as a share of step 1's"]] + [
        [str(step), f"{samples:,}", f"{size / sizes[1][1]:.3f} ({printed[step]:.3f})"]
        for step, (samples, size) in sizes.items()]


def thresholds() -> Table:
    m = 400
    table = [["alphabet", "`let` filters up to k / m", "`set` up to", "`set` reads, at k / m = 1%", "at 2.5%"]]
    for size, printed in (2, 7), (4, 15), (16, 25), (64, 35):
        inputs = random_inputs(size, 100000, m, 2)
        table.append([str(size)])
        for name in "let", "set":
            k = next(k for k in range(2, m, 2)
                     if in_memory(*inputs, k=k, alphabet=BYTES, strategy=name, milliseconds=0).verified > 0.1)
            table[-1].append(f"{100 * (k - 2) / m:.1f}%" + (f" ({printed}%)" if name == "let" else ""))
        for k in 4, 10:
            table[-1].append(f"{in_memory(*inputs, k=k, alphabet=BYTES, strategy='set', milliseconds=0).inspected:.0%}")
    return table


def filtration() -> Table:
    inputs = random_inputs(4, 100000, 10000, 1)

    def cell(window: int, k: int) -> str:
        single, double = (in_memory(*inputs, k=k, window=window, metric=1, report=1, strategy=name, milliseconds=100)
                          for name in ("pigeonhole", "double"))
        agree("double filtration", (double.matches, double.digest), (single.matches, single.digest))
        if double.candidates < FEWEST_CANDIDATES:
            return ""
        return f"{figure(single.candidates / double.candidates)}; {single.seconds / double.seconds:.1f}"

    lengths = range(2, 9)
    table = [["k"] + [f"l = {length}" for length in lengths]]
    table += [[str(k)] + [cell(length * (k + 1), k) for length in lengths] for k in range(1, 11)]
    return table + [["2, m = 25"] + [cell(25, 2) if length == 8 else "" for length in lengths]]
