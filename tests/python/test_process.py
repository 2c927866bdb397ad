"""Threads, signals, other processes, memory, and misuse."""
import ctypes
import gc
import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

import approxmatch
from approxmatch import Index, Pattern

TEXT = "".join(Random(0).choices("ACGT", k=1 << 20))


def endless_search():
    """It would take hours, and finds nothing."""
    return Pattern("ACGT" * 5000, 5, strategy="dp", threads=1).search(TEXT * 200)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pattern_goes_to_other_processes(method):
    pattern = Pattern({"a": TEXT[100:120], "b": bytearray(TEXT[900:930].encode())}, [1, 3], within=(50, None), threads=2)
    texts = [TEXT[:1000], TEXT]
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.map(pattern.search, texts) == [pattern.search(text) for text in texts]
    assert [match.pattern for match in pickle.loads(pickle.dumps(pattern)).search(texts[0])] == ["a", "b"]


def test_a_child_does_not_wait_for_its_parents_threads():
    pattern = Pattern(TEXT[:20], threads=2)
    under_way = pattern.search_records([TEXT * 5] * 2)
    next(under_way)
    child = multiprocessing.get_context("fork").Process(target=lambda: sys.exit(len(list(under_way))), daemon=True)
    child.start()
    child.join(300)
    assert child.exitcode == 9


def test_threads_share_a_pattern():
    pattern = Pattern(TEXT[:12], 2)
    texts = [TEXT[:length] for length in (100, 5000, 90000, len(TEXT))] * 20
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(pattern.search, texts)) == [pattern.search(text) for text in texts]


def test_other_threads_run_and_ctrl_c_stops_a_search():
    sender = threading.Timer(0.5, signal.raise_signal, [signal.SIGINT])
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    sender.start()
    with pytest.raises(KeyboardInterrupt):
        endless_search()
    signal.signal(signal.SIGINT, usual)


def test_a_handler_that_does_not_raise_loses_no_match():
    pattern = Pattern(TEXT[:64], 3, strategy="dp", threads=1)
    calls = []
    usual = signal.signal(signal.SIGALRM, lambda *_: calls.append(len(pattern.search(TEXT[:70]))))
    signal.setitimer(signal.ITIMER_REAL, 0.001, 0.01)
    found = pattern.search(TEXT * 9)
    signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, usual)
    assert (len(found), set(calls)) == (9, {1})


def test_a_buffer_may_be_written_to_during_a_search():
    versions = TEXT.encode(), TEXT.encode()[::-1]
    buffer, is_done = bytearray(versions[0]), threading.Event()

    def scribble():
        while not is_done.is_set():
            for version in versions:
                buffer[:] = version

    writer = threading.Thread(target=scribble)
    writer.start()
    try:
        found = [match for _ in range(5) for match in approxmatch.search(TEXT[:20], buffer, 6)]
    finally:
        is_done.set()
        writer.join()
    assert found and all(approxmatch.best(TEXT[:20], match.matched).distance <= match.distance for match in found[::20])


def run(script):
    return subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parent, timeout=600,
                          capture_output=True, text=True)


def test_the_interpreter_may_exit_during_a_search():
    done = run("import threading, time, test_process\n"
               "threading.Thread(target=test_process.endless_search, daemon=True).start(); time.sleep(0.3)")
    assert (done.returncode, done.stderr) == (0, "")


def test_a_lack_of_memory_is_an_exception():
    done = run("import approxmatch, resource\ntext = 'A' * 20000000\n"
               "size = int(open('/proc/self/statm').read().split()[0]) * resource.getpagesize() + (100 << 20)\n"
               "resource.setrlimit(resource.RLIMIT_AS, (size, size))\n"
               "try: approxmatch.search('AA', text, threads=1)\n"
               "except MemoryError: print(len(approxmatch.search('AA', 'AAA')))")
    assert (done.returncode, done.stdout) == (0, "2\n")


def test_the_extension_checks_what_it_is_given():
    core, pattern = approxmatch._core, Pattern("ACGT")
    pattern.__init__("TTTT")
    for call in (lambda: core.Stored(), lambda: object.__new__(Pattern), lambda: Index("path", b""),
                 lambda: core.Compiled(core.Settings({}, None), ["A", "C"], ("one",), None),
                 lambda: core.Compiled(None, ["A"], None, None), lambda: pattern._scan_files(None, False),
                 lambda: core.Compiled(core.Settings({}, None), ["A"], None, None, ({}, b"short")),
                 lambda: core.Sorter(core.Settings({}, None), ["A"], None, None, {}, None, [], 0),
                 lambda: core.Files(("str",), {}, b"", None, None), lambda: core.fill_batch(1, 0, 1, [], [], None),
                 lambda: pattern._look_up(None, False),
                 lambda: pattern._scan(["ACGT"], (), 0, False), lambda: core.write_index(b"", True, [7], {}),
                 lambda: core.Compiled(core.Settings({"alphabet": 9}, None), ["A"], None, None)):
        with pytest.raises((TypeError, ValueError, IndexError, SystemError)):
            call()
    assert len(pattern.search("ACGT")) == 2


def use_everything():
    text = TEXT[:300]
    pattern = Pattern({"p" * 2: text[5:25], ("q",): text[40:60]}, [2, 1], strategy="scan")
    pattern.search(text), pattern.search(bytearray(text, "ascii")), pattern.search("é" + text), pattern.columns([text])
    list(pattern.search_records([("r", text), text]))
    approxmatch.best("жук", "\ud800жак", alphabet="utf8", within=(1, None))
    Index.build(None, {"r": text}, q=4, threads=1).search(pattern)
    approxmatch.local(text[:90], text, 30), approxmatch.overlaps([text, text[200:]], min_length=50, error_rate=0, threads=1)
    approxmatch.search(text[7:27], text, 2), approxmatch.search(text[7:27] + "A", text), approxmatch.distance(text, text[9:])
    reads = Path(__file__).parents[2] / "examples/data/reads.fq"
    pattern.search(reads), list(approxmatch.trim(reads, reads, trim="after", threads=1))
    approxmatch.amplicons(text[:20], "ACGTACGTAACC", [text + "GGTTACGTACGT"], threads=1)
    for call in lambda: Pattern([text, "é"]), lambda: pattern.search(None), lambda: Pattern(text, [-1]):
        with suppress(TypeError, ValueError):
            call()


def memory_after(rounds):
    """Python's blocks, and the bytes that the C library has handed out."""
    class Usage(ctypes.Structure):
        _fields_ = [("numbers", ctypes.c_size_t * 10)]

    usage = ctypes.CDLL(None).mallinfo2
    usage.restype = Usage
    for _ in range(rounds):
        use_everything()
    gc.collect()
    return sys.getallocatedblocks(), usage().numbers[4] + usage().numbers[7]


def test_nothing_leaks():
    rounds = 1000
    before, after = memory_after(300), memory_after(rounds)
    assert after[0] - before[0] < rounds / 2
    assert after[1] - before[1] < rounds * 24
