/*
 * Cuts a stream into batches of stretches, each of which holds its products whole. A long record
 * makes several, which overlap by the longest product and two margins. A circle goes on into its
 * own start for as much, and its products are taken from one turn that begins after the first
 * margin.
 */
#ifndef AM_AMPLICONS_STRETCHES_H
#define AM_AMPLICONS_STRETCHES_H

#include "amplicons/products.h"

typedef struct {
    size_t margin;  /* the letters around a site that decide whether it is one */
    size_t overlap; /* of two stretches */
    bool circular;

    /* What the caller has given, and has not been taken. */
    const am_text *pieces;
    size_t count, taken; /* the letters of the first piece that have been */
    uint32_t follows;
    bool in_record;

    am_chars letters, head; /* of the batch; the first of a circle */
    AM_ARRAY(am_stretch) stretches;
    AM_ARRAY(am_text) texts; /* by stretch */
    am_uint64s offsets;      /* by stretch: where it starts in `letters` */
    am_stretch open;         /* the one that is being read */
    size_t open_offset;
} am_stretcher;

void am_stretcher_restart(am_stretcher *self);

typedef enum { AM_BATCH_READY, AM_INPUT_USED_UP, AM_STRETCHER_FAILED } am_stretching;

/* Takes input until a batch is ready. The last is ready once the stream has ended. */
am_stretching am_stretcher_fill(am_stretcher *self);

void am_stretcher_drop_batch(am_stretcher *self);
void am_stretcher_release(am_stretcher *self);

#endif
