/*
 * A scan finds hits by record, and an index gives them by pattern. So they wait here, in a few
 * bytes each: a list of small chunks for each pattern, with each hit coded by its distance from the
 * one before.
 */
#ifndef AM_LOOKUP_HELD_H
#define AM_LOOKUP_HELD_H

#include "lookup/hits.h"

typedef struct {
    uint64_t record, end; /* of the last hit */
    uint64_t count;
    uint32_t first, next; /* bytes: the first, and the next that is free */
} am_held_list;

typedef struct {
    const am_query *query;
    AM_ARRAY(am_held_list) lists; /* by pattern */
    am_bytes chunks;
} am_held_hits;

/* Drops all hits. These two return false if memory runs out. */
bool am_held_open(am_held_hits *held, const am_query *query);

/* The matches of each pattern come in the order of the output. */
bool am_hold(am_held_hits *held, const am_match *match);

typedef struct {
    am_index_hit last;
    uint64_t left; /* hits */
    uint32_t place, distance_bits;
} am_held_reader;

/* A reader of a list, whose hits get the number `pattern`. */
am_held_reader am_held_read(const am_held_hits *held, uint32_t list, uint32_t pattern);

/* Only call this while hits are left. */
am_index_hit am_held_next(const am_held_hits *held, am_held_reader *reader);

void am_held_release(am_held_hits *held);

#endif
