#include "render/models/gltf/topology.h"

enum primitive mode_primitive(enum gltf_mode mode) {
    if (mode == MODE_POINTS)
        return PRIMITIVE_POINTS;
    return mode < MODE_TRIANGLES ? PRIMITIVE_LINES : PRIMITIVE_TRIANGLES;
}

static size_t corner_count(enum gltf_mode mode) {
    return mode == MODE_POINTS ? 1 : mode < MODE_TRIANGLES ? 2 : 3;
}

// The place among `count` indices of one corner of a line or triangle, in a loop, strip or fan.
static size_t corner_place(enum gltf_mode mode, size_t count, size_t item, size_t corner) {
    if (mode == MODE_TRIANGLE_FAN)
        return corner == 2 ? 0 : item + 1 + corner;
    if (mode == MODE_TRIANGLE_STRIP && item % 2 && corner) // every other one is wound backwards
        return item + 3 - corner;
    return (item + corner) % count;
}

bool indices_make_list(struct gltf *gltf, enum gltf_mode mode, struct indices *indices) {
    if (mode == MODE_POINTS)
        return true;
    const size_t corners = corner_count(mode), count = indices->count;
    if (mode == MODE_LINES || mode == MODE_TRIANGLES || count < corners) {
        indices->count -= count % corners;
        return true;
    }
    const size_t item_count = mode == MODE_LINE_LOOP ? count : count - corners + 1;
    uint32_t *list = gltf_allocate(gltf, item_count * corners, sizeof *list);
    for (size_t i = 0; list && i < item_count * corners; i++)
        list[i] = indices->items[corner_place(mode, count, i / corners, i % corners)];
    *indices = (struct indices){ list, item_count * corners };
    return list;
}

bool indices_drop_invalid(enum gltf_mode mode, struct indices *indices, size_t vertex_count) {
    const size_t corners = corner_count(mode), count = indices->count;
    indices->count = 0;
    for (size_t first = 0; first < count; first += corners) {
        bool is_valid = true;
        for (size_t i = 0; i < corners; i++) {
            is_valid &= indices->items[first + i] < vertex_count;
            indices->items[indices->count + i] = indices->items[first + i];
        }
        indices->count += is_valid ? corners : 0;
    }
    return indices->count < count;
}

bool indices_compact(struct gltf *gltf, struct indices *indices, struct indices *vertices) {
    uint32_t *const items = indices->items, least = UINT32_MAX, most = 0;
    for (size_t i = 0; i < indices->count; i++) {
        least = items[i] < least ? items[i] : least;
        most = items[i] > most ? items[i] : most;
    }
    const size_t span = indices->count ? (size_t)(most - least) + 1 : 0;
    *vertices = (struct indices){ 0 };
    if (!gltf_charge(gltf, span, 1)) // for the time that it takes
        return false;
    uint32_t *numbers = memory_zeroed(span, sizeof *numbers);
    for (size_t i = 0; i < indices->count; i++) {
        vertices->count += !numbers[items[i] - least];
        numbers[items[i] - least] = 1;
    }
    const bool is_compact = vertices->count == span && (!span || least == 0);
    if (!is_compact && (vertices->items = gltf_allocate(gltf, vertices->count, sizeof *items))) {
        for (uint32_t i = 0, next = 0; i < span; i++) {
            if (numbers[i]) {
                vertices->items[next] = least + i;
                numbers[i] = next++;
            }
        }
        for (size_t i = 0; i < indices->count; i++)
            items[i] = numbers[items[i] - least];
    }
    free(numbers);
    return is_compact || vertices->items;
}

bool indices_unweld(struct gltf *gltf, struct indices *indices, struct indices *vertices) {
    *vertices = *indices;
    indices->items = gltf_allocate(gltf, indices->count, sizeof *indices->items);
    for (size_t i = 0; indices->items && i < indices->count; i++)
        indices->items[i] = (uint32_t)i;
    return indices->items;
}
