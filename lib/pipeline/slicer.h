/*
 * Under an anchor or a slice only some letters of a record matter: one stretch, or one for each
 * strand. The slicer hands those to the cutter as records of their own, and then gives the parts of
 * each block their true records and positions back.
 *
 * Some borders count from a record's end. So of a record that comes in pieces the last letters are
 * held back, and until it ends its length is taken to be what has come: any border that this puts
 * in the wrong place lies among the letters that are held.
 */
#ifndef AM_PIPELINE_SLICER_H
#define AM_PIPELINE_SLICER_H

#include "pattern/query.h"
#include "pipeline/cutter.h"

typedef struct {
    uint64_t record, position, record_length;
} am_slice_origin;

typedef struct {
    const am_query *query;
    am_input input;
    AM_ARRAY(am_text) slices;          /* what the cutter has been given */
    AM_ARRAY(am_slice_origin) origins; /* of the cutter's records from `first_origin` on */
    uint64_t first_origin;
    am_bytes tail;       /* the last letters of a record that comes in pieces */
    uint64_t released;   /* the letters of that record that are no longer held back */
    uint64_t slice_stop; /* where its last slice has got to, or 0 if it has none */
} am_slicer;

void am_slicer_rewind(am_slicer *slicer);

/* As am_cutter_fill(). */
am_fill am_slicer_fill(am_slicer *slicer, am_cutter *cutter, am_block *block);

void am_slicer_release(am_slicer *slicer);

#endif
