#include "scan/short_text.h"

/* Beyond so many needles, a table of pieces is faster. */
enum { MOST_NEEDLES = 256 };

/* With so many rows beyond 2k, chance passes a few ends in a hundred thousand. */
enum { SPARE_ROWS = 10 };

static void measure(const am_query *query, uint32_t *rows, uint32_t *k)
{
    *rows = UINT32_MAX;
    *k = 0;
    for (size_t i = 0; i < query->count; i++) {
        *rows = (uint32_t)am_min(*rows, query->needles[i].length);
        *k = (uint32_t)am_max(*k, query->needles[i].k);
    }
    *rows = (uint32_t)am_min(*rows, 2 * (uint64_t)*k + SPARE_ROWS);
}

bool am_short_path_init(am_short_path *path, const am_query *query,
                        const am_matcher_options *options)
{
    if (options->strategy || options->circular || query->count > MOST_NEEDLES ||
        !am_may_take(AM_SHORT_TEXT_PATH, AM_HAS_EXACT_ENDS | AM_HAS_LIMITS | AM_HAS_CODONS,
                     query->features))
        return false;
    uint32_t rows, k;
    measure(query, &rows, &k);
    path->query = query;
    path->want = options->want;
    path->chooser.report = am_report_of_a_part(options);
    return k <= AM_MAX_SHORT_ERRORS && rows > 3 * k;
}

/* An ambiguity code of DNA matches only where each of its bases would, so it counts as its first.
 */
static unsigned class_of(const am_alphabet *alphabet, uint8_t letter)
{
    if (alphabet->kind != AM_ALPHABET_DNA)
        return (letter % 32 + letter % 32 / 8) % AM_CLASSES;
    return (unsigned)__builtin_ctz(alphabet->code['@' + letter % 32] | 8);
}

static uint8_t classes_matching(const am_alphabet *alphabet, uint8_t symbol)
{
    if (alphabet->kind == AM_ALPHABET_DNA)
        return symbol;
    if (alphabet->kind == AM_ALPHABET_BYTES)
        return (uint8_t)(1u << class_of(alphabet, alphabet->letter[symbol]));
    unsigned set = 0;
    for (uint32_t codes = alphabet->accepts[symbol]; codes; codes &= codes - 1)
        set |= 1u << class_of(alphabet, alphabet->letter[__builtin_ctz(codes)]);
    return (uint8_t)set;
}

static void fill_pairs(const am_short_search *task, size_t half, uint8_t *pairs)
{
    size_t rows = task->rows, vector = 2 * half;
    for (size_t needle = 0; needle < task->count; needle++) {
        uint8_t *own = pairs + needle / (8 * half) * AM_CLASSES * AM_CLASSES * rows * vector +
                       needle / 8 % half;
        for (size_t pair = 0; pair < (size_t)AM_CLASSES * AM_CLASSES; pair++)
            for (size_t row = 0; row < rows; row++, own += vector) {
                unsigned set = task->sets[needle * rows + row];
                own[0] |= (uint8_t)((set >> pair / AM_CLASSES & 1) << needle % 8);
                own[half] |= (uint8_t)((set >> pair % AM_CLASSES & 1) << needle % 8);
            }
    }
}

static bool make_tables(am_short_path *path)
{
    const am_query *query = path->query;
    am_short_search task = {.count = query->count};
    measure(query, &task.rows, &task.k);
    size_t bytes = path->verifier.kernels->bytes, groups = am_divide_up(task.count, 4 * bytes);
    /* A group costs what the automaton does for about so many needles. */
    bool is_set = task.count * (task.k + 1) > groups * 5 * bytes;
    size_t pair_bytes = is_set ? groups * AM_CLASSES * AM_CLASSES * task.rows * bytes : 0;
    uint8_t *tables = AM_RENEW_ZEROED(path->tables, pair_bytes + task.count * task.rows);
    if (!tables || !AM_RENEW(path->ends, task.count))
        return false;
    for (uint8_t hash = 0; hash < 32; hash++)
        task.classes[hash] = (uint8_t)(class_of(&query->alphabet, hash) << 6);
    uint8_t *set = tables + pair_bytes;
    task.sets = set;
    for (const am_needle *needle = query->needles; needle < query->needles + task.count; needle++)
        for (size_t at = needle->length - task.rows; at < needle->length; at++)
            *set++ = classes_matching(&query->alphabet, needle->symbols[at]);
    if (is_set)
        fill_pairs(&task, bytes / 2, tables);
    task.pairs = is_set ? tables : NULL;
    path->task = task;
    return true;
}

