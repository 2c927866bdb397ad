/* Runs a search to its end: without the GIL unless it is brief, and open to Ctrl-C. */
#ifndef PYTHON_JOB_H
#define PYTHON_JOB_H

#include "results.h"

/* A cost is about the letters of text times the machine words of pattern. */
#define ANY_COST UINT64_MAX

/* Scans the texts, or if there are none, finishes the search that has been started. False: raised.
 * Either way the matcher no longer reads any text. */
bool run_job(am_matcher *matcher, const text_list *texts, uint64_t cost, results *out);

#endif
