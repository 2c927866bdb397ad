/*
 * Each pattern has an expected cost for its shape. A sample of the patterns, or all if they are
 * few, is then priced from the real lengths of its lists, and the rest are scaled by what that
 * shows. A scan has a cost for the sweep, and one for each pattern: either on its own, or as a
 * share of a table of pieces. Repeats make a table dearer too, and the index tells how many there
 * are.
 */
#include "lookup/forecast.h"

#include "strategy/planner.h"

enum { FEWEST_PRICED = 32, MOST_PRICED = 1024, PRICED_SHARE = 32, SAMPLED_GRAMS = 16 };

typedef struct {
    float ns;
    bool is_priced;
} pattern_cost;

typedef struct {
    am_resolver *resolver;
    const am_query *query;
    pattern_cost *costs;
    double lookups_ns; /* of the patterns that can be looked up */
    double needle_letters;
    double scanned_letters; /* those that the rules let a match lie in */
    double floor_ns;        /* below which no scan can win */
    bool is_far_dearer;     /* to look all up than to scan, even on random text */
    size_t unserved;
    double copies; /* of a q-gram of the patterns in the text, beyond chance, on average */
} estimate;

static bool expect_by_shape(estimate *self)
{
    for (size_t pattern = 0; pattern < self->query->patterns; pattern++) {
        double ns = 0;
        for (size_t strand = 0; strand < self->query->strands; strand++) {
            const am_lookup_choice *choice = am_choose_lookup(
                &self->resolver->chooser, am_query_needles(self->query, pattern) + strand);
            if (!choice)
                return false;
            ns += choice->ns;
            self->needle_letters += choice->shape.length;
        }
        self->costs[pattern] = (pattern_cost){(float)ns, false};
        self->unserved += ns >= AM_NEVER_NS;
        self->lookups_ns += ns < AM_NEVER_NS ? ns : 0;
    }
    return true;
}

static double count_copies(const am_lookup_work *work)
{
    const am_index *index = work->index;
    size_t stride = work->keys.count / SAMPLED_GRAMS + 1;
    double items = 0, grams = 0;
    for (size_t place = 0; place < work->keys.count; place += stride, grams++)
        for (size_t i = 0; i < index->segments.count; i++)
            for (size_t t = 0; t < index->segments.items[i].gram_table_count; t++) {
                size_t table = index->segments.items[i].gram_tables + t;
                items +=
                    am_table_list(am_index_table(index, table), work->keys.items[place]).count -
                    am_items_of_other_keys(index, table);
            }
    return (items / am_fmax(grams, 1) - am_expected_items(index)) * index->header.step;
}

/* A few exact q-grams tell how repeated a pattern is. Fetching all its lists takes most of the time
 * of looking it up, so that is done only where it can change the outcome, and within the limit. */
static bool price_pattern(estimate *self, size_t pattern, double limit_ns, double *copies,
                          double *spent_ns)
{
    const am_needle *needles = am_query_needles(self->query, pattern);
    size_t strands = self->query->strands;
    am_lookup_work *work = self->resolver->works;
    if (!am_lookup_set_needle(work, needles))
        return false;
    *copies = count_copies(work);
    *spent_ns += AM_NEEDLE_NS + SAMPLED_GRAMS * am_fetch_ns(work->index);
    double fetching_ns = self->costs[pattern].ns,
           ns = fetching_ns +
                am_fmax(*copies, 0) * (needles->k + 1.0) * (double)strands * AM_FAR_BAND_NS;
    bool is_far_cheaper = work->keys.count > 2 * (size_t)SAMPLED_GRAMS &&
                          4 * ns * (double)self->query->patterns < self->floor_ns;
    if (!is_far_cheaper && !self->is_far_dearer && *spent_ns + fetching_ns <= limit_ns) {
        am_counts ignored = {0};
        *spent_ns += fetching_ns;
        if (!am_resolver_begin(self->resolver, needles, strands, &ignored) ||
            !am_resolver_price(self->resolver, strands, &ns))
            return false;
    }
    self->costs[pattern] = (pattern_cost){(float)ns, true};
    return true;
}

