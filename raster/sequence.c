#include "raster/sequence.h"

#include <ctype.h>
#include <string.h>

#include "raster/base/files.h"

struct placeholder {
    const char *start, *end; // null if there is none
    int digits;
};

static struct placeholder placeholder_at(const char *percent) {
    const char *at = percent + 1;
    const bool has_zero = *at == '0';
    at += has_zero;
    int digits = 0;
    // Two digits need the zero, as %20d is a space and a letter in a name taken from a URL.
    for (int i = 0; i <= has_zero && isdigit((unsigned char)*at); i++)
        digits = digits * 10 + (*at++ - '0');
    if (*at != 'd' || (!has_zero && isalpha((unsigned char)at[1])))
        return (struct placeholder){ 0 };
    return (struct placeholder){ percent, at + 1, digits };
}

static struct placeholder last_placeholder(const char *path) {
    struct placeholder last = { 0 };
    for (const char *at = strchr(path_name(path), '%'); at; at = strchr(at + 1, '%'))
        if (placeholder_at(at).start)
            last = placeholder_at(at);
    return last;
}

bool sequence_is_pattern(const char *path) {
    return last_placeholder(path).start != NULL;
}

char *sequence_path(const char *path, int frame) {
    const struct placeholder place = last_placeholder(path);
    if (!place.start)
        return string_copy(path);
    return string_format("%.*s%0*d%s", (int)(place.start - path), path, place.digits, frame,
                         place.end);
}
