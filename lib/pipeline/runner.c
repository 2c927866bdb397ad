#include "pipeline/runner.h"

#include "base/error.h"

am_status am_runner_start(am_runner *runner, const am_matcher_options *options,
                          const atomic_bool *cancelled, am_error *error)
{
    am_jobs jobs = runner->engine->jobs;
    runner->engine->cancelled = cancelled;
    if (options->delegate &&
        !(runner->delegator = am_delegator_new(runner->engine, options, &jobs)))
        return am_out_of_memory(error);
    return am_driver_new(jobs, options->threads, &runner->driver, error);
}

bool am_runner_next(am_runner *runner, am_rows **rows)
{
    am_engine *engine = runner->engine;
    *rows = NULL;
    if (engine->more_rows && !engine->more_rows(engine, rows))
        return false;
    if (*rows)
        return true;
    return am_driver_next(runner->driver, rows) &&
           (*rows || !engine->run_between_jobs || engine->run_between_jobs(engine, rows)) &&
           (!*rows || !engine->finish_rows || engine->finish_rows(engine, rows));
}

void am_runner_stop(am_runner *runner)
{
    am_driver_stop(runner->driver);
    if (runner->engine->stop)
        runner->engine->stop(runner->engine);
}

void am_runner_release(am_runner *runner)
{
    am_driver_free(runner->driver);
    am_delegator_free(runner->delegator);
    if (runner->engine)
        runner->engine->free(runner->engine);
    *runner = (am_runner){NULL, NULL, NULL};
}
