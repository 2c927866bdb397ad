/*
 * The letters of Python's objects. Those of str and bytes cannot change, and are searched where
 * they lie. The library may read a letter twice, so it never gets memory that someone else can
 * write to.
 */
#ifndef PYTHON_TEXTS_H
#define PYTHON_TEXTS_H

#include "errors.h"

/* A buffer up to this long is copied, and a longer one is searched through a window so long. */
enum { WINDOW_BYTES = 1 << 17 };

typedef struct {
    PyObject *owner; /* of the letters */
    PyObject *wide;  /* NULL, or the str that they come from, which is not ASCII */
    size_t skipped;  /* the items of the object before the first letter */
    bool is_str;     /* its matches are to be str, and not bytes */
    bool may_change;
} text_source;

typedef enum {
    AS_SCANNED, /* a long buffer is left where it is */
    AS_COPIED,  /* by the library, so everything is made safe at once */
    AS_PATTERN  /* the same, and a foreign letter is left for the library to name */
} text_use;

/* False: raised, and there is nothing to release. */
bool borrow_text(PyObject *object, uint32_t alphabet, text_use use, text_source *source,
                 am_text *letters);
void release_text(text_source *source);

/* Narrows a text to a slice of its items. A `stop` of 0 is its end. */
void slice_text(text_source *source, am_text *letters, int64_t start, int64_t stop);

typedef struct {
    text_source *sources;
    am_text *letters;
    size_t count;
    uint64_t total; /* bytes */
} text_list;

/* False: raised. It has to be released either way. */
bool borrow_texts(PyObject *sequence, uint32_t alphabet, text_use use, text_list *list);
void release_texts(text_list *list);

/* A list that needs no memory of its own. It may not move, and its source has to be released. */
typedef struct {
    text_source source;
    am_text letters;
    text_list list;
} one_text;

static inline bool borrow_one(PyObject *object, uint32_t alphabet, text_use use, one_text *own)
{
    if (!borrow_text(object, alphabet, use, &own->source, &own->letters))
        return false;
    own->list = (text_list){&own->source, &own->letters, 1, own->letters.length};
    return true;
}

/* The same for a text to search. The package judges one that may be a file's name or content. */
bool borrow_searched(PyObject *object, uint32_t alphabet, text_use use, one_text *own);

/* Raises unless it is None, or a tuple of so many. */
bool are_names_of(PyObject *names, size_t count);

/* The text itself, or a copy as bytes if it is a short buffer. Raises if it is no text. */
PyObject *settled_text(PyObject *module, PyObject *object);

#endif
