/* A progress bar, shown once a job has taken a second and only if standard error is a terminal. */
#ifndef TOOLS_PROGRESS_H
#define TOOLS_PROGRESS_H

#include <stdint.h>

double seconds_now(void);

/* `total` is 0 if it is not known. Another activity, a static string, starts another bar. */
void progress_update(const char *activity, uint64_t done, uint64_t total);

/* Clears the bar's line, so that something else can be written there. */
void progress_hide(void);

#endif
