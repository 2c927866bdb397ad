/*
 * libarchive takes several kinds of truncation for a clean end: a tar or zip cut between two files,
 * and compressed data cut in the header of a later stream. So what it leaves unread is checked too.
 *
 * A zip is read by the directory at its end wherever that can be reached, since the sizes before
 * each of its files may be missing or wrong.
 */
#include "source/archive.h"

#include "common/buffer.h"
#include "support/loader.h"

#include <stdlib.h>

#if HAVE_LIBARCHIVE
#include <archive.h>
#include <archive_entry.h>
#include <stdio.h>

#define LIBARCHIVE SHARED_LIBRARY("libarchive", "13")
/* clang-format off */
#define FUNCTIONS(X) \
    X(archive_read_new) X(archive_read_free) X(archive_read_open) X(archive_error_string) \
    X(archive_read_support_filter_xz) X(archive_read_support_filter_zstd) \
    X(archive_read_support_filter_bzip2) X(archive_read_support_format_raw) \
    X(archive_read_support_format_empty) X(archive_read_support_format_tar) \
    X(archive_read_support_format_zip_streamable) X(archive_read_set_format_option) \
    X(archive_read_next_header) X(archive_read_data) X(archive_filter_bytes) \
    X(archive_filter_count) X(archive_entry_pathname) X(archive_entry_filetype) \
    X(archive_entry_hardlink) X(archive_read_support_format_zip_seekable) \
    X(archive_read_set_seek_callback)
/* clang-format on */

enum { READ_SIZE = 1 << 17, TAR_BLOCK = 512, ZIP_END_SIZE = 22, TAIL = ZIP_END_SIZE + 0xFFFF };

struct archive_reader {
    source *inner;
    source_report *report;
    const char *kind;
    struct {
        FUNCTIONS(DECLARE_FUNCTION)
    } call;
    struct archive *handle;
    bool ended, by_directory, at_link;
    uint64_t given; /* the bytes before the next that libarchive gets */
    size_t got;     /* by the last read */
    locale_t utf8;  /* or 0 */
    buffer recent;  /* the last read, and for zip and tar up to TAIL bytes before it */
};

static bool is_kind(const archive_reader *self, const char *kind)
{
    return strcmp(self->kind, kind) == 0;
}

static void read_more(void *context)
{
    archive_reader *self = context;
    self->got = self->inner->read(self->inner, buffer_room(&self->recent, READ_SIZE), READ_SIZE);
}

static la_ssize_t give(struct archive *handle, void *context, const void **bytes)
{
    (void)handle;
    archive_reader *self = context;
    size_t kept = is_kind(self, "zip") || is_kind(self, "tar") ? least(self->recent.size, TAIL) : 0;
    buffer_drop_front(&self->recent, self->recent.size - kept);
    size_t got = source_attempt(self->report, read_more, self) ? self->got : 0;
    *bytes = self->recent.data + self->recent.size;
    self->recent.size += got;
    self->given += got;
    return (la_ssize_t)got;
}

static la_int64_t seek(struct archive *handle, void *context, la_int64_t offset, int whence)
{
    (void)handle;
    archive_reader *self = context;
    uint64_t size = self->inner->size,
             place = (uint64_t)offset + (whence == SEEK_END   ? size
                                         : whence == SEEK_CUR ? self->given
                                                              : 0);
    if (place > size)
        return ARCHIVE_FATAL;
    self->inner->seek(self->inner, self->given = place);
    self->recent.size = 0;
    return (la_int64_t)place;
}

static size_t stop(archive_reader *self)
{
    const char *cause = self->call.archive_error_string(self->handle);
    self->ended = true;
    if (cause && (strstr(cause, "ncrypted") || strstr(cause, "assphrase") ||
                  strstr(cause, "Unsupported ZIP compression")))
        return source_stop(self->report, "%.100s; unpack the zip first", cause);
    if (cause && strstr(cause, "too much memory"))
        return source_stop(self->report,
                           "this was packed by zstd --long, with a larger window than libarchive "
                           "reads; pipe it in: zstd -dc --long=31 FILE | approxmatch ... -");
    return source_stop(
        self->report, "the %s data is truncated or damaged%s%.*s%s; fetch or pack the file again",
        self->kind, cause ? " (" : "", cause ? (int)least(strcspn(cause, "\n"), 100) : 0,
        cause ? cause : "", cause ? ")" : "");
}

static bool is_zero(const char *bytes, size_t size)
{
    return size == 0 || (bytes[0] == 0 && memcmp(bytes, bytes + 1, size - 1) == 0);
}

static uint64_t number_in(const char *bytes, size_t size)
{
    uint64_t number = 0;
    return memcpy(&number, bytes, size), number;
}

