"""The library on text in memory."""
from random import Random
from statistics import median

from . import data
from .chart import draw_speeds
from .measure import DATA, ROOT, Table, against, agree, duration, figure, has_flag, in_memory, race, run

CHRX = "chrX-acgt.fa"
# Label, text, patterns, k, and the aim as a multiple of edlib's speed.
JOBS = [(f"{length} letters", CHRX, f"p{length}.fa", k, aim)
        for length, k, aim in [(23, 1, 70), (23, 3, 50), (23, 5, 27), (100, 3, 65), (100, 10, 35), (100, 20, 18),
                               (1000, 10, 100), (1000, 50, 50), (1000, 200, 10)]]
JOBS += [("96 guides", CHRX, "guides.fa", 3, 150), ("96 barcodes in reads", "nanopore.fq", "barcodes.fa", 5, 60)]
AVX2_SHARE = 0.6


def beside_edlib() -> Table:
    isas = {"AVX-512": 3} if has_flag("avx512vbmi") else {}
    isas |= {"AVX2": 2} if has_flag("avx2") else {"auto": 0}
    table = [["patterns", "k", "edlib", "strategy"] + [word for name in isas for word in (name, "× edlib", "aim")]]
    bars = []
    for label, text, patterns, k, aim in JOBS:
        together = 96 if label.startswith("96") else 1
        few = 1 if text == CHRX else 96
        edlib, speeds, strategy = 0.0, dict.fromkeys(isas, 0.0), {}
        for _ in range(2):
            peer = in_memory(text, patterns, k=k, tool="edlib", patterns=few, milliseconds=700)
            edlib = max(edlib, peer.gbps)
            for name, isa in isas.items():
                ours = in_memory(text, patterns, k=k, isa=isa, set=together, milliseconds=300)
                speeds[name], strategy[name] = max(speeds[name], ours.gbps), ours.strategy
        agree(label, in_memory(text, patterns, k=k, set=together, patterns=few, milliseconds=0).digest, peer.digest)
        row = [label, str(k), figure(edlib), f"`{next(iter(strategy.values()))}`"]
        for name, speed in speeds.items():
            wanted = aim * (AVX2_SHARE if name == "AVX2" else 1)
            row += [figure(speed), against(speed / edlib, wanted), figure(wanted)]
        table.append(row)
        bars.append((f"{label}, k = {k}", {**speeds, "edlib": edlib}))
    draw_speeds(bars)
    reading = in_memory(CHRX, "p23.fa", tool="read").gbps
    return table + [["reading memory, GB/s", "", "", "", figure(reading)] + [""] * (len(table[0]) - 5)]


def other_inputs() -> Table:
    table = [["job", "approxmatch", "beside", "its figure", "ratio"]]

    def add(job: str, ours: float, other: str, theirs: float) -> None:
        table.append([job, figure(ours), other, figure(theirs), figure(ours / theirs)])

    add("23 letters, k = 3, in reads of 150; Gbp/s", in_memory(CHRX, "p23.fa", k=3, reads=150).gbps,
        "one long record", in_memory(CHRX, "p23.fa", k=3).gbps)
    add("the same, a call for each read", in_memory(CHRX, "p23.fa", k=3, reads=150, by_record=1, patterns=1).gbps,
        "edlib", in_memory(CHRX, "p23.fa", k=3, reads=150, tool="edlib", patterns=1).gbps)
    read = data.write("one-read.fa", [data.noise(Random(1), 150)])
    ours, peer = (in_memory(read, "guides.fa", k=3, tool=tool) for tool in ("approxmatch", "edlib"))
    add("compiling, a new matcher and one read; µs", ours.seconds / 96e-6, "edlib", peer.seconds / 96e-6)
    ours, peer = (in_memory("proteins.fa", "peptides.fa", k=3, alphabet=1, tool=tool) for tool in ("approxmatch", "edlib"))
    agree("peptides", ours.digest, peer.digest)
    add("30 residues, k = 3, in proteins; G letters/s", ours.gbps, "edlib", peer.gbps)
    plain, traced = (in_memory("ecoli.fa", "p23.fa", k=10, patterns=1, want=want) for want in (0, 7))
    add("23 letters, k = 10, with CIGARs; ns a row", traced.seconds / traced.matches * 1e9,
        "without", plain.seconds / plain.matches * 1e9)
    return table


