"""Running and timing programs in the data folder."""
import json
import os
import struct
import subprocess
import sys
import time
from dataclasses import dataclass, field
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT / "bench/data"
BUILD = ROOT / "build-bench"
ENVIRONMENT = {**os.environ, "PATH": f"{BUILD / 'tools'}:{BUILD / 'bench'}:{os.environ['PATH']}",
               "OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1", "OMPI_MCA_pml": "ob1"}

Table = list[list[str]]


@dataclass
class Run:
    seconds: float
    output: bytes

    def rows(self) -> list[list[str]]:
        return [line.split("\t") for line in self.output.decode(errors="replace").splitlines() if line[:1] != "#"]


def run(command: str) -> Run:
    """Output goes to a file: some peers skip their work when they find that it goes nowhere."""
    with open(DATA / "output", "w+b") as output:
        start = time.perf_counter()
        done = subprocess.run(command, shell=True, cwd=DATA, env=ENVIRONMENT, stdout=output, stderr=subprocess.PIPE)
        seconds = time.perf_counter() - start
        if done.returncode:
            sys.exit(f"{command} failed: {done.stderr.decode(errors='replace')}")
        output.seek(0)
        return Run(seconds, output.read())


def race(*commands: str, rounds: int = 3) -> list[Run]:
    """The best run of each. They take turns, as a shared machine's speed drifts."""
    turns = [[run(command) for command in commands] for _ in range(rounds)]
    return [min(runs, key=attrgetter("seconds")) for runs in zip(*turns)]


def peak_mib(command: str, before: str = "") -> tuple[Run, float]:
    done = run(f"{before} /usr/bin/time -f %M -o peak {command}")
    return done, int((DATA / "peak").read_text()) / 1024


class Row(NamedTuple):
    pattern: int
    record: int
    strand: int
    end: int
    distance: int


@dataclass
class Timing:
    """What in_memory.c prints."""
    gbps: float
    strategy: str
    seconds: float
    matches: int
    candidates: int
    verified: float
    inspected: float
    fallbacks: int
    digest: int
    rows: list[Row] = field(default_factory=list)


def in_memory(text: str, patterns: str, /, **settings: object) -> Timing:
    named = " ".join(f"{name}={value}" for name, value in settings.items())
    return Timing(**json.loads(run(f"in_memory {text} {patterns} {named}").output))


def with_rows(text: str, patterns: str, /, **settings: object) -> Timing:
    timing = in_memory(text, patterns, rows="rows", **settings)
    timing.rows = list(map(Row._make, struct.iter_unpack("5Q", (DATA / "rows").read_bytes())))
    return timing


def least_distances(rows: list[Row]) -> dict[tuple[int, int], int]:
    """By pattern and record, which is all that edlib tells."""
    return {(row.pattern, row.record): row.distance for row in sorted(rows, key=attrgetter("distance"), reverse=True)}


def agree(what: str, ours: object, theirs: object) -> None:
    if not ours or ours != theirs:
        sys.exit(f"{what}: the answers differ, or there are none")


def instruction_sets() -> dict[str, tuple[str, int]]:
    """By label, the option's word and the library's constant. AVX2 comes first, since some peers go no further."""
    flags = Path("/proc/cpuinfo").read_text().split()
    known = {"avx2": ("AVX2", ("avx2", 2)), "avx512vbmi": ("AVX-512", ("avx512", 3))}
    return dict(known[flag] for flag in known if flag in flags) or {"approxmatch": ("auto", 0)}


def figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}" if number >= 1 else f"{number:.2g}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(seconds * 1000)} ms"
