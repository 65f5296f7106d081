// Vectors of one value for each of several pixels, in the compiler's own notation. A file that
// defines LANES_USE_AVX2 first gets eight lanes, and any other gets four. Every operation here is
// exact or rounded by IEEE 754, so no result depends on the choice.
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#ifdef __x86_64__
#include <immintrin.h>
#endif

#ifdef LANES_USE_AVX2
enum { LANES = 8 };
#define KERNEL static inline __attribute__((target("avx2")))
#define LANE_NUMBERS ((ints){ 0, 1, 2, 3, 4, 5, 6, 7 })
#else
enum { LANES = 4 };
#define KERNEL static inline
#define LANE_NUMBERS ((ints){ 0, 1, 2, 3 })
#endif

#define LANEWISE KERNEL __attribute__((always_inline))

typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int32_t ints __attribute__((vector_size(4 * LANES))); // also masks, of all ones or none
typedef uint32_t words __attribute__((vector_size(4 * LANES)));
typedef uint16_t halves __attribute__((vector_size(4 * LANES))); // two to a lane

LANEWISE floats all_floats(float value) {
    return value - (floats){ 0 };
}

LANEWISE words all_words(uint32_t value) {
    return value + (words){ 0 };
}

LANEWISE floats to_floats(ints values) {
    return __builtin_convertvector(values, floats);
}

// Rounds towards zero. The values must fit.
LANEWISE ints to_ints(floats values) {
    return __builtin_convertvector(values, ints);
}

LANEWISE ints choose_ints(ints mask, ints chosen, ints otherwise) {
    return (chosen & mask) | (otherwise & ~mask);
}

LANEWISE floats choose(ints mask, floats chosen, floats otherwise) {
    return (floats)choose_ints(mask, (ints)chosen, (ints)otherwise);
}

// Given a NaN, lanes_min() and lanes_max() return `b`.
#if defined(LANES_USE_AVX2)

LANEWISE floats lanes_min(floats a, floats b) {
    return _mm256_min_ps(a, b);
}

LANEWISE floats lanes_max(floats a, floats b) {
    return _mm256_max_ps(a, b);
}

LANEWISE floats lanes_sqrt(floats values) {
    return _mm256_sqrt_ps(values);
}

LANEWISE bool lanes_all(ints mask) {
    return _mm256_movemask_ps((floats)mask) == 0xff;
}

// Each lane takes the value of the lane that it names.
LANEWISE words lanes_pick(words values, ints lanes) {
    return (words)_mm256_permutevar8x32_epi32((__m256i)values, (__m256i)lanes);
}

LANEWISE words load_bytes(const uint8_t *bytes) {
    return (words)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)bytes));
}

LANEWISE void store_bytes(uint8_t *bytes, words values) {
    const __m128i narrow = _mm_packus_epi32(_mm256_castsi256_si128((__m256i)values),
                                            _mm256_extracti128_si256((__m256i)values, 1));
    _mm_storel_epi64((__m128i *)bytes, _mm_packus_epi16(narrow, narrow));
}

#else

LANEWISE floats lanes_min(floats a, floats b) {
    return choose(a < b, a, b);
}

LANEWISE floats lanes_max(floats a, floats b) {
    return choose(a > b, a, b);
}

LANEWISE floats lanes_sqrt(floats values) {
#ifdef __x86_64__
    return _mm_sqrt_ps(values);
#else
    return (floats){ sqrtf(values[0]), sqrtf(values[1]), sqrtf(values[2]), sqrtf(values[3]) };
#endif
}

LANEWISE bool lanes_all(ints mask) {
    return mask[0] & mask[1] & mask[2] & mask[3];
}

LANEWISE words lanes_pick(words values, ints lanes) {
    return (words){ values[lanes[0]], values[lanes[1]], values[lanes[2]], values[lanes[3]] };
}

LANEWISE words load_bytes(const uint8_t *bytes) {
    return (words){ bytes[0], bytes[1], bytes[2], bytes[3] };
}

LANEWISE void store_bytes(uint8_t *bytes, words values) {
    for (int i = 0; i < LANES; i++)
        bytes[i] = (uint8_t)values[i];
}

#endif

LANEWISE floats lanes_abs(floats values) {
    return (floats)((ints)values & INT32_MAX);
}

// NaN becomes `low`.
LANEWISE floats lanes_clamp(floats values, float low, float high) {
    return lanes_min(lanes_max(values, all_floats(low)), all_floats(high));
}

LANEWISE ints lanes_floor(floats values) {
    const ints truncated = to_ints(values);
    return truncated + (to_floats(truncated) > values);
}

LANEWISE words load_words(const uint32_t *source) {
    words values;
    memcpy(&values, source, sizeof values);
    return values;
}

LANEWISE void store_words(uint32_t *destination, words values) {
    memcpy(destination, &values, sizeof values);
}

LANEWISE floats load_floats(const float *source) {
    floats values;
    memcpy(&values, source, sizeof values);
    return values;
}

LANEWISE void store_floats(float *destination, floats values) {
    memcpy(destination, &values, sizeof values);
}

// These two touch no more than `room` pixels, as the next row may be another thread's.
LANEWISE words load_within(const uint32_t *source, int room) {
    if (__builtin_expect(room >= LANES, 1))
        return load_words(source);
    uint32_t padded[LANES] = { 0 };
    return load_words(memcpy(padded, source, (size_t)room * sizeof *source));
}

LANEWISE void store_within(uint32_t *destination, words values, int room) {
    if (__builtin_expect(room >= LANES, 1)) {
        store_words(destination, values);
        return;
    }
    uint32_t padded[LANES];
    store_words(padded, values);
    memcpy(destination, padded, (size_t)room * sizeof *destination);
}

// The mask of the first `count` lanes.
LANEWISE words first_lanes(int count) {
    return (words)(LANE_NUMBERS < count);
}

// Pixels are worked on as two sets of 16-bit channels: red and blue, and green and alpha.

LANEWISE halves red_blue(words pixels) {
    return (halves)pixels & 0xff;
}

LANEWISE halves green_alpha(words pixels) {
    return (halves)pixels >> 8;
}

LANEWISE halves in_both_halves(words values) {
    return (halves)(values | values << 16);
}

// Makes pixels of the high bytes of both sets.
LANEWISE words from_high_bytes(halves red_and_blue, halves green_and_alpha) {
    return (words)(red_and_blue >> 8 | (green_and_alpha & 0xff00));
}

// As pixel_scale().
LANEWISE words pixels_scale(words pixels, words factors) {
    const halves both = in_both_halves(factors);
    return from_high_bytes(red_blue(pixels) * both, green_alpha(pixels) * both);
}

// As pixel_over().
LANEWISE words pixels_over(words source, words destination) {
    return source + pixels_scale(destination, 256 - (source >> 24));
}

// As level_multiply(), with a factor for each channel.
LANEWISE words pixels_multiply(words pixels, halves red_and_blue, halves green_and_alpha) {
    const halves low = red_blue(pixels) * red_and_blue + 128;
    const halves high = green_alpha(pixels) * green_and_alpha + 128;
    return from_high_bytes(low + (low >> 8), high + (high >> 8));
}

LANEWISE words pixels_fade(words pixels, words levels) {
    return pixels_multiply(pixels, in_both_halves(levels), in_both_halves(levels));
}
