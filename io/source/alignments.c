/* htslib reads only from a descriptor, so a thread pumps the inner source into a socket for it. */
#include "source/source.h"

#include "common/buffer.h"

#include <stdlib.h>

#if HAVE_HTSLIB
#include "common/bases.h"
#include "common/sam_tags.h"
#include "common/threads.h"
#include "source/reference_path.h"
#include "support/loader.h"

#include <errno.h>
#include <fcntl.h>
#include <htslib/cram.h>
#include <htslib/hfile.h>
#include <htslib/kstring.h>
#include <htslib/sam.h>
#include <sys/socket.h>
#include <unistd.h>

#define HTSLIB SHARED_LIBRARY("libhts", "3")
/* clang-format off */
#define FUNCTIONS(X) \
    X(hdopen) X(hclose_abruptly) X(hts_hopen) X(hts_close) X(hts_set_fai_filename) \
    X(hts_set_log_level) X(sam_hdr_read) X(sam_hdr_destroy) X(sam_hdr_count_lines) \
    X(sam_hdr_line_name) X(sam_hdr_find_tag_pos) X(sam_hdr_remove_tag_id) X(cram_fd_get_header) \
    X(cram_eof) X(bam_init1) X(bam_destroy1) X(sam_read1) X(sam_hdr_str)
/* clang-format on */

enum { PUMPED = 1 << 17, CRAM_ENDED_EARLY = 2 };

typedef struct {
    source base, *inner;
    source_report *report;
    struct {
        FUNCTIONS(DECLARE_FUNCTION)
    } call;
    int sockets[2]; /* htslib's end, and the pump's */
    bool has_sockets;
    thread_group pump;
    htsFile *file;
    sam_hdr_t *header;
    bam1_t *record;
    wanted_tags tags;
    buffer text;
    size_t given;
    char pumped[PUMPED];
} alignment_source;

static void *run_pump(void *argument)
{
    alignment_source *self = argument;
    ssize_t sent = 0;
    for (size_t size; sent >= 0 && (size = source_read_or_stop(self->inner, self->pumped, PUMPED,
                                                               self->report));)
        for (size_t done = 0; sent >= 0 && done < size; done += (size_t)sent)
            while ((sent = send(self->sockets[1], self->pumped + done, size - done, MSG_NOSIGNAL)) <
                       0 &&
                   errno == EINTR)
                continue;
    shutdown(self->sockets[1], SHUT_WR);
    return NULL;
}

/* htslib follows a line's first UR tag, so they go until that is local. False if one stays. */
static bool drop_remote_references(const alignment_source *self)
{
    sam_hdr_t *header = self->call.cram_fd_get_header(self->file->fp.cram);
    kstring_t place = KS_INITIALIZE;
    int found = -1, count = self->call.sam_hdr_count_lines(header, "SQ");
    bool dropped = count >= 0;
    for (int i = 0; dropped && i < count; i++, dropped &= found >= -1)
        while (dropped &&
               (found = self->call.sam_hdr_find_tag_pos(header, "SQ", i, "UR", &place)) == 0 &&
               !is_local_reference(place.s))
            dropped =
                self->call.sam_hdr_remove_tag_id(
                    header, "SQ", "SN", self->call.sam_hdr_line_name(header, "SQ", i), "UR") == 1;
    ks_free(&place);
    return dropped;
}

static void append_read(buffer *text, const bam1_t *read)
{
    enum { FLAG_DIGITS = 5 };
    static const char middle[] = "\t*\t0\t0\t*\t*\t0\t0\t";
    size_t length = (size_t)read->core.l_qseq,
           name = strnlen(bam_get_qname(read), read->core.l_qname);
    const uint8_t *bases = bam_get_seq(read), *qualities = bam_get_qual(read);
    char *at = buffer_room(text, name + sizeof middle + 2 * length + 16);
    for (size_t i = 0; i < name; i++, at++)
        *at = (char)((uint8_t)bam_get_qname(read)[i] < ' ' ? ' ' : bam_get_qname(read)[i]);
    *at++ = '\t';
    for (unsigned i = FLAG_DIGITS, rest = read->core.flag; i-- > 0; rest /= 10)
        at[i] = (char)('0' + rest % 10);
    at = stpcpy(at + FLAG_DIGITS, middle);
    for (size_t i = 0; i < length; i++)
        *at++ = BAM_LETTERS[bam_seqi(bases, i)];
    at = stpcpy(at, length ? "\t" : "*\t");
    bool has_qualities = length && qualities[0] != 0xFF;
    for (size_t i = 0; has_qualities && i < length; i++)
        *at++ = (char)('!' + (qualities[i] > 93 ? 1 : qualities[i]));
    text->size = (size_t)(stpcpy(at, has_qualities ? "" : "*") - text->data);
}

/* False if its tags are damaged. */
static bool append_line(alignment_source *self)
{
    const bam1_t *read = self->record;
    am_text tags = {(const char *)bam_get_aux(read), self->tags ? (size_t)bam_get_l_aux(read) : 0};
    size_t before = self->text.size;
    append_read(&self->text, read);
    bool is_whole = put_tags_as_text(&self->text, tags);
    buffer_append_byte(&self->text, '\n');
    self->text.size = is_whole ? self->text.size : before;
    self->tags = self->tags == FIRST_TAGS && tags.length ? NO_TAGS : self->tags;
    return is_whole;
}

