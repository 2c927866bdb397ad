/*
 * A strategy is a filter: it names the places where a needle may match, and verification decides.
 * It may name too many, never too few. One strategy can have an algorithm for each kind of search.
 */
#ifndef AM_STRATEGY_STRATEGY_H
#define AM_STRATEGY_STRATEGY_H

#include "strategy/plan_context.h"

/* One thread's view of its work, for each kind of search; see work/. */
typedef struct am_scan_work am_scan_work;
typedef struct am_lookup_work am_lookup_work;
typedef struct am_window_work am_window_work;
typedef struct am_turned_text am_turned_text;

enum { AM_FEW_KEYS = 8 };

enum { AM_TAKES_Q = 1, AM_TAKES_STEP = 2, AM_TAKES_THRESHOLD = 4, AM_TAKES_SAMPLES = 8 };

/* The scan needs thousands of letters to fill its lanes, so other filters pay on short blocks. */
typedef enum { AM_SHORT_BLOCK, AM_LONG_BLOCK, AM_BLOCK_SIZES } am_block_size;

/* Serves many needles in one pass over a block. */
typedef struct {
    bool serves[AM_BLOCK_SIZES];
    bool is_slowed_by_repeats;
    /* `costs` has by needle what a letter of text costs otherwise, or 0 if the needle is taken. It
     * changes those of the needles that it claims, and adds what its pass costs besides. It builds
     * little, since a claim may be only for the price. NULL: out of memory. */
    void *(*claim)(const am_plan_context *context, float *costs, double *pass_ns);
    /* May be NULL. False: out of memory. */
    bool (*prepare)(const am_plan_context *context, void *claim);
    /* Adds to the work's candidates for the set, for as long as am_set_filter_may_go_on(). */
    void (*filter)(const void *claim, am_scan_work *work);
    void (*release)(void *claim);
} am_set_algorithm;

/* Names the patterns that a few letters of a record may hold; see work/turned_text.h. It claims all
 * patterns or none. After round d it has named every one that is within d. */
typedef struct {
    /* As for sets. It sets what a record would cost, and how many rounds it has. */
    void *(*claim)(const am_plan_context *context, double *ns, uint32_t *rounds);
    bool (*prepare)(void *claim);
    /* Starts fetching what round 0 will need, in two stages. May be NULL. */
    void (*prefetch)(const void *claim, const am_turned_text *text, size_t stage);
    /* Lists a round's patterns, some perhaps twice. False: out of memory. */
    bool (*filter)(const void *claim, const am_turned_text *text, uint32_t round,
                   am_uint32s *patterns);
    void (*release)(void *claim);
} am_record_algorithm;

/* In a search for windows, the needle that these are given has a window's length and k. */
typedef struct {
    unsigned parameters; /* the AM_TAKES_ flags of the options that it has */
    bool sliced;         /* it works on planes, whose cost all needles share */
    /* It compares letters for equality, so its engine covers the ambiguity codes. */
    bool compares_letters;
    size_t block_length; /* for windows: the block that suits it */

    /* Why it cannot serve, or NULL if it can. With no function, it always can. */
    const char *(*declines)(const am_plan_context *context, const am_needle *needle);
    /* Nanoseconds, verification included: for each letter of text, or in an index for the whole
     * look-up in random text. With no function, `auto` never picks it. */
    double (*cost)(const am_plan_context *context, const am_needle *needle);
    /* For an index: what only the tables can tell, and is added to that. May be NULL. */
    double (*cost_by_tables)(const void *tables);
    /* Tables that threads share, or NULL if memory runs out. With no function, it needs none. */
    void *(*prepare)(const am_plan_context *context, const am_needle *needle);
    void (*release)(void *tables);

    /* For an index: what it does once for each needle, if anything. False: out of memory. */
    bool (*begin_lookup)(const void *tables, am_lookup_work *work);
    /* For an index: writes the keys that a needle will need first, if they are AM_FEW_KEYS at most,
     * and counts them. May be NULL. */
    size_t (*few_keys)(const void *tables, const am_index *index, const am_needle *needle,
                       uint64_t *keys);

    /* For a scan: what it has beside `scan`, or in place of that. */
    const am_set_algorithm *for_sets;
    const am_record_algorithm *for_records;

    union {
        /* Marks candidate ends, and may stop once they are overspent. False: out of memory. */
        bool (*scan)(const void *tables, const am_needle *needle, am_scan_work *work);
        /* Adds ranges of ends in one stretch of a segment. False: out of memory. */
        bool (*look_up)(am_lookup_work *work);
        /* Adds boxes for as long as am_window_work_may_go_on(). */
        void (*find_windows)(const void *tables, am_window_work *work);
    };
} am_algorithm;

typedef struct {
    const char *name, *summary;
    const am_algorithm *algorithms[AM_SEARCH_KINDS]; /* NULL for a kind that it does not serve */
} am_strategy;

enum { AM_MAX_STRATEGIES = 32 };

/* The one table of strategies, in registry.c. NULL past the last, and for an unknown name. */
const am_strategy *am_strategy_at(size_t number);
const am_strategy *am_strategy_named(const char *name);

/* The strategy that an algorithm belongs to. */
const am_strategy *am_strategy_of(const am_algorithm *algorithm);

static inline size_t am_strategy_number(const am_algorithm *algorithm)
{
    return (size_t)(am_strategy_of(algorithm) - am_strategy_at(0));
}

typedef struct {
    const am_algorithm *algorithm; /* NULL if there is none */
    double ns;
    void *tables; /* the caller's, if they were made for `cost_by_tables` */
} am_priced;

typedef struct {
    am_priced of_all, unsliced;
} am_cheapest;

/* The choice of `auto`, among the algorithms for the context's kind of search. */
am_cheapest am_choose_cheapest(const am_plan_context *context, const am_needle *needle);

/* The choice of a caller who names a strategy. Fails unless it has an algorithm for this kind of
 * search, takes the context's parameters, and serves all `count` needles. */
am_status am_choose_named(const am_plan_context *context, const char *name,
                          const am_needle *needles, size_t count, const am_algorithm **chosen,
                          am_error *error);

/* Fails with AM_ERROR_UNSUPPORTED. */
am_status am_decline(const char *name, const char *reason, am_error *error);

/* The end of a `prepare`: the tables if they were `made`, and otherwise NULL, having released them.
 */
static inline void *am_tables_if(bool made, void *tables, void (*release)(void *tables))
{
    if (!made && tables)
        release(tables);
    return made ? tables : NULL;
}

#endif
