/* Hands batches of matches to a format, on several threads if they are large and it allows. */
#ifndef TOOLS_PRINTER_H
#define TOOLS_PRINTER_H

#include "output/report.h"
#include "support/crew.h"

enum { MAX_SLICES = 16 };

typedef struct {
    report *output;
    size_t threads;
    /* It may be called on any thread. */
    record_facts (*facts_of)(const void *records, uint64_t record);
    const void *records;

    crew *helpers; /* NULL until they are needed */
    const am_match *matches;
    size_t count, slice_count;
    struct {
        buffer text;
        char apart[64];
    } slices[MAX_SLICES];
} printer;

void printer_print(printer *self, const am_match *matches, size_t count);
void printer_free(printer *self);

#endif
