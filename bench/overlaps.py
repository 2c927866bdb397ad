"""Overlaps of reads beside minimap2. Some reads of each run are checked by brute force."""
from collections.abc import Iterator
from random import Random

from . import data
from .measure import DATA, Run, Table, agree, duration, race, run

BRUTE_FORCE_LETTERS = 25000
LONGEST_CHECKED = 6000


def check(ours: Run, reads: list[str], percent: int, shortest: int) -> None:
    """The subset has pairs that overlap and their neighbours in the file, which may or may not."""
    pairs = [(int(row[0][1:]), int(row[5][1:]), row[4]) for row in ours.rows()]
    subset: set[int] = set()
    for first, second, _ in Random(1).sample(pairs, len(pairs)):
        if max(len(reads[first]), len(reads[second])) <= LONGEST_CHECKED:
            subset |= {first, second} | {other for other in (first - 1,) if 0 <= other and len(reads[other]) <= 1000}
        if sum(len(reads[number]) for number in subset) > BRUTE_FORCE_LETTERS:
            break
    numbers = sorted(subset)
    data.write("subset.fa", (reads[number] for number in numbers))
    wanted = {(numbers[int(first)], numbers[int(second)], strand)
              for first, second, strand in run(f"all_overlaps subset.fa {percent} {shortest}").rows()}
    agree("brute force", {(min(a, b), max(a, b), strand) for a, b, strand in pairs if {a, b} <= subset}, wanted)


def read_sets() -> Iterator[tuple[str, list[str], int, int]]:
    random, ecoli = Random(1), data.records("ecoli.fa")[0]
    for count in 2000, 20000:
        genome = ecoli[:len(ecoli) * count // 20000]
        reads = (data.sample(random, genome, 1000, 10) for _ in range(count))
        yield "E. coli", [data.reverse_complement(read) if random.random() < 0.5 else read for read in reads], 5, 200
    for name, file, start in ("human", "chrX.fa", 1000000), ("Plasmodium", "plasmodium.fa", 0):
        genome = "".join(data.records(file))[start:].replace("N", "")
        for count in 2000, 20000:
            yield name, [genome[at:at + 1000] for at in range(0, 500 * count, 500)], 5, 200
    nanopore = (DATA / "nanopore.fq").read_text().splitlines()[1::4]
    # They cover little of their genome, so one is added that surely overlaps another.
    added = min(read for read in nanopore[:300] if 1000 < len(read) < 3000)[-900:] + data.noise(random, 500)
    for count in 300, len(nanopore):
        yield "nanopore", nanopore[:count] + [added], 20, 500


def beside_minimap() -> Table:
    table = [["source", "reads", "Mbp", "R", "at least", "overlaps", "approxmatch", "minimap2 -x ava-ont"]]
    for name, reads, percent, shortest in read_sets():
        file = data.write("long-reads.fa", reads)
        ours, minimap = race(f"approxmatch overlap --threads 1 --error-rate {percent}% --min-length {shortest} {file}",
                             f"minimap2 -t 1 -x ava-ont {file} {file}", rounds=1 if len(reads) != 2000 else 3)
        check(ours, reads, percent, shortest)
        table.append([name, f"{len(reads):,}", f"{sum(map(len, reads)) / 1e6:.1f}", str(percent / 100), str(shortest),
                      f"{len(ours.rows()):,}", duration(ours.seconds), duration(minimap.seconds)])
    return table
