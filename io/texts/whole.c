#include "texts/whole.h"

/* Enough for several threads, and little enough to stay in the last cache. */
enum { BATCH_LETTERS = 1 << 20, BATCH_RECORDS = 1 << 15, BATCH_HEADER_BYTES = 1 << 23 };

typedef struct {
    size_t letters, qualities;
    uint16_t sam_flag;
    uint8_t facts;
    bool has_qualities;
} record_end;

static size_t count_of(const whole_records *self)
{
    return COUNT(self->ends, record_end);
}

static record_end start_of(const whole_records *self, size_t place)
{
    return place ? ITEMS(self->ends, record_end)[place - 1] : (record_end){.letters = 0};
}

static void add_sam_facts(whole_records *self, record_end *end, sam_facts facts,
                          size_t first_quality)
{
    /* SAM may have none, and they then get the value that `samtools fastq` gives. */
    bool lacks_qualities = end->qualities > first_quality && !self->qualities.data[first_quality];
    if (lacks_qualities)
        memset(self->qualities.data + first_quality, '"', end->qualities - first_quality);
    end->sam_flag = facts.flag;
    end->facts = AM_RECORD_FROM_SAM | (lacks_qualities ? AM_RECORD_LACKS_QUALITIES : 0) |
                 (facts.company == READ_WITH_MATE ? AM_RECORD_WITH_MATE : 0) |
                 (facts.company == READ_ORPHANED ? AM_RECORD_ORPHANED : 0);
}

static void read_more(whole_records *self, text_reader *texts)
{
    texts_read(texts);
    self->has_ended = texts->follows == AM_FOLLOWS_NOTHING;
    const parsed *chunk = &texts->chunk;
    bool has_qualities =
        texts->options.keep_qualities && (texts->form == FORM_FASTQ || texts->form == FORM_SAM);
    buffer_append(&self->qualities, chunk->qualities.data, chunk->qualities.size);
    record_end last = start_of(self, count_of(self));
    size_t finished = COUNT(chunk->ends, size_t);
    for (size_t i = 0; i + texts->parse.cut_short < finished; i++) {
        size_t end = self->letters.size + ITEMS(chunk->ends, size_t)[i],
               first_quality = last.qualities;
        last = (record_end){end, first_quality + (has_qualities ? end - last.letters : 0),
                            .has_qualities = has_qualities};
        if (texts->form == FORM_SAM)
            add_sam_facts(self, &last, ITEMS(chunk->facts, sam_facts)[i], first_quality);
        buffer_append(&self->ends, &last, sizeof last);
    }
    buffer_append(&self->letters, chunk->letters.data, chunk->letters.size);
}

static void drop_records(whole_records *self, size_t count)
{
    record_end dropped = start_of(self, count);
    buffer_drop_front(&self->letters, dropped.letters);
    buffer_drop_front(&self->qualities, dropped.qualities);
    buffer_drop_front(&self->ends, count * sizeof(record_end));
    record_end *ends = ITEMS(self->ends, record_end);
    for (size_t i = 0; i < count_of(self); i++) {
        ends[i].letters -= dropped.letters;
        ends[i].qualities -= dropped.qualities;
    }
    self->first += count;
}

/* There are two at least, so that a read can come with its mate. */
static bool has_enough(const whole_records *self, const text_reader *texts)
{
    return count_of(self) >= BATCH_RECORDS ||
           (count_of(self) >= 2 && (self->letters.size >= BATCH_LETTERS ||
                                    texts->records.names.size >= BATCH_HEADER_BYTES));
}

void whole_read(whole_records *self, text_reader *texts, uint64_t done)
{
    if (self->has_ended)
        stream_require_whole(&texts->from);
    drop_records(self, done > self->first ? least(done - self->first, count_of(self)) : 0);
    records_forget(&texts->records, self->first);
    while (!self->has_ended && !has_enough(self, texts))
        read_more(self, texts);
    if (count_of(self) == 0)
        stream_require_whole(&texts->from);
    self->batch.size = 0;
    am_text *letters = (void *)buffer_room(&self->batch, count_of(self) * sizeof *letters);
    for (size_t i = 0, start = 0; i < count_of(self); start += letters[i++].length)
        letters[i] =
            (am_text){self->letters.data + start, ITEMS(self->ends, record_end)[i].letters - start};
    self->batch.size = count_of(self) * sizeof *letters;
}

void whole_describe(const whole_records *self, uint64_t number, am_record *described)
{
    if (number - self->first >= count_of(self))
        return;
    const record_end *end = ITEMS(self->ends, record_end) + (number - self->first);
    described->facts = end->facts;
    described->sam_flag = end->sam_flag;
    if (end->has_qualities)
        described->qualities =
            self->qualities.data + start_of(self, number - self->first).qualities;
}
