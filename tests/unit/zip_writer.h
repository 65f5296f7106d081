// Writes zip archives without compression, for the tests of what reads them.
#pragma once

#include <stdint.h>
#include <string.h>

#include <libdeflate.h>

#include "raster/base/buffer.h"

struct zip_member {
    const char *path, *bytes;
    size_t length; // 0 if `bytes` is a string
};

static inline void add_little_endian(struct buffer *buffer, size_t value, int size) {
    for (int i = 0; i < size; i++)
        *buffer_extend(buffer, 1) = (char)(value >> 8 * i);
}

// The fields that a member's local header shares with its record in the directory.
static inline void add_zip_fields(struct buffer *buffer, struct zip_member member) {
    buffer_add(buffer, "\12\0\0\0\0\0\0\0\41\0", 10);
    add_little_endian(buffer, libdeflate_crc32(0, member.bytes, member.length), 4);
    add_little_endian(buffer, member.length, 4);
    add_little_endian(buffer, member.length, 4);
    add_little_endian(buffer, strlen(member.path), 4);
}

// The list ends with a member that has no path. The caller frees the result.
static inline struct buffer zip_write(const struct zip_member *members) {
    struct buffer archive = { 0 }, directory = { 0 };
    size_t count = 0;
    for (; members[count].path; count++) {
        struct zip_member member = members[count];
        if (!member.length)
            member.length = strlen(member.bytes);
        buffer_add(&directory, "PK\1\2\12\0", 6);
        add_zip_fields(&directory, member);
        buffer_add(&directory, (char[10]){ 0 }, 10);
        add_little_endian(&directory, archive.length, 4);
        buffer_add_text(&directory, member.path);
        buffer_add_text(&archive, "PK\3\4");
        add_zip_fields(&archive, member);
        buffer_add_text(&archive, member.path);
        buffer_add(&archive, member.bytes, member.length);
    }
    const size_t start = archive.length;
    buffer_add(&archive, directory.data, directory.length);
    buffer_add(&archive, "PK\5\6\0\0\0\0", 8);
    add_little_endian(&archive, count, 2);
    add_little_endian(&archive, count, 2);
    add_little_endian(&archive, directory.length, 4);
    add_little_endian(&archive, start, 4);
    add_little_endian(&archive, 0, 2);
    buffer_free(&directory);
    return archive;
}
