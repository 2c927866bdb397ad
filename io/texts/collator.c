#include "texts/collator.h"

#include <search.h>
#include <stdlib.h>

/* So many mates of one side and none of the other: the file has only those, and need not be held.
 */
enum { MOST_OF_ONE_SIDE = 1 << 16 };

struct waiting_line {
    waiting_line *older, *newer;
    size_t length, name_length;
    bool is_second, is_in_tree;
    char text[];
};

static int by_name_and_side(const void *first, const void *second)
{
    const waiting_line *a = first, *b = second;
    int order = a->name_length == b->name_length ? memcmp(a->text, b->text, a->name_length)
                                                 : compare(a->name_length, b->name_length);
    return order ? order : a->is_second - b->is_second;
}

static waiting_line *stop_waiting(collator *self, waiting_line *line)
{
    if (line->is_in_tree)
        tdelete(line, &self->by_name, by_name_and_side);
    if (line == self->oldest)
        self->oldest = line->newer;
    else
        line->older->newer = line->newer;
    *(line->newer ? &line->newer->older : &self->newest) = line->older;
    self->count--;
    return line;
}

static waiting_line *find_mate(const collator *self, waiting_line *line)
{
    line->is_second = !line->is_second;
    waiting_line *const *found = self->newest && by_name_and_side(line, self->newest) == 0
                                     ? &self->newest
                                     : tfind(line, &self->by_name, by_name_and_side);
    line->is_second = !line->is_second;
    return found ? *found : NULL;
}

bool collator_add(collator *self, am_text line, size_t name_length, bool is_second)
{
    if (self->has_given_up && !self->has_side[is_second])
        return false;
    self->has_side[is_second] = true;
    waiting_line *added = allocate((uint64_t)sizeof *added + line.length), *last = self->newest;
    *added = (waiting_line){last, NULL, line.length, name_length, is_second, false};
    memcpy(added->text, line.letters, line.length);
    waiting_line *mate = find_mate(self, added);
    if (mate) {
        self->ready[is_second] = added;
        self->ready[!is_second] = stop_waiting(self, mate);
        return true;
    }
    if (last && !last->is_in_tree) {
        waiting_line **kept = tsearch(last, &self->by_name, by_name_and_side);
        last->is_in_tree = kept && *kept == last;
    }
    self->newest = *(last ? &last->newer : &self->oldest) = added;
    self->has_given_up |= ++self->count >= MOST_OF_ONE_SIDE && !self->has_side[!is_second];
    return true;
}

bool collator_take(collator *self, bool has_ended, am_text *line, read_company *company)
{
    release(self->given);
    waiting_line **next = &self->ready[!self->ready[0]];
    self->given = *next;
    *next = NULL;
    *company = self->given                              ? READ_WITH_MATE
               : self->has_side[0] && self->has_side[1] ? READ_ORPHANED
                                                        : READ_ALONE;
    if (!self->given && self->oldest && (has_ended || self->has_given_up))
        self->given = stop_waiting(self, self->oldest);
    if (self->given)
        *line = (am_text){self->given->text, self->given->length};
    return self->given != NULL;
}

void collator_free(collator *self)
{
    am_text line;
    read_company company;
    while (collator_take(self, true, &line, &company))
        continue;
    *self = (collator){.count = 0};
}
