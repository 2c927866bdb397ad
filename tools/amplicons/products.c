#include "amplicons/products.h"

#include "output/fields.h"
#include "support/bases.h"

#include <stdlib.h>

typedef struct {
    uint64_t key; /* a pair's name, or in a multiplex its two primers */
    uint64_t products, records, last_record;
} tally;

typedef struct {
    const stretch *in;
    const primer_site *left, *right, *forward, *reverse;
    uint64_t key;
} product;

void products_begin(product_writer *self)
{
    if (self->form == PRODUCTS_AS_TSV)
        put_string(&self->out.pending,
                   "#record\tstart\tend\tpair\tdistance\tstrand\tlength\tforward_distance\t"
                   "forward_matched\treverse_distance\treverse_matched",
                   '\n');
    for (uint64_t key = 0; self->pairs && key < label_count(self->pairs); key++)
        buffer_append(&self->counts, &(tally){.key = key}, sizeof(tally));
}

static am_text pair_name(product_writer *self, uint64_t key)
{
    if (self->pairs)
        return records_name(&self->pairs->names, key);
    self->name.size = 0;
    for (size_t i = 0; i < 2; i++) {
        am_text name = records_name(&self->primers->list, i ? (uint32_t)key : key >> 32);
        buffer_append(&self->name, "+", i);
        buffer_append(&self->name, name.letters, name.length);
    }
    return (am_text){self->name.data, self->name.size};
}

static am_text letters_of(product_writer *self, const stretch *in, uint64_t start, uint64_t end,
                          bool reversed)
{
    size_t length = (size_t)(end - start);
    char *letters = buffer_room(&self->letters, length);
    in->read(in->context, start, length, letters);
    if (reversed)
        reverse_complement(letters, letters, length);
    return (am_text){letters, length};
}

static void put_fasta(product_writer *self, product found, uint64_t start)
{
    buffer *out = &self->out.pending;
    bool reversed = found.forward == found.right;
    buffer_append_byte(out, '>');
    put_text(out, found.in->name, ':');
    put_number(out, start, '-');
    put_number(out, start + found.right->end - found.left->start, '(');
    put_string(out, reversed ? "-)" : "+)", ' ');
    put_text(out, pair_name(self, found.key), '\n');
    am_text letters =
        self->without_primers
            ? letters_of(self, found.in, found.left->end, found.right->start, reversed)
            : letters_of(self, found.in, found.left->start, found.right->end, reversed);
    buffer_append(out, letters.letters, letters.length);
    buffer_append_byte(out, '\n');
}

static void put_row(product_writer *self, product found, uint64_t start)
{
    buffer *out = &self->out.pending;
    uint64_t length = found.right->end - found.left->start;
    put_text(out, found.in->name, '\t');
    put_number(out, start, '\t');
    put_number(out, start + length, '\t');
    put_text(out, pair_name(self, found.key), '\t');
    put_number(out, (uint64_t)found.left->distance + found.right->distance, '\t');
    put_string(out, found.forward == found.left ? "+" : "-", '\t');
    if (self->form == PRODUCTS_AS_TSV)
        put_number(out, length, '\t');
    for (size_t i = 0; self->form == PRODUCTS_AS_TSV && i < 2; i++) {
        const primer_site *own = i ? found.reverse : found.forward;
        put_number(out, own->distance, '\t');
        put_text(out, letters_of(self, found.in, own->start, own->end, own->is_reverse), '\t');
    }
    out->data[out->size - 1] = '\n';
}

static void count_product(product_writer *self, product found)
{
    size_t low = 0, count = COUNT(self->counts, tally);
    for (size_t high = count; low < high;) {
        size_t middle = (low + high) / 2;
        if (ITEMS(self->counts, tally)[middle].key < found.key)
            low = middle + 1;
        else
            high = middle;
    }
    buffer_room(&self->counts, sizeof(tally));
    tally *own = ITEMS(self->counts, tally) + low;
    if (low == count || own->key != found.key) {
        memmove(own + 1, own, (count - low) * sizeof *own);
        *own = (tally){.key = found.key};
        self->counts.size += sizeof *own;
    }
    own->records += own->products++ == 0 || own->last_record != found.in->record;
    own->last_record = found.in->record;
}

