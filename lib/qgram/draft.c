#include "qgram/draft.h"

#include "qgram/table_builder.h"

#include <errno.h>

bool am_draft_add(am_draft *draft, am_text name)
{
    uint64_t name_end = draft->names.count + name.length;
    return AM_APPEND_ALL(draft->names, name.letters, name.length) &&
           AM_APPEND(draft->name_ends, name_end) &&
           AM_APPEND(draft->letter_ends, draft->text.letters);
}

bool am_draft_extend(am_draft *draft, am_text letters)
{
    if (!am_text_packer_add(&draft->text, (const uint8_t *)letters.letters, letters.length))
        return false;
    draft->letter_ends.items[draft->letter_ends.count - 1] = draft->text.letters;
    return true;
}

bool am_draft_copy(am_draft *draft, am_stored_record place)
{
    uint8_t room[1 << 14];
    bool copied = am_draft_add(draft, am_stored_name(place));
    for (uint64_t at = 0; copied && at < place.length; at += sizeof room) {
        size_t length = am_min(place.length - at, sizeof room);
        const uint8_t *letters =
            am_stored_letters(&place.segment->text, place.start + at, length, room);
        copied = am_draft_extend(draft, (am_text){(const char *)letters, length});
    }
    return copied;
}

static size_t name_keys(const void *context, uint64_t first, uint64_t stop, am_keyed *out)
{
    const am_draft *draft = context;
    const uint64_t *ends = draft->name_ends.items;
    for (uint64_t record = first; record < stop; record++) {
        uint64_t start = record ? ends[record - 1] : 0;
        *out++ = (am_keyed){
            am_name_key((am_text){(const char *)draft->names.items + start, ends[record] - start}),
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
    uint64_t records = draft->letter_ends.count;
    sampler samples = {.packer = am_index_packer(header), .step = header->step};
    if (records == 0)
        return;
    if (!am_text_packer_finish(&draft->text, &samples.text)) {
        out->failure = ENOMEM;
        return;
    }
    am_output_begin_entry(out);
    am_output_part(out, draft->letter_ends.items, AM_BYTES_OF(draft->letter_ends));
    am_output_part(out, draft->name_ends.items, AM_BYTES_OF(draft->name_ends));
    am_output_part(out, draft->names.items, AM_BYTES_OF(draft->names));
    am_output_part(out, draft->text.changes.items, AM_BYTES_OF(draft->text.changes));
    am_output_part(out, draft->text.bytes.items, AM_BYTES_OF(draft->text.bytes));
    am_write_tables(out, (am_key_source){name_keys, draft, records, 64}, header->table_bits,
                    &(am_index_options){.threads = options->threads});
    am_write_tables(out,
                    (am_key_source){sample_keys, &samples,
                                    am_sample_count(header, samples.text.letters),
                                    header->alphabet == AM_ALPHABET_DNA ? 2 * header->q : 64},
                    header->table_bits, options);
    am_output_end_entry(out, (am_entry_header){AM_ENTRY_SEGMENT,
                                               draft->text.ambiguous ? AM_SEGMENT_AMBIGUOUS : 0,
                                               .records = records, .letters = samples.text.letters,
                                               .name_bytes = draft->names.count,
                                               .changes = samples.text.change_count});
}

void am_draft_release(am_draft *draft)
{
    AM_FREE_ALL(&draft->letter_ends, &draft->name_ends, &draft->names);
    am_text_packer_release(&draft->text);
}