/* A zip ends with a record that gives the length of the comment after it. Returns how far from the
 * end that starts, or 0. */
static size_t find_zip_end(const buffer *tail)
{
    for (size_t left = ZIP_END_SIZE; left <= tail->size; left++) {
        const char *at = tail->data + tail->size - left;
        if (memcmp(at, "PK\5\6", 4) == 0 && number_in(at + 20, 2) <= left - ZIP_END_SIZE)
            return left;
    }
    return 0;
}

/* Whether the zip's end record stands where it says it does. That of a zip within a truncated one
 * does not. */
static bool has_directory(archive_reader *self)
{
    enum { SOUGHT = 16000, LOCATOR_SIZE = 20, ZIP64_END_SIZE = 56 };
    uint64_t size = self->inner->size;
    const void *bytes;
    seek(NULL, self, -(la_int64_t)least(size, SOUGHT), SEEK_END);
    while (give(NULL, self, &bytes) > 0)
        continue;
    size_t left = find_zip_end(&self->recent);
    const char *end = self->recent.data + self->recent.size - left;
    bool is_zip64 = left && left + LOCATOR_SIZE <= self->recent.size &&
                    memcmp(end - LOCATOR_SIZE, "PK\6\7", 4) == 0;
    bool fits =
        left && size - left == (is_zip64 ? number_in(end - 12, 8) + ZIP64_END_SIZE + LOCATOR_SIZE
                                         : number_in(end + 12, 4) + number_in(end + 16, 4));
    seek(NULL, self, 0, SEEK_SET);
    return fits;
}

/* Reading on to the end also lets the sources below check their own trailers. */
static void check_end(archive_reader *self)
{
    uint64_t unread = self->given - (uint64_t)self->call.archive_filter_bytes(self->handle, -1);
    bool padded = unread <= self->recent.size &&
                  is_zero(self->recent.data + self->recent.size - unread, unread);
    const void *bytes;
    for (la_ssize_t got; (got = give(NULL, self, &bytes)) > 0;)
        padded &= is_zero(bytes, (size_t)got);
    const buffer *tail = &self->recent;
    bool whole = is_kind(self, "zip") ? find_zip_end(tail) > 0
                 : is_kind(self, "tar")
                     ? self->given % TAR_BLOCK == 0 && tail->size >= TAR_BLOCK &&
                           is_zero(tail->data + tail->size - TAR_BLOCK, TAR_BLOCK)
                     : padded;
    self->ended = true;
    if (!whole)
        stop(self);
}

static bool enable_kind(archive_reader *self)
{
    struct archive *handle = self->handle;
    if (self->by_directory)
        return self->call.archive_read_support_format_zip_seekable(handle) == ARCHIVE_OK &&
               self->call.archive_read_set_seek_callback(handle, seek) == ARCHIVE_OK;
    if (is_kind(self, "zip"))
        return self->call.archive_read_support_format_zip_streamable(handle) == ARCHIVE_OK;
    /* Archives that were joined with cat are read to the last. */
    if (is_kind(self, "tar"))
        return self->call.archive_read_support_format_tar(handle) == ARCHIVE_OK &&
               self->call.archive_read_set_format_option(
                   handle, "tar", "read_concatenated_archives", "1") == ARCHIVE_OK;
    /* Anything but ARCHIVE_OK means that it would run another program. */
    return (is_kind(self, "xz") ? self->call.archive_read_support_filter_xz
            : is_kind(self, "zstd")
                ? self->call.archive_read_support_filter_zstd
                : self->call.archive_read_support_filter_bzip2)(handle) == ARCHIVE_OK &&
           self->call.archive_read_support_format_raw(handle) == ARCHIVE_OK &&
           self->call.archive_read_support_format_empty(handle) == ARCHIVE_OK;
}

static void open_handle(archive_reader *self)
{
    self->ended = true;
    if (!(self->handle = self->call.archive_read_new()) || !enable_kind(self))
        source_stop(self->report,
                    "this is %s, which the installed libarchive lacks; unpack it first",
                    self->kind);
    else if (self->call.archive_read_open(self->handle, self, NULL, give, NULL) != ARCHIVE_OK)
        stop(self);
    else
        self->ended = false;
}

static void finish_archive(void *memory)
{
    archive_reader *self = memory;
    if (self->handle)
        self->call.archive_read_free(self->handle);
    if (self->utf8)
        freelocale(self->utf8);
}

