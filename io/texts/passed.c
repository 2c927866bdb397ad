#include "texts/passed.h"

#include "support/scope.h"

#include <inttypes.h>

void note_member(passed_members *self, const stream *from, bool is_read)
{
    self->read += is_read;
    /* Sheets have a message of their own. */
    if (!is_read && from->member.in_archive && !from->member.sheets && self->passed++ == 0)
        self->first_passed = from->name;
}

void tell_of_passed_members(passed_members *self, stream *from, const char *what)
{
    self->told = true;
    const member_reader *members = &from->members;
    if (members->links && self->read == 0)
        stream_stop(from, 0,
                    "this archive holds links, such as %s, and no %s; pack the files that they "
                    "lead to, as tar -h does",
                    members->first_link, what);
    else if (members->links && !from->problem[0])
        warn("%s is a link, and is passed over (%" PRIu64
             " such in the archive); tar -h --hard-dereference packs what links lead to",
             members->first_link, members->links);
    if (from->problem[0] || self->passed == 0)
        return;
    if (self->read == 0)
        stream_stop(from, 0,
                    "no file in this archive holds %s in a form that is read; the first is %s",
                    what, self->first_passed);
    else
        warn("%s holds no %s in a form that is read, and is passed over (%" PRIu64 " of %" PRIu64
             " files in the archive)",
             self->first_passed, what, self->passed, self->passed + self->read);
}