/* `limit_ns` is what the pricing may take. */
static bool price_sample(estimate *self, double limit_ns)
{
    size_t patterns = self->query->patterns, priced = 0,
           wanted = am_max(FEWEST_PRICED, am_min(patterns / PRICED_SHARE, MOST_PRICED));
    double expected = 0, real = 0, copies = 0, spent_ns = 0;
    /* Reversing the bits of a count spreads any first few of it evenly. */
    unsigned bits = am_bits_for(patterns);
    for (uint64_t count = 0; count >> bits == 0 && priced < wanted && spent_ns < 2 * limit_ns;
         count++) {
        size_t pattern = 0;
        for (unsigned bit = 0; bit < bits; bit++)
            pattern |= (size_t)(count >> bit & 1) << (bits - 1 - bit);
        if (pattern >= patterns || self->costs[pattern].ns >= AM_NEVER_NS)
            continue;
        double own_copies;
        expected += self->costs[pattern].ns;
        if (!price_pattern(self, pattern, limit_ns, &own_copies, &spent_ns))
            return false;
        real += self->costs[pattern].ns;
        copies += own_copies;
        priced++;
    }
    self->copies = priced ? am_fmax(copies / (double)priced, 0) : 0;
    self->lookups_ns = 0;
    for (pattern_cost *cost = self->costs; cost < self->costs + patterns; cost++) {
        if (cost->ns >= AM_NEVER_NS)
            continue;
        cost->ns *= !cost->is_priced && priced ? (float)((real + 1) / (expected + 1)) : 1;
        self->lookups_ns += cost->ns;
    }
    return true;
}

/* The bytes that look-ups map for the first time. Each touches pages all over the file. */
static double newly_mapped(const am_index *index, const am_forecast_task *task, double lookups_ns)
{
    double unmapped = index->owned.items ? 0 : (double)index->header.size - task->mapped_bytes,
           touched = lookups_ns / AM_LIST_NS * AM_BYTES_MAPPED_AT_ONCE;
    return unmapped * touched / (unmapped + touched + 1);
}

/* What scanning for a pattern adds to a sweep. */
static double scan_share(const estimate *self, const am_scan_estimate *scan, size_t pattern,
                         bool with_table)
{
    double ns = 0, letters = self->scanned_letters;
    for (size_t i = pattern * self->query->strands; i < (pattern + 1) * self->query->strands; i++) {
        const am_needle *needle = &self->query->needles[i];
        double repeats = self->copies * (needle->k + 1.0) * am_found_repeat_ns(needle),
               alone = scan->alone_ns[i] * letters;
        ns += needle->length * AM_SCAN_SETUP_NS;
        ns += with_table
                  ? am_fmin(AM_TABLE_SLOWDOWN * scan->in_table_ns[i] * letters + repeats, alone)
                  : alone;
    }
    return ns;
}

typedef struct {
    double all_scanned_ns, mixed_ns;
} totals;

/* Costs are rough, and an index must never be much slower than no index. */
static const double CAUTION = 1.25;

static totals add_up(const estimate *self, const am_scan_estimate *scan, bool with_table,
                     double scale)
{
    double sweep_ns = (double)self->resolver->index->stored_letters * AM_UNPACK_NS +
                      self->scanned_letters *
                          (with_table ? AM_TABLE_SLOWDOWN * scan->table_sweep_ns : scan->sweep_ns);
    totals sum = {sweep_ns, sweep_ns};
    for (size_t pattern = 0; pattern < self->query->patterns; pattern++) {
        double ns = scan_share(self, scan, pattern, with_table);
        sum.all_scanned_ns += ns;
        sum.mixed_ns += am_fmin(ns, scale * self->costs[pattern].ns);
    }
    return sum;
}

