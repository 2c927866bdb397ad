/*
 * reader_faults matches|records|pieces|patterns|primers|barcodes FILE
 *
 * Reads a file once for each allocation and thread start, with that one failing. Each run has to
 * fail cleanly or give the whole answer, and leave no memory or descriptor behind. Prints the
 * status of a run without a fault, and the number of runs.
 */
#include "faults.h"

#include <approxmatch-io.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    am_status status;
    uint64_t digest;
} outcome;

static void add_to(uint64_t *digest, am_text text)
{
    for (size_t at = 0; at < text.length; at++)
        *digest = *digest * 31 + (uint8_t)text.letters[at];
}

static am_status read_matches(am_reader *reader, uint64_t *digest)
{
    am_pattern *pattern = NULL;
    am_matcher *matcher = NULL;
    const am_match *matches;
    size_t count;
    am_record described;
    am_status status = am_pattern_new("ACG", 3, NULL, &pattern, NULL);
    status = status ? status : am_matcher_new(pattern, NULL, &matcher, NULL);
    while (!status && !(status = am_read_matches(reader, matcher, &matches, &count, NULL)) && count)
        for (size_t i = 0;
             i < count && !(status = am_reader_record(reader, matches[i].record, &described, NULL));
             i++) {
            *digest += matches[i].end;
            add_to(digest, described.name);
        }
    am_matcher_free(matcher);
    am_pattern_free(pattern);
    return status;
}

static am_status read_batches(am_reader *reader, const char *kind, uint64_t *digest)
{
    const am_batch *batch;
    am_status status;
    do {
        status = strcmp(kind, "records") == 0  ? am_read_records(reader, UINT64_MAX, &batch, NULL)
                 : strcmp(kind, "pieces") == 0 ? am_read_pieces(reader, UINT64_MAX, &batch, NULL)
                                               : am_read_patterns(reader, 30, 0, &batch, NULL);
        for (size_t i = 0; i < batch->count; i++)
            add_to(digest, batch->letters[i]);
    } while (!status && batch->follows != AM_FOLLOWS_NOTHING);
    return status;
}

static outcome read_once(const char *kind, const char *path)
{
    am_reader_options options = {.size = sizeof options,
                                 .keep = 2 * AM_KEEP_MATES - 1,
                                 .threads = 2,
                                 .purpose = strcmp(kind, "primers") == 0    ? AM_FOR_PRIMERS
                                            : strcmp(kind, "barcodes") == 0 ? AM_FOR_BARCODES
                                                                            : AM_FOR_SEARCH};
    am_reader *reader;
    outcome result = {am_reader_open(&path, 1, &options, &reader, NULL), 0};
    if (!result.status)
        result.status = strcmp(kind, "matches") == 0 ? read_matches(reader, &result.digest)
                                                     : read_batches(reader, kind, &result.digest);
    am_reader_free(reader);
    return result;
}

static int open_descriptors(void)
{
    int count = 0;
    for (int descriptor = 0; descriptor < 64; descriptor++)
        count += fcntl(descriptor, F_GETFD) >= 0;
    return count;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    int descriptors = open_descriptors();
    outcome wanted = read_once(argv[1], argv[2]);
    size_t runs = 0;
    for (bool struck = true; struck; runs++) {
        arm_fault(FAULT_RESOURCES, runs);
        outcome found = read_once(argv[1], argv[2]);
        struck = disarm_fault();
        bool is_whole = found.status == wanted.status && found.digest == wanted.digest;
        if (!(is_whole || (struck && found.status == AM_ERROR_RESOURCES)) || blocks_in_use() ||
            open_descriptors() != descriptors) {
            fprintf(stderr, "fault %zu: status %d, %ld blocks and %d descriptors left\n", runs,
                    found.status, blocks_in_use(), open_descriptors() - descriptors);
            return 1;
        }
    }
    printf("%d %zu\n", wanted.status, runs);
    return 0;
}
