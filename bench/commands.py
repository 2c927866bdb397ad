"""Whole commands beside their peers, with the files in the page cache."""
from itertools import product
from random import Random

from . import data
from .measure import DATA, Run, Table, agree, duration, figure, instruction_sets, peak_mib, race, run

SEARCH = "approxmatch search --threads 1"
LOCAL = "approxmatch local --threads 1"
GENETIC_CODE = dict(zip(map("".join, product("TCAG", repeat=3)),
                        "FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG"))


def headings() -> list[str]:
    return ["job", *instruction_sets(), "peer", "its time", "ratio"]


def race_peers(ours: str, *peers: str, rounds: int = 3) -> tuple[list[Run], list[Run]]:
    """Our command runs on each instruction set, and all have to print the same."""
    own = [f"{ours} --isa {word}" for word, _ in instruction_sets().values()]
    runs = race(*own, *peers, rounds=rounds)
    agree(ours, [each.output for each in runs[:len(own)]], [runs[0].output] * len(own))
    return runs[:len(own)], runs[len(own):]


def compared(job: str, ours: list[Run], peer: str, theirs: Run) -> list[str]:
    times = [duration(each.seconds) for each in ours] + [""] * (len(instruction_sets()) - len(ours))
    return [job, *times, peer, duration(theirs.seconds), figure(theirs.seconds / ours[0].seconds)]


def primer_in_chrx() -> Table:
    primer = data.sample(Random(3), data.records("chrX.fa")[0], 23, 1)
    search = f"{SEARCH} -k 3 -f {data.write('primer.fa', [primer])}"
    forward, (edlib,) = race_peers(f"{search} --strand forward chrX.fa", "edlib-aligner -m HW -k 3 primer.fa chrX.fa",
                                   rounds=5)
    agree("edlib-aligner", [min(row[4] for row in forward[0].rows())],
          edlib.output.decode().partition("#0: ")[2].split()[:1])
    mib = peak_mib(f"{search} chrX.fa")[1]
    table = [compared(f"23 letters in chrX, k = 3, one strand ({mib:.0f} MiB)", forward, "edlib-aligner", edlib)]
    ours, (fuzznuc,) = race_peers(f"{search} --metric hamming chrX.fa", "fuzznuc -auto -stdout -rformat excel -complement "
                                  f"-pmismatch 3 -pattern {primer} chrX.fa")
    agree("fuzznuc", {(row[2], row[5]) for row in ours[0].rows()}, {(row[2], row[4]) for row in fuzznuc.rows()[1:]})
    table.append(compared("the same, hamming, both strands", ours, "EMBOSS fuzznuc", fuzznuc))
    ours, (igzip,) = race_peers(f"{search} --threads 2 chrX.fa.gz", "igzip -dc chrX.fa.gz >/dev/null", rounds=9)
    agree("gzip", [row for row in ours[0].rows() if row[5] == "+"], forward[0].rows())
    return table + [compared("the same, edit, gzipped, two threads", ours, "igzip -dc, only unpacking", igzip)]


def translated() -> list[str]:
    (chrx,), random = data.records("chrX.fa"), Random(1)
    while True:
        gene = data.sample(random, chrx, 90, 0)
        peptide = "".join(GENETIC_CODE[gene[at:at + 3]] for at in range(0, 90, 3))
        if "*" not in peptide:
            break
    ours, (dna,) = race_peers(f"{SEARCH} -k 3 --translate -p {peptide} chrX.fa", f"{SEARCH} -k 3 -p {gene} chrX.fa",
                              rounds=9)
    for each in ours[0], dna:
        agree("the gene", [row[4] for row in each.rows() if row[1] == str(chrx.index(gene))], ["0"])
    return compared("30 residues in chrX, k = 3, translated", ours, "our search for their 90 bases", dna)


def english() -> Table:
    word = "approximately"
    ours, (ugrep,) = race_peers(f"{SEARCH} --alphabet bytes -k 2 --format records -p {word} english.txt",
                                f"ugrep -J1 -Z2 {word} english.txt", rounds=7)
    tre = run(f"LC_ALL=C tre-agrep -2 {word} english.txt")
    agree("tre-agrep", ours[0].output, tre.output)
    # ugrep wants the first letter to match, so it may find fewer.
    lines = set(ugrep.output.splitlines())
    agree("ugrep", lines & set(ours[0].output.splitlines()), lines)
    return [compared("the lines of English with a word, k = 2", ours, "ugrep -Z2", ugrep),
            compared("the same", ours, "tre-agrep", tre)]