static bool split(const estimate *self, const am_scan_estimate *scan, double scale,
                  am_forecast *forecast, am_uint32s *scanned)
{
    totals alone = add_up(self, scan, false, scale), shared = add_up(self, scan, true, scale);
    bool with_table = shared.mixed_ns < alone.mixed_ns;
    double mixed_ns = am_fmin(alone.mixed_ns, shared.mixed_ns);
    forecast->scan_ns = am_fmin(alone.all_scanned_ns, shared.all_scanned_ns);
    if (!self->unserved && scale * self->lookups_ns <= mixed_ns)
        return true;
    forecast->total_ns = mixed_ns;
    for (uint32_t pattern = 0; pattern < self->query->patterns; pattern++) {
        if (scale * self->costs[pattern].ns < scan_share(self, scan, pattern, with_table))
            continue;
        forecast->lookup_ns -= self->costs[pattern].ns < AM_NEVER_NS ? self->costs[pattern].ns : 0;
        if (!AM_APPEND(*scanned, pattern))
            return false;
    }
    return true;
}

static bool decide(estimate *self, am_forecast_task *task, am_forecast *forecast,
                   am_uint32s *scanned)
{
    const am_index *index = self->resolver->index;
    bool going = expect_by_shape(self);
    /* Look-ups and a scan both have to ready each needle, so that is left out. */
    double least_ns = am_fmin(AM_TABLE_SLOWDOWN * AM_SPARSE_TABLE_NS,
                              (double)self->query->count * AM_MIN_NEEDLE_NS);
    double floor_ns = self->floor_ns =
        AM_MIN_LOOKUP_NS + (double)index->stored_letters * AM_UNPACK_NS +
        self->scanned_letters * least_ns + self->needle_letters * AM_SCAN_SETUP_NS;
    am_scan_estimate scan = {0};
    double limit_ns = floor_ns;
    if (going && self->lookups_ns > floor_ns) {
        if (!am_estimate_scan(self->query, task->options, (double)index->stored_letters, &scan))
            return false;
        limit_ns = am_fmin(add_up(self, &scan, false, 1).all_scanned_ns,
                           add_up(self, &scan, true, 1).all_scanned_ns);
        self->is_far_dearer = self->lookups_ns > 2 * limit_ns;
    }
    /* Nor should pricing take long beside the look-ups, or when no search follows. */
    limit_ns = am_fmin(limit_ns, am_fmax(task->wants_scan_ns ? 0 : self->lookups_ns,
                                         PRICED_SHARE * AM_PRICING_NS));
    going = going && price_sample(self, limit_ns / PRICED_SHARE);
    double mapped = newly_mapped(index, task, self->lookups_ns),
           mapping_ns = mapped / AM_BYTES_MAPPED_AT_ONCE * AM_PAGE_FAULT_NS;
    /* A scan can use more threads than there are patterns. */
    double slowdown = (1 + mapping_ns / (self->lookups_ns + 1)) * task->options->threads /
                      (double)am_min(task->options->threads, self->query->patterns);
    *forecast = (am_forecast){self->lookups_ns, self->lookups_ns * slowdown, 0};
    if (going && (self->unserved || CAUTION * forecast->total_ns > floor_ns || task->wants_scan_ns))
        going = (scan.alone_ns || am_estimate_scan(self->query, task->options,
                                                   (double)index->stored_letters, &scan)) &&
                split(self, &scan, CAUTION * slowdown, forecast, scanned);
    task->mapped_bytes += newly_mapped(index, task, am_fmax(forecast->lookup_ns, 0));
    am_scan_estimate_release(&scan);
    return going;
}

/* As if all records had the mean length. */
static double letters_to_scan(const am_index *index, const am_query *query)
{
    uint64_t mean = am_max(index->stored_letters / am_max(index->records, 1), 1);
    am_slice slice = am_letters_that_matter(&query->rules, AM_STRAND_FORWARD, mean,
                                            query->longest + query->widest_drift);
    return (double)index->stored_letters *
           am_fmin((double)((slice.stop - slice.first + 1) * query->strands) / (double)mean, 1);
}

bool am_make_forecast(am_resolver *resolver, am_forecast_task *task, am_forecast *forecast,
                      am_uint32s *scanned)
{
    estimate self = {resolver, task->query,
                     .scanned_letters = letters_to_scan(resolver->index, task->query),
                     .costs = am_allocate(task->query->patterns, sizeof *self.costs)};
    bool made = self.costs && decide(&self, task, forecast, scanned);
    free(self.costs);
    return made;
}
