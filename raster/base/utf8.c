#include "raster/base/utf8.h"

#include <string.h>

#include "raster/base/buffer.h"

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}

uint32_t utf8_next(const char **cursor, const char *end) {
    static const uint32_t least_of_length[] = { 0, 0x80, 0x800, 0x10000 };
    const char *at = (*cursor)++;
    const unsigned char lead = (unsigned char)*at;
    if (lead < 0x80)
        return lead;
    const int more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
    if (lead < 0xc0 || lead > 0xf4 || end - at <= more)
        return UTF8_REPLACEMENT;

    uint32_t character = lead & (0x3fU >> more);
    for (int i = 1; i <= more; i++) {
        if (!is_continuation(at[i]))
            return UTF8_REPLACEMENT;
        character = character << 6 | ((unsigned char)at[i] & 0x3fU);
    }
    const bool is_surrogate = character >= 0xd800 && character <= 0xdfff;
    if (character < least_of_length[more] || character > 0x10ffff || is_surrogate)
        return UTF8_REPLACEMENT;
    *cursor += more;
    return character;
}

int utf8_encode(uint32_t character, char bytes[UTF8_MAX_BYTES]) {
    static const unsigned char lead_of_length[] = { 0, 0, 0xc0, 0xe0, 0xf0 };
    const int length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (int i = length - 1; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3f));
    bytes[0] = (char)(lead_of_length[length] | character);
    return length;
}

// A word at a time, for the sake of model files of many megabytes.
static const char *skip_ascii(const char *at, const char *end) {
    for (uint64_t word = 0; end - at >= (ptrdiff_t)sizeof word; at += sizeof word) {
        memcpy(&word, at, sizeof word);
        if (word & 0x8080808080808080U)
            break;
    }
    return at;
}

bool utf8_is_valid(const char *text, size_t length) {
    for (const char *at = text, *end = text + length; at < end;) {
        at = skip_ascii(at, end);
        const char *start = at;
        if (at < end && utf8_next(&at, end) == UTF8_REPLACEMENT && at == start + 1)
            return false;
    }
    return true;
}

size_t utf8_count(const char *text, size_t length) {
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += !is_continuation(text[i]);
    return count;
}

const char *utf8_skip(const char *text, size_t count) {
    for (; *text && count; count--)
        for (text++; is_continuation(*text);)
            text++;
    return text;
}

char *utf8_repaired(const char *text) {
    struct buffer out = { 0 };
    buffer_add_text(&out, "");
    for (const char *end = text + strlen(text); text < end;) {
        char bytes[UTF8_MAX_BYTES];
        buffer_add(&out, bytes, (size_t)utf8_encode(utf8_next(&text, end), bytes));
    }
    return out.data;
}
