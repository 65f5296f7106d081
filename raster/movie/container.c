#include "raster/movie/container.h"

#include <ctype.h>
#include <libdeflate.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    READ_BYTES = 64 * 1024,
    BOX_HEADER_BYTES = 8,
    EBML_SIZE_BYTES = 8, // the longest form, which libav gives the segment's size

    ID_EBML = 0x1a45dfa3,
    ID_SEGMENT = 0x18538067,
    ID_CLUSTER = 0x1f43b675,
    ID_CUES = 0x1c53bb6b,
    ID_CUE_POINT = 0xbb,
    ID_CUE_TRACK_POSITIONS = 0xb7,
    ID_CRC = 0xbf,
    ID_VOID = 0xec,
    MAX_ELEMENT_DEPTH = 4, // segment, cues, cue point, positions
};

static bool read_big_endian(int descriptor, int64_t offset, int length, uint64_t *number) {
    uint8_t bytes[sizeof *number];
    if (pread(descriptor, bytes, (size_t)length, offset) != length)
        return false;
    *number = 0;
    for (int i = 0; i < length; i++)
        *number = *number << 8 | bytes[i];
    return true;
}

static void put_big_endian(uint8_t *to, int length, uint64_t number) {
    for (int i = length - 1; i >= 0; i--, number >>= 8)
        to[i] = (uint8_t)number;
}

bool container_checksum(int descriptor, int64_t start, int64_t end, uint32_t *crc) {
    char block[READ_BYTES];
    while (start < end) {
        const ssize_t got = pread(descriptor, block, (size_t)MIN(end - start, READ_BYTES), start);
        if (got <= 0)
            return false;
        *crc = libdeflate_crc32(*crc, block, (size_t)got);
        start += got;
    }
    return true;
}

// MP4 and MOV

static bool boxes_are_intact(int descriptor, int64_t end) {
    char type[5] = "";
    for (int64_t at = 0; at < end;) {
        uint64_t size;
        if (!read_big_endian(descriptor, at, 4, &size) || pread(descriptor, type, 4, at + 4) != 4 ||
            (size == 1 && !read_big_endian(descriptor, at + BOX_HEADER_BYTES, 8, &size)) ||
            size < BOX_HEADER_BYTES || size > (uint64_t)(end - at))
            return false;
        for (int i = 0; i < 4; i++)
            if (!isprint((unsigned char)type[i]))
                return false;
        at += (int64_t)size;
        uint64_t repeated; // the index of a fragmented file ends with its own size
        if (strcmp(type, "mfra") == 0 &&
            (!read_big_endian(descriptor, at - 4, 4, &repeated) || repeated != size))
            return false;
    }
    return strcmp(type, "free") != 0;
}

// Matroska and WebM

struct element {
    uint64_t id;
    int64_t start, end; // of its content
    bool is_unsized;    // as a segment that was written to a pipe; it lasts as long as its parent
};

// The position of the first set bit gives a number's length, which this returns; 0 on failure.
static int read_ebml_number(int descriptor, int64_t offset, uint64_t *number) {
    if (!read_big_endian(descriptor, offset, 1, number) || !*number)
        return 0;
    int length = 1;
    while (!(*number & 0x100U >> length))
        length++;
    return read_big_endian(descriptor, offset, length, number) ? length : 0;
}

static bool read_element(int descriptor, int64_t at, int64_t parent_end, struct element *element) {
    uint64_t size;
    const int id_length = read_ebml_number(descriptor, at, &element->id);
    const int size_length = id_length ? read_ebml_number(descriptor, at + id_length, &size) : 0;
    if (!size_length)
        return false;
    const uint64_t mask = (UINT64_C(1) << 7 * size_length) - 1;
    element->is_unsized = (size & mask) == mask;
    element->start = at + id_length + size_length;
    element->end = element->is_unsized ? parent_end : element->start + (int64_t)(size & mask);
    return element->start <= element->end && element->end <= parent_end;
}

// A CRC element covers the rest of its parent, and is little-endian.
static bool checksum_matches(int descriptor, const struct element *crc, int64_t parent_end) {
    uint64_t stored;
    uint32_t actual = 0;
    return read_big_endian(descriptor, crc->start, 4, &stored) &&
           container_checksum(descriptor, crc->end, parent_end, &actual) &&
           actual == __builtin_bswap32((uint32_t)stored);
}

static bool has_children(uint64_t id) {
    return id == ID_SEGMENT || id == ID_CLUSTER || id == ID_CUES || id == ID_CUE_POINT ||
           id == ID_CUE_TRACK_POSITIONS;
}

static bool elements_are_intact(int descriptor, int64_t start, int64_t end, int depth) {
    struct element element = { 0 };
    for (int64_t at = start; at < end; at = element.end) {
        if (!read_element(descriptor, at, end, &element) ||
            (depth == 0 && element.id != ID_EBML && element.id != ID_SEGMENT) ||
            (element.id == ID_CRC && !checksum_matches(descriptor, &element, end)))
            return false;
        if (has_children(element.id) && depth < MAX_ELEMENT_DEPTH &&
            !elements_are_intact(descriptor, element.start, element.end, depth + 1))
            return false;
    }
    return depth > 1 || element.id != ID_VOID;
}

bool container_is_intact(int descriptor) {
    struct stat status;
    uint64_t id;
    if (fstat(descriptor, &status) != 0 || !read_big_endian(descriptor, 0, 4, &id))
        return false;
    return id == ID_EBML ? elements_are_intact(descriptor, 0, status.st_size, 0)
                         : boxes_are_intact(descriptor, status.st_size);
}

static void put_ebml_size(uint8_t to[EBML_SIZE_BYTES], uint64_t size) {
    put_big_endian(to, EBML_SIZE_BYTES, UINT64_C(1) << 7 * EBML_SIZE_BYTES | size);
}

// libav warns about anything that follows the segment, so the padding goes inside it.
static bool extend_segment(int descriptor, int64_t file_size, size_t extra) {
    struct element header, segment;
    if (!read_element(descriptor, 0, file_size, &header) ||
        !read_element(descriptor, header.end, file_size, &segment))
        return false;
    uint8_t size[EBML_SIZE_BYTES];
    put_ebml_size(size, (uint64_t)(segment.end - segment.start) + extra);
    return pwrite(descriptor, size, sizeof size, segment.start - EBML_SIZE_BYTES) == sizeof size;
}

bool container_begin_padding(struct destination *destination, bool is_matroska, size_t length,
                             struct error *error) {
    uint8_t box[BOX_HEADER_BYTES] = { 0, 0, 0, 0, 'f', 'r', 'e', 'e' };
    uint8_t element[1 + EBML_SIZE_BYTES] = { ID_VOID };
    put_big_endian(box, 4, sizeof box + length);
    put_ebml_size(element + 1, length);
    if (destination->path) {
        const int64_t size = lseek(destination->descriptor, 0, SEEK_END);
        if (size < 0 || (is_matroska &&
                         !extend_segment(destination->descriptor, size, sizeof element + length)))
            return destination_fail(destination, error);
    }
    return is_matroska ? destination_write(destination, element, sizeof element, error)
                       : destination_write(destination, box, sizeof box, error);
}
