"""What each of the library's fast paths saves, on a job of the kind that it is there for."""
from random import Random

from . import data
from .measure import Table, agree, duration, figure, in_memory, run

WITH_CIGARS, AT_START, EVERY_END, NEAREST_PATTERN = 7, 1, 1, 4
EACH_READ = {"reads": 150, "by_record": 1}
JOBS: list[tuple[str, str, str, str, dict[str, object]]] = [
    ("short-text", "a call for each read: one pattern", "ecoli.fa", "p23.fa", {"k": 5, "patterns": 1, **EACH_READ}),
    ("short-text", "the same, 96 patterns", "ecoli.fa", "guides.fa", {"k": 5, "set": 96, **EACH_READ}),
    ("pattern-lanes", "the same, 500 patterns", "text-100k.fa", "many-guides.fa",
     {"k": 5, "set": 500, "patterns": 500, **EACH_READ}),
    ("unplanned", "a new pattern for each read", "read.fa", "guides.fa", {"k": 8}),
    ("anchored-table", "the nearest of 100,000 barcodes at the start of reads", "starts.fa", "many-guides.fa",
     {"k": 2, "set": 100000, "anchor": AT_START, "report": NEAREST_PATTERN}),
    ("gather", "96 guides with a PAM", "ecoli.fa", "with-pam.fa", {"k": 4, "set": 96, "exact_suffix": 3}),
    ("piece-check", "10,000 guides", "ecoli.fa", "many-guides.fa", {"k": 3, "set": 10000, "patterns": 10000}),
    ("band-check", "guides in an index", "ecoli.fa", "many-guides.fa",
     {"k": 3, "set": 1000, "patterns": 1000, "index": "paths.amx", "strategy": "neighbours"}),
    ("flank", "windows of 25 letters", "query-10k.fa", "text-100k.fa", {"k": 3, "window": 25}),
    ("lane-verify", "every end of dense matches", "ecoli.fa", "p23.fa", {"k": 8, "report": EVERY_END}),
    ("lane-trace", "dense matches, with CIGARs", "ecoli.fa", "p23.fa", {"k": 9, "want": WITH_CIGARS}),
    ("stops", "40 letters, with CIGARs", "ecoli.fa", "p40.fa", {"k": 16, "want": WITH_CIGARS}),
    ("stripes", "1,000 letters, with CIGARs", "text-100k.fa", "p1000.fa", {"k": 520, "patterns": 1, "want": WITH_CIGARS}),
    ("unlimited", "40 letters, with CIGARs", "text-100k.fa", "p40.fa", {"k": 16, "want": WITH_CIGARS}),
]


def fast_paths() -> Table:
    data.write("read.fa", [data.records("guides.fa")[0] + data.records("ecoli.fa")[0][:127]])
    data.write("p40.fa", (letters[:40] for letters in data.records("p100.fa")))
    data.write("with-pam.fa", (letters[:20] + "NGG" for letters in data.records("guides.fa")))
    random = Random(1)
    data.write("starts.fa", (data.sample(random, letters * 2 + "A", 23, 1) + data.noise(random, 30)
                             for letters in data.records("many-guides.fa")))
    run("approxmatch index build --pattern-length 23 -k 3 -o paths.amx ecoli.fa")
    table = [["path", "job", "k", "time", "without it", "ratio"]]
    for path, job, text, patterns, settings in JOBS:
        both: list[dict[str, object]] = [settings, {**settings, "without": path}]
        turns = [[in_memory(text, patterns, milliseconds=200, **each) for each in both] for _ in range(3)]
        agree(path, [each.matches and each.digest for turn in turns for each in turn], [turns[0][0].digest] * 6)
        on, off = (min(each.seconds for each in runs) for runs in zip(*turns))
        table.append([f"`{path}`", job, str(settings["k"]), duration(on), duration(off), figure(off / on)])
    return table
