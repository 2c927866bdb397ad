"""What each of the library's fast paths saves, on a job of the kind that it is there for."""
from . import data
from .measure import Table, agree, duration, figure, in_memory, run

WITH_CIGARS, AT_START, EVERY_END = 7, 1, 1
EACH_READ = {"reads": 150, "by_record": 1}
JOBS: list[tuple[str, str, str, str, dict[str, object]]] = [
    ("short-text", "a call for each read: one pattern", "ecoli.fa", "p23.fa", {"k": 3, "patterns": 1, **EACH_READ}),
    ("short-text", "the same, 96 patterns", "ecoli.fa", "guides.fa", {"k": 3, "set": 96, **EACH_READ}),
    ("pattern-lanes", "the same, in a slice", "ecoli.fa", "guides.fa", {"k": 3, "set": 96, "within_stop": 300, **EACH_READ}),
    ("unplanned", "a new pattern for each read", "read.fa", "guides.fa", {"k": 8}),
    ("anchored-table", "96 barcodes at the start of reads", "ecoli.fa", "barcodes.fa",
     {"k": 2, "set": 96, "reads": 150, "anchor": AT_START}),
    ("gather", "96 guides with an exact end", "chrX-acgt.fa", "chrX-guides.fa", {"k": 4, "set": 96, "exact_suffix": 2}),
    ("piece-check", "10,000 guides", "ecoli.fa", "many-guides.fa", {"k": 3, "set": 10000, "patterns": 10000}),
    ("screen", "100 letters in Plasmodium", "plasmodium-acgt.fa", "plasmodium-p100.fa", {"k": 8}),
    ("band-check", "guides in an index", "ecoli.fa", "many-guides.fa",
     {"k": 3, "set": 1000, "patterns": 1000, "index": "paths.amx", "strategy": "neighbours"}),
    ("flank", "windows of 25 letters", "text-100k.fa", "query-10k.fa", {"k": 3, "window": 25}),
    ("lane-verify", "dense matches", "ecoli.fa", "p23.fa", {"k": 8}),
    ("lane-trace", "the same, with CIGARs", "ecoli.fa", "p23.fa", {"k": 8, "want": WITH_CIGARS}),
    ("stops", "40 letters, with CIGARs", "ecoli.fa", "p40.fa", {"k": 16, "want": WITH_CIGARS}),
    ("unlimited", "the same", "ecoli.fa", "p40.fa", {"k": 16, "want": WITH_CIGARS}),
]


def fast_paths() -> Table:
    data.write("read.fa", [data.records("guides.fa")[0] + data.records("ecoli.fa")[0][:127]])
    data.write("p40.fa", (letters[:40] for letters in data.records("p100.fa")))
    run("approxmatch index build --pattern-length 23 -k 3 -o paths.amx ecoli.fa")
    table = [["path", "job", "k", "time", "without it", "ratio"]]
    for path, job, text, patterns, settings in JOBS:
        turns = [[in_memory(text, patterns, milliseconds=200, **settings, **off) for off in ({}, {"without": path})]
                 for _ in range(3)]
        agree(path, [each.matches and each.digest for turn in turns for each in turn], [turns[0][0].digest] * 6)
        on, off = (min(each.seconds for each in runs) for runs in zip(*turns))
        table.append([f"`{path}`", job, str(settings["k"]), duration(on), duration(off), figure(off / on)])
    return table
