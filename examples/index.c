/* index FILE: writes an index of two records, opens it, and searches it. */
#include <approxmatch.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static int build(const char *path, am_error *error)
{
    const char *one = "GGCTAACTCCGTGCCAGCAGCCGCGGTAATACGGAG",
               *two = "TTAGATACCCTGGTAGTCCACGCCGTAAACG";
    am_index_options options = {.size = sizeof options, .pattern_length = 20, .k = 1};
    am_writer *writer = NULL;
    int failed = am_writer_create(path, &options, &writer, error) ||
                 am_writer_add(writer, "one", 3, one, strlen(one), error) ||
                 am_writer_add(writer, "two", 3, two, strlen(two), error) ||
                 am_writer_commit(writer, NULL, error);
    am_writer_free(writer);
    return failed;
}

int main(int argc, char **argv)
{
    if (argc != 2)
        return fputs("usage: index FILE\n", stderr), 2;
    const char *query = "GATACCCTGGAAGTCCACGC";
    am_pattern_options within_one = {.size = sizeof within_one, .k = 1};
    am_index *index = NULL;
    am_pattern *pattern = NULL;
    am_matcher *matcher = NULL;
    am_error error;

    /* The matcher belongs to the index, and serves any number of patterns in turn. */
    int failed = build(argv[1], &error) || am_index_open(argv[1], &index, &error) ||
                 am_matcher_new_indexed(index, NULL, &matcher, &error) ||
                 am_pattern_new(query, strlen(query), &within_one, &pattern, &error) ||
                 am_search_index(matcher, pattern, &error);

    const am_match *match;
    size_t count;
    am_text name;
    while (!failed && !(failed = am_next(matcher, &match, &count, &error)) && count > 0)
        for (; count > 0 && !failed; count--, match++)
            if (!(failed = am_index_record(index, match->record, &name, NULL, &error)))
                printf("%.*s %" PRIu64 " %" PRIu32 "\n", (int)name.length, name.letters, match->end,
                       match->distance);

    if (failed)
        fprintf(stderr, "%s\n", error.message);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
    am_index_free(index);
    return failed;
}
