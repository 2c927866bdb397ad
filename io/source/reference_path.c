#include "source/reference_path.h"

#include "common/text.h"
#include "support/scope.h"

#include <stdlib.h>

/* htslib drops "file:" and then takes whatever starts with a scheme for a URL. */
bool is_local_reference(const char *place)
{
    place += strncmp(place, "file:", 5) == 0 ? 5 : 0;
    return (*place == '/' || !strchr(place, ':')) && !strstr(place, "##idx##");
}

/* Colons part the entries, but a URL has up to two of its own: after its scheme and its host. */
static size_t entry_length(const char *entry, bool *is_url)
{
    size_t length = strcspn(entry, ":"), colons = strspn(entry + length, ":");
    if (!(*is_url = *entry != '/' && colons && strncmp(entry + length + colons, "//", 2) == 0))
        return length;
    length += colons + 2;
    length += strcspn(entry + length, ":/");
    colons = strspn(entry + length, ":");
    length += is_digit(entry[length + colons]) ? colons : 0;
    return length + strcspn(entry + length, ":");
}

void keep_reference_search_local(void)
{
    /* With no entry at all, htslib would ask a public server. */
    static const char nowhere[] = "/dev/null/%s";
    const char *given = getenv("REF_PATH"), *plugins = getenv("HTS_PATH");
    buffer local = {0};
    buffer_append_string(&local, nowhere);
    for (const char *entry = given ? given : ""; *entry; entry += *entry == ':') {
        bool is_url;
        size_t length = entry_length(entry, &is_url);
        /* After "./", neither the entry nor what a header fills into it can be a scheme. */
        if (length && !is_url && !text_equals((am_text){entry, length}, as_text(nowhere))) {
            buffer_append_string(&local,
                                 *entry == '/' || strncmp(entry, "./", 2) == 0 ? ":" : ":./");
            buffer_append(&local, entry, length);
        }
        entry += length;
    }
    buffer_append_byte(&local, '\0');
    if (((!given || strcmp(given, local.data) != 0) && setenv("REF_PATH", local.data, 1) != 0) ||
        ((!plugins || strcmp(plugins, "/dev/null") != 0) &&
         setenv("HTS_PATH", "/dev/null", 1) != 0))
        fail(AM_ERROR_RESOURCES, "out of memory");
    buffer_free(&local);
}
