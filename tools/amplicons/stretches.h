/* The two ways from primers to the sites in each stretch of text. */
#ifndef TOOLS_STRETCHES_H
#define TOOLS_STRETCHES_H

#include "amplicons/products.h"
#include "input/texts.h"

typedef struct {
    product_writer *products;
    am_matcher *matcher; /* gives starts */
    bool circular;
    am_stats stats;
} site_search;

/* `margin` letters around a site decide whether it is one. */
void find_products_in_texts(site_search *self, text_options options, size_t margin);

/* The matcher's search has been started. */
void find_products_in_index(site_search *self, const am_index *index);

#endif
