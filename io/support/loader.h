/*
 * Loads an optional library only once a file needs it. Linking them would slow every run: htslib
 * and libarchive, with what they link, take longer to load than a small search takes.
 */
#ifndef IO_LOADER_H
#define IO_LOADER_H

#include <stdbool.h>

#ifdef __APPLE__
#define SHARED_LIBRARY(name, version) name "." version ".dylib"
#else
#define SHARED_LIBRARY(name, version) name ".so." version
#endif

/* A user lists the functions in a macro, and applies these two to it: the first inside a struct,
 * and the second as the arguments of load_library(). */
#define DECLARE_FUNCTION(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
#define NAME_FUNCTION(name) #name,

/* Fills a struct of function pointers from their names, which end with NULL. False if the library
 * or one of them is missing. */
bool load_library(const char *file, const char *const *names, void *functions);

#endif
