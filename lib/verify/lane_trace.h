/* What trace.c does, for short matches of plain bases with several edits, many at a time. */
#ifndef AM_VERIFY_LANE_TRACE_H
#define AM_VERIFY_LANE_TRACE_H

#include "verify/verify.h"

/* A batch is begun, given up to AM_TRACE_LANES ends, and run. It serves the calls of am_align()
 * that follow, in the same order, until the next is begun. Ends of other kinds are passed over. */
void am_traces_begin(am_verifier *verifier);
void am_traces_add(am_verifier *verifier, const am_needle *needle, am_span text, am_end end);
void am_traces_run(am_verifier *verifier);

/* Whether the batch has this end, and shows that it needs a gap. */
bool am_traces_show_gap(am_verifier *verifier, const am_needle *needle, am_span text, am_end end);

/* As am_trace(), or false if the end is of another kind. The steps have room for AM_LANE_STEPS. */
bool am_trace_in_lane(am_verifier *verifier, const am_needle *needle, am_span text, am_end end,
                      bool with_steps, size_t *span);

enum { AM_LANE_STEPS = 32 };

#endif
