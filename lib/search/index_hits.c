#include "search/index_hits.h"

#include <stdlib.h>

/* Ends that are verified at once. */
enum { MAX_ENDS = 1 << 20 };

static int by_first(const void *first, const void *second)
{
    return am_compare(((const am_window *)first)->first, ((const am_window *)second)->first);
}

static int by_output_order(const void *first, const void *second)
{
    const am_index_hit *a = first, *b = second;
    return 8 * am_compare(a->pattern, b->pattern) + 4 * am_compare(a->record, b->record) +
           2 * am_compare(a->end, b->end) + am_compare(a->strand, b->strand);
}

void am_index_hits_sort(am_buffer *hits, size_t first)
{
    size_t count = AM_COUNT(*hits, am_index_hit) - first;
    if (count > 1)
        qsort((am_index_hit *)hits->data + first, count, sizeof(am_index_hit), by_output_order);
}

/* The record's letters that decide the ends from `first` to `last`; NULL letters if memory runs
 * out. */
static am_span read_window(am_resolver *resolver, const am_variant *variant, am_place place,
                           am_window ends, uint64_t *start)
{
    *start = am_less(ends.first, (size_t)variant->length + variant->drift);
    size_t length = ends.last - *start;
    uint8_t *room = am_buffer_renew(&resolver->letters, length);
    return (am_span){
        room ? am_stored_letters(&place.segment->text, place.start + *start, length, room) : NULL,
        length};
}

/* Reports the ends `own` of a record. Those around them that may shadow them lie in `whole`. */
static bool resolve_part(am_resolver *resolver, am_place place, am_window own, am_window whole,
                         uint32_t report, am_buffer *hits)
{
    const am_variant *variant = resolver->probe.variant;
    size_t reach = 2 * (size_t)variant->drift;
    am_window wanted = {am_max(am_less(own.first, reach), whole.first),
                        am_min(own.last + reach, whole.last)};
    uint64_t start;
    am_span text = read_window(resolver, variant, place, wanted, &start);
    resolver->ends.size = 0;
    resolver->probe.counts->verified += text.length;
    if (!text.letters ||
        !am_verify(&resolver->verifier, variant, text,
                   (am_range){(uint32_t)(wanted.first - start), (uint32_t)text.length},
                   &resolver->ends))
        return false;
    const am_end *ends = resolver->ends.data;
    for (size_t i = 0, count = AM_COUNT(resolver->ends, am_end); i < count; i++) {
        am_index_hit hit = {place.number, start + ends[i].end, variant->pattern, variant->strand,
                            ends[i].distance};
        if (hit.end >= own.first && hit.end <= own.last &&
            am_is_reported(variant, report, text, ends, count, i) &&
            !am_buffer_append(hits, &hit, sizeof hit))
            return false;
    }
    return true;
}

static bool is_answered(const am_buffer *hits, const am_variant *variant, uint64_t record)
{
    size_t count = AM_COUNT(*hits, am_index_hit);
    const am_index_hit *last = count ? (const am_index_hit *)hits->data + count - 1 : NULL;
    return last && last->record == record && last->pattern == variant->pattern &&
           last->strand == variant->strand;
}

static bool resolve_window(am_resolver *resolver, am_window window, uint32_t report,
                           am_buffer *hits)
{
    const am_probe *probe = &resolver->probe;
    window.last = am_min(window.last, probe->segment->text.letters);
    for (uint64_t next = window.first; next <= window.last;) {
        am_place place = am_segment_place_at(probe->segment, next - 1);
        if (place.length == 0)
            return true;
        am_window whole = {am_max(am_less(window.first, place.start), 1),
                           am_min(window.last - place.start, place.length)};
        am_window own = {next - place.start, am_min(next - place.start + MAX_ENDS, whole.last)};
        bool skipped =
            am_index_is_removed(probe->index, place.number) ||
            (report == AM_REPORT_FIRST && is_answered(hits, probe->variant, place.number));
        if (!skipped && !resolve_part(resolver, place, own, whole, report, hits))
            return false;
        next = place.start + own.last + 1;
    }
    return true;
}

bool am_resolve_windows(am_resolver *resolver, uint32_t report, am_buffer *hits)
{
    am_window *windows = resolver->probe.windows.data;
    size_t count = AM_COUNT(resolver->probe.windows, am_window);
    if (count > 1)
        qsort(windows, count, sizeof *windows, by_first);
    /* Ends that can shadow each other have to be verified together. */
    size_t gap = 2 * (size_t)resolver->probe.variant->drift + 1;
    for (size_t i = 0; i < count;) {
        am_window joined = windows[i];
        for (i++; i < count && windows[i].first <= joined.last + gap; i++)
            joined.last = am_max(joined.last, windows[i].last);
        if (!resolve_window(resolver, joined, report, hits))
            return false;
    }
    return true;
}

/* The same for one end of a circular record. `*start` may wrap below 0. */
static am_span read_around(am_resolver *resolver, const am_variant *variant, am_place place,
                           uint64_t end, uint64_t *start)
{
    size_t length = (size_t)variant->length + variant->drift;
    uint8_t *room = am_buffer_renew(&resolver->letters, length);
    *start = end - length;
    uint64_t at = (end + (place.length - length % place.length)) % place.length;
    for (size_t done = 0, part; room && done < length; done += part, at = 0) {
        part = am_min(length - done, place.length - at);
        memmove(room + done,
                am_stored_letters(&place.segment->text, place.start + at, part, room + done), part);
    }
    return (am_span){room, length};
}

bool am_index_hit_row(am_resolver *resolver, const am_query *query, am_index_hit hit,
                      const am_matcher_options *options, am_rows *rows)
{
    const am_variant *variant = am_query_variants(query, hit.pattern);
    variant += variant->strand != hit.strand;
    uint64_t start;
    am_place place = am_index_place(resolver->probe.index, hit.record);
    am_span text = options->circular ? read_around(resolver, variant, place, hit.end, &start)
                                     : read_window(resolver, variant, place,
                                                   (am_window){hit.end, hit.end}, &start);
    return text.letters && am_add_row(&resolver->verifier, variant, text,
                                      (am_end){(uint32_t)text.length, hit.distance}, hit.record,
                                      start, options->want, rows);
}

void am_resolver_release(am_resolver *resolver)
{
    am_probe_release(&resolver->probe);
    am_verifier_free(&resolver->verifier);
    am_buffer_free(&resolver->letters);
    am_buffer_free(&resolver->ends);
}
