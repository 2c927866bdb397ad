/* The definition in doc/matches.md, by plain dynamic programming. It shares no code with lib/. */
#ifndef TESTS_ORACLE_H
#define TESTS_ORACLE_H

#include "support.h"

enum { MAX_PATTERNS = 400, MAX_RECORDS = 512 };

#define STANDARD_CODE "FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG"

typedef struct {
    am_pattern_options options;
    uint32_t report;
    bool circular;
    am_text patterns[MAX_PATTERNS], records[MAX_RECORDS];
    size_t pattern_count, record_count;
    uint32_t paths_off; /* am_fast_path bits */
} search_case;

bool oracle_matches(const am_pattern_options *options, char pattern_letter, char text_letter);

/* The rows in a scan's order, with starts but no strings. A translated pattern needs its table in
 * `codons`, and stands for plain codons alone. */
rows oracle_search(const search_case *task);

/* Checks each row's CIGAR and text against the case. */
void expect_right_alignments(const search_case *task, rows found);

#endif
