"""Jobs on many short reads."""
import re
from pathlib import Path
from random import Random

from . import data
from .measure import DATA, Run, Table, agree, duration, figure, peak_mib, race, run

READS = 1000000
ADAPTER = "AGATCGGAAGAGCACACGTCTGAACTCCAGTCA"
KIT = Path("/usr/lib/python3/dist-packages/qcat/resources/kits/RBK001.yml")
PRIMERS = "GTGYCAGCMGCCGCGGTAA", "GGACTACNVGGGTWTCTAAT"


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


def simulate(genome: str, count: int) -> None:
    random = Random(1)
    samples = [data.noise(random, 10) for _ in range(96)]
    data.write("samples.fa", samples)
    with open(DATA / "illumina.fq", "w") as file:
        for number in range(count):
            barcode, at, start = random.choice(samples), random.randrange(10), random.randrange(len(genome) - 300)
            removed, added = random.choice([(1, 1), (1, 0), (0, 1)])
            read = (barcode[:at] + data.noise(random, added) + barcode[at + removed:]
                    + genome[start:start + random.randint(60, 260)] + ADAPTER + "G" * 150)[:150]
            file.write(f"@r{number}\n{read}\n+\n{'F' * 150}\n")


def folder_of_reads(name: str) -> dict[str, str]:
    """For each read, the name of its file."""
    return {header.split()[0][1:]: path.stem for path in (DATA / name).iterdir()
            for header in path.read_text().splitlines()[::4]}


def compared(job: str, ours: Run, peer: str, theirs: Run, alike: list[bool], least: float) -> list[str]:
    share = sum(alike) / len(alike)
    agree(job, share >= least, True)
    return [job, duration(ours.seconds), peer, duration(theirs.seconds), figure(theirs.seconds / ours.seconds),
            f"{100 * share:.2f}%"]


def trimming(job: str) -> list[str]:
    ours, cutadapt = race(f"approxmatch trim --threads 1 --trim after --overhang end --error-rate 0.1 -p {ADAPTER} "
                          "illumina.fq", f"cutadapt -e 0.1 -a {ADAPTER} illumina.fq", rounds=2)
    cuts = zip(ours.output.splitlines()[1::4], cutadapt.output.splitlines()[1::4], strict=True)
    return compared(job, ours, "cutadapt", cutadapt, [own == other for own, other in cuts], 0.98)


def demultiplexing(job: str) -> list[str]:
    run("rm -rf ours theirs && mkdir theirs")
    ours, cutadapt = race("approxmatch demux --threads 1 -k 1 --anchor start --trim before -f samples.fa "
                          "-o 'ours/{name}.fq' illumina.fq",
                          "cutadapt -e 1 -g ^file:samples.fa -o 'theirs/{name}.fq' illumina.fq", rounds=2)
    own, other = folder_of_reads("ours"), folder_of_reads("theirs")
    return compared(job, ours, "cutadapt", cutadapt, [own[read] == other[read] for read in other], 0.98)


def nanopore() -> list[str]:
    data.write("kit.fa", re.findall(r"sequence: .?([ACGT]{24})\b", KIT.read_text()))
    run("rm -rf ours")
    ours, qcat = race("approxmatch demux --threads 1 -k 6 --within :150 -f kit.fa -o 'ours/{name}.fq' nanopore.fq",
                      "qcat --tsv -k RBK001 -f nanopore.fq")
    own = {read: str(int(name[1:]) + 1) for read, name in folder_of_reads("ours").items() if name[0] == "s"}
    other = {row[0]: row[2] for row in qcat.rows()[1:] if row[2] != "none"}
    return compared(f"`demux`, 989 nanopore reads: we assign {len(own)}, qcat {len(other)}, both {len(own.keys() & other)}",
                    ours, "qcat", qcat, [own[read] == other[read] for read in own.keys() & other], 0.98)


def beside_peers() -> Table:
    table = [["job", "approxmatch", "peer", "its time", "ratio", "reads alike"]]
    for name, file in ("human", "chrX-acgt.fa"), ("Plasmodium", "plasmodium.fa"):
        simulate("".join(data.records(file)), 500000)
        table += [trimming(f"`trim`, R = 0.1, 500,000 {name} reads"), demultiplexing("`demux` of those, 96 barcodes, k = 1")]
    return table + [nanopore()]


def amplicons() -> Table:
    table = [["515F and 806R in 5,181 16S genes", "products", "approxmatch", "seqkit amplicon", "ratio"]]
    for k in 0, 2:
        ours, seqkit = race(f"approxmatch amplicon --threads 1 --metric hamming -k {k} --format bed --forward {PRIMERS[0]} "
                            f"--reverse {PRIMERS[1]} 16s.fa",
                            f"seqkit amplicon -j 1 --bed -m {k} -F {PRIMERS[0]} -R {PRIMERS[1]} 16s.fa")
        found = {(*row[:3], row[5]) for row in ours.rows()}
        # seqkit leaves the tabs in a header.
        wanted = {(row[0], row[-6], row[-5], row[-2]) for row in seqkit.rows()}
        agree("seqkit", found & wanted, wanted)
        table.append([f"{k} mismatches", f"{len(found):,}, with all of seqkit's {len(wanted):,}",
                      duration(ours.seconds), duration(seqkit.seconds), figure(seqkit.seconds / ours.seconds)])
    return table
