#include "raster/base/encoding.h"

#include <iconv.h>
#include <string.h>

#include "raster/base/memory.h"
#include "raster/base/utf8.h"

static const char UTF8_MARK[] = "\xef\xbb\xbf";
static const char NO_BREAK_SPACE[] = "\xc2\xa0";

static bool starts_with(const struct buffer *text, const char *prefix) {
    return text->length >= strlen(prefix) && memcmp(text->data, prefix, strlen(prefix)) == 0;
}

// Null for any other encoding. Without a mark, it shows in the zero half of its first, ASCII,
// characters.
static const char *detect_utf16(const struct buffer *text) {
    const char *head = text->data;
    const bool is_long = text->length >= 4;
    if (starts_with(text, "\xff\xfe") || (is_long && head[0] && !head[1] && head[2] && !head[3]))
        return "UTF-16LE";
    if (starts_with(text, "\xfe\xff") || (is_long && !head[0] && head[1] && !head[2] && head[3]))
        return "UTF-16BE";
    return NULL;
}

static bool convert(struct buffer *text, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    struct buffer converted = { 0 };
    size_t left = text->length, room = text->length * 2;
    char *from = text->data, *to = buffer_extend(&converted, room);
    const bool whole = iconv(converter, &from, &left, &to, &room) != (size_t)-1;
    iconv_close(converter);
    buffer_truncate(&converted, converted.length - room);
    buffer_free(text);
    *text = converted;
    return whole;
}

// As in browsers, and unlike in iconv, every byte stands for something. So a model whose comments
// are in Shift JIS still draws.
static uint32_t windows_character(uint8_t byte) {
    static const uint16_t from_0x80[32] = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
    return byte >= 0x80 && byte < 0x80 + COUNT_OF(from_0x80) ? from_0x80[byte - 0x80] : byte;
}

static size_t character_length(const char *at, const char *end) {
    const char *next = at;
    utf8_next(&next, end);
    return (size_t)(next - at);
}

// A few bytes pasted into a file do not make the rest of it Windows-1252.
static bool is_mostly_utf8(const struct buffer *text) {
    ptrdiff_t lead = 0;
    for (const char *at = text->data, *end = at + text->length; at < end;) {
        const size_t length = character_length(at, end);
        lead += length > 1 ? 1 : -((uint8_t)*at >= 0x80);
        at += length;
    }
    return lead >= 0;
}

static void convert_windows_bytes(struct buffer *text, bool keeps_utf8) {
    struct buffer converted = { 0 };
    for (const char *at = text->data, *end = at + text->length; at < end;) {
        const size_t length = keeps_utf8 ? character_length(at, end) : 1;
        char bytes[UTF8_MAX_BYTES];
        if (length > 1)
            buffer_add(&converted, at, length);
        else
            buffer_add(&converted, bytes,
                       (size_t)utf8_encode(windows_character((uint8_t)*at), bytes));
        at += length;
    }
    buffer_free(text);
    *text = converted;
}

static void unify_line_ends(struct buffer *text) {
    char *to = strchr(text->data, '\r');
    if (!to)
        return;
    for (const char *from = to; *from; from++) {
        if (*from != '\r')
            *to++ = *from;
        else if (from[1] != '\n')
            *to++ = '\n';
    }
    buffer_truncate(text, (size_t)(to - text->data));
}

bool text_to_utf8(struct buffer *text, const char *name, struct error *error) {
    buffer_extend(text, 0);
    const char *utf16 = detect_utf16(text);
    if (utf16 && !convert(text, utf16))
        return fail(error, ERROR_INPUT, "'%s' is damaged UTF-16; save it as UTF-8", name);
    if (strlen(text->data) != text->length)
        return fail(error, ERROR_INPUT, "'%s' is not a text file: it holds a zero byte", name);
    if (!utf8_is_valid(text->data, text->length)) {
        const bool is_mixed = starts_with(text, UTF8_MARK) || is_mostly_utf8(text);
        convert_windows_bytes(text, is_mixed);
        warn(error, "'%s' %s read as Windows-1252; if letters look wrong, save it as UTF-8", name,
             is_mixed ? "has bytes that are not UTF-8, which are" : "is not UTF-8, so it is");
    }
    if (starts_with(text, UTF8_MARK)) {
        const size_t length = text->length - strlen(UTF8_MARK);
        memmove(text->data, text->data + strlen(UTF8_MARK), length);
        buffer_truncate(text, length);
    }
    return true;
}

bool text_decode(struct buffer *text, const char *name, struct error *error) {
    if (!text_to_utf8(text, name, error))
        return false;
    unify_line_ends(text);
    return true;
}

void text_plain_spaces(struct buffer *text) {
    char *to = text->data ? strstr(text->data, NO_BREAK_SPACE) : NULL;
    if (!to)
        return;
    for (const char *from = to; *from; from++) {
        if (from[0] == NO_BREAK_SPACE[0] && from[1] == NO_BREAK_SPACE[1]) {
            *to++ = ' ';
            from++;
        } else {
            *to++ = *from;
        }
    }
    buffer_truncate(text, (size_t)(to - text->data));
}
