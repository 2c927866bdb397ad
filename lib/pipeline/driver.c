/*
 * A job passes through three counts. It is *submitted* when the caller's thread has filled its
 * slot, *claimed* when some thread starts on it, and *retired* when the caller has had all its
 * rows. Job n has slot n modulo the number of slots. The caller's thread runs unclaimed jobs while
 * it waits for the oldest, so one thread alone needs no helper.
 *
 * Later batches are claimed in the order of the output, and take turns in a ring of their own.
 */
#include "pipeline/driver.h"

#include "base/error.h"

#include <pthread.h>
#include <stdlib.h>

typedef struct {
    am_rows rows;
    am_step outcome;
    bool is_done;            /* guarded by the lock, as are the next two */
    size_t batches, claimed; /* of a job: the later batches of its last step */
    char apart[AM_CACHE_LINE];
} slot;

typedef struct {
    am_driver *driver;
    size_t number;
    pthread_t thread;
} helper;

struct am_driver {
    am_jobs jobs;
    slot *slots, *batches;
    size_t slot_count; /* of either */
    helper *helpers;
    size_t helper_count;
    pthread_mutex_t lock;
    pthread_cond_t has_work, did_work;
    /* Counts of jobs: retired <= claimed <= submitted. Only the caller touches `retired`. */
    size_t retired, claimed, submitted;
    size_t traced; /* no job before this one has a batch left to claim */
    size_t batches_retired, batches_claimed;
    bool closing;
    bool has_begun;       /* the caller has had the first batch of the oldest job's step */
    size_t batches_given; /* and so many later ones */
};

size_t am_driver_slots(size_t workers)
{
    return workers > 1 ? 2 * workers + 2 : 1;
}

static slot *slot_of(const am_driver *driver, size_t job)
{
    return &driver->slots[job % driver->slot_count];
}

/* The functions from here to help() are called with the lock held, and give it up to work. */

static void take_step(am_driver *driver, size_t worker, size_t job)
{
    slot *taken = slot_of(driver, job);
    taken->is_done = false;
    pthread_mutex_unlock(&driver->lock);
    am_rows_clear(&taken->rows);
    taken->outcome =
        driver->jobs.step(driver->jobs.context, worker, job % driver->slot_count, &taken->rows);
    pthread_mutex_lock(&driver->lock);
    taken->is_done = true;
    taken->claimed = 0;
    taken->batches = taken->outcome == AM_STEP_FAILED ? 0 : taken->rows.later_batches;
    if (taken->batches)
        pthread_cond_broadcast(&driver->has_work);
}

static bool can_claim_batch(am_driver *driver)
{
    for (; driver->traced < driver->claimed; driver->traced++) {
        const slot *job = slot_of(driver, driver->traced);
        if (job->is_done && job->claimed < job->batches)
            return driver->batches_claimed - driver->batches_retired < driver->slot_count;
        if (!job->is_done || job->outcome != AM_STEP_LAST)
            break;
    }
    return false;
}

static void trace_batch(am_driver *driver, size_t worker)
{
    size_t job = driver->traced % driver->slot_count, number = driver->slots[job].claimed++;
    slot *batch = &driver->batches[driver->batches_claimed++ % driver->slot_count];
    pthread_mutex_unlock(&driver->lock);
    am_rows_clear(&batch->rows);
    bool traced = driver->jobs.trace(driver->jobs.context, worker, job, number, &batch->rows);
    batch->outcome = traced ? AM_STEP_LAST : AM_STEP_FAILED;
    pthread_mutex_lock(&driver->lock);
    batch->is_done = true;
}

/* False if there is nothing to do. */
static bool work(am_driver *driver, size_t worker)
{
    if (can_claim_batch(driver))
        trace_batch(driver, worker);
    else if (driver->claimed < driver->submitted)
        take_step(driver, worker, driver->claimed++);
    else
        return false;
    return true;
}

static void work_until_done(am_driver *driver, const slot *awaited)
{
    while (!awaited->is_done)
        if (!work(driver, 0))
            pthread_cond_wait(&driver->did_work, &driver->lock);
}

static void *help(void *argument)
{
    helper *self = argument;
    am_driver *driver = self->driver;
    pthread_mutex_lock(&driver->lock);
    while (!driver->closing) {
        if (work(driver, self->number))
            pthread_cond_signal(&driver->did_work);
        else
            pthread_cond_wait(&driver->has_work, &driver->lock);
    }
    pthread_mutex_unlock(&driver->lock);
    return NULL;
}

