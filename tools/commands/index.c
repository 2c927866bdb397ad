#include "commands/commands.h"

#include "commands/speedups.h"
#include "output/destination.h"
#include "support/cleanup.h"
#include "support/messages.h"
#include "support/progress.h"

#include <inttypes.h>
#include <signal.h>

static char *operand(const settings *chosen, size_t number)
{
    return ITEMS(chosen->operands, char *)[number];
}

static void require_usage(bool right, const command *which)
{
    if (!right)
        fail(EXIT_USAGE, "usage: %s", which->usage);
}

static void show_progress(void *context, uint64_t done, uint64_t total)
{
    (void)context;
    progress_update("indexing", done, total);
}

static am_index_options options_of(const settings *chosen)
{
    /* A limit on file size then fails the write instead of killing the program. */
    signal(SIGXFSZ, SIG_IGN);
    return (am_index_options){.size = sizeof(am_index_options),
                              .threads = chosen->matcher.threads,
                              .alphabet = chosen->pattern.alphabet,
                              .q = chosen->matcher.q,
                              .step = chosen->matcher.step,
                              .pattern_length = chosen->length,
                              .k = chosen->pattern.k,
                              .progress = show_progress};
}

am_index *open_index(const char *path, am_index_info *info)
{
    am_index *index;
    am_error error;
    cleanup_watch_index(path);
    require(am_index_open(path, &index, &error), &error);
    *info = (am_index_info){.size = sizeof *info};
    am_index_describe(index, info, NULL);
    return index;
}

/* Returns the number of records. */
static uint64_t add_texts(am_writer *writer, file_list files)
{
    am_error error;
    am_reader *texts = open_reader(files);
    const am_batch *batch;
    uint64_t number = 0;
    do {
        require(am_read_pieces(texts, UINT64_MAX, &batch, &error), &error);
        progress_update("reading", batch->bytes_read, batch->total_bytes);
        for (size_t i = 0; i < batch->count; i++) {
            bool continues = batch->first + i < number;
            am_text piece = batch->letters[i],
                    name = continues ? piece : record_of(texts, number++)->name;
            require(continues ? am_writer_extend(writer, piece.letters, piece.length, &error)
                              : am_writer_add(writer, name.letters, name.length, piece.letters,
                                              piece.length, &error),
                    &error);
        }
    } while (batch->follows != AM_FOLLOWS_NOTHING);
    am_reader_free(texts);
    return number;
}

/* The library writes a new index beside the old, and cannot remove it when a signal comes. On an
 * error it does, and the file may then be another writer's. */
static void remove_partial_on_signal(const char *index)
{
    static char partial[PATH_MAX + 32];
    destination place;
    find_destination(&place, index);
    snprintf(partial, sizeof partial, "%s.approxmatch-partial", place.path);
    cleanup_add(partial, false);
}

/* `aim` is NULL unless the index is new. */
static void commit_records(am_writer *writer, uint64_t added, const am_index_options *aim)
{
    am_error error;
    am_index *index;
    require(am_writer_commit(writer, &index, &error), &error);
    am_writer_free(writer);
    progress_hide();
    am_index_info info = {.size = sizeof info};
    am_index_describe(index, &info, NULL);
    for (uint64_t number = info.records - added, first; number < info.records; number++) {
        am_text name;
        if (am_index_record(index, number, &name, NULL, NULL) == AM_OK &&
            am_index_find(index, name.letters, name.length, &first, NULL) == AM_OK &&
            first != number) {
            warn("more than one record is named '%.*s'; all are kept, and index remove removes "
                 "them together",
                 (int)least(name.length, 100), name.letters);
            break;
        }
    }
    if (aim)
        warn_unless_faster(index, &info, aim->pattern_length, aim->k);
    am_index_free(index);
}

static void build(settings *chosen)
{
    require_usage(chosen->output && strcmp(chosen->output, "-") != 0 && chosen->operands.size,
                  &index_build_command);
    if (option_given(chosen, "--max-distance") != option_given(chosen, "--pattern-length"))
        fail(EXIT_USAGE,
             "--pattern-length and -k describe the searches together; give both or neither");
    check_inputs(chosen, chosen->output);
    destination place;
    find_destination(&place, chosen->output);
    if (place.kind != TO_FILE)
        fail(EXIT_IO, "%s is not a regular file, which an index has to be", chosen->output);
    am_index_options options = options_of(chosen);
    am_writer *writer;
    am_error error;
    /* The library follows a link only to a file that exists. */
    require(am_writer_create(place.exists || lstat(chosen->output, &place.status) != 0
                                 ? chosen->output
                                 : place.path,
                             &options, &writer, &error),
            &error);
    uint64_t added = add_texts(writer, texts_of(chosen, 0));
    remove_partial_on_signal(chosen->output);
    commit_records(writer, added, &options);
}

