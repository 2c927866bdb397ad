#include "qgram/file.h"

#include "base/error.h"
#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static const char PARTIAL[] = ".approxmatch-partial";

static am_status lock_open_file(const char *path, int descriptor, bool *replaced, am_error *error)
{
    struct stat opened, named;
    if (fstat(descriptor, &opened) != 0)
        return am_system_failure(error, "open", path);
    if (!S_ISREG(opened.st_mode))
        return AM_FAIL(error, AM_ERROR_IO, "%s is not a regular file, which an index has to be",
                       path);
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0)
        return errno == EWOULDBLOCK
                   ? AM_FAIL(
                         error, AM_ERROR_BUSY,
                         "%s is being changed by another writer; try again when that has finished",
                         path)
                   : am_system_failure(error, "lock", path);
    /* The writer before may have put another file at this name since we opened it. */
    *replaced =
        stat(path, &named) != 0 || named.st_ino != opened.st_ino || named.st_dev != opened.st_dev;
    return AM_OK;
}

am_status am_file_lock(const char *path, int flags, int *descriptor, am_error *error)
{
    for (;;) {
        if ((*descriptor = open(path, flags | O_CLOEXEC | O_NONBLOCK, 0666)) < 0)
            return am_system_failure(error, "open", path);
        bool replaced = false;
        am_status status = lock_open_file(path, *descriptor, &replaced, error);
        if (status == AM_OK && !replaced)
            return AM_OK;
        close(*descriptor);
        *descriptor = -1;
        if (status != AM_OK)
            return status;
    }
}

/* Closing alone would not do: a mapping of the file keeps its lock alive. */
void am_file_unlock(int descriptor)
{
    if (descriptor >= 0) {
        flock(descriptor, LOCK_UN);
        close(descriptor);
    }
}

static void folder_of(const char *path, char folder[PATH_MAX])
{
    const char *slash = strrchr(path, '/');
    snprintf(folder, PATH_MAX, "%.*s.", slash ? (int)(slash + 1 - path) : 0, path);
}

am_status am_file_claim(const char *path, int *descriptor, am_error *error)
{
    *descriptor = -1;
    if (access(path, F_OK) == 0)
        return am_file_lock(path, O_RDWR, descriptor, error);
    char folder[PATH_MAX];
    folder_of(path, folder);
    return access(folder, W_OK | X_OK) == 0 ? AM_OK : am_system_failure(error, "create", path);
}

bool am_file_is_replaceable(const char *path, int descriptor)
{
    char real[PATH_MAX], folder[PATH_MAX];
    struct stat file;
    if (!realpath(path, real) || fstat(descriptor, &file) != 0)
        return false;
    folder_of(real, folder);
    return file.st_nlink == 1 && (geteuid() == 0 || file.st_uid == geteuid()) &&
           access(folder, W_OK | X_OK) == 0;
}

/* As far as this user may: only root can give a file away, but any member can give it a group. */
static bool inherit_access(int descriptor, const struct stat *old)
{
    bool owned = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                 fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    return fchmod(descriptor, old->st_mode & 0777) == 0 && owned;
}

am_status am_replacement_begin(am_replacement *next, const char *path, int old, am_error *error)
{
    /* If the path is a link, replace the file that it points to. */
    char real[PATH_MAX];
    path = old >= 0 && realpath(path, real) ? real : path;
    size_t room = strlen(path) + sizeof PARTIAL;
    *next = (am_replacement){-1, am_allocate(2, room), NULL};
    if (!next->path)
        return am_out_of_memory(error);
    /* The name is fixed, so the next writer clears away what a killed one left. */
    snprintf(next->path, room, "%s%s", path, PARTIAL);
    next->final_path = memcpy(next->path + room, path, strlen(path));
    am_status status =
        am_file_lock(next->path, O_RDWR | O_CREAT | O_NOFOLLOW, &next->descriptor, error);
    if (status != AM_OK)
        return status;
    struct stat replaced;
    if (old >= 0 && fstat(old, &replaced) == 0)
        inherit_access(next->descriptor, &replaced);
    return ftruncate(next->descriptor, 0) == 0 ? AM_OK
                                               : am_system_failure(error, "write", next->path);
}

am_status am_replacement_install(am_replacement *next, am_error *error)
{
    if (!am_sync_file(next->descriptor, false) || rename(next->path, next->final_path) != 0)
        return am_system_failure(error, "write", next->final_path);
    next->path[0] = '\0';
    /* Some file systems cannot sync a folder. That is no failure: after a crash the name has the
     * old index or the new, both whole.
     */
    char folder[PATH_MAX];
    folder_of(next->final_path, folder);
    int descriptor = open(folder, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
    return AM_OK;
}

void am_replacement_drop(am_replacement *next)
{
    if (next->descriptor >= 0 && next->path[0])
        unlink(next->path);
    am_file_unlock(next->descriptor);
    free(next->path);
}

bool am_sync_file(int descriptor, bool is_data_enough)
{
#ifdef F_FULLFSYNC
    /* On macOS, fsync() leaves the drive free to write in another order. */
    (void)is_data_enough;
    return fcntl(descriptor, F_FULLFSYNC) == 0 || fsync(descriptor) == 0;
#else
    return (is_data_enough ? fdatasync(descriptor) : fsync(descriptor)) == 0;
#endif
}
