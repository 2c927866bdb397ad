#include "texts.h"

#include <string.h>

static bool continues(char byte)
{
    return (byte & 0xC0) == 0x80;
}

static am_text letters_of_bytes(PyObject *bytes)
{
    char *letters;
    Py_ssize_t size;
    PyBytes_AsStringAndSize(bytes, &letters, &size);
    return (am_text){letters, (size_t)size};
}

/* A lone surrogate has one index, so it becomes one byte that is not UTF-8. */
static PyObject *encode_surrogates(PyObject *string, am_text *letters)
{
    PyObject *bytes = PyUnicode_AsEncodedString(string, "utf-8", "surrogatepass");
    if (!bytes)
        return NULL;
    unsigned char *data = (unsigned char *)PyBytes_AsString(bytes);
    size_t kept = 0;
    for (size_t at = 0, length = (size_t)PyBytes_Size(bytes); at < length;) {
        bool is_surrogate = data[at] == 0xED && data[at + 1] >= 0xA0;
        data[kept++] = is_surrogate ? 0xFF : data[at];
        at += is_surrogate ? 3 : 1;
    }
    *letters = (am_text){(const char *)data, kept};
    return bytes;
}

static bool borrow_str(PyObject *string, uint32_t alphabet, text_use use, text_source *source,
                       am_text *letters)
{
    Py_ssize_t size = 0;
    const char *utf8 = PyUnicode_AsUTF8AndSize(string, &size);
    if (!utf8 && (use == AS_PATTERN || !PyErr_ExceptionMatches(PyExc_UnicodeEncodeError)))
        return false;
    *letters = (am_text){utf8, (size_t)size};
    if (utf8 && size == PyUnicode_GetLength(string)) {
        *source = (text_source){Py_NewRef(string), .is_str = true};
        return true;
    }
    PyErr_Clear();
    PyObject *owner = NULL;
    if (alphabet == AM_ALPHABET_BYTES)
        PyErr_SetString(PyExc_ValueError, "a str in the bytes alphabet must be ASCII; use "
                                          "alphabet=\"utf8\", or encode it");
    else if (alphabet == AM_ALPHABET_UTF8 || use == AS_PATTERN)
        owner = utf8 ? Py_NewRef(string) : encode_surrogates(string, letters);
    else if ((owner = PyUnicode_AsEncodedString(string, "ascii", "replace")))
        *letters = letters_of_bytes(owner);
    *source = (text_source){owner, owner ? Py_NewRef(string) : NULL, .is_str = true};
    return owner != NULL;
}

/* A memoryview if the buffer may stay where it is, or else bytes. */
static PyObject *hold_buffer(PyObject *object, text_use use, am_text *letters)
{
    PyObject *view = PyMemoryView_FromObject(object), *held = NULL;
    Py_buffer buffer;
    if (!view || PyObject_GetBuffer(view, &buffer, PyBUF_FULL_RO) < 0) {
        Py_XDECREF(view);
        return NULL;
    }
    *letters = (am_text){buffer.buf, (size_t)buffer.len};
    if (buffer.itemsize != 1 || buffer.ndim != 1)
        PyErr_Format(PyExc_TypeError,
                     "a text needs one dimension and items of one byte, but this has %d and %zd",
                     buffer.ndim, buffer.itemsize);
    else if (use == AS_SCANNED && buffer.len > WINDOW_BYTES && PyBuffer_IsContiguous(&buffer, 'C'))
        held = Py_NewRef(view);
    else if ((held = PyBytes_FromObject(view)))
        *letters = letters_of_bytes(held);
    PyBuffer_Release(&buffer);
    Py_DECREF(view);
    return held;
}

/* Biopython's Seq is such an object. */
static bool converts_to_bytes(PyObject *object)
{
    if (PyObject_HasAttrString((PyObject *)Py_TYPE(object), "__bytes__"))
        return true;
    PyErr_Format(PyExc_TypeError,
                 "a text is a str, bytes, a buffer or a Seq, not %R; a file is a pathlib.Path, and "
                 "search_records takes many texts",
                 Py_TYPE(object));
    return false;
}

