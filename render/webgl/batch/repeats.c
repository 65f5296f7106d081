// Finds the stroke segments that a batch draws twice, as neighbouring triangles and strips do along
// the edges that they share. If all in between is opaque, the first of the two cannot show.
#include <string.h>

#include "render/webgl/batch/batch.h"

enum { QUAD_VERTICES = 4, QUAD_INDICES = 6 };
static const uint32_t DROPPED = UINT32_MAX;

static size_t slot_of(const struct batch_vertex *quad) {
    const vec3s ends[] = { quad[0].position, quad[2].position };
    uint64_t words[sizeof ends / (sizeof(uint64_t))], hash = 0;
    memcpy(words, ends, sizeof words);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        hash = ((hash >> 32) ^ hash ^ words[i]) * 0x9e3779b97f4a7c15U;
    return (hash >> 40) % REPEAT_SLOTS;
}

void repeats_note_segment(struct batch *batch) {
    struct repeats *repeats = &batch->repeats;
    const struct batch_vertex *quad = &array_last(&batch->vertices) - (QUAD_VERTICES - 1);
    uint64_t *end = &repeats->latest_end[slot_of(quad)];
    if (*end > repeats->batch_start) {
        const size_t first = *end - repeats->batch_start - QUAD_INDICES;
        const struct batch_vertex *earlier = &batch->vertices.items[batch->indices.items[first]];
        if (memcmp((const char *)earlier, (const char *)quad, QUAD_VERTICES * sizeof *quad) == 0)
            array_push(&repeats->hidden, first);
    }
    *end = repeats->batch_start + batch->indices.count;
}

void repeats_finish(struct batch *batch, bool may_drop) {
    struct repeats *repeats = &batch->repeats;
    uint32_t *indices = batch->indices.items;
    repeats->batch_start += batch->indices.count;
    if (may_drop && repeats->hidden.count) {
        array_each (first, &repeats->hidden)
            indices[*first] = DROPPED;
        size_t kept = 0;
        for (size_t i = 0; i < batch->indices.count; i++) {
            if (indices[i] == DROPPED)
                i += QUAD_INDICES - 1;
            else
                indices[kept++] = indices[i];
        }
        batch->indices.count = kept;
    }
    repeats->hidden.count = 0;
}
