#include "oracle_rules.h"

#include <stdlib.h>
#include <string.h>

enum { FAR = 1 << 20 };

/* A pattern on one strand, and its slice of a record. */
typedef struct {
    const am_pattern_options *options;
    am_text pattern, text;
    size_t offset;
    int k, gaps, mismatches, insertions, deletions, head, tail;
    uint32_t anchor, overhang;
} ruled;

typedef struct {
    int distance, span;
    bool is_gapless;
} ending;

bool has_rules(const am_pattern_options *options)
{
    return options->within_start || options->within_stop || options->anchor || options->overhang ||
           options->limits || options->max_gaps || options->max_mismatches ||
           options->max_insertions || options->max_deletions;
}

static int least(int a, int b)
{
    return a < b ? a : b;
}

static size_t python_index(int64_t index, size_t length)
{
    index += index < 0 ? (int64_t)length : 0;
    return index < 0 ? 0 : index > (int64_t)length ? length : (size_t)index;
}

static int allowed_errors(const am_pattern_options *options, int k, size_t letters, size_t all)
{
    return options->error_rate > 0 ? (int)(options->error_rate * (double)letters + 1e-9)
                                   : (int)((size_t)k * letters / all);
}

static ruled ruled_of(const search_case *task, const am_match *row)
{
    static const uint32_t opposite[] = {0, AM_AT_END, AM_AT_START, AM_AT_BOTH};
    const am_pattern_options *options = &task->options;
    am_text pattern = task->patterns[row->pattern], text = task->records[row->record];
    bool forward = row->strand == AM_STRAND_FORWARD;
    size_t first = python_index(options->within_start, text.length),
           stop =
               options->within_stop ? python_index(options->within_stop, text.length) : text.length,
           length = stop > first ? stop - first : 0,
           offset = forward ? first : text.length - first - length;
    int k = allowed_errors(
        options, (int)(options->distances ? options->distances[row->pattern] : options->k),
        pattern.length, pattern.length);
    bool limits_gaps = options->max_gaps || options->limits & AM_LIMIT_GAPS,
         limits_mismatches = options->max_mismatches || options->limits & AM_LIMIT_MISMATCHES;
    return (ruled){options,
                   forward ? pattern : reverse_complement(pattern),
                   part_of(text, offset, length),
                   offset,
                   k,
                   options->metric == AM_METRIC_HAMMING ? 0
                   : limits_gaps                        ? least(k, (int)options->max_gaps)
                                                        : k,
                   limits_mismatches ? (int)options->max_mismatches : k,
                   options->max_insertions || options->limits & AM_LIMIT_INSERTIONS
                       ? (int)options->max_insertions
                       : k,
                   options->max_deletions || options->limits & AM_LIMIT_DELETIONS
                       ? (int)options->max_deletions
                       : k,
                   (int)(forward ? options->exact_prefix : options->exact_suffix),
                   (int)(forward ? options->exact_suffix : options->exact_prefix),
                   forward ? options->anchor : opposite[options->anchor],
                   forward ? options->overhang : opposite[options->overhang]};
}

enum { MOST_GAPS = 12, WIDTH = 2 * MOST_GAPS + 3, CENTRE = MOST_GAPS + 1 };

/* By gaps, and by how many more text letters than pattern letters are used: the fewest mismatches
 * of an alignment of the pattern's last letters. */
typedef struct {
    int fewest[MOST_GAPS + 1][WIDTH];
} layer;

/* Makes the layer for `done` pattern letters from that for one fewer. False if it has no way on. */
static bool fill_layer(ruled both, int end, int done, const layer *before, layer *now)
{
    int m = (int)both.pattern.length;
    bool may_edit = done > both.tail && done <= m - both.head,
         may_add = done >= both.tail && done <= m - both.head, goes_on = false;
    for (int gaps = 0; gaps <= both.gaps; gaps++)
        for (int shift = -both.gaps - 1; shift <= both.gaps + 1; shift++) {
            int used = done + shift, at = CENTRE + shift, best = done || gaps || shift ? FAR : 0;
            /* An alignment with i insertions and d deletions has i + d gaps and a shift of d - i.
             */
            if (abs(shift) <= gaps && gaps - shift <= 2 * both.insertions &&
                gaps + shift <= 2 * both.deletions && used >= 0 && used <= end) {
                if (done && used)
                    best = before->fewest[gaps][at] +
                           (oracle_matches(both.options, both.pattern.letters[m - done],
                                           both.text.letters[end - used])
                                ? 0
                            : may_edit ? 1
                                       : FAR);
                best = gaps && may_edit ? least(best, before->fewest[gaps - 1][at + 1]) : best;
                best = gaps && may_add ? least(best, now->fewest[gaps - 1][at - 1]) : best;
            }
            now->fewest[gaps][at] = best <= both.mismatches && best + gaps <= both.k ? best : FAR;
            goes_on |= now->fewest[gaps][at] < FAR;
        }
    return goes_on;
}

