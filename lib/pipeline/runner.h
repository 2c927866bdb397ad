/* An engine with what runs it: a driver, and a delegator if its jobs are done elsewhere. */
#ifndef AM_PIPELINE_RUNNER_H
#define AM_PIPELINE_RUNNER_H

#include "pipeline/delegation.h"

typedef struct {
    am_engine *engine; /* owned */
    am_delegator *delegator;
    am_driver *driver;
} am_runner;

/* Completes a runner that has its engine. It has to be released even on failure. */
am_status am_runner_start(am_runner *runner, const am_matcher_options *options,
                          const atomic_bool *cancelled, am_error *error);

/* The next batch, which may be empty, or NULL when the input is used up. False: out of memory. */
bool am_runner_next(am_runner *runner, am_rows **rows);

/* Abandons the search. */
void am_runner_stop(am_runner *runner);

/* Leaves it all zero. */
void am_runner_release(am_runner *runner);

#endif
