/*
 * Threads of your own share a pattern, and each has its own matcher. To spread one search over
 * threads instead, set am_matcher_options.threads and change nothing else.
 */
#include <approxmatch.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const char *text;
    const am_pattern *pattern;
    pthread_t thread;
    size_t sites;
    int failed;
    am_error error;
} job;

static void *count_sites(void *argument)
{
    job *self = argument;
    am_matcher *matcher = NULL;
    const am_match *matches;
    size_t count;
    self->failed = am_matcher_new(self->pattern, NULL, &matcher, &self->error) ||
                   am_search(matcher, self->text, strlen(self->text), &self->error);
    while (!self->failed && !(self->failed = am_next(matcher, &matches, &count, &self->error)) &&
           count > 0)
        self->sites += count;
    am_matcher_free(matcher);
    return NULL;
}

int main(void)
{
    job jobs[2] = {{.text = "CCGATTACACCCCCCGATTTCACC"}, {.text = "CCCCTGTAATCCCCC"}};
    am_pattern_options within_one = {.size = sizeof within_one, .k = 1};
    am_pattern *pattern;
    am_error error;
    if (am_pattern_new("GATTACA", 7, &within_one, &pattern, &error))
        return fprintf(stderr, "%s\n", error.message), 1;

    int started = 0;
    for (; started < 2; started++) {
        jobs[started].pattern = pattern;
        if (pthread_create(&jobs[started].thread, NULL, count_sites, &jobs[started]))
            break;
    }
    int failed = started < 2;
    for (job *each = jobs; each < jobs + started; each++) {
        pthread_join(each->thread, NULL);
        failed |= each->failed;
        if (each->failed)
            fprintf(stderr, "%s\n", each->error.message);
        else
            printf("%zu\n", each->sites);
    }
    am_pattern_free(pattern);
    return failed;
}
