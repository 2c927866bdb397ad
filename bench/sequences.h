/* Clean FASTA and FASTQ files in memory, and a clock, for the benchmark programs. */
#ifndef BENCH_SEQUENCES_H
#define BENCH_SEQUENCES_H

#include <approxmatch.h>

typedef struct {
    char *letters; /* all records, end to end */
    size_t length;
    am_text *records;
    size_t count;
} sequences;

/* Exits on failure. A file with no header is one record. */
sequences read_sequences(const char *path);
void free_sequences(sequences *loaded);

double seconds_now(void);

/* Exits with the error's message unless the status is AM_OK. */
void require(am_status status, const am_error *error);

#endif
