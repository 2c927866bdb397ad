"""Release 1.0 is built from the git history. Its programs and its indexes have to work with the last commit."""
import random
import unittest

from installed import ROOT, folder, install, shell

RELEASE = "bffd144"
OLD, NEW = "old/bin/approxmatch", "prefix/bin/approxmatch"
SAM = "a\t4\t*\t0\t0\t*\t*\t0\t0\tCCGATTCAGGCC\t*\n"


def setUpModule():
    install()
    shell(f"mkdir release && git -C '{ROOT}' archive {RELEASE} -o '{folder}/release.tar' && tar -xf release.tar -C release")
    shell(f"CC=clang meson setup release/build release --prefix '{folder}/old' --libdir lib -Doptimization=0 "
          "-Ddefault_library=shared -Dauto_features=disabled && meson install -C release/build")


class Programs(unittest.TestCase):
    def test_the_two_copies_differ(self):
        self.assertEqual(shell(f"{OLD} --version", prefix="old"), "approxmatch 1.0.0\n")
        self.assertNotEqual(shell(f"{NEW} --version"), "approxmatch 1.0.0\n")

    def same_with_both_libraries(self, command, stdin=""):
        printed = shell(command, stdin, prefix="old")
        self.assertTrue(printed)
        self.assertEqual(shell(command, stdin), printed)

    def test_its_examples_run_without_being_compiled_again(self):
        runs = {"stream": ("GATTACAGG 1", "C" * 4090 + "GATTCAGG"), "index": ("old-example.amx", ""),
                "reads": ("GATTACAGG 1 -", SAM)}
        sources = sorted((folder / "release/examples").glob("*.c"))
        self.assertEqual(len(sources), 7)
        for source in sources:
            with self.subTest(source.stem):
                shell(f"cc '{source}' -o old-example -pthread $(pkg-config --cflags --libs approxmatch htslib)",
                      prefix="old")
                self.assertIn(f"{folder}/prefix/lib/libapproxmatch.so.1", shell("ldd old-example"))
                arguments, stdin = runs.get(source.stem, ("", ""))
                self.same_with_both_libraries(f"./old-example {arguments}", stdin)

    def test_its_python_example(self):
        self.same_with_both_libraries("python3 release/examples/search.py")

    def test_its_command_lines(self):
        for options in "-k 6", "-k 2 --metric hamming --format sam", "-k 3 --report all --format paf", "-k 4 --count":
            data = "release/examples/data"
            job = f"search {options} -f {data}/primers.csv {data}/ecoli-rrn.fa | grep -v '^@PG'"
            self.assertEqual(shell(f"{NEW} {job}"), shell(f"{OLD} {job}", prefix="old"))


class Indexes(unittest.TestCase):
    def test_they_open_whole_and_can_be_changed(self):
        generator = random.Random(1)
        for alphabet, letters in ("dna", "ACGT" * 20 + "acgtN"), ("protein", "ACDEFGHIKLMNPQRSTVWY"), ("bytes", "abcdEF.!"):
            with self.subTest(alphabet):
                texts = {name: "".join(generator.choices(letters, k=5000)) for name in ("first", "gone", "second", "third")}
                for name, text in texts.items():
                    (folder / f"{name}.fa").write_text(f">{name}\n{text}\n")
                (folder / "patterns.fa").write_text("".join(f">{name}\n{text[700:750]}{text[751:820]}\n"
                                                            for name, text in texts.items()))
                shell(f"{OLD} index build --alphabet {alphabet} -o old.amx first.fa gone.fa && "
                      f"{OLD} index add old.amx second.fa && {OLD} index remove old.amx gone", prefix="old")
                search = "search -k 3 -f patterns.fa --index old.amx"
                rows = shell(f"{OLD} {search}", prefix="old")
                self.assertEqual([row.split("\t")[0] for row in rows.splitlines()[1:]], ["first", "second"])
                shell(f"{NEW} index check old.amx")
                self.assertEqual(shell(f"{NEW} {search}"), rows)
                shell(f"{NEW} index add old.amx third.fa && {NEW} index compact old.amx")
                self.assertRegex(shell(f"{NEW} {search}").removeprefix(rows), r"\Athird\t700\t820\t.*\n\Z")
