/*
 * Local similarity: every window of the patterns against the text.
 *
 * The needles lie end to end, and a window is known by its start among them. A point is a window
 * and an end in the text, and its diagonal is the end less the window. A strategy names boxes of
 * points that may match; like the others, it may name too many and never too few.
 */
#ifndef AM_STRATEGY_WORK_WINDOW_WORK_H
#define AM_STRATEGY_WORK_WINDOW_WORK_H

#include "pattern/skipped.h"
#include "strategy/work/scan_work.h"

typedef struct {
    int64_t diagonal;     /* with `width - 1` more above it */
    uint32_t first, last; /* windows */
    uint32_t width;
    int32_t seed; /* how far above `diagonal` the seed lies that made the box, or AM_NO_SEED */
} am_box;

enum { AM_NO_SEED = -(1 << 30) };

/* Windows from `first` to `last`, and ends likewise. */
typedef struct {
    am_range windows, ends;
} am_area;

typedef AM_ARRAY(am_box) am_boxes;

/* The needles of a search for windows, end to end. */
struct am_windows {
    am_plan_context context;
    const am_query *query;
    am_needle shape;        /* a window's length, k and drift; its symbols are the first window's */
    const uint8_t *symbols; /* with a margin on both sides */
    size_t length, margin;
    am_bytes storage;
    am_ranges degenerate; /*  the windows that have ambiguity codes */
};

/* A window as a pattern of its own. */
typedef struct {
    am_needle needle;
    am_uint64s masks;
    size_t start;
    bool is_set;
} am_window_view;

/* One thread's view of a block. */
struct am_window_work {
    const am_windows *windows;
    am_scan_work base;    /* has the text, and serves the scans of single windows */
    am_range ends;        /* those that are wanted */
    const uint8_t *codes; /* of the text, with a margin on both sides */
    am_bytes code_storage;
    am_boxes boxes;
    am_uint32s recent_boxes; /* by diagonal; see boxes.c */
    size_t max_boxes;
    bool failed; /* out of memory */
    uint64_t candidates;
    am_window_view view;
    am_filter_history history;

    am_int32s reaches; /* for extending seeds */
    am_ranges ambiguous_ends;
};

static inline bool am_window_work_may_go_on(const am_window_work *work)
{
    return !work->failed && work->boxes.count <= work->max_boxes &&
           !am_must_stop(&work->base.verifier);
}

/* The box that was last added on this diagonal, if that is still known. */
am_box *am_recent_box(const am_window_work *work, int64_t diagonal);

/* Adds a box, or lengthens the recent one if the two touch. Windows out of range are dropped.
 * A box that is wider than 1 lies around a seed. */
void am_add_box(am_window_work *work, int64_t diagonal, uint32_t width, int64_t first,
                int64_t last);

/* Takes the skipped windows out of the boxes. */
void am_cut_out_skipped(am_window_work *work);

/* The window at `start`, which lasts until the next call. NULL if memory runs out. */
const am_needle *am_view_window(am_window_view *view, const am_windows *windows, size_t start);

/* Adds the points of an area that match, without a filter. */
void am_search_area(am_window_work *work, am_area area);
void am_count_mismatches(am_window_work *work, am_area area);

static inline am_area am_whole_area(const am_window_work *work)
{
    return (am_area){{0, (uint32_t)(work->windows->length - work->windows->shape.length)},
                     work->ends};
}

#endif
