/* Runs the library's work: without the GIL unless it is brief, and open to Ctrl-C. */
#ifndef PYTHON_WAITING_H
#define PYTHON_WAITING_H

#include "errors.h"

/* A cost is about the letters of text times the machine words of pattern. Below BRIEF_COST, taking
 * the GIL back would take longer than the work. */
#define ANY_COST UINT64_MAX
enum { BRIEF_COST = 1 << 15 };

/* Starting threads pays from about so many letters on. */
enum { THREADED_LETTERS = 1 << 20 };

/* Neither function may touch a Python object. The second is called from another thread. */
typedef struct {
    void (*run)(void *context);
    void (*cancel)(void *context);
    void *context;
} task;

/* False: a signal's handler has raised. Either way the work has ended. */
bool run_task(task work, uint64_t cost);

static inline uint64_t cost_of(uint64_t letters, uint64_t words)
{
    uint64_t cost;
    return __builtin_mul_overflow(letters, words, &cost) ? ANY_COST : cost;
}

#endif
