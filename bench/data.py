"""Inputs: real texts from Debian packages, and seeded patterns and reads."""
import gzip
import shutil
from collections.abc import Iterable
from pathlib import Path
from random import Random

from .measure import DATA

READY = DATA / "ready-2"  # renamed whenever the inputs change
BASES = "ACGT"
AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY"
PACKAGED = {
    "chrX.fa": "doc/smalt/test/data/hs37chrXtrunc.fa.gz",
    "plasmodium.fa": "doc/smalt/test/data/genome_1.fa.gz",
    "ecoli.fa": "doc/bowtie/examples/genomes/NC_008253.fna.gz",
    "proteins.fa": "doc/mmseqs2/example-data/DB.fasta.gz",
    "nanopore.fq": "doc/qcat/examples/qcat/test/data/barcode_1k.fastq.gz",
    "16s.fa": "microbiomeutil-data/RESOURCES/rRNA16S.gold.fasta",
    "english.txt": "dictd/gcide.dict.dz",
}


def write(name: str, sequences: Iterable[str]) -> str:
    with open(DATA / name, "w") as file:
        file.writelines(f">s{number}\n{letters}\n" for number, letters in enumerate(sequences))
    return name


def records(name: str) -> list[str]:
    return [entry.partition("\n")[2].replace("\n", "").upper() for entry in (DATA / name).read_text()[1:].split("\n>")]


def noise(random: Random, length: int, letters: str = BASES) -> str:
    return "".join(random.choices(letters, k=length))


def reverse_complement(letters: str) -> str:
    return letters[::-1].translate(str.maketrans("ACGT", "TGCA"))


def sample(random: Random, text: str, length: int, errors: int, gaps: bool = True, letters: str = BASES) -> str:
    """A piece of the text with at most that many errors."""
    start = random.randrange(len(text) - 2 * length)
    piece = text[start:start + length + errors]
    if piece.strip(letters):
        return sample(random, text, length, errors, gaps, letters)
    for at in random.sample(range(length), errors):
        removed, added = random.choice([(1, 1), (1, 0), (0, 1)]) if gaps else (1, 1)
        piece = piece[:at] + noise(random, added, letters) + piece[at + removed:]
    return piece[:length]


def unpack() -> None:
    for name, place in PACKAGED.items():
        source = Path("/usr/share") / place
        content = source.read_bytes()
        (DATA / name).write_bytes(gzip.decompress(content) if source.suffix.endswith("z") else content)
    shutil.copy(Path("/usr/share") / PACKAGED["chrX.fa"], DATA / "chrX.fa.gz")
    english = (DATA / "english.txt").read_bytes().decode("ascii", errors="ignore")
    (DATA / "english.txt").write_text(english)
    write("english.fa", [" ".join(english.replace(">", " ").split())])


def prepare() -> None:
    if READY.exists():
        return
    DATA.mkdir(exist_ok=True)
    unpack()
    random = Random(2)
    (chrx,), (ecoli,) = records("chrX.fa"), records("ecoli.fa")
    patterns = {f"p{length}.fa": [noise(random, length) for _ in range(4)] for length in (23, 90, 100, 1000)}
    patterns["guides.fa"] = [noise(random, 23) for _ in range(96)]
    for name, sequences in patterns.items():
        write(name, sequences)
    # No N, on which the peers' definitions differ; and a near copy of each pattern, to have answers to compare.
    copies = [letters[:9] + letters[10:] for sequences in patterns.values() for letters in sequences[:4]]
    write("chrX-acgt.fa", [chrx.replace("N", "") + "".join(copies)])
    write("many-guides.fa", [sample(Random(errors), ecoli, 23, errors % 5, gaps=errors > 4) for errors in range(10)]
          + [noise(random, 23) for _ in range(99990)])
    write("barcodes.fa", (noise(random, 24) for _ in range(96)))
    proteins = "".join(records("proteins.fa"))
    write("peptides.fa", (sample(random, proteins, 30, 2, letters=AMINO_ACIDS) for _ in range(4)))
    write("reads-edit.fa", (sample(random, chrx, 100, random.randint(0, 4)) for _ in range(20000)))
    write("reads-hamming.fa", (sample(random, chrx, 100, random.randint(0, 3), gaps=False) for _ in range(20000)))
    plasmodium = "".join(records("plasmodium.fa")).replace("N", "")
    write("plasmodium-acgt.fa", [plasmodium])
    for name, genome in ("chrX", chrx), ("plasmodium", plasmodium):
        for label, length, count in ("p23", 23, 4), ("p100", 100, 4), ("p1000", 1000, 4), ("guides", 23, 96):
            write(f"{name}-{label}.fa", (sample(random, genome, length, 1) for _ in range(count)))
    # Each holds a copy of the ribosomal RNA operon.
    write("query-10k.fa", [ecoli[225000:235000]])
    write("text-100k.fa", [ecoli[4100000:4200000]])
    READY.touch()