static bool verify_needle(am_short_path *path, am_span text, uint32_t number, am_range ends)
{
    am_record_part whole = {.length = (uint32_t)text.length};
    const am_block block = {text.letters, text.length, .parts = {&whole, 1, 1}};
    const am_portion portion = {&block, 0, text.length, AM_BATCH_ROWS};
    const am_needle *needle = &path->query->needles[number];
    path->rows.counts.candidates++;
    path->rows.counts.verified += am_min(ends.last - ends.first + needle->length, ends.last);
    return am_verify(&path->verifier, needle, text, ends, &path->chooser.ends) &&
           am_choose_hits(&path->chooser, &portion, needle, (am_hit){.needle = number},
                          am_all_allowed(text), &path->hits);
}

static bool find_hits(am_short_path *path, am_span text)
{
    path->hits.count = path->chooser.ends.count = 0;
    for (uint32_t number = 0; number < path->task.count && path->hits.count <= AM_BATCH_ROWS;
         number++) {
        am_range ends = {(uint32_t)am_max(path->ends.items[number].first, 1),
                         path->ends.items[number].last};
        if (ends.first <= ends.last && !verify_needle(path, text, number, ends))
            return false;
    }
    return path->hits.count < 2 || am_sort_hits(&path->chooser, &path->hits, true);
}

static bool is_one_short_text(const am_input *input)
{
    return input->is_new && input->count == 1 && input->follows == AM_FOLLOWS_NOTHING &&
           input->record == 0 && !input->open && input->pieces->length > 0 &&
           input->pieces->length <= AM_MAX_SHORT_TEXT;
}

bool am_short_path_try(am_short_path *path, am_input *input, am_rows **rows)
{
    bool suits = is_one_short_text(input);
    input->is_new = false;
    if (!suits)
        return true;
    if (!path->task.rows && !make_tables(path))
        return false;
    am_span text = {(const uint8_t *)input->pieces->letters, input->pieces->length};
    path->task.text = text.letters;
    path->task.length = text.length;
    for (size_t i = 0; i < path->task.count; i++)
        path->ends.items[i] = (am_range){UINT32_MAX, 0};
    (path->task.pairs ? path->verifier.kernels->screen_short_set
                      : path->verifier.kernels->screen_short)(&path->task, path->ends.items);
    am_rows_clear(&path->rows);
    if (!find_hits(path, text))
        return false;
    /* More than a batch is left to the usual path. */
    if (path->hits.count > AM_BATCH_ROWS)
        return true;
    for (size_t i = 0; i < path->hits.count; i++) {
        am_hit hit = path->hits.items[i];
        if (!am_add_row(&path->verifier, &path->query->needles[hit.needle], text,
                        (am_end){hit.end, hit.distance}, 0, 0, path->want, &path->rows))
            return false;
    }
    am_rows_link(&path->rows, path->want);
    path->rows.counts.letters = text.length;
    path->rows.counts.inspected = text.length * path->task.count;
    path->rows.settled = input->record = input->piece = 1;
    path->rows.is_last = true;
    *rows = &path->rows;
    return true;
}

void am_short_path_release(am_short_path *path)
{
    AM_FREE(path->tables);
    AM_FREE(path->ends);
    am_hit_chooser_release(&path->chooser);
    am_verifier_free(&path->verifier);
    AM_FREE(path->hits);
    am_rows_free(&path->rows);
}
