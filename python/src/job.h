/* Takes a matcher's matches to Python, holding the GIL only to make their objects. */
#ifndef PYTHON_JOB_H
#define PYTHON_JOB_H

#include "results.h"
#include "waiting.h"

/* Scans the texts, or if there are none, finishes the search that has been started. False: raised.
 * Either way the matcher no longer reads any text. */
bool run_job(am_matcher *matcher, const text_list *texts, uint64_t cost, results *out);

/* Gives the next matches in a reader's files; none at their end. False: raised. */
bool run_file_job(am_matcher *matcher, am_reader *reader, results *out);

#endif
