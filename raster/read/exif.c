#include "raster/read/exif.h"

#include <stdbool.h>
#include <string.h>

enum { TIFF_MAGIC = 42, ENTRY_BYTES = 12, ORIENTATION_TAG = 0x112, TYPE_SHORT = 3 };

struct tiff {
    const uint8_t *bytes;
    size_t length;
    bool is_big_endian;
};

// Zero beyond the end.
static uint32_t number_at(const struct tiff *tiff, uint64_t offset, size_t size) {
    uint32_t number = 0;
    for (size_t i = 0; i < size && offset + size <= tiff->length; i++)
        number = number << 8 | tiff->bytes[offset + (tiff->is_big_endian ? i : size - 1 - i)];
    return number;
}

int exif_orientation(const uint8_t *bytes, size_t length) {
    static const char label[] = "Exif\0";
    const size_t skip =
        length >= sizeof label && memcmp(bytes, label, sizeof label - 1) == 0 ? sizeof label : 0;
    if (length == skip)
        return 1;
    const struct tiff tiff = { bytes + skip, length - skip, bytes[skip] == 'M' };
    if (number_at(&tiff, 2, 2) != TIFF_MAGIC)
        return 1;
    const uint64_t directory = number_at(&tiff, 4, 4), count = number_at(&tiff, directory, 2);
    for (uint64_t i = 0; i < count; i++) {
        const uint64_t entry = directory + 2 + i * ENTRY_BYTES;
        const uint32_t value = number_at(&tiff, entry + 8, 2);
        if (number_at(&tiff, entry, 2) == ORIENTATION_TAG &&
            number_at(&tiff, entry + 2, 2) == TYPE_SHORT && value >= 1 && value <= 8)
            return (int)value;
    }
    return 1;
}
