#include "support/loader.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

static void *open_library(const char *file)
{
    void *library = dlopen(file, RTLD_LAZY);
#ifdef __APPLE__
    /* The loader does not look where Homebrew and MacPorts put libraries. */
    static const char *const prefixes[] = {"/opt/homebrew", "/opt/homebrew/opt/libarchive",
                                           "/usr/local", "/usr/local/opt/libarchive", "/opt/local"};
    for (size_t i = 0; !library && i < sizeof prefixes / sizeof *prefixes; i++) {
        char path[128];
        snprintf(path, sizeof path, "%s/lib/%s", prefixes[i], file);
        library = dlopen(path, RTLD_LAZY);
    }
#endif
    return library;
}

bool load_library(const char *file, const char *const *names, void *functions)
{
    void *library = open_library(file);
    for (char *slot = functions; library && *names; names++, slot += sizeof library) {
        void *found = dlsym(library, *names);
        if (!found)
            return false;
        memcpy(slot, &found, sizeof found);
    }
    return library != NULL;
}
