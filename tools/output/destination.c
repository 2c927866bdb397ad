#include "output/destination.h"

#include "support/messages.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

static bool is_standard(const char *path)
{
    return !path || strcmp(path, "-") == 0;
}

static bool join_path(char joined[PATH_MAX], const char *folder, const char *name)
{
    errno = ENAMETOOLONG;
    return snprintf(joined, PATH_MAX, "%s/%s", strcmp(folder, "/") != 0 ? folder : "", name) <
           PATH_MAX;
}

/* An entry of such a folder looks like a link to a file, but stands for an open descriptor. */
static destination_kind kind_in(const char *folder)
{
    char own[PATH_MAX];
    size_t length = strlen(folder);
    if (strcmp(folder, "/dev/fd") == 0)
        return TO_DESCRIPTOR;
    if (strncmp(folder, "/proc/", 6) != 0 || strcmp(folder + length - 3, "/fd") != 0)
        return TO_FILE;
    bool is_own = realpath("/proc/self", own) && strncmp(folder, own, strlen(own)) == 0 &&
                  folder[strlen(own)] == '/';
    return is_own ? TO_DESCRIPTOR : TO_STREAM;
}

/* As realpath(). Many outputs lie in one folder, so the last answer is kept. */
static bool resolve_folder(const char *given, char resolved[PATH_MAX])
{
    static char last_given[PATH_MAX], last_resolved[PATH_MAX];
    if (strcmp(given, last_given) != 0) {
        *last_given = '\0';
        if (!realpath(given, last_resolved))
            return false;
        memcpy(last_given, given, strlen(given) + 1);
    }
    memcpy(resolved, last_resolved, strlen(last_resolved) + 1);
    return true;
}

/* realpath() would refuse a link to a file that is yet to be made, and see through a descriptor. */
static bool follow_links(destination *found, const char *path)
{
    char next[PATH_MAX], folder[PATH_MAX], target[PATH_MAX];
    if (!join_path(next, *path == '/' ? "/" : ".", path))
        return false;
    for (int links = 0; links < MAX_LINKS; links++) {
        char *name = strrchr(next, '/');
        *name++ = '\0';
        if (!resolve_folder(*next ? next : "/", folder) || !join_path(found->path, folder, name))
            return false;
        if ((found->kind = kind_in(folder)) != TO_FILE) {
            found->descriptor = *name && !name[strspn(name, "0123456789")] ? atoi(name) : -1;
            return true;
        }
        ssize_t length = readlink(found->path, target, sizeof target - 1);
        if (length < 0)
            return true;
        target[length] = '\0';
        if (!join_path(next, *target == '/' ? "/" : folder, target))
            return false;
    }
    errno = ELOOP;
    return false;
}

void find_destination(destination *found, const char *path)
{
    *found = (destination){TO_DESCRIPTOR, .descriptor = STDOUT_FILENO};
    if (!is_standard(path) && !follow_links(found, path))
        fail(EXIT_IO, "cannot write %s: %s", path, strerror(errno));
    found->exists = (found->kind == TO_DESCRIPTOR ? fstat(found->descriptor, &found->status)
                                                  : stat(found->path, &found->status)) == 0;
    if (found->kind == TO_FILE && found->exists && !S_ISREG(found->status.st_mode))
        found->kind = TO_STREAM;
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool are_one_destination(const destination *a, const destination *b)
{
    if (!a->exists || !b->exists)
        return a->kind == TO_FILE && b->kind == TO_FILE && strcmp(a->path, b->path) == 0;
    /* A device such as /dev/null can take both. */
    if (S_ISCHR(a->status.st_mode))
        return a->kind == TO_DESCRIPTOR && b->kind == TO_DESCRIPTOR &&
               a->descriptor == b->descriptor;
    return is_same_file(&a->status, &b->status);
}

bool is_same_destination(const char *first, const char *second)
{
    destination a, b;
    find_destination(&a, first);
    find_destination(&b, second);
    return are_one_destination(&a, &b);
}

void refuse_overwriting(const char *output, const char *input)
{
    destination out;
    struct stat in;
    find_destination(&out, output);
    if (out.exists && S_ISREG(out.status.st_mode) &&
        (is_standard(input) ? fstat(STDIN_FILENO, &in) : stat(input, &in)) == 0 &&
        is_same_file(&out.status, &in))
        fail(EXIT_USAGE, "the output %s would overwrite the input %s; choose another name for it",
             is_standard(output) ? "(standard output)" : output, input);
}
