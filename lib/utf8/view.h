/* Some ends of a block of UTF-8, with their context, as a block that has a byte for each letter. */
#ifndef AM_UTF8_VIEW_H
#define AM_UTF8_VIEW_H

#include "pipeline/block_engine.h"
#include "utf8/narrowing.h"

typedef struct {
    am_portion portion; /* it may have no ends */
    am_block narrow;
    am_uint32s offsets; /* by end: its place in the original */
} am_utf8_view;

/* `engine` has cut the original. False: out of memory. */
bool am_utf8_view_open(am_utf8_view *view, const am_block_engine *engine, const am_narrowing *table,
                       am_portion original);

/* ASCII is searched where it lies. */
static inline bool am_is_original(const am_utf8_view *view)
{
    return view->portion.block != &view->narrow;
}

static inline uint32_t am_original_end(const am_utf8_view *view, size_t end)
{
    return am_is_original(view) ? (uint32_t)end : view->offsets.items[end];
}

void am_utf8_view_release(am_utf8_view *view);

#endif
