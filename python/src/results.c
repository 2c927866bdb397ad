#include "results.h"

#include <string.h>

static PyTypeObject *match_type;
static PyObject *forward_sign, *reverse_sign;

static PyStructSequence_Field match_fields[] = {
    {"start", "The first letter's place in the record, from 0."},
    {"end", "The place after the last letter."},
    {"distance", "The number of edits or mismatches."},
    {"strand", "'+', or '-' for a match of the pattern's reverse complement."},
    {"cigar", "The alignment along the forward text; None for windows and overlaps."},
    {"matched", "The record's letters from start to end; None for windows and overlaps."},
    {"pattern", "The pattern's key in its dict, or else its number."},
    {"record", "The record's name if it has one, or else its number."},
    {"pattern_start", "Where the part of the pattern that matched starts."},
    {"pattern_end", "And where it ends."},
    {NULL, NULL}};

enum { MATCH_FIELDS = sizeof match_fields / sizeof *match_fields - 1 };

bool add_match_type(PyObject *module)
{
    static PyStructSequence_Desc description = {"approxmatch.Match", "One occurrence of a pattern.",
                                                match_fields, MATCH_FIELDS};
    return (forward_sign = PyUnicode_InternFromString("+")) &&
           (reverse_sign = PyUnicode_InternFromString("-")) &&
           (match_type = PyStructSequence_NewType(&description)) &&
           PyModule_AddType(module, match_type) == 0;
}

bool results_open(results *self)
{
    self->output = self->as_numbers ? PyByteArray_FromStringAndSize(NULL, 0) : PyList_New(0);
    return self->output != NULL;
}

PyObject *results_close(results *self, bool has_succeeded)
{
    if (!has_succeeded)
        Py_CLEAR(self->output);
    return self->output;
}

PyObject *stored_name(am_text name)
{
    return PyUnicode_DecodeUTF8(name.letters, (Py_ssize_t)name.length, "surrogateescape");
}

/* Matches come by their ends, so the way from the last place is short. */
static uint64_t item_at(results *self, uint64_t record, uint64_t byte)
{
    if (!self->texts)
        return byte;
    const text_source *source = &self->texts->sources[record];
    if (!source->wide || self->alphabet != AM_ALPHABET_UTF8)
        return source->skipped + byte;
    if (self->record != record)
        self->byte = self->item = 0;
    self->record = record;
    const char *letters = self->texts->letters[record].letters;
    size_t at = self->byte, item = self->item;
    for (; at < byte; at++)
        item += (letters[at] & 0xC0) != 0x80;
    for (; at > byte; at--)
        item -= (letters[at - 1] & 0xC0) != 0x80;
    self->byte = at;
    self->item = item;
    return source->skipped + item;
}

static PyObject *matched_letters(const results *self, const am_match *match, uint64_t start,
                                 uint64_t end)
{
    if (!match->text)
        return Py_NewRef(Py_None);
    const text_source *source = self->texts ? &self->texts->sources[match->record] : NULL;
    if (source && source->wide && end <= (uint64_t)PyUnicode_GetLength(source->wide))
        return PyUnicode_Substring(source->wide, (Py_ssize_t)start, (Py_ssize_t)end);
    Py_ssize_t length = (Py_ssize_t)(match->end - match->start);
    return (source ? source->is_str : self->alphabet != AM_ALPHABET_BYTES)
               ? PyUnicode_DecodeLatin1(match->text, length, NULL)
               : PyBytes_FromStringAndSize(match->text, length);
}

static PyObject *name_or_number(PyObject *names, uint64_t place, uint64_t first)
{
    return names == Py_None ? PyLong_FromUnsignedLongLong(first + place)
                            : Py_XNewRef(PyTuple_GetItem(names, (Py_ssize_t)place));
}

static PyObject *record_name(const results *self, uint64_t record)
{
    am_text name;
    am_error error;
    if (!self->index)
        return name_or_number(self->record_names, record, self->first_record);
    return succeeded(am_index_record(self->index, record, &name, NULL, &error), &error)
               ? stored_name(name)
               : NULL;
}

static bool put(PyObject *match, Py_ssize_t *place, PyObject *value)
{
    if (value)
        PyStructSequence_SetItem(match, (*place)++, value);
    return value != NULL;
}

static bool add_object(results *self, const am_match *match, uint64_t start, uint64_t end)
{
    PyObject *made = PyStructSequence_New(match_type);
    Py_ssize_t place = 0;
    bool added =
        made && put(made, &place, PyLong_FromUnsignedLongLong(start)) &&
        put(made, &place, PyLong_FromUnsignedLongLong(end)) &&
        put(made, &place, PyLong_FromUnsignedLong(match->distance)) &&
        put(made, &place,
            Py_NewRef(match->strand == AM_STRAND_REVERSE ? reverse_sign : forward_sign)) &&
        put(made, &place, match->cigar ? PyUnicode_FromString(match->cigar) : Py_NewRef(Py_None)) &&
        put(made, &place, matched_letters(self, match, start, end)) &&
        put(made, &place, name_or_number(self->pattern_names, match->pattern, 0)) &&
        put(made, &place, record_name(self, match->record)) &&
        put(made, &place, PyLong_FromUnsignedLongLong(match->pattern_start)) &&
        put(made, &place, PyLong_FromUnsignedLongLong(match->pattern_end)) &&
        PyList_Append(self->output, made) == 0;
    Py_XDECREF(made);
    return added;
}

bool results_add(results *self, const am_match *match)
{
    uint64_t start = item_at(self, match->record, match->start),
             end = item_at(self, match->record, match->end);
    if (!self->as_numbers)
        return add_object(self, match, start, end);
    const uint64_t row[] = {self->first_record + match->record,
                            start,
                            end,
                            match->pattern,
                            match->distance,
                            match->strand == AM_STRAND_REVERSE ? UINT64_MAX : 1,
                            match->pattern_start,
                            match->pattern_end};
    Py_ssize_t size = PyByteArray_Size(self->output);
    if (PyByteArray_Resize(self->output, size + (Py_ssize_t)sizeof row) < 0)
        return false;
    memcpy(PyByteArray_AsString(self->output) + size, row, sizeof row);
    return true;
}
