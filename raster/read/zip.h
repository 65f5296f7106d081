// Reads the files in a zip archive that lies in memory. libzip is loaded on first use, since it
// brings in libcrypto, which would slow every start.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "raster/base/buffer.h"
#include "raster/base/error.h"

struct zip_reader;

// Whether the bytes start as a zip archive does.
bool zip_has_signature(const struct buffer *bytes);

// Gives null on failure. `bytes` and `name`, which is for messages, must outlive the reader. All
// reads together may unpack `max_bytes`.
struct zip_reader *zip_reader_open(const struct buffer *bytes, const char *name, size_t max_bytes,
                                   struct error *error);
// Takes null.
void zip_reader_close(struct zip_reader *reader);

// Entries are numbered from 0. Folders count too; their paths end in a slash.
size_t zip_reader_count(const struct zip_reader *reader);
// In UTF-8, with forward slashes and none in front. It is untrusted, and may hold "..".
const char *zip_reader_path(const struct zip_reader *reader, size_t entry);

// Finds the entry with that path, or else one that differs only in the case of ASCII letters.
bool zip_reader_find(const struct zip_reader *reader, const char *path, size_t *entry);

// Unpacks an entry into the empty `content`, which the caller frees whatever the result.
bool zip_reader_read(struct zip_reader *reader, size_t entry, struct buffer *content,
                     struct error *error);

// The size that the archive claims for an entry, unpacked.
uint64_t zip_reader_stated_size(const struct zip_reader *reader, size_t entry);

// A descriptor that reads `content` from memory, for the caller to close, or -1.
int zip_memory_file(const struct buffer *content, struct error *error);
