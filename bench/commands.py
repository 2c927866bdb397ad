"""Whole commands beside their peers, with the files in the page cache."""
from random import Random

from . import data
from .measure import DATA, Run, Table, against, agree, duration, figure, peak_mib, race, run

SEARCH = "approxmatch search --threads 1"
LOCAL = "approxmatch local --threads 1"
HEADINGS = ["job", "approxmatch", "peer", "its time", "ratio", "aim"]


def compared(job: str, ours: Run, peer: str, theirs: Run, aim: float) -> list[str]:
    return [job, duration(ours.seconds), peer, duration(theirs.seconds), against(theirs.seconds / ours.seconds, aim),
            figure(aim)]


def scans() -> Table:
    primer = data.sample(Random(3), data.records("chrX.fa")[0], 23, 1)
    data.write("primer.fa", [primer])
    search = f"{SEARCH} -k 3 -f primer.fa"
    ours, edlib = race(f"{search} chrX.fa", "edlib-aligner -m HW -k 3 primer.fa chrX.fa")
    agree("edlib-aligner", [min(row[4] for row in ours.rows() if row[5] == "+")],
          edlib.output.decode().partition("#0: ")[2].split()[:1])
    mib = peak_mib(f"{search} chrX.fa")[1]
    table = [compared(f"23 letters in chrX, k = 3, both strands ({mib:.0f} MiB)", ours, "edlib-aligner, one strand", edlib,
                      15)]
    ours, fuzznuc = race(f"{search} --metric hamming chrX.fa",
                         f"fuzznuc -auto -stdout -rformat excel -complement -pmismatch 3 -pattern {primer} chrX.fa")
    agree("fuzznuc", {(row[2], row[5]) for row in ours.rows()}, {(row[2], row[4]) for row in fuzznuc.rows()[1:]})
    table.append(compared("the same, hamming", ours, "EMBOSS fuzznuc", fuzznuc, 30))
    ours, igzip = race(f"{search} --threads 2 chrX.fa.gz", "igzip -dc chrX.fa.gz >/dev/null", rounds=9)
    table.append(compared("the same, edit, gzipped, two threads", ours, "igzip -dc", igzip, 1 / 1.5))
    ours, dna = race(f"{SEARCH} -k 3 --translate -p {data.records('peptides.fa')[0]} chrX.fa",
                     f"{SEARCH} -k 3 -p {data.records('p90.fa')[0]} chrX.fa", rounds=9)
    table.append(compared("30 residues in chrX, k = 3, translated", ours, "our own 90 bases", dna, 1 / 3))
    word = "approximately"
    ours, ugrep, tre = race(f"{SEARCH} --alphabet bytes -k 2 --format records -p {word} english.txt",
                            f"ugrep -J1 -Z2 {word} english.txt", f"LC_ALL=C tre-agrep -2 {word} english.txt", rounds=2)
    agree("tre-agrep", ours.output, tre.output)
    return table + [compared("a word in English text, k = 2", ours, "ugrep -Z2", ugrep, 5),
                    compared("the same", ours, "tre-agrep", tre, 5)]


def indexed() -> Table:
    (build,) = race("approxmatch index build --threads 1 -o chrX.amx chrX.fa")
    size = (DATA / "chrX.amx").stat().st_size / 1e6
    table = [HEADINGS, compared(f"index chrX ({size:.0f} MB with the text)", build, "bowtie-build",
                                run("bowtie-build -q chrX.fa bowtie"), 30)]
    hamming, edit, bowtie = race(f"{SEARCH} --index chrX.amx -k 3 --metric hamming -f reads-hamming.fa",
                                 f"{SEARCH} --index chrX.amx -k 4 -f reads-edit.fa",
                                 "bowtie -f -a -v 3 -x bowtie reads-hamming.fa", rounds=2)
    agree("bowtie", sorted((row[3], row[5], row[1]) for row in hamming.rows()),
          sorted((row[0], row[1], row[3]) for row in bowtie.rows()))
    return table + [compared(f"20,000 reads, hamming, k = 3 ({len(bowtie.rows()):,} rows)", hamming, "bowtie -a -v 3",
                             bowtie, 10),
                    compared("20,000 reads, edit, k = 4", edit, "that bowtie run", bowtie, 6)]


def local() -> Table:
    table = []
    for metric, length, k, aim in ("hamming", 40, 2, 5), ("edit", 50, 3, 3):
        ours, vmatch = race(f"{LOCAL} --metric {metric} -l {length} -k {k} -f ecoli.fa ecoli.fa",
                            "mkvtree -db ecoli.fa -dna -pl -allout -indexname tree && "
                            f"vmatch -l {length} -{metric[0]} {k} -d -p tree", rounds=2)
        table.append(compared(f"`local`, E. coli with itself, {metric}, l = {length}, k = {k}", ours, "mkvtree + vmatch",
                              vmatch, aim))
    job = (f"{LOCAL} --strategy bit-vector --metric hamming -l 25 -k 2 --strand forward --report all "
           "-f query-10k.fa text-100k.fa")
    ours, scalar = race(job, job + " --isa scalar")
    agree("bit-vector", ours.output, scalar.output)
    return table + [compared(f"`bit-vector`, 10 kb in 100 kb ({len(ours.rows()):,} pairs)", ours, "our `--isa scalar`",
                             scalar, 10)]


def beside_peers() -> Table:
    return [HEADINGS] + scans() + local()


def parallel() -> Table:
    random = Random(1)
    job = f"search -k 200 -f {data.write('long.fa', (data.noise(random, 1000) for _ in range(16)))} chrX.fa"
    table = [["16 patterns of 1,000 letters in chrX, k = 200", "one", "two", "ratio"]]
    for label, command in ("threads", f"approxmatch {job} --threads N"), ("MPI ranks", f"mpirun -n N approxmatch-mpi {job}"):
        one, two = race(command.replace("N", "1"), command.replace("N", "2"))
        table.append([label, duration(one.seconds), duration(two.seconds), against(one.seconds / two.seconds, 1.8)])
    return table
