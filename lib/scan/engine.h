/* The engine that scans text for whole patterns. */
#ifndef AM_SCAN_ENGINE_H
#define AM_SCAN_ENGINE_H

#include "pipeline/engine.h"

/* The options have been checked and completed. If `*engine` is set, it has to be freed even on
 * failure. */
am_status am_scan_engine_new(const am_query *query, const am_matcher_options *options,
                             am_engine **engine, am_error *error);

/* Fails if the search is circular, and its rules need ends. */
am_status am_check_circular(const am_query *query, const am_matcher_options *options,
                            am_error *error);

#endif
