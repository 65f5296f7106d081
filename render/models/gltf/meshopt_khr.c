#include "render/models/gltf/meshopt_khr.h"

#include <math.h>
#include <string.h>

enum {
    GROUP_ELEMENTS = 16,
    MAX_BLOCK_ELEMENTS = 256,
    MAX_BLOCK_BYTES = 8192,
    MIN_TAIL_BYTES = 24,
    CHANNEL_BYTES = 4,
};

enum control_mode { CONTROL_NARROW, CONTROL_WIDE, CONTROL_ZERO, CONTROL_LITERAL };
enum channel_mode { CHANNEL_BYTE_DELTAS, CHANNEL_SHORT_DELTAS, CHANNEL_XOR };

struct cursor {
    const uint8_t *at, *end;
};

// Null at the end of the stream.
static const uint8_t *take(struct cursor *cursor, size_t length) {
    if (length > (size_t)(cursor->end - cursor->at))
        return NULL;
    cursor->at += length;
    return cursor->at - length;
}

static unsigned two_bits_at(const uint8_t *packed, size_t index) {
    return packed[index / 4] >> index % 4 * 2 & 3;
}

static uint32_t load(const uint8_t *bytes, size_t size) {
    uint32_t value = 0;
    while (size-- > 0)
        value = value << 8 | bytes[size];
    return value;
}

static void store(uint8_t *bytes, size_t size, uint32_t value) {
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

// A packed value of all ones stands for a whole byte, which follows the group.
static bool read_group(struct cursor *cursor, unsigned bits, uint8_t deltas[GROUP_ELEMENTS]) {
    const uint8_t *packed = take(cursor, bits * GROUP_ELEMENTS / 8);
    const unsigned sentinel = (1u << bits) - 1;
    for (unsigned i = 0; packed && bits && i < GROUP_ELEMENTS; i++) {
        const unsigned shift = bits == 1 ? i % 8 : 8 - bits - i * bits % 8;
        deltas[i] = (uint8_t)(packed[i * bits / 8] >> shift & sentinel);
        if (bits < 8 && deltas[i] == sentinel) {
            const uint8_t *whole = take(cursor, 1);
            if (!whole)
                return false;
            deltas[i] = *whole;
        }
    }
    return packed;
}

// Reads the deltas of one byte of each element in a block. `deltas` starts zeroed.
static bool read_deltas(struct cursor *cursor, enum control_mode mode, size_t count,
                        uint8_t deltas[MAX_BLOCK_ELEMENTS]) {
    static const unsigned BITS[] = { 0, 1, 2, 4, 8 };
    if (mode == CONTROL_ZERO)
        return true;
    if (mode == CONTROL_LITERAL) {
        const uint8_t *literal = take(cursor, count);
        return literal && memcpy(deltas, literal, count);
    }
    const size_t group_count = (count + GROUP_ELEMENTS - 1) / GROUP_ELEMENTS;
    const uint8_t *header = take(cursor, (group_count + 3) / 4);
    for (size_t i = 0; header && i < group_count; i++)
        if (!read_group(cursor, BITS[two_bits_at(header, i) + (mode == CONTROL_WIDE)],
                        deltas + i * GROUP_ELEMENTS))
            return false;
    return header;
}

static bool read_block(struct cursor *cursor, uint8_t *elements, size_t count, size_t stride) {
    const uint8_t *controls = take(cursor, stride / 4);
    for (size_t byte = 0; controls && byte < stride; byte++) {
        uint8_t deltas[MAX_BLOCK_ELEMENTS] = { 0 };
        if (!read_deltas(cursor, (enum control_mode)two_bits_at(controls, byte), count, deltas))
            return false;
        for (size_t i = 0; i < count; i++)
            elements[i * stride + byte] = deltas[i];
    }
    return controls;
}

// Turns the four bytes of a channel from a delta into a value.
static void apply_delta(uint8_t *value, const uint8_t *previous, uint8_t channel) {
    if ((channel & 15) == CHANNEL_XOR) {
        const uint32_t delta = load(value, 4), rotation = channel >> 4;
        store(value, 4, load(previous, 4) ^ (delta >> rotation | delta << (-rotation & 31)));
        return;
    }
    const size_t size = (channel & 15) == CHANNEL_SHORT_DELTAS ? 2 : 1;
    for (size_t i = 0; i < CHANNEL_BYTES; i += size) {
        const uint32_t zigzag = load(value + i, size);
        store(value + i, size, load(previous + i, size) + (zigzag >> 1 ^ -(zigzag & 1)));
    }
}

bool khr_meshopt_decode_attributes(uint8_t *elements, size_t count, size_t stride,
                                   const uint8_t *stream, size_t length) {
    const size_t channel_count = stride / CHANNEL_BYTES, tail = stride + channel_count;
    const size_t padded_tail = tail > MIN_TAIL_BYTES ? tail : MIN_TAIL_BYTES;
    if (length <= padded_tail)
        return false;
    const uint8_t *previous = stream + length - tail, *channels = previous + stride;
    for (size_t i = 0; i < channel_count; i++)
        if ((channels[i] & 15) > CHANNEL_XOR)
            return false;

    struct cursor cursor = { stream + 1, stream + length - padded_tail };
    size_t block = MAX_BLOCK_BYTES / stride / GROUP_ELEMENTS * GROUP_ELEMENTS;
    block = block < MAX_BLOCK_ELEMENTS ? block : MAX_BLOCK_ELEMENTS;
    for (size_t first = 0; first < count; first += block)
        if (!read_block(&cursor, elements + first * stride,
                        count - first < block ? count - first : block, stride))
            return false;
    for (uint8_t *element = elements; element < elements + count * stride; element += stride) {
        for (size_t i = 0; i < channel_count; i++)
            apply_delta(element + i * CHANNEL_BYTES, previous + i * CHANNEL_BYTES, channels[i]);
        previous = element;
    }
    return cursor.at == cursor.end;
}

static int32_t load_signed(const uint8_t *bytes, size_t size) {
    const uint32_t sign = size == 1 ? 0x80 : 0x8000;
    return (int32_t)(load(bytes, size) ^ sign) - (int32_t)sign;
}

void khr_meshopt_filter_colors(uint8_t *elements, size_t count, size_t stride) {
    const size_t size = stride / 4;
    const float greatest = size == 1 ? UINT8_MAX : UINT16_MAX;
    for (uint8_t *element = elements; element < elements + count * stride; element += stride) {
        const int32_t luma = (int32_t)load(element, size);
        const int32_t orange = load_signed(element + size, size);
        const int32_t green = load_signed(element + 2 * size, size);
        // The highest bit of alpha marks how many bits each component has.
        const int32_t marked = (int32_t)load(element + 3 * size, size);
        int32_t one = 1;
        while (one < marked)
            one = 2 * one + 1;
        const int32_t alpha = marked & one / 2;
        const int32_t rgba[] = { luma + orange - green, luma + green, luma - orange - green,
                                 2 * alpha + alpha % 2 };
        for (size_t i = 0; i < 4; i++)
            store(element + i * size, size,
                  (uint32_t)lroundf(fminf(fmaxf((float)rgba[i] / (float)one, 0), 1) * greatest));
    }
}
