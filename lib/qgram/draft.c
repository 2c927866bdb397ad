#include "qgram/draft.h"

#include "qgram/table_builder.h"

#include <errno.h>

bool am_draft_add(am_draft *draft, am_text name)
{
    uint64_t name_end = draft->names.size + name.length;
    return am_buffer_append(&draft->names, name.letters, name.length) &&
           am_buffer_append(&draft->name_ends, &name_end, sizeof name_end) &&
           am_buffer_append(&draft->letter_ends, &draft->text.letters, sizeof draft->text.letters);
}

bool am_draft_extend(am_draft *draft, am_text letters)
{
    if (!am_text_packer_add(&draft->text, (const uint8_t *)letters.letters, letters.length))
        return false;
    ((uint64_t *)draft->letter_ends.data)[AM_COUNT(draft->letter_ends, uint64_t) - 1] =
        draft->text.letters;
    return true;
}

static size_t name_keys(const void *context, uint64_t first, uint64_t stop, am_keyed *out)
{
    const am_draft *draft = context;
    const uint64_t *ends = draft->name_ends.data;
    for (uint64_t record = first; record < stop; record++) {
        uint64_t start = record ? ends[record - 1] : 0;
        *out++ = (am_keyed){
            am_name_key((am_text){(const char *)draft->names.data + start, ends[record] - start}),
            record};
    }
    return stop - first;
}

typedef struct {
    am_stored_text text;
    am_packer packer;
    uint32_t step;
} sampler;

/* A sample of DNA with a letter that is not a base equals no q-gram of a pattern, and is left out.
 */
static size_t sample_keys(const void *context, uint64_t first, uint64_t stop, am_keyed *out)
{
    const sampler *from = context;
    const am_stored_text *text = &from->text;
    uint64_t next = am_changes_through(text, first * from->step), spoilt_until = 0;
    bool in_other = next > 0 && (text->changes[next - 1] & AM_CHANGE_LETTER);
    size_t count = 0;
    for (uint64_t sample = first; sample < stop; sample++) {
        uint64_t at = sample * from->step;
        for (; next < text->change_count &&
               text->changes[next] >> AM_CHANGE_BITS < at + from->packer.q;
             next++) {
            spoilt_until = in_other ? text->changes[next] >> AM_CHANGE_BITS : spoilt_until;
            in_other = text->changes[next] & AM_CHANGE_LETTER;
        }
        out[count] =
            (am_keyed){am_stored_key(text->alphabet, &from->packer, text->bytes, at), sample};
        count += !in_other && at >= spoilt_until;
    }
    return count;
}

void am_draft_write(am_draft *draft, const am_file_header *header, const am_index_options *options,
                    am_output *out)
{
    uint64_t records = AM_COUNT(draft->letter_ends, uint64_t);
    sampler samples = {.packer = am_index_packer(header), .step = header->step};
    if (records == 0)
        return;
    if (!am_text_packer_finish(&draft->text, &samples.text)) {
        out->failure = ENOMEM;
        return;
    }
    am_output_begin_entry(out);
    const am_buffer *parts[] = {&draft->letter_ends, &draft->name_ends, &draft->names,
                                &draft->text.changes, &draft->text.bytes};
    for (size_t i = 0; i < sizeof parts / sizeof(am_buffer *); i++)
        am_output_part(out, parts[i]->data, parts[i]->size);
    am_write_tables(out, (am_key_source){name_keys, draft, records}, header->table_bits,
                    &(am_index_options){.threads = options->threads});
    am_write_tables(
        out, (am_key_source){sample_keys, &samples, am_sample_count(header, samples.text.letters)},
        header->table_bits, options);
    am_output_end_entry(out, (am_entry_header){AM_ENTRY_SEGMENT,
                                               draft->text.ambiguous ? AM_SEGMENT_AMBIGUOUS : 0,
                                               .records = records, .letters = samples.text.letters,
                                               .name_bytes = draft->names.size,
                                               .changes = samples.text.change_count});
}

void am_draft_release(am_draft *draft)
{
    am_buffer_free(&draft->letter_ends);
    am_buffer_free(&draft->name_ends);
    am_buffer_free(&draft->names);
    am_text_packer_release(&draft->text);
}
