// Reads the little-endian numbers of binary model files, at any alignment.
#pragma once

#include <stdint.h>

static inline uint32_t read_uint32(const char *at) {
    const uint8_t *bytes = (const uint8_t *)at;
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}
