/* What the strategies of Chang and Lawler share. A *maximum jump* from a place in the text passes
 * the longest word of the pattern that starts there, and one letter more. */
#ifndef AM_STRATEGY_CHANG_LAWLER_JUMPS_H
#define AM_STRATEGY_CHANG_LAWLER_JUMPS_H

#include "strategy/work/plain_pattern.h"

/* Chang and Lawler's two filters, marking into `candidates`.  */
bool am_filter_by_regions(const am_pattern_tree *tables, am_scan_work *work,
                          am_candidate_ends *candidates);
bool am_filter_by_jump_spans(const am_pattern_tree *tables, am_scan_work *work,
                             am_candidate_ends *candidates);

/* Where the last k + 2 jumps started. */
typedef struct {
    uint32_t *starts;
    size_t size, oldest, shortest, marked;
} am_jump_ring;

bool am_jump_ring_init(am_jump_ring *ring, const am_plain_pattern *pattern, am_scan_work *work);

/* Marks the ends that the last k + 2 jumps, this one included, may hold a match for. */
void am_note_jump(am_jump_ring *ring, size_t from, size_t to, am_candidate_ends *candidates);

/* LET for a translated pattern. */
void *am_codon_tree_new(const am_needle *needle);
bool am_codon_filter(const am_pattern_tree *tables, const am_needle *needle, am_scan_work *work);

#endif
