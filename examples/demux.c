/* Prints each read's name, its sample, and its letters after the barcode that it starts with. */
#include <approxmatch-io.h>
#include <stdio.h>

static void show_warning(void *context, const char *message)
{
    (void)context;
    fprintf(stderr, "warning: %s\n", message);
}

static void print_read(am_text name, am_text letters, const am_verdict *verdict,
                       const am_text *samples)
{
    static const am_text outcomes[] = {
        [AM_UNMATCHED] = {"unmatched", 9}, [AM_AMBIGUOUS] = {"ambiguous", 9}};
    am_text sample =
        verdict->outcome == AM_MATCHED ? samples[verdict->label] : outcomes[verdict->outcome];
    const am_read_cut *cut = &verdict->cuts[0];
    printf("%.*s\t%.*s\t%.*s\n", (int)name.length, name.letters, (int)sample.length, sample.letters,
           (int)(cut->stop - cut->start), letters.letters + cut->start);
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return fprintf(stderr, "usage: %s BARCODES READS\n", argv[0]), 2;
    am_reader_options of_barcodes = {
        .size = sizeof of_barcodes, .purpose = AM_FOR_BARCODES, .warn = show_warning};
    am_pattern_options at_start = {.size = sizeof at_start, .k = 1, .anchor = AM_AT_START};
    am_reader *list = NULL, *file = NULL;
    const am_batch *barcodes = NULL, *reads;
    am_sorter *sorter = NULL;
    am_error error;
    int failed =
        am_reader_open(&(const char *){argv[1]}, 1, &of_barcodes, &list, &error) ||
        am_read_patterns(list, SIZE_MAX, 0, &barcodes, &error) ||
        am_sorter_new(barcodes->letters, barcodes->count, &at_start, NULL,
                      &(am_sorter_options){sizeof(am_sorter_options), .roles = barcodes->roles,
                                           .trim = AM_TRIM_BEFORE, .warn = show_warning,
                                           .names = barcodes->labels},
                      &sorter, &error) ||
        am_reader_open(&(const char *){argv[2]}, 1, NULL, &file, &error);

    const am_verdict *verdicts;
    am_record record;
    while (!failed && !(failed = am_read_records(file, UINT64_MAX, &reads, &error)) &&
           reads->count &&
           !(failed = am_sort(sorter, reads->letters, NULL, reads->count, &verdicts, &error)))
        for (size_t i = 0;
             i < reads->count && !am_reader_record(file, reads->first + i, &record, NULL); i++)
            print_read(record.name, reads->letters[i], &verdicts[i], barcodes->labels);

    if (failed && am_reader_explain(list, &error))
        fprintf(stderr, "%s\n", error.message);
    am_sorter_free(sorter);
    am_reader_free(file);
    am_reader_free(list);
    return failed != 0;
}
