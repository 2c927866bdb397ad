#include "reads/modifications.h"

#include "common/bases.h"
#include "output/fields.h"

typedef enum { CALLS, LIKELIHOODS, LENGTH, OTHER_FIELD } field_kind;

/* Takes a field with the tab or blank before it. */
static am_text take_field(am_text *comment)
{
    am_text field = {comment->letters, 1};
    while (field.length < comment->length && field.letters[field.length] != '\t' &&
           field.letters[field.length] != ' ')
        field.length++;
    *comment = text_from(*comment, field.length);
    return field;
}

/* The drafts of the standard had the second letter in lower case. */
static field_kind kind_of(am_text field)
{
    field = text_from(field, 1);
    return text_starts(field, "MM:Z:") || text_starts(field, "Mm:Z:")     ? CALLS
           : text_starts(field, "ML:B:C") || text_starts(field, "Ml:B:C") ? LIKELIHOODS
           : text_starts(field, "MN:i:")                                  ? LENGTH
                                                                          : OTHER_FIELD;
}

static size_t value_start(field_kind kind)
{
    return kind == LIKELIHOODS ? 7 : 6;
}

/* Takes a comma and the digits after it. */
static bool take_item(am_text *list, am_text *item)
{
    size_t digits = text_starts(*list, ",") ? count_digits(text_from(*list, 1)) : 0;
    *item = (am_text){list->letters, digits ? 1 + digits : 0};
    *list = text_from(*list, item->length);
    return digits > 0;
}

static size_t count_base(char base, am_text letters, size_t start, size_t stop)
{
    unsigned code = bam_code(base);
    size_t count = 0;
    for (size_t at = start; at < stop; at++)
        count += base == 'N' || bam_code(letters.letters[at]) == code;
    return count;
}

/* Takes the start of a group, such as `C+mh?`, and returns its number of codes; 0 if it is none. */
static size_t take_group_start(am_text *calls, am_text *start)
{
    *start = (am_text){calls->letters, 2};
    if (calls->length < 3 || !is_any_of(calls->letters[0], "ACGTUN") ||
        !is_any_of(calls->letters[1], "+-"))
        return 0;
    size_t digits = count_digits(text_from(*calls, 2)), codes = digits > 0;
    for (start->length += digits;
         !digits && start->length < calls->length && is_letter(calls->letters[start->length]);
         codes++)
        start->length++;
    start->length +=
        start->length < calls->length && is_any_of(calls->letters[start->length], "?.");
    *calls = text_from(*calls, start->length);
    return codes;
}

/* Takes a group from `calls`. `used` counts the likelihoods of the groups so far. */
static bool correct_group(modification_editor *self, am_text *calls, am_text letters, read_cut cut,
                          size_t *used)
{
    am_text start, item;
    size_t codes = take_group_start(calls, &start);
    if (!codes)
        return false;
    char base = *start.letters;
    size_t before = count_base(base, letters, 0, cut.start),
           inside = count_base(base, letters, cut.start, cut.stop),
           all = before + inside + count_base(base, letters, cut.stop, letters.length), cut_off = 0,
           next = 0, count = 0;
    self->ordinals.size = 0;
    for (; take_item(calls, &item); next++, count++) {
        if (number_at(text_from(item, 1)) >= all - next)
            return false;
        next += (size_t)number_at(text_from(item, 1));
        cut_off += next < before;
        buffer_append(&self->ordinals, &(size_t){next - before},
                      next >= before && next - before < inside ? sizeof next : 0);
    }
    if (calls->length && *calls->letters != ';')
        return false;
    *calls = text_from(*calls, calls->length > 0);
    /* Once the read is turned, the modified base lies on the strand opposite its complement. */
    buffer_append_byte(&self->calls, (char)(cut.is_turned ? complement_of(base) : base));
    buffer_append_byte(&self->calls, (start.letters[1] == '+') != cut.is_turned ? '+' : '-');
    buffer_printf(&self->calls, "%.*s,", (int)start.length - 2, start.letters + 2);
    size_t kept = COUNT(self->ordinals, size_t), known = COUNT(self->likelihoods, am_text);
    for (size_t i = 0, passed = 0; i < kept; i++) {
        size_t call = cut.is_turned ? kept - 1 - i : i,
               ordinal = ITEMS(self->ordinals, size_t)[call];
        ordinal = cut.is_turned ? inside - 1 - ordinal : ordinal;
        put_number(&self->calls, ordinal - passed, ',');
        passed = ordinal + 1;
        for (size_t at = *used + (cut_off + call) * codes, stop = least(at + codes, known);
             at < stop; at++)
            buffer_append(&self->kept_likelihoods, ITEMS(self->likelihoods, am_text)[at].letters,
                          ITEMS(self->likelihoods, am_text)[at].length);
    }
    self->calls.data[self->calls.size - 1] = ';';
    *used += count * codes;
    return true;
}

/* A value that is absent has no letters. */
static bool correct_values(modification_editor *self, am_text values[OTHER_FIELD], am_text letters,
                           read_cut cut)
{
    self->calls.size = self->kept_likelihoods.size = self->likelihoods.size = 0;
    for (am_text item; values[LIKELIHOODS].letters && take_item(&values[LIKELIHOODS], &item);)
        buffer_append(&self->likelihoods, &item, sizeof item);
    size_t used = 0;
    while (values[CALLS].length)
        if (!correct_group(self, &values[CALLS], letters, cut, &used))
            return false;
    return (!values[LIKELIHOODS].letters ||
            (!values[LIKELIHOODS].length && used == COUNT(self->likelihoods, am_text))) &&
           (!values[LENGTH].letters || number_at(values[LENGTH]) == letters.length);
}

bool correct_modifications(modification_editor *self, am_text comment, am_text letters,
                           read_cut cut)
{
    am_text values[OTHER_FIELD + 1] = {{NULL, 0}};
    for (am_text rest = comment; rest.length;) {
        am_text field = take_field(&rest);
        field_kind kind = kind_of(field);
        values[kind] = text_from(field, kind == OTHER_FIELD ? 0 : value_start(kind));
    }
    bool has_calls = values[CALLS].letters,
         fits = !has_calls || correct_values(self, values, letters, cut);
    buffer *out = &self->comment;
    for (out->size = 0; comment.length;) {
        am_text field = take_field(&comment);
        field_kind kind = has_calls ? kind_of(field) : OTHER_FIELD;
        const buffer *value = kind == CALLS ? &self->calls : &self->kept_likelihoods;
        if (kind != OTHER_FIELD && !fits)
            continue;
        buffer_append(out, field.letters, kind == OTHER_FIELD ? field.length : value_start(kind));
        if (kind == LENGTH)
            buffer_printf(out, "%zu", cut.stop - cut.start);
        else if (kind != OTHER_FIELD)
            buffer_append(out, value->data, value->size);
    }
    return fits;
}

void modification_editor_free(modification_editor *self)
{
    buffer *buffers[] = {&self->comment, &self->calls, &self->kept_likelihoods, &self->likelihoods,
                         &self->ordinals};
    for (size_t i = 0; i < sizeof buffers / sizeof(buffer *); i++)
        buffer_free(buffers[i]);
}
