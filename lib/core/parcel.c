#include "core/parcel.h"

#include <string.h>

bool am_parcel_put(am_buffer *parcel, const void *data, size_t size)
{
    return am_buffer_append(parcel, &size, sizeof size) && am_buffer_append(parcel, data, size);
}

am_text am_parcel_take(am_text *rest)
{
    size_t size = SIZE_MAX;
    if (rest->length >= sizeof size)
        memcpy(&size, rest->letters, sizeof size);
    if (rest->length < sizeof size || size > rest->length - sizeof size)
        return *rest = (am_text){NULL, 0};
    am_text part = {rest->letters + sizeof size, size};
    *rest = (am_text){part.letters + size, rest->length - sizeof size - size};
    return part;
}

bool am_parcel_take_struct(am_text *rest, void *into, size_t size)
{
    am_text part = am_parcel_take(rest);
    return part.letters && part.length == size && memcpy(into, part.letters, size);
}

bool am_parcel_take_buffer(am_text *rest, am_buffer *into)
{
    am_text part = am_parcel_take(rest);
    into->size = 0;
    return part.letters && am_buffer_append(into, part.letters, part.length);
}

bool am_parcel_put_query(am_buffer *parcel, const am_query *query, size_t first, size_t stop)
{
    am_query part = *query;
    part.patterns = stop - first;
    part.count = part.patterns * query->strands;
    const am_variant *variants = am_query_variants(query, first), *last = variants + part.count - 1;
    size_t letters = (size_t)(last->symbols - variants->symbols) + last->length;
    return am_parcel_put(parcel, &part, sizeof part) &&
           am_parcel_put(parcel, variants, part.count * sizeof *variants) &&
           am_parcel_put(parcel, query->codons,
                         query->codons ? query->strands * sizeof *query->codons : 0) &&
           am_parcel_put(parcel, variants->symbols, letters) &&
           am_parcel_put(parcel, variants->residues,
                         query->codons ? letters / query->codons->length : 0);
}

static void *copy_of(am_text part, size_t more)
{
    void *copy = am_allocate(part.length + more, 1);
    return copy ? memcpy(copy, part.letters, part.length) : NULL;
}

/* The pointers that came along are those of the other process. */
static bool relink(am_query *query, size_t letters)
{
    size_t masks = 0, first_pattern = query->variants->pattern;
    for (size_t i = 0; !query->window && i < query->count; i++)
        masks += am_mask_count(&query->alphabet, query->variants[i].length);
    if (!(query->masks = am_allocate(masks, sizeof *query->masks)))
        return false;
    for (size_t i = 0, offset = 0, word = 0; i < query->count;
         offset += query->variants[i++].length) {
        am_variant *variant = &query->variants[i];
        variant->alphabet = &query->alphabet;
        variant->symbols = query->symbols + offset;
        variant->codons = query->codons ? &query->codons[i % query->strands] : NULL;
        variant->residues =
            query->codons ? query->symbols + letters + offset / query->codons->length : NULL;
        variant->pattern -= (uint32_t)first_pattern;
        variant->degenerate = 0;
        if (!query->window)
            am_variant_fill_masks(variant, query->masks + word);
        word += am_mask_count(&query->alphabet, variant->length);
    }
    return true;
}

bool am_parcel_take_query(am_text *rest, am_query *query)
{
    bool taken = am_parcel_take_struct(rest, query, sizeof *query);
    am_text variants = am_parcel_take(rest), codons = am_parcel_take(rest),
            symbols = am_parcel_take(rest), residues = am_parcel_take(rest);
    taken = taken && variants.letters && codons.letters && symbols.letters && residues.letters;
    query->masks = NULL;
    query->variants = taken ? copy_of(variants, 0) : NULL;
    query->codons = taken && codons.length ? copy_of(codons, 0) : NULL;
    query->symbols = taken ? copy_of(symbols, residues.length) : NULL;
    if (!taken || !query->variants || !query->symbols || (codons.length && !query->codons))
        return false;
    memcpy(query->symbols + symbols.length, residues.letters, residues.length);
    return relink(query, symbols.length);
}
