/*
 * The kernel computes every wavefront of up to 16 matches at once, as masks of the rows that are
 * left. Each match then finds its start and walks back through its own lane, with the ties of
 * trace.c.
 */
#include "verify/lane_trace.h"

#include "verify/problem.h"

/* With fewer edits, sliding a letter at a time is as fast. */
enum { FEWEST_EDITS = 3, CENTRE = AM_MAX_LANE_EDITS + 1 };

typedef struct {
    const am_needle *needle;
    const uint8_t *end;
    uint32_t distance;
} lane_key;

struct am_traces {
    am_lane_traces task;
    lane_key keys[AM_TRACE_LANES];
    size_t next; /* the first lane that may still be asked for */
};

static const uint64_t ONES = 0x0101010101010101;

/* The low bit of each byte, with the last byte's in bit 0. */
static inline uint32_t gather_backwards(uint64_t bytes)
{
    return (uint32_t)((bytes & ONES) * 0x8040201008040201 >> 56);
}

/* The two bits that tell A, C, T and G apart, of 32 letters from `end` backwards. False if there is
 * another letter. */
static bool read_bases(const uint8_t *end, uint32_t *low, uint32_t *high)
{
    uint64_t foreign = 0;
    uint32_t lows = 0, highs = 0;
    for (unsigned done = 0; done < 32; done += 8) {
        uint64_t letters = am_load64(end - 8 - done), is_t = letters >> 2 & ~letters >> 1 & ONES;
        foreign |=
            (letters & ~(0x20 * ONES)) ^ ('A' * ONES + (letters & 6 * ONES) + is_t * ('T' - 'E'));
        lows |= gather_backwards(letters >> 1) << done;
        highs |= gather_backwards(letters >> 2) << done;
    }
    *low = lows;
    *high = highs;
    return !foreign;
}

static bool fits_a_lane(const am_needle *needle, am_end end)
{
    return end.distance >= FEWEST_EDITS && end.distance <= AM_MAX_LANE_EDITS &&
           needle->length + end.distance <= AM_LANE_STEPS && end.end >= 32 + needle->exact_tail &&
           needle->alphabet->kind == AM_ALPHABET_DNA && needle->drift && needle->masks &&
           am_may_take(AM_LANE_TRACE_PATH,
                       AM_HAS_EXACT_ENDS | AM_PLACE_FEATURES | AM_HAS_ANY_AMBIGUITY,
                       needle->features);
}

void am_traces_begin(am_verifier *verifier)
{
    if (verifier->traces)
        verifier->traces->next = verifier->traces->task.count = verifier->traces->task.edits = 0;
}

void am_traces_add(am_verifier *verifier, const am_needle *needle, am_span text, am_end end)
{
    /* Without memory for lanes, trace.c still serves. */
    if (!fits_a_lane(needle, end) ||
        (!verifier->traces && !(verifier->traces = am_allocate(1, sizeof *verifier->traces))))
        return;
    am_lane_traces *task = &verifier->traces->task;
    size_t lane = task->count, tail = needle->exact_tail;
    AM_ASSERT(lane < AM_TRACE_LANES);
    if (!read_bases(text.letters + end.end - tail, &task->low[lane], &task->high[lane]))
        return;
    static const uint8_t codes[4] = {1, 2, 8, 4};
    for (size_t base = 0; base < 4; base++)
        task->rows_of[base][lane] = (uint32_t)needle->masks[codes[base]]
                                    << (32 - needle->length + tail);
    task->rows[lane] = (1u << (needle->length - tail - needle->exact_head)) - 1;
    task->edits = (uint32_t)am_max(task->edits, end.distance);
    verifier->traces->keys[task->count++] =
        (lane_key){needle, text.letters + end.end, end.distance};
}

void am_traces_run(am_verifier *verifier)
{
    if (verifier->traces && verifier->traces->task.count)
        verifier->kernels->trace_lanes(&verifier->traces->task);
}

