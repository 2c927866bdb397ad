/* Giving a case's records to a matcher in pieces. */
#ifndef TESTS_STREAMS_H
#define TESTS_STREAMS_H

#include "cases.h"

/* Each piece is spoilt once it has been drained, as a caller's buffer would be. */
void feed(am_matcher *matcher, const am_text *pieces, size_t count, uint32_t follows, rows *found);

/* The rows of the records in random pieces below this length. */
rows stream_in_pieces(am_matcher *matcher, const search_case *task, size_t longest);

/* As whole records and in random pieces, on one thread and on three. */
void expect_any_cut_agrees(const search_case *task, rows wanted, size_t longest_piece);

#endif
