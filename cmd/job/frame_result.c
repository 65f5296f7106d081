#include "cmd/job/frame_result.h"

#include <string.h>

enum { PART_COUNT = 4 };

// After it come the parts: the summary and the three pictures.
struct packed_result {
    long frame, is_last, outcome;
    size_t lengths[PART_COUNT];
};

void frame_result_free(struct frame_result *result) {
    buffer_free(&result->summary);
    buffer_free(&result->expected);
    buffer_free(&result->actual);
    buffer_free(&result->diff);
}

void frame_results_free(struct frame_results *results) {
    array_each (result, results)
        frame_result_free(result);
    array_free(results);
}

void frame_results_pack(const struct frame_results *results, struct buffer *bytes) {
    array_each (result, results) {
        const struct buffer parts[] = { result->summary, result->expected, result->actual,
                                        result->diff };
        struct packed_result packed = { result->frame, result->is_last, result->outcome, { 0 } };
        for (int i = 0; i < PART_COUNT; i++)
            packed.lengths[i] = parts[i].length;
        buffer_add(bytes, &packed, sizeof packed);
        for (int i = 0; i < PART_COUNT; i++)
            if (parts[i].length)
                buffer_add(bytes, parts[i].data, parts[i].length);
    }
}

static bool unpack_one(struct frame_result *result, const struct buffer *bytes, size_t *offset) {
    struct packed_result packed;
    if (bytes->length - *offset < sizeof packed)
        return false;
    memcpy(&packed, bytes->data + *offset, sizeof packed);
    *offset += sizeof packed;
    if (packed.outcome < FRAME_MATCHES || packed.outcome > FRAME_HAS_NO_REFERENCE)
        return false;
    *result = (struct frame_result){ (int)packed.frame, packed.is_last != 0,
                                     .outcome = (enum frame_outcome)packed.outcome };
    struct buffer *parts[] = { &result->summary, &result->expected, &result->actual,
                               &result->diff };
    for (int i = 0; i < PART_COUNT; i++) {
        if (packed.lengths[i] > bytes->length - *offset)
            return false;
        if (packed.lengths[i])
            buffer_add(parts[i], bytes->data + *offset, packed.lengths[i]);
        *offset += packed.lengths[i];
    }
    return true;
}

struct frame_results frame_results_unpack(const struct buffer *bytes) {
    struct frame_results results = { 0 };
    for (size_t offset = 0;;) {
        struct frame_result result = { 0 };
        if (!unpack_one(&result, bytes, &offset)) {
            frame_result_free(&result);
            return results;
        }
        array_push(&results, result);
    }
}