static am_writer *open_writer(const settings *chosen)
{
    am_index_options options = options_of(chosen);
    am_writer *writer;
    am_error error;
    cleanup_watch_index(operand(chosen, 0));
    require(am_writer_open(operand(chosen, 0), &options, &writer, &error), &error);
    return writer;
}

static void add(settings *chosen)
{
    require_usage(COUNT(chosen->operands, char *) > 1, &index_add_command);
    am_writer *writer = open_writer(chosen);
    for (size_t i = 1; i < COUNT(chosen->operands, char *); i++)
        refuse_overwriting(operand(chosen, 0), operand(chosen, i));
    am_index_info info;
    am_index_free(open_index(operand(chosen, 0), &info));
    chosen->pattern.alphabet = info.alphabet;
    uint64_t added = add_texts(writer, texts_of(chosen, 1));
    remove_partial_on_signal(operand(chosen, 0));
    commit_records(writer, added, NULL);
}

static void remove_records(settings *chosen)
{
    require_usage(COUNT(chosen->operands, char *) > 1, &index_remove_command);
    am_writer *writer = open_writer(chosen);
    am_error error;
    for (size_t i = 1; i < COUNT(chosen->operands, char *); i++) {
        am_status status =
            am_writer_remove(writer, operand(chosen, i), strlen(operand(chosen, i)), &error);
        if (status == AM_ERROR_NOT_FOUND)
            fail(EXIT_USAGE, "%s, so nothing was removed; a name is a header up to its first blank",
                 error.message);
        require(status, &error);
    }
    require(am_writer_commit(writer, NULL, &error), &error);
    am_writer_free(writer);
}

static void compact(settings *chosen)
{
    require_usage(COUNT(chosen->operands, char *) == 1, &index_compact_command);
    am_index_options options = options_of(chosen);
    am_error error;
    cleanup_watch_index(operand(chosen, 0));
    remove_partial_on_signal(operand(chosen, 0));
    require(am_index_compact(operand(chosen, 0), &options, &error), &error);
    progress_hide();
}

static void check(settings *chosen)
{
    require_usage(COUNT(chosen->operands, char *) == 1, &index_check_command);
    am_index_info info;
    am_index *index = open_index(operand(chosen, 0), &info);
    am_error error;
    require(am_index_check(index, &error), &error);
    printf("all %" PRIu64 " bytes are intact\n", info.bytes);
    am_index_free(index);
}

static void describe(settings *chosen)
{
    require_usage(COUNT(chosen->operands, char *) == 1, &index_info_command);
    am_index_info info;
    am_index *index = open_index(operand(chosen, 0), &info);
    printf(
        "format\t%u\nalphabet\t%s\nq\t%u\nstep\t%u\nrecords\t%" PRIu64 "\nremoved\t%" PRIu64
        "\nletters\t%" PRIu64 "\nsamples\t%" PRIu64 "\nsegments\t%" PRIu64 "\nbytes\t%" PRIu64 "\n",
        info.version, alphabet_name(info.alphabet), info.q, info.step, info.records - info.removed,
        info.removed, info.letters, info.samples, info.segments, info.bytes);
    puts("# The index speeds up a pattern of at least this length; shorter ones are scanned for.\n"
         "#k\tedit\thamming");
    const uint32_t distances[] = {0, 1, 2, 3, 4, 5, 6, 8, 10, 20, 50};
    for (size_t i = 0; i < sizeof distances / sizeof *distances; i++)
        printf("k=%u\t%" PRIu64 "\t%" PRIu64 "\n", distances[i],
               am_index_shortest_pattern(index, distances[i], AM_METRIC_EDIT),
               am_index_shortest_pattern(index, distances[i], AM_METRIC_HAMMING));
    print_speedups(index, &info);
    am_index_free(index);
}

const command index_build_command = {
    .name = "index build",
    .bit = FOR_BUILD,
    .summary = "Index texts, for many searches with search --index",
    .usage = "approxmatch index build [options] -o FILE TEXT...",
    .examples = "  approxmatch index build -o genome.amx genome.fa.gz\n"
                "  approxmatch index build --pattern-length 23 -k 3 -o guides.amx genome.fa.gz\n",
    .run = build,
};
const command index_add_command = {"index add", FOR_ADD, "Add the records of texts to an index",
                                   "approxmatch index add [options] FILE TEXT...", .run = add};
const command index_remove_command = {"index remove", 0, "Remove records from an index by name",
                                      "approxmatch index remove FILE NAME...",
                                      .run = remove_records};
const command index_compact_command = {"index compact", FOR_COMPACT,
                                       "Rewrite an index after many changes, smaller and faster",
                                       "approxmatch index compact [options] FILE", .run = compact};
const command index_check_command = {"index check", 0, "Check every byte of an index",
                                     "approxmatch index check FILE", .run = check};
const command index_info_command = {"index info", 0,
                                    "Tell what an index holds, and which searches it speeds up",
                                    "approxmatch index info FILE", .run = describe};
