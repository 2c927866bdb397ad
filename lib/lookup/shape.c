#include "lookup/shape.h"

#include "base/error.h"
#include "qgram/shape.h"
#include "strategy/work/lookup_work.h"

enum {
    FEWEST_LETTERS = 1 << 24, /* a smaller text may yet grow, and is quick whatever its shape */
    DNA_Q = 12,               /* about 24 bits make a q-gram rare */
    OTHER_Q = 5,
    LEAST_Q_WITH_ERRORS = 4,
    LONGEST_PLANNED = 1 << 10
};

typedef struct {
    size_t length, k;
    uint64_t letters;
    bool gaps;
} aim;

/* So long that chance puts fewer than one sample in a list. */
static size_t usual_q(uint32_t alphabet, uint64_t letters)
{
    size_t q = alphabet == AM_ALPHABET_DNA ? DNA_Q : OTHER_Q;
    while (alphabet == AM_ALPHABET_DNA && q < AM_MAX_GRAM && letters / q >> 2 * q)
        q++;
    return q;
}

/* The widest step at which three samples of a match are exact, or fewer if the pattern is short.
 * Failing that, the widest that gives each of k + 1 pieces a sample. */
static uint32_t exact_step(size_t q, aim wanted)
{
    size_t span = am_sub_saturated(wanted.length - wanted.k + 1, q);
    uint32_t step = span / (wanted.k + 1) >= q
                        ? am_min(am_max(span / (wanted.k + 3), q), AM_MAX_INDEX_STEP)
                        : am_sub_saturated(wanted.length / (wanted.k + 1) + 1, q);
    return step ? step : 1;
}

static void choose_for_exact_grams(am_index_options *options, aim wanted)
{
    if (!options->q) {
        /* Patterns that leave room get longer q-grams. */
        size_t usual = usual_q(options->alphabet, wanted.letters),
               roomy = am_min(am_min(usual + 4, AM_MAX_GRAM),
                              (wanted.length - wanted.k + 1) / (wanted.k + 4));
        options->q = (uint32_t)am_min(options->step ? usual : am_max(usual, roomy),
                                      wanted.length / (wanted.k + 1));
    }
    if (!options->step)
        options->step = exact_step(options->q, wanted);
}

/* Of a look-up in such an index. Negative if memory runs out. */
static double lookup_ns(uint32_t q, uint32_t step, aim wanted)
{
    am_stored_segment segment = {.text.letters = wanted.letters,
                                 .gram_table_count =
                                     am_table_count(wanted.letters / step, AM_TABLE_BITS)};
    am_index index = {.header = {.alphabet = AM_ALPHABET_DNA, .q = q, .step = step},
                      .segments = {&segment, 1, 1},
                      .stored_letters = wanted.letters,
                      .samples = wanted.letters / step};
    /* The same kernels everywhere, so that the file does not depend on the machine. */
    am_plan_context context = {AM_FOR_INDEX, .index = &index,
                               .kernels = &(am_kernels){.isa = AM_ISA_AVX2, .bytes = 32}};
    /* A long pattern is like several short ones with their share of the errors. */
    size_t parts = am_divide_up(wanted.length, LONGEST_PLANNED);
    uint32_t k = (uint32_t)(wanted.k / parts);
    am_needle needle = {
        .length = (uint32_t)(wanted.length / parts), .k = k, .drift = wanted.gaps ? k : 0};
    void *plan = am_neighbourhoods.prepare(&context, &needle);
    double ns = plan ? am_neighbourhoods.cost_by_tables(plan) : -1;
    if (plan)
        am_neighbourhoods.release(plan);
    return ns;
}

/* The shape with the least product of time and size. False: out of
 * memory. */
static bool choose_for_neighbours(am_index_options *options, aim wanted, bool *serves)
{
    const am_index_options given = *options;
    double least = AM_NEVER_NS;
    for (uint32_t q = given.q ? given.q : LEAST_Q_WITH_ERRORS;
         q <= (given.q ? given.q : AM_MAX_GRAM); q++)
        for (uint32_t step = given.step ? given.step : 1; step <= (given.step ? given.step : q);
             step++) {
            double ns = lookup_ns(q, step, wanted), bytes_a_letter = 0.25 + 6.0 / step,
                   product = (ns + AM_NEEDLE_NS) * bytes_a_letter;
            if (ns < 0)
                return false;
            if (ns < AM_NEVER_NS && product < least) {
                least = product;
                options->q = q;
                options->step = step;
            }
        }
    *serves = least < AM_NEVER_NS;
    return true;
}

am_status am_choose_shape(am_index_options *options, uint64_t letters, am_error *error)
{
    bool dna = options->alphabet == AM_ALPHABET_DNA, aimed = options->pattern_length || options->k;
    aim wanted = {options->pattern_length ? options->pattern_length
                  : dna                   ? 100
                                          : 30,
                  aimed ? options->k
                  : dna ? 4
                        : 3,
                  am_max(letters, FEWEST_LETTERS), true};
    if (wanted.k >= wanted.length)
        return AM_FAIL(error, AM_ERROR_ARGUMENT,
                       "k = %zu must be less than the pattern length, %zu", wanted.k,
                       wanted.length);
    am_index_options exact = *options;
    choose_for_exact_grams(&exact, wanted);
    bool exact_serves =
             am_shortest_indexed(exact.q, exact.step, wanted.k, wanted.k) <= wanted.length,
         is_rare = options->q || exact.q >= usual_q(options->alphabet, wanted.letters),
         serves = false;
    if (dna && aimed && !(exact_serves && is_rare) &&
        !choose_for_neighbours(options, wanted, &serves))
        return am_out_of_memory(error);
    if (serves)
        return AM_OK;
    *options = exact;
    if (aimed && !exact_serves)
        return AM_FAIL(error, AM_ERROR_ARGUMENT,
                       "q = %u and step %u would not serve patterns of %zu letters at k = %zu; "
                       "leave them to be chosen",
                       options->q, options->step, wanted.length, wanted.k);
    return AM_OK;
}

uint64_t am_shortest_sped_up(const am_index *index, uint32_t k, bool gaps)
{
    uint32_t q = index->header.q, step = index->header.step;
    uint64_t low = (uint64_t)k + 1, high = am_shortest_indexed(q, step, k, gaps ? k : 0);
    aim tried = {0, k, am_max(index->stored_letters, FEWEST_LETTERS), gaps};
    /* Both strands, and clearly faster than any scan. */
    double enough_ns = (double)tried.letters * AM_UNPACK_NS / 4;
    while (index->header.alphabet == AM_ALPHABET_DNA && low < high &&
           high <= AM_MAX_PATTERN_LENGTH) {
        tried.length = (low + high) / 2;
        double ns = lookup_ns(q, step, tried);
        if (ns >= 0 && ns < enough_ns)
            high = tried.length;
        else
            low = tried.length + 1;
    }
    return high;
}
