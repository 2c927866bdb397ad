/*
 * Runs jobs on any number of threads and hands out their rows in order.
 *
 * Jobs live in a ring of slots, which bounds how far the threads run ahead of a slow caller. A job
 * is done in steps, nearly always one. A step finds hits, which are small, and makes rows of the
 * first few. The rest become batches of rows on any thread, shortly before the caller needs them.
 */
#ifndef AM_PIPELINE_DRIVER_H
#define AM_PIPELINE_DRIVER_H

#include "base/rows.h"

typedef enum {
    AM_FILL_READY,    /* the slot holds a job */
    AM_FILL_STARVED,  /* more input has to come first; the same slot will be offered again */
    AM_FILL_FINISHED, /* there are no more jobs */
    AM_FILL_FAILED    /* out of memory */
} am_fill;

typedef enum { AM_STEP_MORE, AM_STEP_LAST, AM_STEP_FAILED } am_step;

typedef struct {
    void *context;
    /* Puts the next job in a slot. Runs on the caller's thread. */
    am_fill (*fill)(void *context, size_t slot);
    /* Adds the job's next rows to an empty batch, and sets its `later_batches`. Worker 0 is the
     * caller's thread, which takes every step but the first. */
    am_step (*step)(void *context, size_t worker, size_t slot, am_rows *rows);
    /* Makes one of the last step's later batches, from 0, and leaves the job as it is. False: out
     * of memory. */
    bool (*trace)(void *context, size_t worker, size_t slot, size_t batch, am_rows *rows);
} am_jobs;

typedef struct am_driver am_driver;

size_t am_driver_slots(size_t workers);

am_status am_driver_new(am_jobs jobs, size_t workers, am_driver **made, am_error *error);
void am_driver_free(am_driver *driver);

/* The next batch, which may be empty, or NULL when the input is used up. False: out of memory. */
bool am_driver_next(am_driver *driver, am_rows **rows);

/* Drops every job, and waits for those that are running. */
void am_driver_stop(am_driver *driver);

#endif
