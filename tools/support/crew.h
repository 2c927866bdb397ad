/* Threads that share the parts of a task with the caller, and sleep between tasks. */
#ifndef TOOLS_CREW_H
#define TOOLS_CREW_H

#include <stddef.h>

typedef struct crew crew;
typedef void crew_task(void *context, size_t part);

/* `threads` includes the caller's. Any that cannot be started is done without. */
crew *crew_start(size_t threads);

/* Returns when parts 0 to `parts` - 1 are done. */
void crew_run(crew *self, crew_task *task, void *context, size_t parts);

/* NULL is allowed. */
void crew_free(crew *self);

#endif
