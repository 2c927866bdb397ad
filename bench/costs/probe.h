/*
 * Measures the constants of lib/strategy/costs.h. A probe times a small job that one constant
 * dominates, or two jobs that differ in that constant alone. All text is random.
 */
#ifndef BENCH_COSTS_PROBE_H
#define BENCH_COSTS_PROBE_H

#include "../sequences.h"
#include "strategy/costs.h"

#define DECLARE_COST(name, value, meaning) double name;
typedef struct {
    am_kernel_costs kernels;
    AM_COSTS(DECLARE_COST)
} measured;

void probe_kernels(measured *costs);
void probe_verification(measured *costs);
void probe_samples(measured *costs);
void probe_pieces(measured *costs);
void probe_gathering(measured *costs);
void probe_seeds(measured *costs);
void probe_index(measured *costs);

/* Letters that stay in the second-level cache. */
enum { BLOCK = 1 << 16 };

/* The nanoseconds of the fastest of several runs. */
double time_ns(void (*job)(void *context), void *context);

uint64_t random_number(void);

/* To be freed. */
char *random_letters(uint32_t alphabet, size_t length);

/* `count` random patterns, on the forward strand. */
am_pattern *random_patterns(size_t count, size_t length, am_pattern_options options);
const am_query *query_of(const am_pattern *pattern);
am_plan_context context_of(const am_pattern *pattern);

typedef struct {
    double ns;       /* for each letter of text */
    double setup_ns; /* in all, for the tables */
    am_stats stats;
} search_time;

search_time time_search(const am_pattern *pattern, am_matcher_options options, size_t letters);

/* The line through two measurements. */
typedef struct {
    double base, slope;
} line;

static inline line fit(double x1, double y1, double x2, double y2)
{
    double slope = (y2 - y1) / (x2 - x1);
    return (line){y1 - slope * x1, slope};
}

#endif
