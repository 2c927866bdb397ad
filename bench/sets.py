"""Many patterns at once."""
from random import Random

from . import data
from .measure import Row, Table, agree, duration, figure, race, run, with_rows

BOTH_STRANDS = 0


def of_first(count: int, rows: list[Row]) -> list[Row]:
    return sorted(row for row in rows if row.pattern < count)


def sizes() -> Table:
    """Each set holds the one before, and has to give its rows. Plain dynamic programming starts the chain."""
    counts = [1, 10, 100, 10000, 100000]
    table = [["metric", "k"] + [f"{count:,}" for count in counts]]
    for metric, name in enumerate(["edit", "hamming"]):
        for k in range(5):
            table.append([name, str(k)])
            known, wanted = 10, with_rows("ecoli.fa", "many-guides.fa", k=k, metric=metric, strand=BOTH_STRANDS,
                                          patterns=10, strategy="dp", milliseconds=0).rows
            for count in counts:
                timed = with_rows("ecoli.fa", "many-guides.fa", k=k, metric=metric, strand=BOTH_STRANDS, set=count,
                                  patterns=count, milliseconds=300)
                agree(f"{count} guides", of_first(known, timed.rows), of_first(count, wanted))
                known, wanted = (count, timed.rows) if count > known else (known, wanted)
                table[-1].append(duration(timed.seconds))
    return table


def guides() -> Table:
    table, random = [["1,000 guides", "metric", "rows", "time", "with `--strategy scan`", "ratio"]], Random(1)
    for label, text, is_cut in ("random, in chrX", "chrX.fa", False), ("from chrX", "chrX.fa", True), (
            "from Plasmodium", "plasmodium.fa", True):
        genome = "".join(data.records(text))
        words = (data.sample(random, genome, 23, 0) if is_cut else data.noise(random, 23) for _ in range(10 ** 6))
        spacers = (word[:20] for word in words if word.endswith("GG"))
        file = data.write("ngg.fa", (next(spacers) + "NGG" for _ in range(1000)))
        for metric in "hamming", "edit":
            job = f"approxmatch search --threads 1 -k 4 --exact-suffix 3 --metric {metric} -f {file} {text}"
            (ours,), scanned = race(job, rounds=2), run(f"{job} --strategy scan")
            agree(label, ours.rows(), scanned.rows())
            table.append([label, metric, f"{len(ours.rows()):,}", duration(ours.seconds), duration(scanned.seconds),
                          figure(scanned.seconds / ours.seconds)])
    return table
