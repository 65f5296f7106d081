#include "raster/fingerprint.h"

#include <errno.h>
#include <inttypes.h>
#include <libdeflate.h>
#include <string.h>
#include <unistd.h>

enum { READ_BYTES = 64 * 1024 };

// Two unrelated checksums, both of which run at the speed of memory.
uint64_t digest_bytes(uint64_t digest, const void *bytes, size_t length) {
    const uint64_t crc = libdeflate_crc32((uint32_t)(digest >> 32), bytes, length);
    return crc << 32 | libdeflate_adler32((uint32_t)digest, bytes, length);
}

uint64_t digest_text(uint64_t digest, const char *text) {
    return digest_bytes(digest, text, strlen(text) + 1);
}

uint64_t digest_file(struct files *files, const char *path) {
    const int descriptor = files_open(files, path, &(struct error){ 0 });
    if (descriptor < 0)
        return 0;
    uint64_t digest = 1; // so that an empty file differs from a missing one
    char block[READ_BYTES];
    for (ssize_t got; (got = TEMP_FAILURE_RETRY(read(descriptor, block, sizeof block))) > 0;)
        digest = digest_bytes(digest, block, (size_t)got);
    close(descriptor);
    return digest;
}

void fingerprint_add(struct buffer *fingerprint, const char *name, uint64_t digest) {
    buffer_format(fingerprint, "%0*" PRIx64 " %s\n", DIGEST_DIGITS, digest, name);
}

char *fingerprint_difference(const char *earlier, const char *later) {
    const size_t later_length = strlen(later);
    if (strncmp(earlier, later, strlen(earlier)) == 0)
        return NULL;
    for (const char *line = earlier, *end; (end = strchr(line, '\n')); line = end + 1) {
        const size_t length = (size_t)(end + 1 - line);
        if (length > DIGEST_DIGITS + 2 && !memmem(later, later_length, line, length) &&
            memmem(later, later_length, line + DIGEST_DIGITS, length - DIGEST_DIGITS))
            return string_format("%.*s", (int)length - DIGEST_DIGITS - 2, line + DIGEST_DIGITS + 1);
    }
    return NULL;
}