def utf8() -> Table:
    english, word = (DATA / "english.txt").read_text(), "necessarily"
    scripts = [("English", "bytes", 0), ("English", "utf8", 0), ("as Cyrillic", "utf8", 0x430),
               ("as Chinese", "utf8", 0x4E00)]
    commands = []
    for number, (_, alphabet, first) in enumerate(scripts):
        letters = {ord("a") + place: first + place for place in range(26) if first}
        (DATA / f"script-{number}.txt").write_text(english.translate(letters), encoding="utf-8")
        commands.append(f"approxmatch search --threads 1 --alphabet {alphabet} -k 2 -p {word.translate(letters)} "
                        f"script-{number}.txt")
    runs = race(*commands, rounds=7)
    for each in runs:
        agree("utf8", [(row[0], row[6]) for row in each.rows()], [(row[0], row[6]) for row in runs[0].rows()])
    return [["text", "alphabet", "time"],
            *([label, f"`{alphabet}`", duration(each.seconds)] for (label, alphabet, _), each in zip(scripts, runs))]


def from_python() -> Table:
    venv = ROOT / "build-peers"
    run(f"'{ROOT}/scripts/venv' '{venv}' sassy-rs==0.3.0 edlib==1.3.9.post1 fuzzysearch==0.8.1")
    run(f"'{venv}/bin/pip' install --force-reinstall '{ROOT}'")
    return [["texts", "`search`", "`search_records`", "sassy-rs", "edlib", "fuzzysearch", "sassy-rs / `search`"],
            *run(f"PYTHONPATH='{ROOT}' '{venv}/bin/python' -B -m bench.from_python").rows()]


def sets() -> Table:
    sizes = [1, 10, 100, 10000, 100000]
    table = [["metric", "k"] + [f"{size:,}" for size in sizes]]
    for metric, name in enumerate(["edit", "hamming"]):
        for k in range(5):
            timings = [in_memory("ecoli.fa", "many-guides.fa", k=k, metric=metric, strand=0, set=size, patterns=size,
                                 milliseconds=100) for size in sizes]
            table.append([name, str(k)] + [duration(each.seconds) for each in timings])
    return table


def repeats() -> Table:
    random = Random(1)
    unit = data.noise(random, 37)
    texts = {"Plasmodium": "plasmodium.fa", "poly-A": data.write("poly-a.fa", ["A" * 20000000]),
             "tandem repeat": data.write("tandem.fa", [unit * 500000])}
    table = [["text", "pattern", "k", "`auto`, Gbp/s", "`scan`, Gbp/s", "time of `auto` / `scan`"]]
    for label, text in texts.items():
        half = {"Plasmodium": "AT" * 50, "poly-A": "A" * 100, "tandem repeat": unit * 3}[label]
        for length, k in (24, 2), (200, 6):
            # Half the pattern is all over the text, so that filters pass what then does not match.
            pattern = data.write("half.fa", [half[:length // 2] + data.noise(random, length // 2, "CG")])
            auto, scan = (in_memory(text, pattern, k=k, strategy=name, milliseconds=300) for name in ("auto", "scan"))
            table.append([label, f"{length} letters, half of them the repeat", str(k), figure(auto.gbps),
                          figure(scan.gbps), figure(scan.gbps / auto.gbps)])
    return table


def planner() -> Table:
    table = [["text", "cells", "`auto` within 1.2 × the best", "median", "worst"]]
    for label, text, alphabet in ("DNA", CHRX, 0), ("protein", "proteins.fa", 1), ("English", "english.fa", 2):
        cells = []
        for line in run(f"planner_grid {text} {alphabet}").output.decode().splitlines():
            metric, m, k, chosen, *timed = line.split()
            speeds = {name: float(speed) for name, speed in (each.split("=") for each in timed)}
            best = max(speeds, key=speeds.__getitem__)
            cells.append((speeds[best] / speeds["auto"], f"{metric}, m = {m}, k = {k}: `{chosen}` for `{best}`"))
        table.append([label, str(len(cells)), str(sum(ratio <= 1.2 for ratio, _ in cells)),
                      figure(median(ratio for ratio, _ in cells)), f"{figure(max(cells)[0])} ({max(cells)[1]})"])
    return table


def costs() -> Table:
    return [["constant", "in the library", "on this machine", "what it is the cost of"], *run("costs").rows()]
