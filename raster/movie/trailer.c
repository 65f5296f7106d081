#include "raster/movie/trailer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "raster/base/memory.h"
#include "raster/movie/container.h"

// The content is the fingerprint and, if there are samples, a zero byte and those. It is followed
// by its length and the CRC-32 of all that precedes the two, each in 8 hexadecimal digits, and by
// this signature.
static const char SIGNATURE[] = " p5render part\n";

enum { NUMBER_DIGITS = 8, FOOTER_BYTES = NUMBER_DIGITS + NUMBER_DIGITS + sizeof SIGNATURE - 1 };

bool trailer_write(struct destination *destination, const struct format *format,
                   const char *fingerprint, const struct buffer *samples, struct error *error) {
    const size_t text_length = strlen(fingerprint) + (samples->length ? 1 : 0);
    const size_t length = text_length + samples->length;
    if (length > INT32_MAX)
        return fail(error, ERROR_LIMIT, "a part can hold three hours of sound; use more shards");
    const bool is_matroska = format->id == FORMAT_MKV || format->id == FORMAT_WEBM;
    if (!container_begin_padding(destination, is_matroska, length + FOOTER_BYTES, error) ||
        !destination_write(destination, fingerprint, text_length, error) ||
        (samples->length && !destination_write(destination, samples->data, samples->length, error)))
        return false;
    // The muxer rewrites parts of a file, so a file is summed afterwards.
    const int descriptor = destination->descriptor;
    uint32_t crc = destination->path ? 0 : destination->checksum;
    if (destination->path &&
        !container_checksum(descriptor, 0, lseek(descriptor, 0, SEEK_CUR), &crc))
        return destination_fail(destination, error);
    char footer[FOOTER_BYTES + 1];
    snprintf(footer, sizeof footer, "%08x%08x%s", (uint32_t)length, crc, SIGNATURE);
    return destination_write(destination, footer, FOOTER_BYTES, error);
}

enum trailer_state trailer_read(int descriptor, char **fingerprint, struct buffer *samples) {
    struct stat status;
    char footer[FOOTER_BYTES + 1] = "", *rest;
    const int64_t end = fstat(descriptor, &status) == 0 ? status.st_size - FOOTER_BYTES : -1;
    if (pread(descriptor, footer, FOOTER_BYTES, end) != FOOTER_BYTES)
        return TRAILER_ABSENT;
    const uint64_t numbers = strtoull(footer, &rest, 16);
    if (strcmp(rest, SIGNATURE) != 0)
        return TRAILER_ABSENT;

    const int64_t length = (int64_t)(numbers >> 32);
    uint32_t crc = 0;
    if (length > end || !container_checksum(descriptor, 0, end, &crc) || crc != (uint32_t)numbers)
        return TRAILER_DAMAGED;
    char *text = memory_zeroed((size_t)length + 1, 1);
    if (pread(descriptor, text, (size_t)length, end - length) != length) {
        free(text);
        return TRAILER_DAMAGED;
    }
    const size_t text_length = strlen(text) + 1;
    if (text_length < (size_t)length)
        buffer_add(samples, text + text_length, (size_t)length - text_length);
    *fingerprint = memory_resize(text, text_length, 1);
    return TRAILER_VALID;
}