static void add_product(product_writer *self, const stretch *in, const primer_site *left,
                        const primer_site *right)
{
    const pattern_role *roles = self->pairs ? self->pairs->roles : NULL;
    if (roles && roles[left->primer].is_second == roles[right->primer].is_second)
        return;
    bool reversed = roles ? roles[left->primer].is_second : left->primer > right->primer;
    product found = {in, left, right, reversed ? right : left, reversed ? left : right, 0};
    found.key = roles ? self->pairs->labels[roles[left->primer].group]
                      : (uint64_t)found.forward->primer << 32 | found.reverse->primer;
    if (self->form == PRODUCTS_COUNTED)
        count_product(self, found);
    else
        (self->form == PRODUCTS_AS_FASTA ? put_fasta : put_row)(self, found,
                                                                left->start % in->circle);
    sink_drain(&self->out);
}

static int by_start(const void *first, const void *second)
{
    const primer_site *a = first, *b = second;
    return 4 * compare(a->start, b->start) + 2 * compare(a->end, b->end) +
           compare(a->primer, b->primer);
}

/* The sites of a stretch have one record, so that field holds their group here. */
static int by_group(const void *first, const void *second)
{
    const primer_site *a = first, *b = second;
    return 16 * compare(a->record, b->record) + by_start(a, b);
}

static uint64_t group_of(const product_writer *self, const primer_site *site)
{
    return self->pairs ? self->pairs->roles[site->primer].group : 0;
}

static void add_products_from(product_writer *self, const stretch *in, const primer_site *left)
{
    const primer_site *rights = ITEMS(self->rights, primer_site),
                      earliest = {group_of(self, left), left->end, .end = 0};
    size_t count = COUNT(self->rights, primer_site), next = 0;
    for (size_t high = count; next < high;) {
        size_t middle = (next + high) / 2;
        if (by_group(&rights[middle], &earliest) < 0)
            next = middle + 1;
        else
            high = middle;
    }
    uint64_t last_end = left->start + least(self->longest, in->circle);
    for (; next < count && rights[next].record == earliest.record && rights[next].start < last_end;
         next++)
        if (rights[next].end <= last_end && rights[next].end - left->start >= self->shortest)
            add_product(self, in, left, &rights[next]);
}

void products_add(product_writer *self, const stretch *in, primer_site *sites, size_t count)
{
    self->rights.size = 0;
    for (size_t i = 0; i < count; i++) {
        primer_site right = sites[i];
        right.record = group_of(self, &right);
        buffer_append(&self->rights, &right,
                      right.is_reverse && right.record != NO_GROUP ? sizeof right : 0);
    }
    if (self->rights.size == 0)
        return;
    qsort(self->rights.data, COUNT(self->rights, primer_site), sizeof(primer_site), by_group);
    qsort(sites, count, sizeof *sites, by_start);
    for (size_t i = 0; i < count; i++)
        if (!sites[i].is_reverse && sites[i].start >= in->first && sites[i].start < in->stop)
            add_products_from(self, in, &sites[i]);
}

void products_finish(product_writer *self)
{
    buffer *out = &self->out.pending;
    if (self->form == PRODUCTS_COUNTED)
        put_string(out, "#pair\tproducts\trecords", '\n');
    for (size_t i = 0; self->form == PRODUCTS_COUNTED && i < COUNT(self->counts, tally); i++) {
        const tally *own = ITEMS(self->counts, tally) + i;
        put_text(out, pair_name(self, own->key), '\t');
        put_number(out, own->products, '\t');
        put_number(out, own->records, '\n');
    }
    sink_close(&self->out);
    buffer_free(&self->rights);
    buffer_free(&self->counts);
    buffer_free(&self->name);
    buffer_free(&self->letters);
}
