/* The engine that looks the ends or slices of records up in a table of all patterns. */
#ifndef AM_SCAN_TABLE_ENGINE_H
#define AM_SCAN_TABLE_ENGINE_H

#include "pipeline/engine.h"

/* As am_scan_engine_new(), but `*engine` is NULL if the search is better left to another. */
am_status am_table_engine_new(const am_query *query, const am_matcher_options *options,
                              am_engine **engine, am_error *error);

#endif
