// The outer structure of MP4, MOV, Matroska and WebM files. Demuxers stop quietly at the first
// thing that they cannot parse, so they do not notice damage at the end of a file.
#pragma once

#include <stdint.h>

#include "raster/write/destination.h"

// Whether the file's boxes or elements add up to its length, match the checksums that they have,
// and end in something other than padding.
bool container_is_intact(int descriptor);

// Continues the CRC-32 `crc` over the file's bytes from `start` up to `end`. False if they cannot
// be read.
bool container_checksum(int descriptor, int64_t start, int64_t end, uint32_t *crc);

// Appends the header of a padding element, which players skip, to a finished movie. The caller
// then writes exactly `length` bytes.
bool container_begin_padding(struct destination *destination, bool is_matroska, size_t length,
                             struct error *error);
