"""Pattern lists as people and spreadsheets save them."""
from harness import CommandTest, dna, fasta, fastq

A, B = dna(22, 1), dna(19, 2)


class Lists(CommandTest):
    def found(self, content, *arguments, text=f"{A}TT{B}", **more):
        rows = self.rows("search", *arguments, "-f", self.write("list", content), self.write("text", f">r\n{text}\n"),
                         **more)
        return [(row[3], row[7]) for row in rows]

    def test_named_patterns(self):
        for content in [
            fasta([("a", A), ("b", B)], 10),
            fastq([("a", A), ("b", B)]),
            f">a\n5'-{A}-3'\n>b\n5\u2032 {B} 3\u2032",
            f"a\t{A}\nb\t{B}",
            f"a,{A}\r\nb,{B.lower()}\r\n",
            f"a;{A}\r;\rb;{B}\r",
            f"a, {A}\nb, {B}\n",
            f"\ufeffsep=;\nName;Sequence\na;{A}\n;\n\nb;{B}\n;\n",
            f'"Name","Sequence"\n"a","{A}"\n"b"," {B} "\n',
            f"a\t{A}\r\nb\t{B}\r\n".encode("utf-16"),
            f"Primers for plate 3,,\n,,\nOligo name,Sequence (5'-3'),Tm\na,{A},55.1\nb,{B},60\n",
            f"Primer list\nPrimer\tSequence\na\t{A}\nb\t{B}\n",
            f"Sequence,Note,ID\n{A},\"good, \"\"old\"\"\none\",a\n{B},,b\n",
            f"{A},a\n{B},b\n",
            f",a,{A},\n,b,{B},\n",
            f"a;{A};55,1\nb;{B};60,2\n",
            f"# ordered today\na\t5'-{A[:9]} {A[9:]}-3'\n# spare\nb\t5\u2019\u2013{B}\u20133\u2019\n",
            f"a,5\u2019-{A[:9]}\u00a0{A[9:]}-3\u2019\nb,{B}\n".encode("cp1252"),
        ]:
            with self.subTest(content):
                self.assertEqual(self.found(content), [("a", A), ("b", B)])

    def test_unnamed_patterns_are_named_by_their_letters(self):
        for content in [f"{A}\n{B}\n", f"Sequence\n{A}\n\n5'-{B}-3'", f"{A},\n{B},\n", f">\n{A}\n>\n{B}\n"]:
            with self.subTest(content):
                self.assertEqual(self.found(content), [(A, A), (B, B)])

    def test_names_that_look_like_headings_or_letters(self):
        for first, second in [("seq1", "seq2"), ("primer", "probe"), ("ID", "name"), ("GAPDH", "ACTB"), ("1", "2")]:
            self.assertEqual(self.found(f"{first},{A}\n{second},{B}\n"), [(first, A), (second, B)])

    def test_an_unknown_heading_is_skipped_with_a_warning(self):
        self.assertEqual(self.found(f"Bezeichnung;Folge\na;{A}\n", warning="line 1"), [("a", A)])

    def test_a_row_that_reads_like_a_second_header_is_skipped_with_a_warning(self):
        self.assertEqual(self.found(f"Name,Sequence\n27F,the reverse one\na,{A}\n", warning="line 2 ('27F'"), [("a", A)])

    def test_a_typing_error_is_never_skipped(self):
        text = self.write("text", ">r\nACGT\n")
        for content, words in [(f"a,{A}E\nb,{B}\n", "line 1, pattern 'a': 'E' at position 23"),
                               (f"Name,Sequence\na,{A}\nb,to come\n", "line 3, pattern 'b'"),
                               (f"a,{A}\nb,\n", "line 2: .*empty"),
                               (f">a\n{A}\n>b\n", "line 3.*empty"),
                               (f'a,{A}\n"b,{B}\n', "line 2: a quote"),
                               ("MEEPQSDPLF\n", "protein"),
                               ("\n", "empty")]:
            self.fails(2, words, "search", "-f", self.write("list", content), text)

    def test_peptides(self):
        for content in ["Name,Sequence\ntag,MEEPQ\n", "tag\tMEEPQ\n", "ID;Peptide\ntag;MEEPQ\n"]:
            self.assertEqual(self.found(content, "--alphabet", "protein", text="LLMEEPQLL"), [("tag", "MEEPQ")])

    def test_bytes_patterns_are_literal(self):
        text = 'a pattern, "so" # it'
        self.assertEqual([found[1] for found in self.found('pattern\n, "so"\n # it\n', "--alphabet", "bytes", text=text)],
                         ["pattern", ', "so"', " # it"])
        self.assertEqual(self.found("x\ta pattern,\n", "--alphabet", "bytes", text=text), [("x", "a pattern,")])

    def test_options_and_files_keep_their_order(self):
        rows = self.rows("search", "-p", A[1:], "-f", self.write("list", f"a,{A}\n"), f"-p5'-{A[2:]}-3'",
                         self.write("text", f">r\n{A}\n"))
        self.assertEqual([row[3] for row in rows], [A[1:], "a", A[2:]])

    def test_the_limit_of_a_pattern(self):
        text = self.write("text", ">r\nACGT\n")
        for content in [fasta([("long", "A" * (2**20 + 1))]), fasta([("long", "A" * 2**22)]), "A" * 2**23]:
            self.fails(2, "line 1.*limit.*1048576", "search", "-f", self.write("list", content), text)
