/* Pairs the sites of primers into products, and prints or counts those. */
#ifndef TOOLS_PRODUCTS_H
#define TOOLS_PRODUCTS_H

#include "output/sink.h"
#include "patterns/groups.h"

typedef struct {
    uint64_t record, start, end;
    uint32_t primer, distance;
    bool is_reverse;
} primer_site;

/* Some letters of a record. On a circle, positions may go on past its length. */
typedef struct {
    uint64_t record;
    am_text name;
    uint64_t circle;      /* its length, if it is one and that is known; else UINT64_MAX */
    uint64_t first, stop; /* products that start here belong to it */
    /* Copies letters from a position on. */
    void (*read)(const void *context, uint64_t start, size_t length, char *letters);
    const void *context;
} stretch;

/* The words of --format, and then --count. */
typedef enum { PRODUCTS_AS_TSV, PRODUCTS_AS_BED, PRODUCTS_AS_FASTA, PRODUCTS_COUNTED } product_form;

typedef struct {
    const pattern_reader *primers;
    const pattern_groups *pairs; /* NULL in a multiplex, where any two may pair */
    uint64_t shortest, longest;
    product_form form;
    bool without_primers;
    sink out;

    buffer rights; /* primer_site */
    buffer counts;
    buffer name, letters;
} product_writer;

/* The fields up to `out` are set. */
void products_begin(product_writer *self);

/* The sites, which it sorts, are all those within the longest product of the stretch's own letters.
 */
void products_add(product_writer *self, const stretch *in, primer_site *sites, size_t count);

void products_finish(product_writer *self);

#endif
