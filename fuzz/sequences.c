/* The reader of texts: its pieces have to add up to its whole records. */
#include "harness.h"

#include <string.h>

typedef struct {
    uint64_t records, letters;
    am_status status;
} totals;

static bool has_line_end(am_text text)
{
    return text.length && memchr(text.letters, '\n', text.length);
}

static totals read_all(const char *path, const am_reader_options *options, bool in_pieces)
{
    am_reader *reader;
    const am_batch *batch;
    am_record described;
    totals sum = {0};
    EXPECT(am_reader_open(&path, 1, options, &reader, NULL) == AM_OK, "no reader");
    do {
        sum.status =
            (in_pieces ? am_read_pieces : am_read_records)(reader, UINT64_MAX, &batch, NULL);
        for (size_t i = 0; i < batch->count; i++) {
            EXPECT(am_reader_record(reader, batch->first + i, &described, NULL) == AM_OK,
                   "no record");
            EXPECT(options->input == AM_INPUT_RAW ||
                       !(has_line_end(batch->letters[i]) || has_line_end(described.name)),
                   "a line end was taken for a letter, or is in a name");
            EXPECT(in_pieces || described.length == batch->letters[i].length,
                   "a record has another length");
            EXPECT(!described.qualities ||
                       !has_line_end((am_text){described.qualities, described.length}),
                   "a line end was taken for a quality");
            sum.letters += batch->letters[i].length;
            sum.records = batch->first + i + 1;
        }
    } while (!sum.status && batch->follows != AM_FOLLOWS_NOTHING);
    am_reader_free(reader);
    return sum;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_input input = {data, size};
    uint32_t choice = take_below(&input, 144), alphabet = choice / 3 % 3;
    const char *path = as_file(input.data, input.size);
    am_reader_options options = {
        .size = sizeof options,
        .alphabet = alphabet,
        .input = choice % 3,
        .keep = (choice / 9 % 2 ? AM_KEEP_ORIGINALS : 0) |
                (choice / 36 % 2 ? AM_KEEP_HEADERS | AM_KEEP_QUALITIES | AM_KEEP_TAGS : 0) |
                (choice / 72 ? AM_KEEP_MATES : 0),
        .degap = choice / 18 % 2 && alphabet != AM_ALPHABET_BYTES};
    totals pieces = read_all(path, &options, true), whole = read_all(path, &options, false);
    /* As whole records, paired reads without letters are kept. */
    EXPECT(pieces.status || whole.status ||
               (pieces.letters == whole.letters && pieces.records <= whole.records),
           "the pieces do not add up to the records");
    return 0;
}
