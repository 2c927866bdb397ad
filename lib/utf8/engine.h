/* The engine for text in UTF-8. */
#ifndef AM_UTF8_ENGINE_H
#define AM_UTF8_ENGINE_H

#include "pipeline/engine.h"
#include "utf8/groups.h"

/* As am_scan_engine_new(). */
am_status am_utf8_engine_new(const am_query *summary, const am_utf8_groups *groups,
                             const am_matcher_options *options, am_engine **engine,
                             am_error *error);

#endif
