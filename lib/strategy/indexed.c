#include "strategy/indexed.h"

#include "verify/verify.h"

const char *am_ambiguity_declines(const am_index *index, const am_variant *variant)
{
    return variant->alphabet->any && index->ambiguous
               ? "the indexed text has ambiguity codes, so it needs strict text ambiguity"
               : NULL;
}

bool am_probe_set_variant(am_probe *probe, const am_variant *variant)
{
    const am_file_header *header = &probe->index->header;
    size_t grams = variant->length - header->q + 1;
    uint64_t *keys = am_buffer_renew(&probe->keys, grams * sizeof *keys);
    probe->variant = variant;
    if (!keys || !am_store_pattern(&probe->pattern, variant, &probe->storage))
        return false;
    am_packer packer = am_index_packer(header);
    for (size_t place = 0; place < grams; place++)
        keys[place] = am_stored_key(header->alphabet, &packer, probe->pattern.bytes, place);
    return true;
}

/* Each loop starts all of its cache misses before the next needs any of them. */
bool am_probe_look_up(am_probe *probe, const am_stored_segment *segment)
{
    const uint64_t *keys = probe->keys.data;
    size_t grams = AM_COUNT(probe->keys, uint64_t), tables = segment->gram_table_count;
    am_list *lists = am_buffer_renew(&probe->lists, grams * tables * sizeof *lists);
    uint64_t *weights = am_buffer_renew(&probe->weights, grams * sizeof *weights);
    if (!lists || !weights)
        return false;
    memset(weights, 0, grams * sizeof *weights);
    probe->segment = segment;
    probe->windows.size = 0;
    for (size_t t = 0; t < tables; t++) {
        const am_stored_table *table = am_index_table(probe->index, segment->gram_tables + t);
        for (size_t place = 0; place < grams; place++)
            __builtin_prefetch(table->starts + am_bucket(table->header, keys[place]));
        for (size_t place = 0; place < grams; place++) {
            am_list list = lists[place * tables + t] = am_table_list(table, keys[place]);
            __builtin_prefetch(list.items);
            weights[place] += list.count;
        }
    }
    return true;
}

bool am_probe_add(am_probe *probe, int64_t first, int64_t last)
{
    int64_t length = probe->variant->length, drift = probe->variant->drift;
    first = first + length - drift < 1 ? 1 : first + length - drift;
    last += length + drift;
    if (first > last || (uint64_t)first > probe->segment->text.letters)
        return true;
    probe->counts->candidates++;
    am_window *added = am_buffer_push(&probe->windows, sizeof *added);
    if (added)
        *added = (am_window){(uint64_t)first, (uint64_t)last};
    return added != NULL;
}

void am_probe_weed(am_probe *probe)
{
    enum { LOOKAHEAD = 8 };
    const am_stored_text *text = &probe->segment->text;
    am_window *windows = probe->windows.data;
    size_t count = AM_COUNT(probe->windows, am_window), kept = 0;
    for (size_t i = 0; text->alphabet == AM_ALPHABET_DNA && i < count + LOOKAHEAD; i++) {
        if (i < count) {
            __builtin_prefetch(text->bytes + am_less(windows[i].first, probe->variant->length) / 4);
            __builtin_prefetch(text->bytes + windows[i].first / 4);
        }
        if (i < LOOKAHEAD)
            continue;
        am_window window = windows[kept] = windows[i - LOOKAHEAD];
        kept += am_packed_may_match(&probe->pattern, text, window.first, window.last);
        probe->windows.size = kept * sizeof window;
    }
}

double am_probe_candidate_ns(const am_probe *probe)
{
    const am_variant *variant = probe->variant;
    if (probe->index->header.alphabet != AM_ALPHABET_DNA || variant->drift > 60)
        return 100 + am_verify_entry_ns(variant);
    return 20 +
           3.0 * (variant->drift ? (2 * variant->drift + 1) * (variant->k + 1) : variant->k / 8);
}

void am_probe_release(am_probe *probe)
{
    am_buffer *buffers[] = {&probe->storage,    &probe->keys,       &probe->lists,
                            &probe->weights,    &probe->scratch[0], &probe->scratch[1],
                            &probe->scratch[2], &probe->windows};
    for (size_t i = 0; i < sizeof buffers / sizeof(am_buffer *); i++)
        am_buffer_free(buffers[i]);
}
