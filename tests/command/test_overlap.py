"""Overlaps as PAF."""
from harness import CommandTest, dna, fastq, reverse_complement


class Overlap(CommandTest):
    def test_neighbours_overlap_in_either_orientation(self):
        genome = dna(1000)
        reads = [("a", genome[:400]), ("b", genome[300:350] + genome[351:700]), ("c", reverse_complement(genome[620:]))]
        overlap = ["overlap", "--error-rate", "5%", "--min-length", 50, self.write("r.fq", fastq(reads))]
        rows = self.rows(*overlap)
        self.assertEqual([(sorted(row[0:6:5]), row[4], row[12]) for row in rows],
                         [(["a", "b"], "+", "NM:i:1"), (["b", "c"], "-", "NM:i:0")])
        self.assertEqual(rows[0][:9], ["a", "400", "300", "400", "+", "b", "399", "0", "99"])
        self.assertGreater(len(self.rows(*overlap, "--report", "all")), 10)
        self.assertEqual(self.rows(*overlap, "--threads", 3), rows)

    def test_wrong_usage(self):
        self.fails(2, "--min-length", "overlap", "--error-rate", 0.05, self.write("r.fa", ">r\nACGT\n"))
