// For the loops that touch every pixel: plain C that the compiler turns into vector instructions.
#pragma once

#include <stdint.h>

// The function is compiled twice, and the loader picks the AVX2 version where it can run. There is
// one version under ThreadSanitizer, which starts after the loader has chosen, and under clang,
// whose version 14 gives the versions of static functions clashing names.
#if defined(__clang__)
#define VECTORIZED
#elif defined(__x86_64__) && !defined(__SANITIZE_THREAD__)
#define VECTORIZED __attribute__((target_clones("avx2", "default"), optimize("O3")))
#else
#define VECTORIZED __attribute__((optimize("O3")))
#endif

// An RGBA pixel as one number, red lowest, which vectorises far better than four bytes do.
static inline uint32_t pixel_load(const uint8_t *pixel) {
    uint32_t packed;
    __builtin_memcpy(&packed, pixel, sizeof packed);
    return packed;
}

static inline void pixel_store(uint8_t *pixel, uint32_t packed) {
    __builtin_memcpy(pixel, &packed, sizeof packed);
}

#define OPAQUE_BITS 0xff000000U

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "packed pixels assume little-endian");
