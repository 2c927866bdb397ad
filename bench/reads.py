"""Jobs on many short reads."""
import re
import sys
from pathlib import Path
from random import Random

from . import data
from .measure import DATA, Run, Table, agree, duration, figure, peak_mib, race, run

READS, SIMULATED = 1000000, 500000
GENOMES = {"human": "chrX-acgt.fa", "Plasmodium": "plasmodium-acgt.fa"}
ADAPTER = "AGATCGGAAGAGCACACGTCTGAACTCCAGTCA"
P7 = "ATCTCGTATGCCGTCTTCTGCTTG"
CUTADAPT = str(Path(sys.executable).with_name("cutadapt"))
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


def with_errors(random: Random, letters: str) -> str:
    """Half a percent of the letters are wrong, and a twentieth of those errors are gaps."""
    at = int(random.expovariate(0.005))
    if at >= len(letters):
        return letters
    other = random.choice(data.BASES.replace(letters[at], ""))
    wrong = random.choices([other, "", other + letters[at]], [38, 1, 1])[0]
    return letters[:at] + wrong + with_errors(random, letters[at + 1:])


def simulate(genome: str, count: int) -> None:
    """A read is a barcode, an insert, the adapter, an index, P7, and the Gs of a dark cycle. Its name ends in the
    number of its barcode and the letters before the adapter. One insert in 20 is empty: a dimer."""
    random = Random(1)
    samples = [data.noise(random, 10) for _ in range(96)]
    data.write("samples.fa", samples)
    with open(DATA / "illumina.fq", "w") as file:
        for number in range(count):
            sample, start = random.randrange(96), random.randrange(len(genome) - 300)
            insert = genome[start:start + random.randint(20, 260)] if number % 20 else ""
            kept = with_errors(random, samples[sample] + insert)
            read = (kept + with_errors(random, ADAPTER + "CGATCAG" + P7 + "G" * 90) + "G" * 9)[:150]
            file.write(f"@r{number}_{sample}_{min(len(kept), 150)}\n{read}\n+\n{'F' * 150}\n")


def folder_of_reads(name: str) -> dict[str, str]:
    """For each read, the name of its file."""
    return {header.split()[0][1:]: path.stem for path in (DATA / name).iterdir()
            for header in path.read_text().splitlines()[::4]}


def wrong_cuts(done: Run) -> tuple[int, int]:
    """The reads that are over 5 letters too long, and too short."""
    lines = done.output.splitlines()
    misses = [len(letters) - int(name.rpartition(b"_")[2]) for name, letters in zip(lines[::4], lines[1::4])]
    agree("the number of reads", len(misses), SIMULATED)
    return sum(miss > 5 for miss in misses), sum(miss < -5 for miss in misses)


def trimming() -> Table:
    table = [["reads", "patterns", "approxmatch", "cutadapt", "ratio", "too long: ours, cutadapt's", "too short"]]
    for name, file in GENOMES.items():
        simulate("".join(data.records(file)), SIMULATED)
        for label, patterns in ("the adapter", [ADAPTER]), ("that, and ten Gs", [ADAPTER, "G" * 10]):
            ours, cutadapt = race("approxmatch trim --threads 1 --trim after --overhang end --error-rate 0.1 "
                                  f"-p {' -p '.join(patterns)} illumina.fq",
                                  f"{CUTADAPT} -e 0.1 -a {' -a '.join(patterns)} illumina.fq", rounds=2)
            own, other = wrong_cuts(ours), wrong_cuts(cutadapt)
            agree("the adapters left in", own[0] <= 1.1 * other[0] + 5, True)
            table.append([name, label, duration(ours.seconds), duration(cutadapt.seconds),
                          figure(cutadapt.seconds / ours.seconds), *(f"{a:,}, {b:,}" for a, b in zip(own, other))])
    return table


def sorted_rightly(folder: str) -> tuple[int, int]:
    """The reads in their own sample's file, and in another's."""
    right = [name.replace("s", "") == read.split("_")[1] for read, name in folder_of_reads(folder).items()
             if name[0] == "s" and "unknown" not in name]
    return sum(right), len(right) - sum(right)


