/* What a matcher drives: a source of jobs, with its tables and each thread's scratch. */
#ifndef AM_SEARCH_ENGINE_H
#define AM_SEARCH_ENGINE_H

#include "core/blocks.h"

typedef struct am_engine am_engine;

struct am_engine {
    am_jobs jobs;
    am_cutter *cutter; /* takes the text, if the engine scans text */
    size_t patterns;
    const char *(*strategy)(const am_engine *engine);
    void (*free)(am_engine *engine);
};

#endif
