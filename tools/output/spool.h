/* Output that has to wait for something later. It moves to a temporary file once it is large. */
#ifndef TOOLS_SPOOL_H
#define TOOLS_SPOOL_H

#include "output/sink.h"

#include <stdio.h>

/* Stands for a text that is known only on release. Escaping keeps it out of everything else. */
#define SPOOL_BLANK '\1'

typedef struct {
    buffer pending; /* append here, then call spool_drain() */
    FILE *file;
} spool;

void spool_drain(spool *self);

/* Writes everything with `filling` for each blank, and leaves the spool empty. */
void spool_release(spool *self, sink *out, const char *filling);

void spool_free(spool *self);

#endif
