/*
 * Planning the groups. Sorted by their exact ends, outermost symbol first, the needles form a trie.
 * A deeper node has fewer places to compare at, but fewer needles share the search for those.
 */
#include "strategy/own/gather.h"

#include "base/numbers.h"
#include "base/sort.h"

typedef struct {
    uint32_t key; /* the side, and then a symbol in each 4 bits; 0 past the exact end */
    uint32_t needle;
    float place_ns, offered_ns;
} member;

/* The members that share a side and `depth` symbols. */
typedef struct {
    const member *first, *stop;
    size_t depth;
    double density; /* of the places where those match */
} node;

static uint8_t key_symbol(uint32_t key, size_t depth)
{
    return key >> 4 * (AM_MAX_SHARED_END - 1 - depth) & 15;
}

static bool is_at_head(uint32_t key)
{
    return key >> 4 * AM_MAX_SHARED_END;
}

static uint8_t outer_symbol(const am_needle *needle, bool at_head, size_t depth)
{
    return needle->symbols[at_head ? depth : needle->length - 1 - depth];
}

static size_t shared_length(const am_needle *needle, bool at_head)
{
    return am_min(at_head ? needle->exact_head : needle->exact_tail, AM_MAX_SHARED_END);
}

/* That of the more telling end. */
static uint32_t key_of(const am_plan_context *context, const am_needle *needle)
{
    uint32_t keys[2] = {0, 1};
    double bits[2] = {needle->exact_tail ? 0 : -1, needle->exact_head ? 0 : -1};
    for (size_t at_head = 0; at_head < 2; at_head++)
        for (size_t depth = 0; depth < AM_MAX_SHARED_END; depth++) {
            uint8_t symbol =
                depth < shared_length(needle, at_head) ? outer_symbol(needle, at_head, depth) : 0;
            keys[at_head] = keys[at_head] << 4 | symbol;
            bits[at_head] += symbol ? context->bits[symbol] : 0;
        }
    return keys[bits[1] > bits[0]];
}

/* Lists the rows, and how many of them are plain among the first 0, 1, 2 and so on. */
static void list_rows(const am_kernels *kernels, const am_needle *needle, bool at_head,
                      size_t skipped, am_outward_rows *rows, uint8_t plain[AM_BAND_CHUNK + 1])
{
    size_t unit = needle->drift ? 4 : 8, count = 0;
    size_t columns =
        am_min(needle->length - skipped, (AM_BAND_CHUNK - needle->drift) / unit * unit);
    plain[0] = 0;
    for (size_t column = 0; column < columns || count % unit; column++) {
        uint8_t symbol = column < columns ? outer_symbol(needle, at_head, skipped + column) : 15;
        bool is_plain = !am_is_ambiguous(needle->alphabet, symbol);
        /* Without gaps, the rows need not be adjacent. */
        if (!is_plain && !needle->drift && column < columns)
            continue;
        size_t base = is_plain ? am_pack_symbols(&symbol, 1) : AM_ANY_BASE;
        rows->offsets[count] =
            (uint16_t)((base * AM_BAND_CHUNK + column % AM_BAND_CHUNK) * kernels->bytes);
        plain[count + 1] = plain[count] + is_plain;
        count++;
    }
    rows->count = (uint8_t)count;
}

/* Returns the cost of a place. */
static double choose_rows(const am_plan_context *context, const am_needle *needle, bool at_head,
                          size_t skipped, am_outward_rows *rows)
{
    *rows = (am_outward_rows){.k = (uint8_t)needle->k, .drift = (uint8_t)needle->drift};
    uint8_t plain[AM_BAND_CHUNK + 1];
    list_rows(context->kernels, needle, at_head, skipped, rows, plain);
    double lanes = 8.0 * context->kernels->bytes;
    while (rows->enough < rows->count &&
           2 * lanes * am_chance_within(context, needle, plain[rows->enough], needle->k) > 1)
        rows->enough += needle->drift ? 4 : 8;
    double row_cells =
        needle->drift ? 2 * needle->drift + 1 + AM_GATHERED_ROW_CELLS : AM_HAMMING_ROW_CELLS;
    return am_cell_ns(context) * row_cells * (rows->enough + 2) +
           am_chance_within(context, needle, plain[rows->count], needle->k) *
               (AM_PIECE_PASSED_NS + am_rule_out_ns(needle, 2 * needle->drift + 1));
}

static double finding_ns(node at)
{
    return AM_GATHER_LETTER_NS + at.density * AM_GATHER_PLACE_NS;
}

/* A block's last vector of places is partly empty. */
static double member_ns(const am_plan_context *context, node at, const member *own)
{
    double spare = 4.0 * context->kernels->bytes / (double)context->block_length;
    return (at.density + spare) * own->place_ns;
}

static double gain_as_one(const am_plan_context *context, node at)
{
    double gain = -finding_ns(at);
    for (const member *own = at.first; at.depth && own < at.stop; own++)
        gain += am_fmax(own->offered_ns - member_ns(context, at, own), 0);
    return am_fmax(gain, 0);
}

