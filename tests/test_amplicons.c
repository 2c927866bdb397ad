/* Products, against every pair of the oracle's sites. */
#include "faults.h"
#include "indexes.h"
#include "suites.h"

#include <stdlib.h>
#include <string.h>

enum { PRIMERS = 5 };

static const am_role ROLES[PRIMERS] = {
    {0, 0, 7, 0}, {0, 1, 7, 0}, {1, 1, 3, 0}, {1, 0, 3, 0}, {AM_NO_GROUP, 0, 0, 0}};

/* A product as a row that can be compared: its two primers take the place of the pattern's span. */
static void add_product(rows *list, const am_match *left, const am_match *right,
                        const am_role *roles)
{
    bool is_reversed = roles ? roles[left->pattern].is_second : left->pattern > right->pattern;
    const am_match *forward = is_reversed ? right : left, *reverse = is_reversed ? left : right;
    add_row(list, (am_match){left->record, left->start, right->end,
                             roles ? roles[left->pattern].label : forward->pattern,
                             left->distance + right->distance,
                             is_reversed ? AM_STRAND_REVERSE : AM_STRAND_FORWARD,
                             .pattern_start = forward->pattern, .pattern_end = reverse->pattern,
                             .differences = forward->end - left->start +
                                            1000 * (reverse->start - left->start)});
}

static rows all_products(const search_case *task, const am_amplicon_options *pairing)
{
    rows sites = oracle_search(task), products = {0};
    const am_role *roles = pairing->roles;
    for (const am_match *left = sites.items; left < sites.items + sites.count; left++)
        for (size_t i = 0; i < sites.count * (1 + task->circular); i++) {
            am_match right = sites.items[i % sites.count];
            size_t length = task->records[right.record].length, turn = i / sites.count * length;
            right.start += turn;
            right.end += turn;
            if (left->record == right.record && left->strand == AM_STRAND_FORWARD &&
                right.strand == AM_STRAND_REVERSE && left->end <= right.start &&
                right.end - left->start >= pairing->min_length &&
                right.end - left->start <=
                    (length < pairing->max_length ? length : pairing->max_length) &&
                (!roles || (roles[left->pattern].group == roles[right.pattern].group &&
                            roles[left->pattern].is_second != roles[right.pattern].is_second)))
                add_product(&products, left, &right, roles);
        }
    return products;
}

static void expect_letters(am_text record, uint64_t start, uint64_t end, const char *letters)
{
    for (uint64_t at = start; at < end; at++)
        EXPECT(letters[at - start] == record.letters[at % record.length],
               "a product has other letters");
    EXPECT(letters[end - start] == '\0', "a string has no end");
}

static am_status take_products(am_matcher *matcher, const search_case *task, rows *found)
{
    const am_match *product;
    size_t count;
    am_status status;
    while (!(status = am_next(matcher, &product, &count, NULL)) && count)
        for (; count--; product++) {
            const am_term *terms = product->terms;
            EXPECT(product->term_count == 2 &&
                       terms[0].distance + terms[1].distance == product->distance,
                   "wrong terms");
            expect_letters(task->records[product->record], product->start, product->end,
                           product->text);
            for (size_t i = 0; i < 2; i++)
                expect_letters(task->records[product->record], terms[i].start, terms[i].end,
                               terms[i].text);
            add_row(found, (am_match){product->record, product->start, product->end,
                                      product->pattern, product->distance, product->strand,
                                      .pattern_start = *terms[0].patterns,
                                      .pattern_end = *terms[1].patterns,
                                      .differences = terms[0].end - product->start +
                                                     1000 * (terms[1].start - product->start)});
        }
    return status;
}

static am_status feed_in_pieces(am_matcher *matcher, const search_case *task, rows *found)
{
    am_status status = AM_OK;
    for (const am_text *record = task->records; record < task->records + task->record_count;
         record++)
        for (size_t at = 0, length = 1; !status && length; at += length) {
            length = at < record->length ? 1 + random_below(record->length - at) : 0;
            am_text piece = part_of(*record, at, length);
            status = am_feed(matcher, &piece, length || !at,
                             length ? AM_FOLLOWS_LETTERS : AM_FOLLOWS_RECORD, NULL);
            status = status ? status : take_products(matcher, task, found);
        }
    return status ? status : am_feed(matcher, NULL, 0, AM_FOLLOWS_NOTHING, NULL);
}

static am_status find_products(const search_case *task, const am_index *index,
                               const am_amplicon_options *pairing, bool in_pieces, rows *found)
{
    am_matcher_options options = {sizeof options, .want = AM_WANT_TEXT, .circular = task->circular};
    am_pattern *primers = NULL;
    am_matcher *matcher = NULL;
    am_status status;
    *found = (rows){0};
    if (!(status = am_pattern_new_set(task->patterns, task->pattern_count, &task->options, &primers,
                                      NULL)) &&
        !(status = am_matcher_new_amplicons(primers, index, pairing, &options, &matcher, NULL)) &&
        !(status = index ? am_search_index(matcher, primers, NULL)
                   : in_pieces
                       ? feed_in_pieces(matcher, task, found)
                       : am_search_records(matcher, task->records, task->record_count, NULL)))
        status = take_products(matcher, task, found);
    am_matcher_free(matcher);
    am_pattern_free(primers);
    return status;
}