static void append_header(alignment_source *self)
{
    const char *line = self->tags == ALL_TAGS ? self->call.sam_hdr_str(self->header) : NULL;
    for (size_t length; line && *line; line += length + (line[length] != '\0'))
        if (length = strcspn(line, "\r\n"), outlasts_alignment((am_text){line, length}))
            buffer_printf(&self->text, "%.*s\n", (int)length, line);
}

static void end_reads(alignment_source *self, int result)
{
    bool is_cram = self->file->format.format == cram;
    if (result < -1 && is_cram)
        source_stop(self->report, "the CRAM is truncated or damaged, or its reference is missing; "
                                  "give that with --reference FILE");
    else if (result < -1)
        source_stop(self->report, "the alignments are truncated or damaged; fetch the file again");
    else if (is_cram && self->call.cram_eof(self->file->fp.cram) == CRAM_ENDED_EARLY)
        source_stop(self->report, "the CRAM is truncated: its end-of-file block is missing; fetch "
                                  "the file again");
    self->call.bam_destroy1(self->record);
    self->record = NULL;
}

static size_t read_reads(source *base, char *into, size_t size)
{
    alignment_source *self = (alignment_source *)base;
    buffer_drop_front(&self->text, self->given);
    while (self->record && self->text.size < size) {
        int result = self->call.sam_read1(self->file, self->header, self->record);
        if (result < 0)
            end_reads(self, result);
        else if (!(self->record->core.flag & (BAM_FSECONDARY | BAM_FSUPPLEMENTARY)) &&
                 !append_line(self))
            end_reads(self, -2);
    }
    self->given = least(size, self->text.size);
    if (self->given)
        memcpy(into, self->text.data, self->given);
    return self->given;
}

static void finish_reads(void *memory)
{
    alignment_source *self = memory;
    if (self->header)
        self->call.sam_hdr_destroy(self->header);
    if (self->record)
        self->call.bam_destroy1(self->record);
    if (self->file)
        self->call.hts_close(self->file);
    if (self->has_sockets) {
        shutdown(self->sockets[0], SHUT_RDWR);
        close(self->sockets[0]);
        join_threads(&self->pump);
        close(self->sockets[1]);
    }
}

static void close_reads(source *base)
{
    alignment_source *self = (alignment_source *)base;
    source *inner = self->inner;
    buffer_free(&self->text);
    release(self);
    inner->close(inner);
}

static const char *open_alignments(alignment_source *self, const char *reference)
{
    static const char *const names[] = {FUNCTIONS(NAME_FUNCTION) NULL};
    static const char damaged[] =
        "the header of the alignments is truncated or damaged; fetch the file again";
    if (!load_library(HTSLIB, names, &self->call))
        return "this is BAM or CRAM, and " HTSLIB " is not installed; install htslib";
    self->call.hts_set_log_level(HTS_LOG_OFF);
    self->has_sockets = socketpair(AF_UNIX, SOCK_STREAM, 0, self->sockets) == 0;
    for (size_t i = 0; self->has_sockets && i < 2; i++)
        fcntl(self->sockets[i], F_SETFD, FD_CLOEXEC);
    if (!self->has_sockets || !(self->pump = start_threads(1, run_pump, self)).count)
        fail(AM_ERROR_RESOURCES, "cannot start a thread to read the alignments");
    hFILE *stream = self->call.hdopen(fcntl(self->sockets[0], F_DUPFD_CLOEXEC, 0), "r");
    if (stream && !(self->file = self->call.hts_hopen(stream, "-", "r")))
        self->call.hclose_abruptly(stream);
    if (!self->file || !(self->header = self->call.sam_hdr_read(self->file)))
        return damaged;
    if (self->file->format.format == cram) {
        keep_reference_search_local();
        if (!drop_remote_references(self))
            return damaged;
        char *local = reference ? realpath(reference, NULL) : NULL;
        bool usable = !reference || (local && is_local_reference(local) &&
                                     self->call.hts_set_fai_filename(self->file, local) == 0);
        free(local);
        if (!usable)
            return "--reference cannot be used; it should be FASTA, with a .fai or in a writable "
                   "folder";
    }
    append_header(self);
    if (!(self->record = self->call.bam_init1()))
        fail(AM_ERROR_RESOURCES, "out of memory");
    return NULL;
}

source *source_from_alignments(source *inner, const char *reference, wanted_tags tags,
                               source_report *report)
{
    alignment_source *self = allocate(sizeof *self);
    self->base = (source){read_reads, .close = close_reads};
    self->inner = inner;
    self->report = report;
    self->tags = tags;
    finish_with(self, finish_reads);
    const char *problem = open_alignments(self, reference);
    if (problem)
        source_stop(report, "%s", problem);
    return &self->base;
}

#else

source *source_from_alignments(source *inner, const char *reference, wanted_tags tags,
                               source_report *report)
{
    (void)reference, (void)tags;
    source_stop(report, "this build has no htslib for BAM or CRAM; pipe the reads in: samtools "
                        "view FILE | approxmatch ... -");
    inner->close(inner);
    return source_from_memory((am_text){"", 0});
}

#endif