/* Moves on to the end's lane, if it has one. */
static bool find_lane(am_traces *traces, const am_needle *needle, am_span text, am_end end)
{
    for (size_t lane = traces ? traces->next : 0; traces && lane < traces->task.count; lane++) {
        const lane_key *key = &traces->keys[lane];
        if (key->end == text.letters + end.end && key->needle == needle &&
            key->distance == end.distance) {
            traces->next = lane;
            return true;
        }
    }
    return false;
}

bool am_traces_show_gap(am_verifier *verifier, const am_needle *needle, am_span text, am_end end)
{
    if (!find_lane(verifier->traces, needle, text, end))
        return false;
    uint32_t mismatches = verifier->traces->task.mismatches[verifier->traces->next];
    for (uint32_t left = end.distance; left > 0; left--)
        mismatches &= mismatches - 1;
    return mismatches != 0;
}

/* The first of 0, 1, -1, 2 and so on at which a match starts. */
static int32_t find_start(const problem *task, uint32_t through, int32_t distance)
{
    for (;;) {
        AM_ASSERT(through);
        /* Diagonal g is bit distance - g. */
        uint32_t ahead = through & ((2u << distance) - 1), behind = through >> distance;
        int32_t up = distance - (31 - __builtin_clz(ahead | 1)) + (ahead ? 0 : 32);
        int32_t down = __builtin_ctz(behind | 1u << 31), diagonal = up <= down ? up : -down;
        if (may_start(task, diagonal))
            return diagonal;
        through &= ~(1u << (distance - diagonal));
    }
}

static inline int32_t at_most(int32_t row, int32_t limit)
{
    return row < limit ? row : limit;
}

/* The edits are those of furthest_edit(). Returns the number of steps. */
static size_t find_steps(const problem *task, const am_traces *traces, int32_t distance,
                         int32_t diagonal, char *steps)
{
    memset(steps, '=', AM_LANE_STEPS);
    int32_t row = task->length, count = (int32_t)task->needle->exact_head;
    for (int32_t cost = distance; cost > 0; cost--) {
        const uint32_t(*from)[AM_TRACE_LANES] = traces->task.left[cost - 1] + CENTRE + diagonal;
        int32_t rows[3];
        for (int32_t i = 0; i < 3; i++)
            rows[i] = __builtin_ctz(from[i - 1][traces->next] | 1u << 31);
        /* An unreached diagonal reads as row 0, which matters only at the wavefront's edges. */
        int32_t x = diagonal == cost || diagonal == -cost ? -1 : at_most(rows[1] + 1, row);
        int32_t i = diagonal == cost ? -1 : at_most(rows[2] + 1, row);
        int32_t d = diagonal == -cost ? -1 : at_most(rows[0], row);
        int32_t reached = x > i ? x : i, is_d = d > reached, is_i = (i > x) & !is_d;
        reached = d > reached ? d : reached;
        count += row - reached;
        steps[count++] = "XID"[is_i + 2 * is_d];
        row = reached - !is_d;
        diagonal += is_i - is_d;
    }
    return (size_t)(count + row) + task->needle->exact_tail;
}

bool am_trace_in_lane(am_verifier *verifier, const am_needle *needle, am_span text, am_end end,
                      bool with_steps, size_t *span)
{
    if (!fits_a_lane(needle, end))
        return false;
    if (!find_lane(verifier->traces, needle, text, end)) {
        if (verifier->traces && verifier->traces->next < verifier->traces->task.count)
            return false;
        am_traces_begin(verifier);
        am_traces_add(verifier, needle, text, end);
        am_traces_run(verifier);
        if (!find_lane(verifier->traces, needle, text, end))
            return false;
    }
    am_traces *traces = verifier->traces;
    problem task = problem_at(needle, text, end.end, end.distance);
    int32_t distance = (int32_t)end.distance;
    int32_t diagonal = find_start(&task, traces->task.through[distance][traces->next], distance);
    *span = (size_t)((int64_t)needle->length + diagonal);
    if (with_steps)
        verifier->steps.count =
            find_steps(&task, traces, distance, diagonal, verifier->steps.items);
    traces->next++;
    return true;
}
