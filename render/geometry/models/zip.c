#include "render/geometry/models/zip.h"

#include <string.h>

#include <libdeflate.h>

#include "raster/base/limits.h"
#include "render/geometry/models/model.h"

// The three kinds of record: their fixed lengths, and where their fields lie.
enum { LOCAL_BYTES = 30, LOCAL_CRC = 14, LOCAL_NAME_LENGTH = 26, LOCAL_EXTRA_LENGTH = 28 };
enum {
    ENTRY_BYTES = 46,
    ENTRY_METHOD = 10,
    ENTRY_CRC = 16,
    ENTRY_PACKED_SIZE = 20,
    ENTRY_SIZE = 24,
    ENTRY_NAME_LENGTH = 28,
    ENTRY_EXTRA_LENGTH = 30,
    ENTRY_COMMENT_LENGTH = 32,
    ENTRY_LOCAL_OFFSET = 42,
};
enum { END_BYTES = 22, END_DIRECTORY = 16, END_LOCATOR = 12, END64_DIRECTORY = 48 };
enum { METHOD_STORED = 0, EXTRA_ZIP64 = 1 };

// A little-endian number; zero if it lies outside the archive.
static size_t field(const struct buffer *archive, size_t offset, size_t size) {
    size_t value = 0;
    while (offset < archive->length && size <= archive->length - offset && size)
        value = value << 8 | (uint8_t)archive->data[offset + --size];
    return value;
}

static bool has_record(const struct buffer *archive, size_t offset, const char *mark, size_t size) {
    return offset < archive->length && size <= archive->length - offset &&
           memcmp(archive->data + offset, mark, strlen(mark)) == 0;
}

// Where the directory starts, or SIZE_MAX.
static size_t find_directory(const struct buffer *archive) {
    for (size_t end = archive->length; end-- > 0;) {
        if (!has_record(archive, end, "PK\5\6", END_BYTES))
            continue;
        const size_t offset = field(archive, end + END_DIRECTORY, 4);
        return offset != UINT32_MAX
                   ? offset
                   : field(archive, field(archive, end - END_LOCATOR, 8) + END64_DIRECTORY, 8);
    }
    return SIZE_MAX;
}

struct extent {
    size_t size, packed_size, offset;
};

// Windows writes every archive as Zip64, whose numbers lie in an extra field.
static struct extent extent_of(const struct buffer *archive, size_t entry) {
    size_t wide = entry + ENTRY_BYTES + field(archive, entry + ENTRY_NAME_LENGTH, 2);
    const size_t end = wide + field(archive, entry + ENTRY_EXTRA_LENGTH, 2);
    while (wide < end && field(archive, wide, 2) != EXTRA_ZIP64)
        wide += 4 + field(archive, wide + 2, 2);
    wide += 4;
    size_t numbers[] = { ENTRY_SIZE, ENTRY_PACKED_SIZE, ENTRY_LOCAL_OFFSET };
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        numbers[i] = field(archive, entry + numbers[i], 4);
        if (numbers[i] == UINT32_MAX) {
            numbers[i] = field(archive, wide, 8);
            wide += 8;
        }
    }
    const size_t local = numbers[2];
    return (struct extent){ numbers[0], numbers[1],
                            local + LOCAL_BYTES + field(archive, local + LOCAL_NAME_LENGTH, 2) +
                                field(archive, local + LOCAL_EXTRA_LENGTH, 2) };
}

static bool unpack_entry(struct buffer *content, const struct buffer *archive, size_t entry,
                         struct extent extent) {
    if (!has_record(archive, extent.offset, "", extent.packed_size))
        return false;
    const char *packed = archive->data + extent.offset;
    if (field(archive, entry + ENTRY_METHOD, 2) == METHOD_STORED) {
        buffer_add(content, packed,
                   extent.packed_size < extent.size ? extent.packed_size : extent.size);
    } else {
        struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
        if (!inflater)
            memory_exhausted();
        if (libdeflate_deflate_decompress(inflater, packed, extent.packed_size,
                                          buffer_extend(content, extent.size), extent.size, NULL))
            buffer_truncate(content, 0);
        libdeflate_free_decompressor(inflater);
    }
    return content->length == extent.size && libdeflate_crc32(0, content->data, content->length) ==
                                                 field(archive, entry + ENTRY_CRC, 4);
}