static int by_bytes(const void *first, const void *second)
{
    return memcmp(first, second, sizeof(am_match));
}

static rows sorted(rows list)
{
    if (list.count)
        qsort(list.items, list.count, sizeof *list.items, by_bytes);
    return list;
}

static search_case *random_primers(void)
{
    search_case *task =
        simple_case(random_text("ACGT", 14), text_of(""), (uint32_t)random_below(3));
    while (task->pattern_count < PRIMERS)
        task->patterns[task->pattern_count++] = random_text("ACGTACGTY", 12 + random_below(8));
    for (; task->record_count < 5; task->record_count++) {
        am_text text = text_of("");
        for (size_t sites = random_below(25); sites > 0; sites--) {
            am_text site =
                mutated(task->patterns[random_below(PRIMERS)], random_below(3), "ACGT", true);
            text = join(join(text, random_below(2) ? site : reverse_complement(site)),
                        random_text("ACGT", ONE_OF(0, 1, 40)));
        }
        size_t origin = random_below(text.length + 1);
        task->records[task->record_count] =
            join(part_of(text, origin, text.length - origin), part_of(text, 0, origin));
    }
    task->circular = random_below(2);
    return task;
}

START_TEST(products_are_the_pairs_of_sites)
{
    seed_random((uint64_t)_i);
    search_case *task = random_primers();
    am_amplicon_options pairing = {sizeof pairing, (uint32_t)ONE_OF(0, 60),
                                   (uint32_t)ONE_OF(70, 200, 5000), .roles = _i % 3 ? ROLES : NULL};
    rows wanted = sorted(all_products(task, &pairing)), found;
    am_index *index = index_of(task, NULL, (am_index_options){.q = 4});
    for (size_t way = 0; way < 3; way++) {
        ck_assert_int_eq(find_products(task, way == 2 ? index : NULL, &pairing, way == 1, &found),
                         AM_OK);
        expect_same_rows(sorted(found), wanted, way == 2 ? "in an index" : "in text");
    }
    am_index_free(index);
}
END_TEST

/* The record is several stretches long, and its products are several batches. */
START_TEST(a_long_record_in_one_piece_loses_no_product)
{
    enum { UNIT = 500, COPIES = 9000 };
    seed_random(1);
    am_text unit = random_text("ACGT", UNIT);
    search_case *task =
        simple_case(part_of(unit, 400, 20), repeated(unit, (size_t)UNIT * COPIES), 0);
    task->patterns[task->pattern_count++] = reverse_complement(part_of(unit, 100, 20));
    task->circular = _i;
    rows found;
    ck_assert_int_eq(
        find_products(task, NULL,
                      &(am_amplicon_options){sizeof(am_amplicon_options), .max_length = 600}, false,
                      &found),
        AM_OK);
    ck_assert_uint_eq(found.count, COPIES - 1 + (size_t)_i);
    for (size_t i = 0; i < found.count; i++)
        EXPECT(found.items[i].start == 400 + i * UNIT && found.items[i].end == 620 + i * UNIT,
               "product %zu is elsewhere", i);
}
END_TEST

START_TEST(each_allocation_may_fail)
{
    seed_random(3);
    search_case *task = random_primers();
    am_index *index = _i ? index_of(task, NULL, (am_index_options){.q = 4}) : NULL;
    am_amplicon_options pairing = {sizeof pairing, .roles = ROLES};
    rows wanted, found;
    ck_assert(find_products(task, index, &pairing, false, &wanted) == AM_OK && wanted.count > 0);
    for (size_t number = 0, struck = 1; struck; number++) {
        arm_fault(FAULT_RESOURCES, number);
        am_status status = find_products(task, index, &pairing, false, &found);
        struck = disarm_fault();
        EXPECT(!status || (struck && status == AM_ERROR_RESOURCES), "allocation %zu gave status %d",
               number, status);
        if (!status)
            expect_same_rows(found, wanted, "after a fault");
    }
    am_index_free(index);
}
END_TEST

START_TEST(what_cannot_give_products_is_refused)
{
    search_case *task = simple_case(text_of("ACGTTGCA"), text_of("ACGT"), 0);
    am_amplicon_options pairing = {sizeof pairing, .min_length = _i == 0 ? 5001 : 0,
                                   .roles = _i == 1 ? &(am_role){.group = 1} : NULL};
    task->options.anchor = _i == 2;
    task->options.strand = _i == 3;
    rows found;
    ck_assert_int_eq(find_products(task, NULL, &pairing, false, &found), AM_ERROR_ARGUMENT);
}
END_TEST

void add_amplicons_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "products");
    tcase_add_loop_test(tests, products_are_the_pairs_of_sites, 0, seeds(45));
    tcase_add_loop_test(tests, a_long_record_in_one_piece_loses_no_product, 0, 2);
    tcase_add_loop_test(tests, each_allocation_may_fail, 0, 2);
    tcase_add_loop_test(tests, what_cannot_give_products_is_refused, 0, 4);
}