static bool is_leaf(node at)
{
    return at.depth == AM_MAX_SHARED_END || !key_symbol(at.stop[-1].key, at.depth);
}

/* Members whose exact end stops at the parent make a leaf of the parent's depth. */
static node child_at(const am_plan_context *context, node parent, const member *first)
{
    uint8_t symbol = key_symbol(first->key, parent.depth);
    node child = {first, first, parent.depth + (symbol != 0),
                  parent.density * (symbol ? am_exp2(-context->bits[symbol]) : 1)};
    while (child.stop < parent.stop && key_symbol(child.stop->key, parent.depth) == symbol)
        child.stop++;
    return child;
}

/* NOLINTNEXTLINE(misc-no-recursion): AM_MAX_SHARED_END deep */
static double gain_if_split(const am_plan_context *context, node at)
{
    double gain = 0;
    for (node child = {.stop = at.first}; !is_leaf(at) && child.stop < at.stop;) {
        child = child_at(context, at, child.stop);
        gain += am_fmax(gain_as_one(context, child), gain_if_split(context, child));
    }
    return gain;
}

/* What claim() has been given, and fills. */
typedef struct {
    am_gather_groups *groups;
    float *costs;
    double *pass_ns;
} claiming;

static bool add_group(claiming state, const am_plan_context *context, node at)
{
    am_gather_group *group = AM_PUSH(*state.groups, 1);
    if (!group)
        return false;
    *group = (am_gather_group){is_at_head(at.first->key), at.depth, .place_ns = 0};
    *state.pass_ns += finding_ns(at);
    for (size_t depth = 0; depth < at.depth; depth++)
        group->symbols[depth] = key_symbol(at.first->key, depth);
    for (const member *own = at.first; own < at.stop; own++) {
        if ((float)member_ns(context, at, own) >= own->offered_ns)
            continue;
        am_outward_rows *rows = AM_PUSH(group->rows, 1);
        if (!rows || !AM_APPEND(group->needles, own->needle))
            return false;
        group->place_ns += choose_rows(context, &context->query->needles[own->needle],
                                       group->at_head, at.depth, rows);
        state.costs[own->needle] = (float)member_ns(context, at, own);
    }
    return true;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static bool add_groups(claiming state, const am_plan_context *context, node at)
{
    double as_one = gain_as_one(context, at);
    /* A tie is an N of the exact end, which would be a wasted row. */
    if (as_one > gain_if_split(context, at))
        return add_group(state, context, at);
    for (node child = {.stop = at.first}; !is_leaf(at) && child.stop < at.stop;) {
        child = child_at(context, at, child.stop);
        if (!add_groups(state, context, child))
            return false;
    }
    return true;
}

static const char *declines(const am_plan_context *context, const am_needle *needle)
{
    (void)context;
    if (needle->alphabet->kind != AM_ALPHABET_DNA || needle->alphabet->any)
        return "it needs DNA and strict text ambiguity";
    if (!am_has_exact_ends(needle) ||
        !am_may_take(AM_GATHER_PATH, AM_ALL_FEATURES, needle->features))
        return "it needs an exact prefix or suffix";
    return needle->k > AM_MAX_GATHERED_K ? "it needs k <= 7" : NULL;
}

static void release(void *claimed)
{
    am_gather_groups *groups = claimed;
    for (size_t i = 0; i < groups->count; i++) {
        AM_FREE(groups->items[i].needles);
        AM_FREE(groups->items[i].rows);
    }
    AM_FREE(*groups);
    free(groups);
}

static void *claim(const am_plan_context *context, float *costs, double *pass_ns)
{
    am_gather_groups *groups = am_allocate(1, sizeof *groups);
    AM_ARRAY(member) members = {0}, spare = {0};
    bool made = groups;
    for (uint32_t i = 0; made && i < context->query->count; i++) {
        const am_needle *needle = &context->query->needles[i];
        if (costs[i] == 0 || declines(context, needle))
            continue;
        uint32_t key = key_of(context, needle);
        am_outward_rows rows;
        double place_ns = choose_rows(context, needle, is_at_head(key),
                                      shared_length(needle, is_at_head(key)), &rows);
        made = AM_APPEND(members, (member){key, i, (float)place_ns, costs[i]});
    }
    made = made && AM_SORT_QUADS(members, spare, member, key);
    for (size_t first = 0, stop = 0; made && first < members.count; first = stop) {
        while (stop < members.count &&
               is_at_head(members.items[stop].key) == is_at_head(members.items[first].key))
            stop++;
        made = add_groups((claiming){groups, costs, pass_ns}, context,
                          (node){members.items + first, members.items + stop, 0, 1});
    }
    AM_FREE(members);
    AM_FREE(spare);
    return am_tables_if(made, groups, release);
}

const am_algorithm am_gather = {
    .declines = declines,
    .for_sets = &(const am_set_algorithm){.serves[AM_LONG_BLOCK] = true,
                                          .claim = claim,
                                          .filter = am_gather_filter,
                                          .release = release},
};
