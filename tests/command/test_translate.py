"""A real protein in its gene."""
from harness import SAMPLE, CommandTest, fasta

# The start of the methionine-binding lipoprotein MetQ, whose gene is on the reverse strand.
METQ = "MAFKFKTFAAVGALIGSLALVGCGQDEKDPNHIKVGVIVGAEQQVAEVAQKVAKDKYGLDVELVTFNDYVLPNEALSKGD"


class Translate(CommandTest):
    def test_a_lost_base_costs_one_edit(self):
        (row,) = self.rows("search", "--translate=11", "-k", 3, "-p", METQ, SAMPLE)
        self.assertEqual(row[4:7], ["0", "-", "240="])
        letters = "".join(SAMPLE.read_text().split("\n")[1:])
        lost = int(row[1]) + 100
        text = self.write("shifted.fa", fasta([("shifted", letters[:lost] + letters[lost + 1:])]))
        (shifted,) = self.rows("search", "--translate", "-k", 3, "-p", METQ, text)
        self.assertEqual(shifted[1:3] + shifted[4:6], [row[1], str(int(row[2]) - 1), "1", "-"])
        self.assertRegex(shifted[6], r"^\d+=1I\d+=$")

    def test_an_unknown_code_is_refused(self):
        self.fails(2, "genetic code", "search", "--translate=7", "-p", METQ, SAMPLE)
