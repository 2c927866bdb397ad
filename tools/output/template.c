#include "output/template.h"

#include "common/name_set.h"
#include "common/text.h"
#include "support/messages.h"

#include <ctype.h>

static const char NAME[] = "{name}", READ[] = "{read}";

void check_template_name(const char *template, bool is_wanted)
{
    if (is_wanted != (template && strstr(template, NAME)))
        fail(EXIT_USAGE, is_wanted
                             ? "-o needs {name} for each sample's name, as in out/{name}.fq.gz"
                             : "-o has {name}, which only demux fills in; leave it out");
}

bool template_has_read(const char *template)
{
    return template && strstr(template, READ);
}

void put_path(buffer *out, const char *template, am_text name, size_t read)
{
    for (const char *next = template; *next;) {
        bool is_name = strncmp(next, NAME, strlen(NAME)) == 0,
             is_read = strncmp(next, READ, strlen(READ)) == 0;
        if (is_name)
            buffer_append(out, name.letters, name.length);
        else
            buffer_append_byte(out, is_read ? (char)('0' + read) : *next);
        next += is_name ? strlen(NAME) : is_read ? strlen(READ) : 1;
    }
    buffer_append_byte(out, '\0');
}

/* With `every_letter`, the result shows the case of each. */
static void put_escaped(buffer *out, am_text name, bool every_letter)
{
    for (size_t at = 0, whole; at < name.length; at += whole) {
        char byte = name.letters[at];
        whole = multibyte_length(name.letters + at, name.length - at);
        if (!whole && (is_digit(byte) || is_letter(byte) || is_any_of(byte, at ? "_+.-" : "_")))
            whole = 1;
        if (whole && !(every_letter && !is_digit(byte))) {
            buffer_append(out, name.letters + at, whole);
        } else {
            buffer_printf(out, "%%%02X", (unsigned char)byte);
            whole = 1;
        }
    }
}

static bool is_new_in_any_case(name_set *seen, am_text name, buffer *scratch)
{
    scratch->size = 0;
    for (size_t at = 0; at < name.length; at++)
        buffer_append_byte(scratch, (char)tolower((unsigned char)name.letters[at]));
    return name_set_add(seen, (am_text){scratch->data, scratch->size});
}

void list_file_names(am_text *safe, const am_text *names, size_t count, buffer *storage)
{
    const am_text reserved[] = {as_text("ambiguous"), as_text("unmatched")};
    name_set seen = {0};
    buffer text = {0};
    bool warned = false;
    for (size_t i = 0; i < 2; i++)
        name_set_add(&seen, reserved[i]);
    for (size_t i = 0; i < count; i++) {
        am_text name = names[i];
        bool is_new = is_new_in_any_case(&seen, name, &text);
        text.size = 0;
        put_escaped(&text, name, !is_new);
        am_text escaped = {text.data, text.size};
        if (!warned && (warned = !text_equals(name, escaped)))
            warn("'%.*s' cannot name a file of its own, and is written as %.*s; so are others like "
                 "it",
                 SHOWN(name), SHOWN(escaped));
        buffer_append(storage, escaped.letters, safe[i].length = escaped.length);
    }
    for (size_t i = 0, start = 0; i < count; start += safe[i++].length)
        safe[i].letters = storage->data + start;
    name_set_free(&seen);
    buffer_free(&text);
}
