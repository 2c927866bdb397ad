#include "source/members.h"

#include "common/text.h"

#include <stdlib.h>

enum { MAX_LAYERS = 4, TAR_MAGIC_AT = 257, MOST_HELD_OF_A_ZIP = 64 << 20 };

static bool has_magic(am_text start, size_t at, const char *magic, size_t length)
{
    return start.length >= at + length && memcmp(start.letters + at, magic, length) == 0;
}

static const char *compression_of(am_text start)
{
    if (text_starts(start, "BZh") &&
        (has_magic(start, 4, "1AY&SY", 6) || has_magic(start, 4, "\x17rE8P\x90", 6)))
        return "bzip2";
    if (has_magic(start, 0, "\3757zXZ", 6))
        return "xz";
    /* The second is a skippable frame, with which pzstd starts. */
    bool zstd = text_starts(start, "\x28\xB5\x2F\xFD") ||
                (has_magic(start, 1, "\x2A\x4D\x18", 3) && (*start.letters & 0xF0) == 0x50);
    return zstd ? "zstd" : NULL;
}

static const char *archive_kind(const member_reader *self, am_text start)
{
    if (text_starts(start, "PK\3\4") || text_starts(start, "PK\7\10PK\3\4"))
        return "zip";
    bool tar =
        has_magic(start, TAR_MAGIC_AT, "ustar", 6) || has_magic(start, TAR_MAGIC_AT, "ustar  ", 8);
    return tar && !self->options.whole ? "tar" : NULL;
}

static const char *refusal_of(am_text start)
{
    if (text_starts(start, "\xD0\xCF\x11\xE0"))
        return "this is an old or encrypted Office file; save it as .xlsx or CSV";
    if (text_starts(start, "7z\xBC\xAF") || text_starts(start, "Rar!\x1A\x07") ||
        text_starts(start, "\x04\x22\x4D\x18") || text_starts(start, "\x1F\x9D"))
        return "this is 7z, RAR, LZ4 or .Z, which are not read; unpack it first";
    return NULL;
}

static source *decompressed(member_reader *self, source *bytes, am_text *start)
{
    for (int layers = 0;; layers++) {
        bytes = source_peeked(bytes, start);
        const char *kind = compression_of(*start);
        if (!kind && !text_starts(*start, "\x1F\x8B"))
            return bytes;
        if (layers == MAX_LAYERS) {
            source_stop(self->report, "this is compressed more than the limit of %d times",
                        MAX_LAYERS);
            return bytes;
        }
        bytes = kind ? source_from_compressed(bytes, kind, self->report)
                     : source_from_gzip(bytes, *start, self->report);
    }
}

/* Records point to it for as long as their reader lasts. */
static const char *keep_name(const char *outer, const char *inner)
{
    char *name = allocate(strlen(outer) + strlen(inner) + 2);
    stpcpy(stpcpy(stpcpy(name, outer), ":"), inner);
    return name;
}

/* Office files are zips. Most show it by their first entry, and the others by their directory. */
static void enter_archive(member_reader *self, source *bytes, const char *kind, const char *name)
{
    bool is_zip = strcmp(kind, "zip") == 0, may_be_read = is_zip && self->options.sheets;
    archive_reader *archive = archive_start(
        may_be_read ? source_held(bytes, MOST_HELD_OF_A_ZIP) : bytes, kind, self->report);
    bool is_office = may_be_read && archive_has_entry(archive, is_office_index);
    const char *first = archive_next(archive);
    is_office = is_zip && first && (is_office || is_office_part(first));
    if (is_office || (is_zip && first && strcmp(first, "mimetype") == 0)) {
        if (may_be_read && is_office)
            self->book = workbook_read(archive, first, self->report);
        self->book_name = name;
        self->sheets_given = 0;
        if (!self->book && self->depth == 0)
            source_stop(self->report, "this is an office document; only patterns are read from "
                                      "one, and only from .xlsx, so save it as that, CSV or FASTA");
    } else if (self->depth == MAX_NESTING) {
        source_stop(self->report, "archives are nested deeper than the limit of %d", MAX_NESTING);
    } else {
        self->open[self->depth].archive = archive;
        self->open[self->depth].name = name;
        self->open[self->depth++].entered = first;
        return;
    }
    archive_finish(archive);
}

/* False if the bytes are not themselves a member, but may hold some. */
static bool open_member(member_reader *self, source *bytes, const char *name, member *next)
{
    am_text start;
    bytes = decompressed(self, bytes, &start);
    if (archive_kind(self, start)) {
        enter_archive(self, bytes, archive_kind(self, start), name);
        return false;
    }
    if (refusal_of(start) && self->depth == 0) {
        source_stop(self->report, "%s", refusal_of(start));
        bytes->close(bytes);
        return false;
    }
    *next = (member){bytes, name, .in_archive = self->depth > 0};
    if (self->options.sequence &&
        (text_starts(start, "BAM\1") ||
         (text_starts(start, "CRAM") && start.length > 4 && (uint8_t)start.letters[4] < '\t')))
        next->content = source_from_alignments(bytes, self->options.reference, self->options.tags,
                                               self->report);
    else if (self->options.sequence &&
             (text_starts(start, "\x43\x27\x41\x1A") || text_starts(start, "\x1A\x41\x27\x43")))
        next->content = source_from_two_bit(bytes, self->report);
    next->has_lines = next->content == bytes;
    return true;
}

/* macOS adds a file of attributes beside each one that it packs. */
static bool is_attribute_file(const char *entry)
{
    const char *slash = strrchr(entry, '/');
    return text_starts(as_text(slash ? slash + 1 : entry), "._");
}

static bool next_in_archive(member_reader *self, member *next)
{
    size_t level = self->depth - 1;
    archive_reader *archive = self->open[level].archive;
    const char *entry =
        self->open[level].entered ? self->open[level].entered : archive_next(archive);
    self->open[level].entered = NULL;
    if (!entry) {
        archive_finish(archive);
        self->depth--;
    }
    if (entry && archive_at_link(archive)) {
        if (self->links++ == 0)
            self->first_link = keep_name(self->open[level].name, entry);
        return false;
    }
    return entry && !is_attribute_file(entry) &&
           open_member(self, archive_content(archive), keep_name(self->open[level].name, entry),
                       next);
}

static bool next_sheet(member_reader *self, member *next)
{
    size_t count = workbook_sheets(self->book);
    if (self->sheets_given == count) {
        members_skip_sheets(self);
        return false;
    }
    const char *name;
    am_text table = workbook_sheet(self->book, self->sheets_given++, &name);
    *next = (member){source_from_memory(table), keep_name(self->book_name, name),
                     .in_archive = true, .has_lines = true, .sheets = count};
    return true;
}

void members_open(member_reader *self, source *file, const char *path, member_options options,
                  source_report *report)
{
    *self = (member_reader){options, report, file, .path = path};
}

bool members_next(member_reader *self, member *next)
{
    source *file = self->file;
    self->file = NULL;
    bool found = file && open_member(self, file, self->path, next);
    while (!found && !self->report->failed && (self->book || self->depth))
        found = self->book ? next_sheet(self, next) : next_in_archive(self, next);
    return found;
}

void members_skip_sheets(member_reader *self)
{
    workbook_free(self->book);
    self->book = NULL;
}

void members_close(member_reader *self)
{
    members_skip_sheets(self);
    while (self->depth)
        archive_finish(self->open[--self->depth].archive);
    if (self->file)
        self->file->close(self->file);
}
