/* reads PATTERN K FILE: names the reads of a SAM, BAM or FASTQ file that match. Link htslib too. */
#include <approxmatch.h>
#include <htslib/sam.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A call for each read is the simplest way; am_search_records() on thousands is the fastest. */
static int print_if_it_matches(am_matcher *matcher, const bam1_t *read, am_error *error)
{
    size_t length = (size_t)read->core.l_qseq, count;
    char *letters = malloc(length + 1);
    if (!letters)
        return strcpy(error->message, "out of memory"), 1;
    for (size_t i = 0; i < length; i++)
        letters[i] = seq_nt16_str[bam_seqi(bam_get_seq(read), i)];
    const am_match *matches;
    int failed =
        am_search(matcher, letters, length, error) || am_next(matcher, &matches, &count, error);
    if (!failed && count > 0)
        puts(bam_get_qname(read));
    am_stop(matcher);
    free(letters);
    return failed;
}

int main(int argc, char **argv)
{
    samFile *file = argc == 4 ? sam_open(argv[3], "r") : NULL;
    sam_hdr_t *header = file ? sam_hdr_read(file) : NULL;
    bam1_t *read = header ? bam_init1() : NULL;
    if (!read)
        return fputs("usage: reads PATTERN K FILE\n", stderr), 2;

    am_pattern_options within = {.size = sizeof within, .k = (uint32_t)strtoul(argv[2], NULL, 10)};
    am_pattern *pattern = NULL;
    am_matcher *matcher = NULL;
    am_error error = {.message = "the file is damaged"};
    int result = 0;
    int failed = am_pattern_new(argv[1], strlen(argv[1]), &within, &pattern, &error) ||
                 am_matcher_new(pattern, NULL, &matcher, &error);
    while (!failed && (result = sam_read1(file, header, read)) >= 0)
        failed = print_if_it_matches(matcher, read, &error);

    if ((failed |= result < -1))
        fprintf(stderr, "%s\n", error.message);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
    bam_destroy1(read);
    sam_hdr_destroy(header);
    sam_close(file);
    return failed;
}
