/* SAM, BAM and CRAM as FASTQ text: each read once, as it was sequenced. */
#include "input/source.h"

#include "support/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#if HAVE_HTSLIB
#include <dlfcn.h>
#include <htslib/cram.h>
#include <htslib/hfile.h>
#include <htslib/kstring.h>
#include <htslib/sam.h>

/* htslib is loaded only when needed: it and its network libraries take longer to load than a small
 * search takes to run. */
#define HTSLIB "libhts.so.3"
#define FUNCTIONS(X)                                                                               \
    X(hdopen)                                                                                      \
    X(hts_hopen)                                                                                   \
    X(hts_close)                                                                                   \
    X(hts_set_fai_filename)                                                                        \
    X(hts_set_log_level)                                                                           \
    X(hts_check_EOF)                                                                               \
    X(sam_hdr_read)                                                                                \
    X(sam_hdr_destroy)                                                                             \
    X(sam_hdr_count_lines)                                                                         \
    X(sam_hdr_line_name)                                                                           \
    X(sam_hdr_find_tag_pos)                                                                        \
    X(sam_hdr_remove_tag_id) X(cram_fd_get_header) X(bam_init1) X(bam_destroy1) X(sam_read1)

typedef struct {
    source base;
    source_report *report;
#define DECLARE(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
    FUNCTIONS(DECLARE)
    htsFile *file;
    sam_hdr_t *header;
    bam1_t *record;
    buffer text;
    size_t given;
} alignment_source;

static bool load_htslib(alignment_source *self)
{
    void *library = dlopen(HTSLIB, RTLD_NOW), *found;
    bool loaded = library != NULL;
#define LOAD(name)                                                                                 \
    loaded = loaded && (found = dlsym(library, #name)) && memcpy(&self->name, &found, sizeof found);
    FUNCTIONS(LOAD)
    return loaded;
}

/* htslib drops "file:" and then takes whatever starts with a scheme for a URL. */
static bool is_local(const char *place)
{
    place += strncmp(place, "file:", 5) == 0 ? 5 : 0;
    return (*place == '/' || !strchr(place, ':')) && !strstr(place, "##idx##");
}

/* Left to itself, htslib fetches a CRAM's reference from a server or from a URL in the header. */
static void forbid_fetching(const alignment_source *self)
{
    const char *path = getenv("REF_PATH");
    if (!path || *path != '/' || strchr(path, ':'))
        setenv("REF_PATH", "/dev/null/%s", 1);
    sam_hdr_t *header = self->cram_fd_get_header(self->file->fp.cram);
    kstring_t place = KS_INITIALIZE;
    for (int i = 0, count = self->sam_hdr_count_lines(header, "SQ"); i < count; i++)
        if (self->sam_hdr_find_tag_pos(header, "SQ", i, "UR", &place) == 0 && !is_local(place.s))
            self->sam_hdr_remove_tag_id(header, "SQ", "SN",
                                        self->sam_hdr_line_name(header, "SQ", i), "UR");
    ks_free(&place);
}

static void append_read(buffer *text, const bam1_t *read)
{
    bool reversed = read->core.flag & BAM_FREVERSE;
    size_t length = (size_t)read->core.l_qseq;
    buffer_append_byte(text, '@');
    buffer_append_string(text, bam_get_qname(read));
    buffer_append_string(text, !(read->core.flag & BAM_FPAIRED) ? "\n"
                               : read->core.flag & BAM_FREAD2   ? "/2\n"
                                                                : "/1\n");
    char *letters = buffer_room(text, 2 * length + 4), *qualities = letters + length + 3;
    for (size_t i = 0; i < length; i++) {
        size_t to = reversed ? length - 1 - i : i;
        letters[to] =
            (reversed ? "=TGKCYSBAWRDMHVN" : "=ACMGRSVTWYHKDBN")[bam_seqi(bam_get_seq(read), i)];
        qualities[to] = (char)('!' + (bam_get_qual(read)[i] > 93 ? 1 : bam_get_qual(read)[i]));
    }
    memcpy(letters + length, "\n+\n", 3);
    qualities[length] = '\n';
    text->size += 2 * length + 4;
}

static size_t read_reads(source *base, char *into, size_t size)
{
    alignment_source *self = (alignment_source *)base;
    if (self->given == self->text.size)
        self->given = self->text.size = 0;
    while (self->record && self->text.size - self->given < size) {
        int result = self->sam_read1(self->file, self->header, self->record);
        if (result >= 0 && !(self->record->core.flag & (BAM_FSECONDARY | BAM_FSUPPLEMENTARY)))
            append_read(&self->text, self->record);
        if (result >= 0)
            continue;
        if (result < -1)
            source_stop(self->report,
                        self->file->format.format == cram
                            ? "the CRAM is damaged, or its reference is missing; give that with "
                              "--reference FILE"
                            : "the alignments are damaged or truncated; fetch the file again");
        self->bam_destroy1(self->record);
        self->record = NULL;
    }
    size_t given = least(size, self->text.size - self->given);
    if (given)
        memcpy(into, self->text.data + self->given, given);
    self->given += given;
    return given;
}

static void close_reads(source *base)
{
    alignment_source *self = (alignment_source *)base;
    if (self->header)
        self->sam_hdr_destroy(self->header);
    if (self->record)
        self->bam_destroy1(self->record);
    if (self->file)
        self->hts_close(self->file);
    buffer_free(&self->text);
    free(self);
}

static const char *open_alignments(alignment_source *self, int descriptor, const char *reference)
{
    if (!load_htslib(self))
        return "this is SAM, BAM or CRAM, and " HTSLIB " is not installed; install htslib";
    self->hts_set_log_level(HTS_LOG_OFF);
    /* By descriptor, so that no name is taken for a URL. */
    hFILE *stream = self->hdopen(dup(descriptor), "r");
    if (!stream || !(self->file = self->hts_hopen(stream, "-", "r")) ||
        !(self->header = self->sam_hdr_read(self->file)))
        return "the header of the alignments is damaged; fetch the file again";
    if (self->hts_check_EOF(self->file) == 0)
        return "the alignments are truncated: their end-of-file block is missing; fetch the file "
               "again";
    if (self->file->format.format == cram) {
        forbid_fetching(self);
        char *local = reference ? realpath(reference, NULL) : NULL;
        bool usable = !reference || (local && self->hts_set_fai_filename(self->file, local) == 0);
        free(local);
        if (!usable)
            return "--reference cannot be used; it should be FASTA, with a .fai or in a writable "
                   "folder";
    }
    return (self->record = self->bam_init1()) ? NULL : "out of memory";
}

source *source_from_alignments(int descriptor, const char *reference, source_report *report)
{
    alignment_source *self = allocate(sizeof *self);
    self->base = (source){read_reads, close_reads};
    self->report = report;
    const char *problem = open_alignments(self, descriptor, reference);
    if (problem)
        source_stop(report, problem);
    return &self->base;
}

#else

source *source_from_alignments(int descriptor, const char *reference, source_report *report)
{
    (void)descriptor, (void)reference;
    source_stop(report, "this build has no htslib for SAM, BAM or CRAM; pipe the reads in: "
                        "samtools fastq FILE | approxmatch ... -");
    return NULL;
}

#endif
