/*
 * The texts that one file holds. Most hold one, under any compression. An archive holds one for
 * each of its files, which may be compressed or archives again, and a workbook one for each sheet.
 */
#ifndef IO_MEMBERS_H
#define IO_MEMBERS_H

#include "source/archive.h"
#include "source/workbook.h"

enum { MAX_NESTING = 4 };

typedef struct {
    bool sequence;         /* the content is not arbitrary bytes, so BAM, CRAM and 2bit are told */
    bool whole;            /* a tar is one text, and not an archive */
    bool sheets;           /* a workbook is read */
    const char *reference; /* for CRAM, or NULL */
    wanted_tags tags;      /* of BAM and CRAM */
} member_options;

typedef struct {
    source *content; /* close it before asking for the next member */
    const char *name;
    bool in_archive; /* or in a workbook */
    bool has_lines;  /* false for a binary format that is given as text */
    size_t sheets;   /* in its workbook; 0 if it is no sheet */
} member;

typedef struct {
    member_options options;
    source_report *report;
    source *file; /* until its first member is asked for */
    const char *path;
    struct {
        archive_reader *archive;
        const char *name;
        const char *entered; /* the entry that it stands at, if that is yet to be given */
    } open[MAX_NESTING];
    size_t depth;
    uint64_t links; /* in archives, which are passed over */
    const char *first_link;
    workbook *book;
    const char *book_name;
    size_t sheets_given;
} member_reader;

/* Takes the file over. */
void members_open(member_reader *self, source *file, const char *path, member_options options,
                  source_report *report);

/* False at the end, and once the report has a problem. */
bool members_next(member_reader *self, member *next);

/* Leaves the other sheets of the current workbook unread. */
void members_skip_sheets(member_reader *self);

void members_close(member_reader *self);

#endif