static ending ending_at(ruled both, int end)
{
    EXPECT(both.gaps <= MOST_GAPS, "the oracle takes %d gaps at most", MOST_GAPS);
    int m = (int)both.pattern.length;
    ending best = {FAR, 0, false};
    layer layers[2] = {0};
    for (int done = 0; done <= m; done++)
        if (!fill_layer(both, end, done, &layers[(done + 1) % 2], &layers[done % 2]))
            return best;
    const layer *last = &layers[m % 2];
    for (int gaps = 0; gaps <= both.gaps; gaps++)
        for (int shift = gaps; shift >= -gaps; shift--) {
            int cost = last->fewest[gaps][CENTRE + shift] + gaps, off = best.span - m;
            bool is_nearer = abs(shift) < abs(off) || (shift == -off && shift > 0);
            if (cost < FAR && (!(both.anchor & AM_AT_START) || m + shift == end) &&
                (cost < best.distance || (cost == best.distance && is_nearer)))
                best = (ending){cost, m + shift, gaps == 0};
        }
    return best;
}

static bool is_shadowed(const ending *endings, int count, int end)
{
    ending own = endings[end];
    for (int other = end - 2 * own.distance; other <= end + 2 * own.distance; other++)
        if (other > 0 && other <= count && other != end &&
            abs(other - end) <= own.distance + endings[other].distance &&
            (endings[other].distance < own.distance ||
             (endings[other].distance == own.distance && !own.is_gapless &&
              (other < end || endings[other].is_gapless))))
            return true;
    return false;
}

static am_text backwards(am_text text)
{
    char *letters = scratch(text.length);
    for (size_t i = 0; i < text.length; i++)
        letters[i] = text.letters[text.length - 1 - i];
    return (am_text){letters, text.length};
}

static void add_partial(ruled both, uint32_t side, am_match row, size_t first_whole,
                        size_t stop_whole, rows *found)
{
    size_t m = both.pattern.length, n = both.text.length, length = 0;
    ruled part = both;
    am_text pattern = side == AM_AT_START ? backwards(both.pattern) : both.pattern;
    part.text = side == AM_AT_START ? backwards(both.text) : both.text;
    ending best = {FAR, 0, false};
    for (size_t l = both.options->min_overlap ? both.options->min_overlap : 3; l < m; l++) {
        part.pattern = part_of(pattern, 0, l);
        part.k = allowed_errors(both.options, both.k, l, m);
        ending own = ending_at(part, (int)n);
        int lead = ((int)l - 2 * own.distance) - ((int)length - 2 * best.distance);
        if (own.distance < FAR && (lead > 0 || (lead == 0 && own.distance < best.distance))) {
            best = own;
            length = l;
        }
    }
    row.start = both.offset + (side == AM_AT_START ? 0 : n - (size_t)best.span);
    row.end = row.start + (size_t)best.span;
    row.distance = (uint32_t)best.distance;
    row.pattern_start = (side == AM_AT_START) == (row.strand == AM_STRAND_FORWARD) ? m - length : 0;
    row.pattern_end = row.pattern_start + length;
    for (size_t i = first_whole; i < stop_whole; i++)
        if (found->items[i].start < row.end && row.start < found->items[i].end)
            return;
    if (length)
        add_row(found, row);
}

void add_ruled_matches(const search_case *task, am_match row, rows *found)
{
    ruled both = ruled_of(task, &row);
    int n = (int)both.text.length;
    ending *endings = scratch(((size_t)n + 1) * sizeof *endings);
    for (int end = 1; end <= n; end++)
        endings[end] =
            end < n && both.anchor & AM_AT_END ? (ending){FAR, 0, false} : ending_at(both, end);
    size_t first = found->count;
    for (int end = 1; end <= n; end++) {
        if (endings[end].distance == FAR ||
            (task->report != AM_REPORT_ALL && task->options.metric == AM_METRIC_EDIT &&
             is_shadowed(endings, n, end)))
            continue;
        row.end = both.offset + (size_t)end;
        row.start = row.end - (size_t)endings[end].span;
        row.distance = (uint32_t)endings[end].distance;
        row.pattern_end = both.pattern.length;
        add_row(found, row);
    }
    size_t stop = found->count;
    for (uint32_t side = AM_AT_START; side <= AM_AT_END; side++)
        if (both.overhang & side)
            add_partial(both, side, row, first, stop, found);
}

