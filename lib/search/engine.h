/* What a matcher drives: a source of jobs, with its tables and each thread's scratch. */
#ifndef AM_SEARCH_ENGINE_H
#define AM_SEARCH_ENGINE_H

#include "core/blocks.h"

typedef struct am_engine am_engine;

struct am_engine {
    am_jobs jobs;
    am_cutter *cutter; /* takes the text, if the engine scans text */
    size_t patterns;
    /* Runs on the caller's thread for each batch in turn, and with NULL before a search; may be
     * NULL. False: out of memory. */
    bool (*finish_rows)(am_engine *engine, am_rows *rows);
    const char *(*strategy)(const am_engine *engine);
    void (*free)(am_engine *engine);
};

#endif