am_status am_driver_new(am_jobs jobs, size_t workers, am_driver **made, am_error *error)
{
    am_driver *driver = *made = am_allocate(1, sizeof *driver);
    if (!driver)
        return am_out_of_memory(error);
    *driver = (am_driver){.jobs = jobs,
                          .lock = PTHREAD_MUTEX_INITIALIZER,
                          .has_work = PTHREAD_COND_INITIALIZER,
                          .did_work = PTHREAD_COND_INITIALIZER};
    driver->slots = am_allocate(2 * am_driver_slots(workers), sizeof *driver->slots);
    driver->helpers = am_allocate(workers, sizeof *driver->helpers);
    if (!driver->slots || !driver->helpers)
        return am_out_of_memory(error);
    driver->slot_count = am_driver_slots(workers);
    driver->batches = driver->slots + driver->slot_count;
    for (; driver->helper_count + 1 < workers; driver->helper_count++) {
        helper *added = &driver->helpers[driver->helper_count];
        *added = (helper){.driver = driver, .number = driver->helper_count + 1};
        if (pthread_create(&added->thread, NULL, help, added) != 0)
            return AM_FAIL(error, AM_ERROR_RESOURCES,
                           "cannot start thread %zu of %zu; ask for fewer threads",
                           added->number + 1, workers);
    }
    return AM_OK;
}

void am_driver_free(am_driver *driver)
{
    if (!driver)
        return;
    pthread_mutex_lock(&driver->lock);
    driver->closing = true;
    pthread_cond_broadcast(&driver->has_work);
    pthread_mutex_unlock(&driver->lock);
    for (size_t i = 0; i < driver->helper_count; i++)
        pthread_join(driver->helpers[i].thread, NULL);
    for (size_t i = 0; i < 2 * driver->slot_count; i++)
        am_rows_free(&driver->slots[i].rows);
    pthread_cond_destroy(&driver->has_work);
    pthread_cond_destroy(&driver->did_work);
    pthread_mutex_destroy(&driver->lock);
    free(driver->helpers);
    free(driver->slots);
    free(driver);
}

static am_fill fill_free_slots(am_driver *driver)
{
    while (driver->submitted - driver->retired < driver->slot_count) {
        size_t number = driver->submitted % driver->slot_count;
        am_fill filled = driver->jobs.fill(driver->jobs.context, number);
        if (filled != AM_FILL_READY)
            return filled;
        pthread_mutex_lock(&driver->lock);
        driver->slots[number].is_done = false;
        driver->traced = am_max(driver->traced, driver->retired);
        driver->submitted++;
        pthread_cond_signal(&driver->has_work);
        pthread_mutex_unlock(&driver->lock);
    }
    return AM_FILL_READY;
}

/* The next batch of the job that the caller is reading, or NULL if it has had them all. */
static slot *go_on_with_oldest(am_driver *driver)
{
    slot *oldest = slot_of(driver, driver->retired), *next = NULL;
    if (oldest->batches == 0 && oldest->outcome != AM_STEP_MORE)
        return NULL;
    pthread_mutex_lock(&driver->lock);
    if (driver->batches_given) {
        driver->batches[driver->batches_retired++ % driver->slot_count].is_done = false;
        pthread_cond_signal(&driver->has_work);
    }
    if (driver->batches_given < oldest->batches) {
        driver->batches_given++;
        next = &driver->batches[driver->batches_retired % driver->slot_count];
        work_until_done(driver, next);
    } else {
        driver->batches_given = 0;
        next = oldest->outcome == AM_STEP_MORE ? oldest : NULL;
        if (next)
            take_step(driver, 0, driver->retired);
    }
    pthread_mutex_unlock(&driver->lock);
    return next;
}

/* Whether the oldest job has rows. With `wait` it will have, and the caller works meanwhile. */
static bool oldest_is_ready(am_driver *driver, bool wait)
{
    const slot *oldest = slot_of(driver, driver->retired);
    pthread_mutex_lock(&driver->lock);
    if (wait)
        work_until_done(driver, oldest);
    bool ready = oldest->is_done;
    pthread_mutex_unlock(&driver->lock);
    return ready;
}

bool am_driver_next(am_driver *driver, am_rows **rows)
{
    *rows = NULL;
    slot *next = driver->has_begun ? go_on_with_oldest(driver) : NULL;
    if (!next) {
        driver->retired += driver->has_begun;
        driver->has_begun = false;
        am_fill filled = fill_free_slots(driver);
        if (filled == AM_FILL_FAILED)
            return false;
        /* If more input is needed, return so that the caller can read it while the other threads
         * work. */
        if (driver->retired == driver->submitted ||
            !oldest_is_ready(driver, filled != AM_FILL_STARVED))
            return true;
        next = slot_of(driver, driver->retired);
        driver->has_begun = true;
    }
    *rows = &next->rows;
    return next->outcome != AM_STEP_FAILED;
}

static void wait_until_done(am_driver *driver, const slot *awaited)
{
    while (!awaited->is_done)
        pthread_cond_wait(&driver->did_work, &driver->lock);
}

void am_driver_stop(am_driver *driver)
{
    if (driver->retired == driver->submitted)
        return;
    pthread_mutex_lock(&driver->lock);
    driver->submitted = driver->traced = driver->claimed;
    for (; driver->retired < driver->claimed; driver->retired++)
        wait_until_done(driver, slot_of(driver, driver->retired));
    for (; driver->batches_retired < driver->batches_claimed; driver->batches_retired++) {
        slot *batch = &driver->batches[driver->batches_retired % driver->slot_count];
        wait_until_done(driver, batch);
        batch->is_done = false;
    }
    pthread_mutex_unlock(&driver->lock);
    driver->has_begun = false;
    driver->batches_given = 0;
}
