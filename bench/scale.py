"""How time and memory grow."""
from random import Random

from . import data
from .measure import Table, agree, duration, figure, peak_mib, race, run

SEARCH = "approxmatch search --threads 1"


def limits() -> Table:
    probe = data.records("p23.fa")[0]
    done, mib = peak_mib(f"{SEARCH} -k 3 -p {probe} -",
                         f"(echo '>long'; yes {'ACGT' * 25} | head -n 50000000; echo {probe}) |")
    agree("the planted match", [row[1:3] + row[4:5] for row in done.rows()], [["5000000000", "5000000023", "0"]])
    table = [["job", "time", "peak, MiB"], ["a record of 5 Gbp from a pipe", duration(done.seconds), figure(mib)]]
    (ecoli,) = data.records("ecoli.fa")
    done, mib = peak_mib(f"{SEARCH} -k 22 --report all -p {probe} ecoli.fa | wc -l")
    # A header, and every end on both strands: any base matches one of the pattern's.
    agree("every position", int(done.output), 1 + 2 * len(ecoli))
    table.append(["a row at every position of E. coli, on both strands", duration(done.seconds), figure(mib)])
    long = ecoli[1000:500000] + ecoli[500050:1050 + (1 << 20)]
    done, mib = peak_mib(f"{SEARCH} -k 100 -f {data.write('longest.fa', [long])} ecoli.fa")
    agree("the longest pattern", [row[1:3] + row[4:5] for row in done.rows()], [["1000", str(1050 + (1 << 20)), "50"]])
    table.append(["a pattern of 2^20 letters in E. coli, k = 100", duration(done.seconds), figure(mib)])
    repeat = data.write("repeat.fa", [data.noise(Random(1), 37) * 500])
    done, mib = peak_mib(f"approxmatch local --threads 1 -l 50 -k 3 -f {repeat} {repeat}")
    # A run for each shift by whole units that leaves a window.
    agree("the tandem repeat", len(done.rows()), 2 * 498 + 1)
    table.append(["`local`, 18.5 kb of tandem repeat with itself, l = 50, k = 3", duration(done.seconds), figure(mib)])
    return table


def peaks() -> Table:
    data.write("poly-a.fa", ["A" * 4000000])
    run("approxmatch index build -o chrX.amx chrX.fa")
    five = f"{SEARCH} -k 1 -p ATTTT"
    sites = int(run(f"{five} --count --circular chrX.fa").rows()[0][1])
    # The circle's origin lies in Ns, so it has the sites of the line.
    agree("the circle", sites, int(run(f"{five} --count chrX.fa").rows()[0][1]))
    table = [["job", "rows", "time", "peak, MiB"]]
    for job, command, wanted in [
            ("`--report best`, a match at each of 4 million letters",
             f"{SEARCH} -k 1 -p {'A' * 22}C --strand forward --report best poly-a.fa", 4000000 - 22),
            ("`--circular`, 5 letters at k = 1 in chrX", f"{five} --circular chrX.fa", sites),
            ("the same, `--count`", f"{five} --circular --count chrX.fa", 1),
            ("the same, `--report first`", f"{five} --circular --report first chrX.fa", 1),
            ("the same sites from an index of 46 MiB, which is mapped", f"{five} --index chrX.amx", sites)]:
        done, mib = peak_mib(command)
        agree(job, sum(line[:1] != b"#" for line in done.output.splitlines()), wanted)
        table.append([job, f"{wanted:,}", duration(done.seconds), figure(mib)])
    return table


def dense() -> Table:
    table = [["every end of four patterns of 23 letters in E. coli, k = 9", "rows", "one thread", "two", "ratio"]]
    for form in "tsv", "paf":
        job = f"approxmatch search -k 9 --report all --format {form} -f p23.fa ecoli.fa --threads"
        one, two = race(f"{job} 1", f"{job} 2", rounds=5)
        agree("two threads", one.output, two.output)
        table.append([f"`--format {form}`", f"{len(one.rows()):,}", duration(one.seconds), duration(two.seconds),
                      figure(one.seconds / two.seconds)])
    return table


def local() -> Table:
    table = [["1 Mbp against another, l = 50, k = 3", "`--skip`", "runs", "time"]]
    for name, file, skips in [("E. coli", "ecoli.fa", [""]), ("human", "chrX-acgt.fa", ["", "low-complexity"]),
                              ("Plasmodium", "plasmodium.fa", ["", "low-complexity"])]:
        genome = "".join(data.records(file)).replace("N", "")
        pattern, text = genome[:1000000], genome[3000000:4000000]
        # A planted copy is there to be found.
        planted = data.noise(Random(1), 200)
        files = f"-f {data.write('one.fa', [planted + pattern])} {data.write('other.fa', [text, planted])}"
        for skip in skips:
            (done,) = race(f"approxmatch local --threads 1 -l 50 -k 3 {files}" + f" --skip {skip}" * bool(skip), rounds=2)
            agree("the planted run", [row[1:3] + row[4:6] for row in done.rows() if row[0] == "s1"],
                  [["0", "200", "0", "+"]])
            table.append([name, skip, f"{len(done.rows()):,}", duration(done.seconds)])
    return table
