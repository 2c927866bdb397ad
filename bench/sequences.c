#include "sequences.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

static void *checked(void *pointer, const char *path)
{
    if (!pointer) {
        perror(path);
        exit(1);
    }
    return pointer;
}

sequences read_sequences(const char *path)
{
    FILE *file = checked(fopen(path, "r"), path);
    struct stat status;
    if (fstat(fileno(file), &status) != 0 || !S_ISREG(status.st_mode)) {
        fprintf(stderr, "%s is not a regular file\n", path);
        exit(1);
    }
    sequences loaded = {.letters = checked(malloc((size_t)status.st_size + 1), path)};
    int first = ungetc(getc(file), file);
    bool fastq = first == '@', fasta = first == '>';
    char *line = NULL;
    size_t capacity = 0, room = 0;
    ssize_t length;
    for (size_t number = 0; (length = getline(&line, &capacity, file)) > 0; number++) {
        if (fastq ? number % 4 == 0 : fasta ? line[0] == '>' : number == 0) {
            if (loaded.count == room) {
                room = 2 * room + 1;
                loaded.records = checked(realloc(loaded.records, room * sizeof(am_text)), path);
            }
            loaded.records[loaded.count++] = (am_text){loaded.letters + loaded.length, 0};
        }
        if (loaded.count && (fastq ? number % 4 == 1 : !fasta || line[0] != '>')) {
            size_t letters = (size_t)length - ((fasta || fastq) && line[length - 1] == '\n');
            memcpy(loaded.letters + loaded.length, line, letters);
            loaded.length += letters;
            loaded.records[loaded.count - 1].length += letters;
        }
    }
    free(line);
    fclose(file);
    return loaded;
}

void free_sequences(sequences *loaded)
{
    free(loaded->letters);
    free(loaded->records);
}

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void require(am_status status, const am_error *error)
{
    if (status != AM_OK) {
        fprintf(stderr, "%s\n", error->message);
        exit(status == AM_ERROR_UNSUPPORTED ? 3 : 1);
    }
}
