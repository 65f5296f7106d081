// The trailer of a movie that is part of a longer one: its fingerprint, and a checksum of the whole
// file. It comes last because files that are loaded in later frames belong in the fingerprint, and
// a pipe cannot be rewound. It lies in a padding element, so players skip it.
//
// If the program played sound, its samples are there too. Encoded sound cannot be joined without a
// seam, so join encodes them anew.
#pragma once

#include "raster/base/buffer.h"
#include "raster/write/destination.h"
#include "raster/write/format.h"

// Appends it to a finished movie. A pipe must have had `keeps_checksum` set from the start.
bool trailer_write(struct destination *destination, const struct format *format,
                   const char *fingerprint, const struct buffer *samples, struct error *error);

enum trailer_state { TRAILER_ABSENT, TRAILER_DAMAGED, TRAILER_VALID };

// If it is valid, the caller frees `fingerprint`, and any samples are added to `samples`.
enum trailer_state trailer_read(int descriptor, char **fingerprint, struct buffer *samples);