bool borrow_text(PyObject *object, uint32_t alphabet, text_use use, text_source *source,
                 am_text *letters)
{
    *source = (text_source){0};
    /* The tests for exact types take no call. */
    if (PyUnicode_CheckExact(object) || (!PyBytes_CheckExact(object) && PyUnicode_Check(object)))
        return borrow_str(object, alphabet, use, source, letters);
    if (PyBytes_CheckExact(object) || PyBytes_Check(object)) {
        source->owner = Py_NewRef(object);
        *letters = letters_of_bytes(object);
    } else if (PyObject_CheckBuffer(object)) {
        source->owner = hold_buffer(object, use, letters);
        source->may_change = source->owner && !PyBytes_Check(source->owner);
    } else if (converts_to_bytes(object) && (source->owner = PyObject_Bytes(object))) {
        source->is_str = alphabet <= AM_ALPHABET_PROTEIN;
        *letters = letters_of_bytes(source->owner);
    }
    return source->owner != NULL;
}

void release_text(text_source *source)
{
    Py_CLEAR(source->owner);
    Py_CLEAR(source->wide);
}

static bool may_be_a_file(am_text text)
{
    enum { LONGEST_SUFFIX = 6 };
    size_t tail = text.length < LONGEST_SUFFIX ? text.length : LONGEST_SUFFIX;
    return tail && (text.letters[0] == '>' || text.letters[0] == '@' ||
                    memchr(text.letters + text.length - tail, '.', tail));
}

bool borrow_searched(PyObject *object, uint32_t alphabet, text_use use, one_text *own)
{
    if (!borrow_one(object, alphabet, use, own))
        return false;
    if (alphabet > AM_ALPHABET_PROTEIN || !may_be_a_file(own->letters))
        return true;
    PyObject *files = PyImport_ImportModule("approxmatch._files"),
             *result = files ? PyObject_CallMethod(files, "check_letters", "O{}", object) : NULL;
    if (!result)
        release_text(&own->source);
    Py_XDECREF(files);
    Py_XDECREF(result);
    return result != NULL;
}

static size_t place_in(size_t items, int64_t place)
{
    uint64_t size = place < 0 ? -(uint64_t)place : (uint64_t)place;
    size_t inside = size < items ? (size_t)size : items;
    return place < 0 ? items - inside : inside;
}

static size_t bytes_of_items(const text_source *source, am_text letters, size_t items)
{
    size_t at = source->wide ? 0 : items;
    for (; source->wide && items > 0; items--)
        do
            at++;
        while (at < letters.length && continues(letters.letters[at]));
    return at;
}

void slice_text(text_source *source, am_text *letters, int64_t start, int64_t stop)
{
    size_t items = source->wide ? (size_t)PyUnicode_GetLength(source->wide) : letters->length;
    size_t first = place_in(items, start), last = stop ? place_in(items, stop) : items;
    size_t skipped = bytes_of_items(source, *letters, first);
    am_text rest = {letters->letters + skipped, letters->length - skipped};
    *letters =
        (am_text){rest.letters, bytes_of_items(source, rest, last > first ? last - first : 0)};
    source->skipped = first;
}

bool borrow_texts(PyObject *sequence, uint32_t alphabet, text_use use, text_list *list)
{
    *list = (text_list){0};
    PyObject *items = PySequence_Tuple(sequence);
    if (!items)
        return false;
    size_t count = (size_t)PyTuple_Size(items);
    list->sources = PyMem_Calloc(count, sizeof *list->sources);
    list->letters = PyMem_Calloc(count, sizeof *list->letters);
    bool going = list->sources && list->letters;
    if (!going)
        PyErr_NoMemory();
    for (size_t i = 0; going && i < count; i++)
        if ((going = borrow_text(PyTuple_GetItem(items, (Py_ssize_t)i), alphabet, use,
                                 &list->sources[i], &list->letters[i])))
            list->total += list->letters[list->count++].length;
    Py_DECREF(items);
    return going;
}

void release_texts(text_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        release_text(&list->sources[i]);
    PyMem_Free(list->sources);
    PyMem_Free(list->letters);
}

bool are_names_of(PyObject *names, size_t count)
{
    if (names == Py_None || (PyTuple_Check(names) && (size_t)PyTuple_Size(names) == count))
        return true;
    PyErr_SetString(PyExc_ValueError, "each pattern or record needs one name");
    return false;
}

PyObject *settled_text(PyObject *module, PyObject *object)
{
    (void)module;
    if (PyUnicode_Check(object) || PyBytes_Check(object))
        return Py_NewRef(object);
    if (!PyObject_CheckBuffer(object))
        return converts_to_bytes(object) ? Py_NewRef(object) : NULL;
    am_text letters;
    return hold_buffer(object, AS_SCANNED, &letters);
}
