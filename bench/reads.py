"""Jobs on many short reads."""
from random import Random

from . import data
from .measure import Table, agree, duration, figure, peak_mib

READS = 1000000


def barcodes() -> Table:
    table = [["barcodes of 16 letters", "options", "time for a million reads", "peak, MiB"]]
    for count in 737280, 6794880:
        random = Random(count)
        cells = [data.noise(random, 16) for _ in range(count)]
        sources = random.choices(range(count), k=READS)
        data.write("cells.fa", cells)
        data.write("cell-reads.fa", (cells[source][:7] + (random.choice(data.BASES) if random.random() < 0.1 else
                                                          cells[source][7]) + cells[source][8:] + data.noise(random, 12)
                                     for source in sources))
        reads = data.records("cell-reads.fa")
        for options in "--metric hamming --anchor start", "--anchor start", "--metric hamming --within :18":
            done, mib = peak_mib(f"approxmatch search --threads 1 -k 1 --report nearest-pattern {options} "
                                 "-f cells.fa cell-reads.fa")
            rows = done.rows()
            exact = {(int(row[0][1:]), int(row[3][1:])) for row in rows if row[4] == "0"}
            agree("the reads that have a row", len({row[0] for row in rows}), READS)
            agree("the exact barcodes", all((read, source) in exact or not reads[read].startswith(cells[source])
                                            for read, source in enumerate(sources)), True)
            table.append([f"{count:,}", f"`{options}`", duration(done.seconds), figure(mib)])
    return table
