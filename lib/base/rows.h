/* A batch of matches with their strings, and the counts that go with it. */
#ifndef AM_BASE_ROWS_H
#define AM_BASE_ROWS_H

#include "approxmatch.h"
#include "base/array.h"
#include "base/numbers.h"

typedef struct {
    uint64_t letters, inspected, candidates, verified, fallbacks;
} am_counts;

/* One window's match. */
typedef struct {
    uint64_t end;              /* in its record */
    uint32_t window, distance; /* the window's start in its needle */
} am_corner;

/* Matches of windows that follow each other; see local/runs.h. */
typedef struct {
    uint64_t record;
    uint32_t needle, least;      /* the least distance */
    am_corner first, last;       /* the best of its first and of its last window */
    uint64_t start;              /* the least start that is known for the run */
    uint64_t frontier;           /* the greatest end */
    uint64_t distances, windows; /* the sum and the number of the lowest points' distances */
} am_run;

typedef AM_ARRAY(am_run) am_runs;
typedef AM_ARRAY(am_match) am_match_list;

typedef struct {
    am_match_list matches;
    am_chars strings; /* for each match in turn: its CIGAR, then its text, as far as wanted */
    am_runs streaks;  /* of a search for runs, which the caller's thread joins into matches */
    am_counts counts;
    uint64_t settled; /* no later batch has a match in a record below this one */
    uint64_t frontier_record, frontier_end; /* the last end that has been searched */
    bool is_last;         /* of the search, if that is known without asking for another */
    size_t later_batches; /* that the hits of this batch's step make, after this one */
} am_rows;

enum { AM_BATCH_ROWS = 4096, AM_BATCH_STRING_BYTES = 1 << 20 };

/* Whether the batch is as large as a batch should get. */
static inline bool am_rows_full(const am_rows *rows)
{
    return rows->matches.count >= AM_BATCH_ROWS ||
           rows->strings.count + AM_BYTES_OF(rows->streaks) >= AM_BATCH_STRING_BYTES;
}

/* How many matches of so many letters fill a batch. */
static inline size_t am_batch_rows(size_t letters)
{
    size_t rows = AM_BATCH_STRING_BYTES / (2 * letters + 1);
    return rows < AM_BATCH_ROWS ? rows + 1 : AM_BATCH_ROWS;
}

/* Points the matches at their strings, which move while the batch grows. */
void am_rows_link(am_rows *rows, uint32_t want);

/* Appends a linked match and its strings. */
bool am_rows_copy(am_rows *rows, const am_match *match);

void am_rows_clear(am_rows *rows);
void am_rows_free(am_rows *rows);

#endif