archive_reader *archive_start(source *inner, const char *kind, source_report *report)
{
    static const char *const names[] = {FUNCTIONS(NAME_FUNCTION) NULL};
    archive_reader *self = allocate(sizeof *self);
    *self = (archive_reader){inner, report, kind, .ended = true};
    finish_with(self, finish_archive);
    buffer_room(&self->recent, READ_SIZE);
    bool has_names = is_kind(self, "zip") || is_kind(self, "tar");
    self->utf8 = has_names ? newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0) : (locale_t)0;
    self->by_directory = is_kind(self, "zip") && inner->seek && has_directory(self);
    if (load_library(LIBARCHIVE, names, &self->call))
        open_handle(self);
    else
        source_stop(report, "this is %s, and " LIBARCHIVE " is not installed; install libarchive",
                    kind);
    return self;
}

bool archive_has_entry(archive_reader *self, bool (*is_wanted)(const char *entry))
{
    if (!self->by_directory || self->ended)
        return false;
    const char *entry;
    while ((entry = archive_next(self)) && !is_wanted(entry))
        continue;
    self->call.archive_read_free(self->handle);
    seek(NULL, self, 0, SEEK_SET);
    open_handle(self);
    return entry != NULL;
}

bool archive_at_link(const archive_reader *self)
{
    return self->at_link;
}

static const char *read_header(archive_reader *self)
{
    while (!self->ended) {
        struct archive_entry *entry;
        int result = self->call.archive_read_next_header(self->handle, &entry);
        if (result == ARCHIVE_EOF && self->by_directory) {
            self->ended = true;
        } else if (result == ARCHIVE_EOF) {
            check_end(self);
        } else if (result != ARCHIVE_OK && result != ARCHIVE_WARN) {
            stop(self);
        } else {
            mode_t type = self->call.archive_entry_filetype(entry);
            const char *name = self->call.archive_entry_pathname(entry);
            self->at_link = type == AE_IFLNK || self->call.archive_entry_hardlink(entry);
            if (type == AE_IFREG || self->at_link)
                return name ? name : "?";
        }
    }
    return NULL;
}

/* libarchive gives names in the locale's encoding, and drops those that it cannot hold. */
const char *archive_next(archive_reader *self)
{
    locale_t before = uselocale(self->utf8);
    const char *name = read_header(self);
    uselocale(before);
    return name;
}

static size_t read_data(archive_reader *self, char *into, size_t size)
{
    la_ssize_t got = self->ended ? 0 : self->call.archive_read_data(self->handle, into, size);
    return got < 0 ? stop(self) : (size_t)got;
}

void archive_finish(archive_reader *self)
{
    source *inner = self->inner;
    buffer_free(&self->recent);
    release(self);
    inner->close(inner);
}

/* If a filter does not take its data, libarchive would hand the bytes on as they are. */
static void require_filter(archive_reader *self)
{
    if (!self->ended && self->call.archive_filter_count(self->handle) < 2)
        stop(self);
}

#else

struct archive_reader {
    source *inner;
};

archive_reader *archive_start(source *inner, const char *kind, source_report *report)
{
    archive_reader *self = allocate(sizeof *self);
    self->inner = inner;
    source_stop(report,
                "this is %s, and this build has no libarchive; unpack it first, or save a "
                "spreadsheet as CSV",
                kind);
    return self;
}

bool archive_has_entry(archive_reader *self, bool (*is_wanted)(const char *entry))
{
    (void)self, (void)is_wanted;
    return false;
}

bool archive_at_link(const archive_reader *self)
{
    (void)self;
    return false;
}

const char *archive_next(archive_reader *self)
{
    (void)self;
    return NULL;
}

static size_t read_data(archive_reader *self, char *into, size_t size)
{
    (void)self, (void)into, (void)size;
    return 0;
}

void archive_finish(archive_reader *self)
{
    self->inner->close(self->inner);
    release(self);
}

static void require_filter(archive_reader *self)
{
    (void)self;
}

#endif

typedef struct {
    source base;
    archive_reader *archive;
    bool is_all; /* the content of compressed data, which owns its archive */
} entry_source;

static size_t read_entry(source *base, char *into, size_t size)
{
    entry_source *self = (entry_source *)base;
    size_t got = read_data(self->archive, into, size);
    if (got == 0 && self->is_all)
        archive_next(self->archive);
    return got;
}

static void close_entry(source *base)
{
    entry_source *self = (entry_source *)base;
    if (self->is_all)
        archive_finish(self->archive);
    release(self);
}

source *archive_content(archive_reader *self)
{
    entry_source *entry = allocate(sizeof *entry);
    *entry = (entry_source){{read_entry, .close = close_entry}, self, false};
    return &entry->base;
}

source *source_from_compressed(source *inner, const char *kind, source_report *report)
{
    archive_reader *archive = archive_start(inner, kind, report);
    require_filter(archive);
    archive_next(archive);
    source *content = archive_content(archive);
    ((entry_source *)content)->is_all = true;
    return content;
}
