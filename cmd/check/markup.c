#include "cmd/check/markup.h"

#include <string.h>

#include "raster/base/utf8.h"

// XML has no way to write most of these, not even as a character reference.
static bool is_unprintable(uint32_t character) {
    return character < ' ' || (character >= 0x7f && character <= 0x9f) || character == 0xfffe ||
           character == 0xffff;
}

void markup_add(struct buffer *out, const char *before, const char *text, const char *after) {
    buffer_add_text(out, before);
    for (const char *end = text + strlen(text); text < end;) {
        const char *start = text;
        const uint32_t character = utf8_next(&text, end);
        const size_t length = (size_t)(text - start);
        if (length == 1 && strchr("<>&\"'\n\t", *start))
            buffer_format(out, "&#%d;", *start);
        else if (is_unprintable(character) || !utf8_is_valid(start, length))
            for (size_t i = 0; i < length; i++)
                buffer_format(out, "\\x%02x", (unsigned char)start[i]);
        else
            buffer_add(out, start, length);
    }
    buffer_add_text(out, after);
}
