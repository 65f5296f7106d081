#include "raster/base/encoding.h"

#include <iconv.h>
#include <string.h>

#include "raster/base/utf8.h"

static const char UTF8_MARK[] = "\xef\xbb\xbf";
static const char NO_BREAK_SPACE[] = "\xc2\xa0";

static bool starts_with(const struct buffer *text, const char *prefix) {
    return text->length >= strlen(prefix) && memcmp(text->data, prefix, strlen(prefix)) == 0;
}

// Null for UTF-8. Without a mark, UTF-16 shows in the zero half of its first, ASCII, characters.
static const char *detect_encoding(const struct buffer *text) {
    const char *head = text->data;
    const bool is_long = text->length >= 4;
    if (starts_with(text, "\xff\xfe") || (is_long && head[0] && !head[1] && head[2] && !head[3]))
        return "UTF-16LE";
    if (starts_with(text, "\xfe\xff") || (is_long && !head[0] && head[1] && !head[2] && head[3]))
        return "UTF-16BE";
    return utf8_is_valid(text->data, text->length) ? NULL : "WINDOWS-1252";
}

static bool convert(struct buffer *text, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    struct buffer converted = { 0 };
    size_t left = text->length, room = text->length * 3; // a euro sign grows from one byte to three
    char *from = text->data, *to = buffer_extend(&converted, room);
    const bool whole = iconv(converter, &from, &left, &to, &room) != (size_t)-1;
    iconv_close(converter);
    buffer_truncate(&converted, converted.length - room);
    buffer_free(text);
    *text = converted;
    return whole;
}

static void unify_line_ends(struct buffer *text) {
    const bool has_mark = starts_with(text, UTF8_MARK);
    if (!has_mark && !strchr(text->data, '\r'))
        return;
    char *to = text->data;
    for (const char *from = text->data + (has_mark ? strlen(UTF8_MARK) : 0); *from; from++) {
        if (*from != '\r')
            *to++ = *from;
        else if (from[1] != '\n')
            *to++ = '\n';
    }
    buffer_truncate(text, (size_t)(to - text->data));
}

bool text_decode(struct buffer *text, const char *name, struct error *error) {
    buffer_extend(text, 0);
    const char *encoding = detect_encoding(text);
    const bool is_guess = encoding && strncmp(encoding, "UTF", 3) != 0;
    if (encoding && !convert(text, encoding))
        return fail(error, ERROR_INPUT, "'%s' is %s; save it as UTF-8", name,
                    is_guess ? "not text in UTF-8, UTF-16 or Windows-1252" : "damaged UTF-16");
    if (strlen(text->data) != text->length)
        return fail(error, ERROR_INPUT, "'%s' is not a text file: it holds a zero byte", name);
    if (is_guess)
        warn(error, "'%s' is not UTF-8, so it is read as Windows-1252", name);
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
