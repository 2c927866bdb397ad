/* The reader of .xlsx. The input is the XML of its parts, with NULs between, and is zipped here. */
#include "harness.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static char *put(char *out, const void *bytes, size_t size)
{
    return (char *)memcpy(out, bytes, size) + size;
}

static char *add_stored(char *out, const char *name, am_text content)
{
    uint32_t length = (uint32_t)content.length,
             sizes[] = {(uint32_t)crc32(0, (const Bytef *)content.letters, length), length, length,
                        (uint32_t)strlen(name)};
    out = put(put(out, "PK\3\4\12\0\0\0\0\0\0\0\0\0", 14), sizes, sizeof sizes);
    return put(put(out, name, strlen(name)), content.letters, content.length);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const parts[] = {"xl/worksheets/sheet9.xml", "xl/sharedStrings.xml",
                                        "xl/workbook.xml", "xl/_rels/workbook.xml.rels",
                                        "xl/worksheets/sheet8.xml"};
    static const char end[22] = "PK\5\6", directory[46] = "PK\1\2";
    enum { ROOM_FOR_HEADERS = 512 };
    char *zip = malloc(size + ROOM_FOR_HEADERS), *out = zip;
    EXPECT(zip, "out of memory");
    for (size_t i = 0, at = 0; i < LENGTH(parts) && at < size; i++) {
        am_text part = {(const char *)data + at, strnlen((const char *)data + at, size - at)};
        out = add_stored(out, parts[i], part);
        at += part.length + 1;
    }
    out = put(put(out, directory, sizeof directory), end, sizeof end);
    const char *path = as_file(zip, (size_t)(out - zip));
    free(zip);
    read_patterns(path, (am_reader_options){.size = 0});
    return 0;
}
