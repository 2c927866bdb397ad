/* The engine that finds overlaps: a job is a run of reads, each against those before it. */
#ifndef AM_OVERLAP_ENGINE_H
#define AM_OVERLAP_ENGINE_H

#include "overlap/pairs.h"
#include "pipeline/engine.h"

/* As am_scan_engine_new(). */
am_status am_overlap_engine_new(const am_overlap_options *options, am_pair_tuning tuning,
                                am_engine **engine, am_error *error);

/* With `one_pair`, the end of the first of two reads against the start of the second. No job may be
 * running. */
am_status am_overlaps_start(am_engine *engine, const am_text *reads, size_t count, bool one_pair,
                            am_error *error);

#endif
