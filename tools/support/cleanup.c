#include "support/cleanup.h"

#include "support/messages.h"

#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_FILES = 4 };

static struct {
    const char *_Atomic path;
    bool on_exit;
} files[MAX_FILES];

static char index_message[1024];

static const char *_Atomic folder;
static size_t folder_files;

/* It may run in a signal handler, so it spells the numbers itself. */
static void remove_folder(void)
{
    const char *path = folder;
    int descriptor = path ? open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
    if (descriptor < 0)
        return;
    for (size_t number = 0; number < folder_files; number++) {
        char digits[24] = "", *first = digits + sizeof digits - 1;
        for (size_t rest = number; rest || !*first; rest /= 10)
            *--first = (char)('0' + rest % 10);
        unlinkat(descriptor, first, 0);
    }
    close(descriptor);
    rmdir(path);
}

static void remove_files(bool signalled)
{
    remove_folder();
    for (size_t i = 0; i < MAX_FILES; i++) {
        const char *path = files[i].path;
        if (path && (signalled || files[i].on_exit))
            unlink(path);
    }
}

static void remove_on_exit(void)
{
    remove_files(false);
}

static void end_by_signal(int number)
{
    remove_files(true);
    signal(number, SIG_DFL);
    raise(number);
}

static void prepare(void)
{
    static bool prepared;
    const int signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};
    for (size_t i = 0; !prepared && i < sizeof signals / sizeof *signals; i++)
        if (signal(signals[i], end_by_signal) == SIG_IGN)
            signal(signals[i], SIG_IGN);
    prepared = prepared || atexit(remove_on_exit) == 0;
}

void cleanup_set_folder(const char *path, size_t count)
{
    prepare();
    folder_files = count;
    folder = path;
}

void cleanup_add(const char *path, bool on_exit)
{
    prepare();
    size_t slot = 0;
    while (slot + 1 < MAX_FILES && files[slot].path)
        slot++;
    files[slot].on_exit = on_exit;
    files[slot].path = path;
}

void cleanup_forget(const char *path)
{
    for (size_t i = 0; i < MAX_FILES; i++)
        if (files[i].path == path)
            files[i].path = NULL;
}

static void end_by_bus_error(int number)
{
    /* Several threads may fault at once, and one speaks for all. */
    static atomic_flag told = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&told))
        pause();
    remove_files(true);
    if (write(STDERR_FILENO, index_message, strlen(index_message)) < 0)
        _exit(128 + number);
    _exit(EXIT_IO);
}

void cleanup_watch_index(const char *path)
{
    snprintf(index_message, sizeof index_message,
             "approxmatch: %.700s was overwritten while in use, or its disk failed; run again, and "
             "replace an index by renaming a new file to it\n",
             path);
    signal(SIGBUS, end_by_bus_error);
}