def covers(runs: Run, vmatch: Run) -> bool:
    """Whether each of Vmatch's matches overlaps one of our runs in both places. It names each pair once."""
    boxes = [(row[5], int(row[1]), int(row[2]), int(row[6]), int(row[7])) for row in runs.rows()]
    for line in vmatch.rows():
        length, _, start, kind, other_length, _, other = line[0].split()[:7]
        if not any(strand == "+-"[kind == "P"] and text_start < int(other) + int(other_length) and int(other) < text_end
                   and pattern_start < int(start) + int(length) and int(start) < pattern_end
                   for strand, text_start, text_end, pattern_start, pattern_end in boxes):
            return False
    return bool(vmatch.rows())


def local() -> Table:
    table = []
    for metric, length, k in ("hamming", 40, 2), ("edit", 50, 3):
        ours, (vmatch,) = race_peers(f"{LOCAL} --metric {metric} -l {length} -k {k} -f ecoli.fa ecoli.fa",
                                     "rm -f tree.* && mkvtree -db ecoli.fa -dna -pl -tis -suf -bwt -sti1 -indexname tree && "
                                     f"vmatch -l {length} -{metric[0]} {k} -d -p tree", rounds=2)
        agree("vmatch", covers(ours[0], vmatch), True)
        table.append(compared(f"`local`, E. coli with itself, {metric}, l = {length}, k = {k}", ours, "mkvtree + vmatch",
                              vmatch))
    job = (f"{LOCAL} --strategy bit-vector --metric hamming -l 25 -k 2 --strand forward --report all "
           "-f query-10k.fa text-100k.fa")
    ours, (scalar,) = race_peers(job, job + " --isa scalar")
    agree("bit-vector", ours[0].rows(), scalar.rows())
    return table + [compared(f"`bit-vector`, 10 kb in 100 kb ({len(scalar.rows()):,} pairs)", ours, "our `--isa scalar`",
                             scalar)]


def beside_peers() -> Table:
    return [headings(), *primer_in_chrx(), translated(), *english(), *local()]


def indexed() -> Table:
    """Bowtie's index has every position, so ours with step 1 is its like."""
    (build,) = race("approxmatch index build --threads 1 --step 1 -o full.amx chrX.fa", rounds=2)
    bowtie_build = run("bowtie-build -q chrX.fa bowtie")
    own, other = (sum(path.stat().st_size for path in DATA.glob(names)) / 1e6 for names in ("full.amx", "bowtie.*"))
    table = [headings(), compared(f"index chrX with `--step 1` ({own:.0f} MB)", [build], f"bowtie-build ({other:.0f} MB)",
                                  bowtie_build)]
    run("approxmatch index build -o chrX.amx chrX.fa")
    job = f"{SEARCH} -k 3 --metric hamming -f reads-hamming.fa --index"
    full, (bowtie,) = race_peers(f"{job} full.amx", "bowtie -f -a -v 3 -x bowtie reads-hamming.fa", rounds=2)
    sampled, _ = race_peers(f"{job} chrX.amx", rounds=2)
    for label, ours in (f"all {len(bowtie.rows()):,} places of 20,000 reads, hamming, k = 3", full), (
            "the same in the default index", sampled):
        agree("bowtie", sorted((row[3], row[5], row[1]) for row in ours[0].rows()),
              sorted((row[0], row[1], row[3]) for row in bowtie.rows()))
        table.append(compared(label, ours, "bowtie -a -v 3", bowtie))
    return table


def parallel() -> Table:
    random, (chrx,) = Random(1), data.records("chrX.fa")
    job = f"search -k 200 -f {data.write('long.fa', (data.sample(random, chrx, 1000, 100) for _ in range(8)))} chrX.fa"
    table = [["8 patterns of 1,000 letters from chrX, k = 200", "one", "two", "ratio"]]
    for label, command in ("threads", f"approxmatch {job} --threads N"), ("MPI ranks", f"mpirun -n N approxmatch-mpi {job}"):
        one, two = race(command.replace("N", "1"), command.replace("N", "2"))
        agree(label, (one.output, len({row[3] for row in one.rows()})), (two.output, 8))
        table.append([label, duration(one.seconds), duration(two.seconds), figure(one.seconds / two.seconds)])
    return table