def simulate_plate(count: int) -> None:
    """Reads of 150 whose mates start with the barcodes of a row and a column, with errors as above."""
    random = Random(2)
    sides = [[data.noise(random, 12) for _ in range(96)] for _ in "12"]
    (DATA / "plate.csv").write_text("sample,forward,reverse\n" + "".join(f"s{row}x{column},{first},{second}\n"
                                                                         for row, first in enumerate(sides[0])
                                                                         for column, second in enumerate(sides[1])))
    wells = [(random.randrange(96), random.randrange(96)) for _ in range(count)]
    inserts = [data.noise(random, 140) for _ in range(1000)]
    for mate, side in enumerate(sides):
        data.write(f"plate{mate + 1}.fa", side)
        with open(DATA / f"plate{mate + 1}.fq", "w") as file:
            file.writelines(
                f"@r{number}_{well[0]}x{well[1]}\n{(with_errors(random, side[well[mate]]) + random.choice(inserts))[:150]}\n"
                f"+\n{'F' * 150}\n" for number, well in enumerate(wells))


def plate() -> list[str]:
    simulate_plate(SIMULATED)
    run("rm -rf ours theirs && mkdir theirs")
    ours, cutadapt = race("approxmatch demux --threads 1 -k 1 --anchor start --trim before --dual -f plate.csv "
                          "-o 'ours/{name}.{read}' plate1.fq plate2.fq",
                          f"ulimit -n 20000; {CUTADAPT} -e 1 -g ^file:plate1.fa -G ^file:plate2.fa "
                          "-o 'theirs/{name1}x{name2}.1' -p 'theirs/{name1}x{name2}.2' plate1.fq plate2.fq", rounds=2)
    return compared("a plate of 96 by 96 barcodes, into 18,432 files", ours, "cutadapt", cutadapt)


def compared(job: str, ours: Run, peer: str, theirs: Run) -> list[str]:
    own, other = sorted_rightly("ours"), sorted_rightly("theirs")
    agree(job, own[0] >= 0.995 * other[0] and own[1] <= other[1] + 5, True)
    return [job, duration(ours.seconds), peer, duration(theirs.seconds), figure(theirs.seconds / ours.seconds),
            *(f"{a:,}, {b:,}" for a, b in zip(own, other))]


def nanopore() -> list[str]:
    data.write("kit.fa", re.findall(r"sequence: .?([ACGT]{24})\b", KIT.read_text()))
    run("rm -rf ours")
    ours, qcat = race("approxmatch demux --threads 1 -k 6 --within :150 -f kit.fa -o 'ours/{name}.fq' nanopore.fq",
                      "qcat --tsv -k RBK001 -f nanopore.fq")
    own = {read: str(int(name[1:]) + 1) for read, name in folder_of_reads("ours").items() if name[0] == "s"}
    other = {row[0]: row[2] for row in qcat.rows()[1:] if row[2] != "none"}
    both = own.keys() & other
    agree("the nanopore reads", {read: own[read] for read in both}, {read: other[read] for read in both})
    return [
        "989 nanopore reads",
        duration(ours.seconds), "qcat",
        duration(qcat.seconds),
        figure(qcat.seconds / ours.seconds), f"{len(own)}, {len(other)} assigned", f"the {len(both)} of both agree"
    ]


def demultiplexing() -> Table:
    table = [["job", "approxmatch", "peer", "its time", "ratio", "in the right sample: ours, the peer's", "in a wrong one"]]
    for name, file in GENOMES.items():
        simulate("".join(data.records(file)), SIMULATED)
        run("rm -rf ours theirs && mkdir theirs")
        ours, cutadapt = race("approxmatch demux --threads 1 -k 1 --anchor start --trim before -f samples.fa "
                              "-o 'ours/{name}.fq' illumina.fq",
                              CUTADAPT + " -e 1 -g ^file:samples.fa -o 'theirs/{name}.fq' illumina.fq", rounds=2)
        table.append(compared(f"{name} reads, 96 barcodes", ours, "cutadapt", cutadapt))
    return table + [plate(), nanopore()]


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
