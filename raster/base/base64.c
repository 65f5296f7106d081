#include "raster/base/base64.h"

#include <ctype.h>
#include <string.h>

static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void base64_encode(struct buffer *out, const struct buffer *bytes) {
    for (size_t at = 0; at < bytes->length; at += 3) {
        const size_t left = bytes->length - at;
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (i < left ? (uint8_t)bytes->data[at + i] : 0);
        char *digits = buffer_extend(out, 4);
        for (size_t i = 0; i < 4; i++)
            digits[i] = (char)(i <= left ? DIGITS[group >> (18 - 6 * i) & 63] : '=');
    }
}

bool base64_decode(struct buffer *bytes, const uint8_t *text, size_t text_length) {
    enum { NOT_A_DIGIT = 64 };
    uint8_t values[UINT8_MAX + 1];
    memset(values, NOT_A_DIGIT, sizeof values);
    for (size_t i = 0; DIGITS[i]; i++)
        values[(uint8_t)DIGITS[i]] = (uint8_t)i;
    values['-'] = values['+'];
    values['_'] = values['/'];

    char *to = buffer_extend(bytes, text_length / 4 * 3 + 2);
    size_t length = 0;
    uint32_t bits = 0, bit_count = 0;
    for (size_t i = 0; i < text_length; i++) {
        const uint8_t value = values[text[i]];
        if (value == NOT_A_DIGIT) {
            if (text[i] != '=' && !isspace(text[i]))
                return false;
            continue;
        }
        bits = bits << 6 | value;
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            to[length++] = (char)(bits >> bit_count);
        }
    }
    buffer_truncate(bytes, length);
    return true;
}
