#!/usr/bin/env python3
"""Prints lib/utf8/case_table.c, given CaseFolding.txt of the Unicode Character Database (Debian's unicode-data)."""
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Run:
    first: int
    last: int
    step: int
    shift: int


def simple_foldings(lines: list[str]) -> list[tuple[int, int]]:
    rows = [line.split("; ") for line in lines if line and not line.startswith("#")]
    return sorted((int(row[0], 16), int(row[2], 16)) for row in rows if row[1] in "CS")


def runs_of(foldings: list[tuple[int, int]]) -> list[Run]:
    runs: list[Run] = []
    for point, folded in foldings:
        run = runs[-1] if runs else None
        if run and run.shift == folded - point and point - run.last in ((1, 2) if run.first == run.last else (run.step,)):
            run.step, run.last = point - run.last, point
        else:
            runs.append(Run(point, point, 1, folded - point))
    return runs


def main(path: str) -> None:
    lines = Path(path).read_text(encoding="utf-8").splitlines()
    cells = [f"{{0x{run.first:X}, 0x{run.last:X}, {run.step}, {run.shift}}}," for run in runs_of(simple_foldings(lines))]
    print(f"/*\n * Made by scripts/case_table.py from {lines[0][2:]}, which is Unicode, Inc.'s, under\n"
          ' * https://www.unicode.org/license.txt.\n */\n#include "utf8/letters.h"\n\n/* clang-format off */\n'
          "const am_case_run am_case_runs[] = {")
    for at in range(0, len(cells), 3):
        print("    " + " ".join(cells[at:at + 3]))
    print("};\n/* clang-format on */\n\nconst size_t am_case_run_count = sizeof am_case_runs / sizeof *am_case_runs;")


if __name__ == "__main__":
    main(sys.argv[1])
