#include "commands/option_table.h"

#define FIELD(member) offsetof(settings, member)
#define RANGE(from, to) .lowest = (from), .highest = (to)
#define HELP(text) .help = (text)

/* clang-format off */
const option option_table[] = {
    {"--pattern", "-p", FOR_SEARCH, TAKES_PATTERN, 0, "PATTERN",
     HELP("a pattern; may be repeated")},
    {"--pattern-file", "-f", FOR_SEARCH, TAKES_PATTERN_FILE, 0, "FILE",
     HELP("patterns as FASTA, FASTQ, one a line, or a table of name and pattern")},
    {"--max-distance", "-k", FOR_SEARCH, TAKES_NUMBER, FIELD(pattern.k), "N",
     HELP("allow N edits or mismatches (0)"), RANGE(0, UINT32_MAX)},
    {"--metric", NULL, FOR_SEARCH, TAKES_WORD, FIELD(pattern.metric), "edit|hamming",
     HELP("count edits, or mismatches alone (edit)")},
    {"--alphabet", NULL, FOR_SEARCH, TAKES_WORD, FIELD(pattern.alphabet), "dna|protein|bytes",
     HELP("what the letters mean (dna)")},
    {"--text-ambiguity", NULL, FOR_SEARCH, TAKES_WORD, FIELD(pattern.text_ambiguity), "strict|any",
     HELP("with any, an N in the text matches every base (strict)")},
    {"--strand", NULL, FOR_SEARCH, TAKES_WORD, FIELD(pattern.strand), "both|forward|reverse",
     HELP("strands of DNA to search (both)")},
    {"--ignore-case", NULL, FOR_SEARCH, TAKES_NOTHING, FIELD(pattern.ignore_case), NULL,
     HELP("fold ASCII case in bytes, as dna and protein always do")},
    {"--report", NULL, FOR_SEARCH, TAKES_WORD, FIELD(matcher.report), "sites|all|best",
     HELP("a row for each occurrence, each end, or the best in each record (sites)")},
    {"--input", NULL, FOR_SEARCH, TAKES_WORD, FIELD(input), "auto|lines|raw",
     HELP("FASTA or FASTQ, a record on each line, or one record (auto)")},
    {"--format", NULL, FOR_SEARCH, TAKES_WORD, FIELD(format), "tsv",
     HELP("the form of the output (tsv)")},
    {"--output", "-o", FOR_SEARCH, TAKES_STRING, FIELD(output), "FILE",
     HELP("write to FILE, which appears only when it is whole")},
    {"--threads", NULL, FOR_SEARCH, TAKES_NUMBER, FIELD(matcher.threads), "N",
     HELP("threads to use (one for each usable CPU)"), RANGE(1, AM_MAX_THREADS)},
    {"--strategy", NULL, FOR_SEARCH, TAKES_STRING, FIELD(matcher.strategy), "NAME",
     HELP("one of `approxmatch strategies` (auto)")},
    {"--q", NULL, FOR_SEARCH, TAKES_NUMBER, FIELD(matcher.q), "Q",
     HELP("the length of a q-gram (chosen)"), RANGE(1, 64)},
    {"--step", NULL, FOR_SEARCH, TAKES_NUMBER, FIELD(matcher.step), "H",
     HELP("letters from one q-sample to the next (chosen)"), RANGE(1, AM_MAX_PATTERN_LENGTH)},
    {"--threshold", NULL, FOR_SEARCH, TAKES_NUMBER, FIELD(matcher.threshold), "S",
     HELP("exact q-samples that make a candidate (chosen)"), RANGE(1, AM_MAX_PATTERN_LENGTH)},
    {"--samples", NULL, FOR_SEARCH, TAKES_NUMBER, FIELD(matcher.samples), "R",
     HELP("consecutive q-samples that are judged together (chosen)"), RANGE(1, AM_MAX_PATTERN_LENGTH)},
    {"--isa", NULL, FOR_SEARCH, TAKES_WORD, FIELD(matcher.isa), "auto|scalar|avx2|avx512|neon",
     HELP("the instruction set (auto)")},
    {"--stats", NULL, FOR_SEARCH, TAKES_NOTHING, FIELD(stats), NULL,
     HELP("tell on standard error how the search went")},
    {.name = NULL},
};
/* clang-format on */