static void expect_step_obeys(ruled both, char step, size_t in_pattern, size_t in_text)
{
    size_t m = both.pattern.length;
    EXPECT(in_pattern + (step != 'D') <= m &&
               in_text + (step != 'I' && step != 'S') <= both.text.length,
           "a CIGAR is too long");
    EXPECT(step == '=' ||
               ((int)in_pattern >= both.head && (int)(m - in_pattern) - (step != 'D') >= both.tail),
           "a CIGAR edits an exact end");
    EXPECT(!strchr("=X", step) || oracle_matches(both.options, both.pattern.letters[in_pattern],
                                                 both.text.letters[in_text]) == (step == '='),
           "a CIGAR has the wrong step at pattern letter %zu", in_pattern);
}

void expect_ruled_alignment(const search_case *task, const am_match *row)
{
    ruled both = ruled_of(task, row);
    size_t i = 0, j = row->start - both.offset, m = both.pattern.length;
    int counts[128] = {0};
    EXPECT(row->cigar && row->text, "a row lacks its CIGAR or its text");
    for (char *next = (char *)row->cigar; *next; next++) {
        size_t run = strtoul(next, &next, 10);
        bool at_end = row->end == both.offset + both.text.length && !next[1];
        EXPECT(run > 0 && *next && strchr("=XIDS", *next) && (*next != 'S' || i + j == 0 || at_end),
               "CIGAR %.60s is malformed", row->cigar);
        for (; run > 0; run--, i += *next != 'D', j += *next != 'I' && *next != 'S') {
            expect_step_obeys(both, *next, i, j);
            counts[(int)*next]++;
        }
    }
    int gaps = counts['I'] + counts['D'];
    EXPECT(i == m && j + both.offset == row->end && gaps + counts['X'] == (int)row->distance &&
               gaps <= both.gaps && counts['I'] <= both.insertions &&
               counts['D'] <= both.deletions && counts['X'] <= both.mismatches &&
               (size_t)counts['S'] == m - (row->pattern_end - row->pattern_start),
           "CIGAR %.60s does not fit its row or its limits", row->cigar);
    EXPECT(gaps == 0 || counts['S'] || !ending_at(both, (int)j).is_gapless,
           "CIGAR %.60s has needless gaps", row->cigar);
    EXPECT(memcmp(row->text, task->records[row->record].letters + row->start,
                  row->end - row->start) == 0,
           "the matched text is wrong");
}

/* Two partial matches may have one end. That at the record's start comes first. */
static int compare_rows(const void *first, const void *second)
{
    const am_match *a = first, *b = second;
    bool forward = a->strand == AM_STRAND_FORWARD;
    const uint64_t keys[][2] = {
        {a->record, b->record},
        {a->end, b->end},
        {a->pattern, b->pattern},
        {a->strand, b->strand},
        {(forward ? b : a)->pattern_start, (forward ? a : b)->pattern_start}};
    for (size_t i = 0; i < LENGTH(keys); i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

static int64_t rank_of(const search_case *task, const am_match *row)
{
    int64_t letters = (int64_t)(row->pattern_end - row->pattern_start);
    if (task->options.overhang && letters < (int64_t)task->patterns[row->pattern].length)
        return INT32_MAX - (letters - 2 * (int64_t)row->distance);
    return task->report == AM_REPORT_FIRST ? 0 : row->distance;
}

rows picked_by_report(const search_case *task, rows sites)
{
    if (sites.count)
        qsort(sites.items, sites.count, sizeof *sites.items, compare_rows);
    if (task->report == AM_REPORT_SITES || task->report == AM_REPORT_ALL)
        return sites;
    const am_match **leaders =
        scratch(task->record_count * task->pattern_count * sizeof(am_match *));
    rows kept = {0};
    for (size_t pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < sites.count; i++) {
            const am_match *row = &sites.items[i];
            const am_match **leader =
                &leaders[(task->report == AM_REPORT_NEAREST_RECORD ? 0 : row->record) *
                             task->pattern_count +
                         (task->report == AM_REPORT_NEAREST_PATTERN ? 0 : row->pattern)];
            if (!*leader || rank_of(task, row) < rank_of(task, *leader))
                *leader = row;
            if (pass &&
                (task->report == AM_REPORT_FIRST ? row == *leader
                                                 : rank_of(task, row) == rank_of(task, *leader)))
                add_row(&kept, *row);
        }
    return kept;
}
