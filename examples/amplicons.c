/* Prints the products of a file of primer pairs, each primer within two edits, as BED. */
#include <approxmatch-io.h>
#include <inttypes.h>
#include <stdio.h>

static void show_warning(void *context, const char *message)
{
    (void)context;
    fprintf(stderr, "warning: %s\n", message);
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return fprintf(stderr, "usage: %s PAIRS GENOME\n", argv[0]), 2;
    am_reader_options of_primers = {
        .size = sizeof of_primers, .purpose = AM_FOR_PRIMERS, .warn = show_warning};
    am_pattern_options within_two = {.size = sizeof within_two, .k = 2};
    am_reader *list = NULL, *genome = NULL;
    const am_batch *primers = NULL;
    am_pattern *pattern = NULL;
    am_matcher *matcher = NULL;
    am_error error;
    int failed =
        am_reader_open(&(const char *){argv[1]}, 1, &of_primers, &list, &error) ||
        am_read_patterns(list, SIZE_MAX, 0, &primers, &error) ||
        am_pattern_new_set(primers->letters, primers->count, &within_two, &pattern, &error) ||
        am_matcher_new_amplicons(
            pattern, NULL,
            &(am_amplicon_options){sizeof(am_amplicon_options), .roles = primers->roles}, NULL,
            &matcher, &error) ||
        am_reader_open(&(const char *){argv[2]}, 1, NULL, &genome, &error);

    const am_match *product;
    size_t count;
    am_record record;
    while (!failed && !(failed = am_read_matches(genome, matcher, &product, &count, &error)) &&
           count)
        for (; count-- && !am_reader_record(genome, product->record, &record, NULL); product++) {
            am_text pair = primers->labels[product->pattern];
            printf("%.*s\t%" PRIu64 "\t%" PRIu64 "\t%.*s\t%" PRIu32 "\t%c\n",
                   (int)record.name.length, record.name.letters, product->start, product->end,
                   (int)pair.length, pair.letters, product->distance,
                   product->strand == AM_STRAND_FORWARD ? '+' : '-');
        }

    /* If a primer is at fault, the reader knows its file, line and name. */
    if (failed && am_reader_explain(list, &error))
        fprintf(stderr, "%s\n", error.message);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
    am_reader_free(genome);
    am_reader_free(list);
    return failed != 0;
}