bool zip_unpack(struct zip *zip, const struct buffer *archive, const char *path,
                struct error *error) {
    size_t room = MAX_MODEL_BYTES, entry = find_directory(archive);
    if (entry == SIZE_MAX)
        return fail(error, ERROR_INPUT, "'%s' is cut off, or is not a zip archive", path);
    while (has_record(archive, entry, "PK\1\2", ENTRY_BYTES)) {
        const size_t name_length = field(archive, entry + ENTRY_NAME_LENGTH, 2);
        const struct extent extent = extent_of(archive, entry);
        if (extent.size > room || zip->entries.count == MAX_MODEL_FILES)
            return fail(error, ERROR_LIMIT, "'%s' unpacks to over the limit of %d MB in %d files",
                        path, MAX_MODEL_BYTES / MEGABYTE, MAX_MODEL_FILES);
        room -= extent.size;
        char *name = string_format("%.*s", (int)name_length, archive->data + entry + ENTRY_BYTES);
        array_push(&zip->entries, (struct zip_entry){ .name = name });
        if (!unpack_entry(&array_last(&zip->entries).content, archive, entry, extent))
            return fail(error, ERROR_INPUT, "'%s' is damaged or encrypted: cannot unpack '%s'",
                        path, name);
        entry += ENTRY_BYTES + name_length + field(archive, entry + ENTRY_EXTRA_LENGTH, 2) +
                 field(archive, entry + ENTRY_COMMENT_LENGTH, 2);
    }
    return true;
}

static void add_field(struct buffer *archive, size_t value, size_t size) {
    for (; size > 0; size--, value >>= 8)
        buffer_add(archive, &(uint8_t){ (uint8_t)value }, 1);
}

// Both kinds of record hold the same facts, from `crc_offset` on.
static void add_record(struct buffer *archive, const char *mark, size_t crc_offset,
                       const struct zip_entry *entry) {
    buffer_add_text(archive, mark);
    add_field(archive, 0, crc_offset - strlen(mark));
    add_field(archive, libdeflate_crc32(0, entry->content.data, entry->content.length), 4);
    add_field(archive, entry->content.length, 4);
    add_field(archive, entry->content.length, 4);
    add_field(archive, strlen(entry->name), 4);
}

void zip_pack(const struct zip *zip, struct buffer *archive) {
    struct buffer directory = { 0 };
    array_each (entry, &zip->entries) {
        add_record(&directory, "PK\1\2", ENTRY_CRC, entry);
        add_field(&directory, 0, ENTRY_LOCAL_OFFSET - ENTRY_COMMENT_LENGTH);
        add_field(&directory, archive->length, 4);
        buffer_add_text(&directory, entry->name);
        add_record(archive, "PK\3\4", LOCAL_CRC, entry);
        buffer_add_text(archive, entry->name);
        buffer_add(archive, entry->content.data, entry->content.length);
    }
    const size_t offset = archive->length;
    buffer_add(archive, directory.data, directory.length);
    buffer_add(archive, "PK\5\6\0\0\0\0", 8);
    add_field(archive, zip->entries.count, 2); // on this disk
    add_field(archive, zip->entries.count, 2);
    add_field(archive, directory.length, 4);
    add_field(archive, offset, 6); // and no comment
    buffer_free(&directory);
}

void zip_free(struct zip *zip) {
    array_each (entry, &zip->entries) {
        free(entry->name);
        buffer_free(&entry->content);
    }
    array_free(&zip->entries);
}
