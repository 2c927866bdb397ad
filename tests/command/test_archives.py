"""xz, zstd and bzip2; the files in zip and tar; and the sheets of .xlsx."""
import bz2
import gzip
import io
import lzma
import struct
import tarfile
import zipfile
import zlib

from harness import CommandTest, dna, fasta, fastq

PRIMER, OTHER = dna(24, "primer"), dna(20, "other")
ONE, TWO = fasta([("one", dna(50, 2) + PRIMER)]).encode(), fastq([("two", PRIMER + dna(7, 4))]).encode()
WANTED = [["one", "50", "74"], ["two", "0", "24"]]


def zipped(files, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def zipped_with_late_sizes(files):
    """As Apache POI streams one: each size follows its file in 8 bytes, and nothing before the file says so."""
    body = directory = b""
    for name, content in files.items():
        content = content.encode() if isinstance(content, str) else content
        data, crc = zlib.compress(content)[2:-4], zlib.crc32(content)
        directory += struct.pack("<4s6H3I5H2I", b"PK\1\2", 45, 45, 8, 8, 0, 33, crc, len(data), len(content),
                                 len(name), 0, 0, 0, 0, 0, len(body)) + name.encode()
        body += (struct.pack("<4s5H3I2H", b"PK\3\4", 45, 8, 8, 0, 33, 0, 0, 0, len(name), 0) + name.encode() + data
                 + struct.pack("<4sI2Q", b"PK\7\10", crc, len(data), len(content)))
    return body + directory + struct.pack("<4s4H2IH", b"PK\5\6", 0, 0, len(files), len(files), len(directory), len(body), 0)


def tarred(files, links=()):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for name, kind in links:
            entry = tarfile.TarInfo(name)
            entry.type, entry.linkname = kind, "elsewhere"
            archive.addfile(entry)
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return packed.getvalue()


def workbook(sheets, hidden=()):
    """The parts come in an order, and under names, that differ from those of the tabs."""
    strings, parts = [], {"[Content_Types].xml": "<Types/>"}

    def cell(row, column, value):
        place = f'r="{chr(65 + column)}{row + 1}"'
        if not isinstance(value, str):
            return "" if value is None else f"<c {place}><v>{value}</v></c>"
        if row % 2:
            return f'<c {place} t="inlineStr"><is><t>{value}</t></is></c>'
        strings.append(f"<si><r><t>{value[:3]}</t></r><r><t>{value[3:]}</t></r><rPh><t>ignored</t></rPh></si>")
        return f'<c {place} t="s"><v>{len(strings) - 1}</v></c>'

    for number, rows in reversed(list(enumerate(sheets.values()))):
        parts[f"xl/worksheets/sheet{9 - number}.xml"] = "<worksheet><sheetData>" + "".join(
            f'<row r="{at + 1}">{"".join(cell(at, *each) for each in enumerate(row))}</row>'
            for at, row in enumerate(rows) if row) + "</sheetData></worksheet>"
    parts["xl/sharedStrings.xml"] = f"<sst>{''.join(strings)}</sst>"
    parts["xl/workbook.xml"] = "<workbook><sheets>" + "".join(
        f'<sheet name="{name}" r:id="r{number}" state="{"hidden" if name in hidden else "visible"}"/>'
        for number, name in enumerate(sheets)) + "</sheets></workbook>"
    parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + "".join(
        f'<Relationship Id="r{number}" Target="{"/xl/" * (number % 2)}worksheets/sheet{9 - number}.xml"/>'
        for number in range(len(sheets))) + "</Relationships>"
    return parts


class Packed(CommandTest):
    def places(self, content, *arguments, **more):
        search = ("search", "-p", PRIMER, *arguments)
        found = self.rows(*search, self.write("text", content), **more)
        self.assertEqual(self.rows(*search, "-", stdin=content, **more), found)
        return [row[:3] for row in found]

    def zstd(self, content):
        return self.tool("zstd", "-c", input=content).stdout

    def test_each_compression_in_several_streams(self):
        large = fasta([("one", dna(900_000) + PRIMER)]).encode()
        for pack in lzma.compress, bz2.compress, self.zstd:
            self.assertEqual(self.places(pack(ONE[:30]) + pack(ONE[30:])), WANTED[:1])
            self.assertEqual(self.places(pack(large), "--threads", "2"), [["one", "900000", "900024"]])
            self.assertEqual(self.places(pack(b"")), [])

    def test_archives_and_what_is_packed_in_them(self):
        files = {"d/g\u00e9nome.fa": ONE, "__MACOSX/._reads": b"\0\5\26\7", "reads.fq.gz": gzip.compress(TWO)}
        for content in (zipped(files), zipped(files, zipfile.ZIP_STORED), tarred(files), gzip.compress(tarred(files)),
                        lzma.compress(tarred(files)), zipped({"inner.tar": tarred(files)}),
                        tarred({"a": ONE}) + tarred({"b": TWO})):
            self.assertEqual(self.places(content), WANTED)
        rows = self.rows("search", "-p", PRIMER, "--with-file", self.write("x.zip", zipped(files)))
        self.assertEqual([row[-1] for row in rows], ["x.zip:d/g\u00e9nome.fa", "x.zip:reads.fq.gz"])

    def test_notes_are_passed_over_with_a_warning(self):
        notes = {"README.md": f"# Data\n\n> Primer\n\nWe used {PRIMER} for it, as ever.\n".encode(),
                 "cite.bib": b"@article{a,\n title={b}}\n", "list.txt": PRIMER.encode()}
        self.assertEqual(self.places(zipped({**notes, "a": ONE}), warning="3 of 4 files"), WANTED[:1])
        self.assertEqual(self.places(tarred(notes), "--input", "lines", warning="2 of 3 files"), [["1", "0", "24"]])
        self.fails(1, "no file in this archive holds sequences", "search", "-p", PRIMER, self.write("x", zipped(notes)))

    def test_links_are_told_of(self):
        links = [("soft", tarfile.SYMTYPE), ("hard", tarfile.LNKTYPE)]
        self.assertEqual(self.places(tarred({"a": ONE}, links), warning="soft is a link, and is passed over (2 such"),
                         WANTED[:1])
        only_links = self.write("x", tarred({}, links))
        self.fails(1, "links, such as x:soft, and no sequences", "search", "-p", PRIMER, only_links)
        self.fails(1, "links, such as x:soft, and no patterns", "search", "-f", only_links, self.write("text", ONE))

    def test_a_zip_is_read_by_its_directory(self):
        packed = self.write("x", zipped_with_late_sizes({"a": ONE, "b": TWO}))
        self.assertEqual([row[:3] for row in self.rows("search", "-p", PRIMER, packed)], WANTED)
        outer = zipped({"inner.zip": zipped({"a": ONE}), "b": TWO}, zipfile.ZIP_STORED)
        self.fails(1, "truncated", "search", "-p", PRIMER, self.write("x", outer[:outer.index(TWO) + 9]))

    def test_a_long_window_of_zstd_is_no_damage(self):
        done = self.fails(1, "zstd -dc --long=31", "search", "-p", PRIMER, "-",
                          stdin=self.tool("zstd", "-c", "--long=30", input=ONE).stdout)
        self.assertNotIn(b"damaged", done.stderr)

    def test_patterns_in_an_archive(self):
        files = {"README": b"Primers for plate 3\nsee Ann\n", "a.csv": f"a,{PRIMER}\n".encode(),
                 "b.fa": f">b\n{OTHER}\n".encode()}
        self.assertEqual(self.patterns("-f", self.write("x", zipped(files)), warning="README"),
                         [("a", PRIMER), ("b", OTHER)])
        self.assertEqual(self.patterns("-f", self.write("x", lzma.compress(files["a.csv"]))), [("a", PRIMER)])

    def test_one_cut_anywhere_is_an_error(self):
        files = {"a": ONE, "b": TWO}
        for whole in lzma.compress(ONE), bz2.compress(ONE), self.zstd(ONE), zipped(files), gzip.compress(tarred(files)):
            for length in [*range(10, len(whole), 13), *range(len(whole) - 9, len(whole))]:
                self.fails(1, "truncated", "search", "-p", PRIMER, "-", stdin=whole[:length])
        for length in 300, 512, 520, 1024, 1536, 2048:
            self.fails(1, "truncated", "search", "-p", PRIMER, "-", stdin=tarred(files)[:length])
        for pack in lzma.compress, bz2.compress, self.zstd:
            for tail in pack(ONE)[:2], pack(ONE)[:9], ONE:
                self.fails(1, "truncated or damaged", "search", "-p", PRIMER, "-", stdin=pack(ONE) + tail)

    def test_a_changed_byte_is_an_error(self):
        damaged = zipped({"a": ONE}, zipfile.ZIP_STORED).replace(PRIMER[:8].encode(), b"A" * 8)
        self.fails(1, "damaged", "search", "-p", PRIMER, self.write("x", damaged))

    def test_the_limits_of_nesting(self):
        layered = nested = ONE
        for _ in range(5):
            layered, nested = gzip.compress(layered), zipped({"a": nested})
        for content in layered, nested:
            self.fails(1, "limit of 4", "search", "-p", PRIMER, self.write("x", content))


class Workbooks(CommandTest):
    ORDER = [["Order 7"], [], [None, "Name", "Sequence", "Tm"], [None, "a &amp; \"b\"", PRIMER, 55.5],
             [None, 2, OTHER[:9] + "_x000D_\n" + OTHER[9:]]]
    WANTED = [('a & "b"', PRIMER), ("2", OTHER)]

    def test_one_sheet(self):
        content = zipped(workbook({"Order": self.ORDER, "Empty": []}))
        self.assertEqual(self.patterns("-f", self.write("x.xlsx", content)), self.WANTED)
        self.assertEqual(self.patterns("-f", "-", stdin=zipped({"x.xlsx": content})), self.WANTED)

    def test_the_first_sheet_with_patterns(self):
        sheets = {"Old": [["old", OTHER]], "Read me": [["How to order"], ["Type", "DNA"], ["Tag", "CAT"]],
                  "Order": self.ORDER,
                  "Probes": [["Label", "Probe"], ["p", OTHER]]}
        book = self.write("x.xlsx", zipped(workbook(sheets, hidden=["Old"])))
        self.assertEqual(self.patterns("-f", book, warning="x.xlsx:Order: patterns are from column 3"), self.WANTED)
        self.assertEqual(self.patterns("-f", book, "--pattern-column", "probe", warning="x.xlsx:Probes"), [("p", OTHER)])

    def test_cells_are_as_they_were_typed(self):
        names = {2.3: "2.3", 7: "7", "1.10": "1.10", "a_x005F_x000D_b": "a_x000D_b",
                 "_x00E9__xD83E__xDDEC_": "\u00e9\U0001f9ec",
                 "a_x0022_b_x00": 'a"b_x00'}
        parts = workbook({"Order": [["Name", "Sequence"], *([name, PRIMER] for name in names)]})
        parts = {name: content.replace(">2.3<", ">2.2999999999999998<") for name, content in parts.items()}
        self.assertEqual(self.patterns("-f", self.write("x", zipped(parts))), [(name, PRIMER) for name in names.values()])

    def test_parts_are_found_by_their_links(self):
        usual = workbook({"Order": self.ORDER})
        links = '<Relationships><Relationship Id="{}" Type="x/{}" Target="{}"/>{}</Relationships>'.format
        parts = {"media/logo.svg": "<!DOCTYPE svg><svg/>", "media/logo.png": b"\x89PNG",
                 "xl/sharedStrings.xml": "<sst/>", "xl/workbook.xml": "<workbook/>",
                 "xl/calcChain.xml": '<calcChain><c r="B2"/></calcChain>',
                 "words": usual["xl/sharedStrings.xml"], "b/my%20tab.xml": usual["xl/worksheets/sheet9.xml"],
                 "a/main.xml": usual["xl/workbook.xml"], "_rels/.rels": links("r", "officeDocument", "/a/Main.xml", ""),
                 "a/_rels/main.xml.rels": links("r0", "worksheet", "./../b/my tab.xml",
                                                '<Relationship Id="s" Type="x/sharedStrings" Target="/words"/>')}
        for content in zipped(parts), zipped_with_late_sizes(parts):
            self.assertEqual(self.patterns("-f", self.write("x", content)), self.WANTED)
            self.assertEqual(self.patterns("-f", "-", stdin=content), self.WANTED)

    def test_errors(self):
        text = self.write("text", ONE)
        parts = workbook({"Order": self.ORDER})
        for status, words, content in [
            (2, "Order, line 6, pattern 'c'", zipped(workbook({"Order": self.ORDER + [[None, "c", "to come"]]}))),
            (2, "empty of patterns", zipped(workbook({"Notes": [["Nothing yet"]]}))),
            (1, "truncated", zipped(parts)[:-30]),
            (1, "damaged", zipped({**parts, "xl/sharedStrings.xml": "<sst/>"})),
            (1, "damaged", zipped({**parts, "xl/workbook.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'})),
            (1, "office document", zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"})),
            (1, "save it as .xlsx", b"\xd0\xcf\x11\xe0" + bytes(600)),
        ]:
            self.fails(status, words, "search", "-f", self.write("x", content), text)
        self.fails(1, "only patterns", "search", "-p", PRIMER, self.write("x", zipped(parts)))
