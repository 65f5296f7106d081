#include "render/models/gltf/accessor.h"

#include <math.h>
#include <string.h>

#include "render/models/gltf/view.h"
#include "render/models/little_endian.h"

enum component_type {
    COMPONENT_BYTE = 5120,
    COMPONENT_UNSIGNED_BYTE = 5121,
    COMPONENT_SHORT = 5122,
    COMPONENT_UNSIGNED_SHORT = 5123,
    COMPONENT_UNSIGNED_INT = 5125,
    COMPONENT_FLOAT = 5126,
};

static const struct component {
    enum component_type type;
    size_t size;
    double greatest; // which stands for 1 where an accessor is normalised
} components[] = {
    { COMPONENT_BYTE, 1, INT8_MAX },           { COMPONENT_UNSIGNED_BYTE, 1, UINT8_MAX },
    { COMPONENT_SHORT, 2, INT16_MAX },         { COMPONENT_UNSIGNED_SHORT, 2, UINT16_MAX },
    { COMPONENT_UNSIGNED_INT, 4, UINT32_MAX }, { COMPONENT_FLOAT, 4, 1 },
};

// Where elements lie in a buffer view.
struct layout {
    const uint8_t *bytes;
    size_t stride;
    const struct component *component;
    bool is_normalized;
};

// An accessor, and where its elements go: to either `floats` or `integers`.
struct unpacking {
    size_t index;
    const json_t *accessor;
    size_t count, width;
    float *floats;
    uint32_t *integers;
};

size_t accessor_width(const json_t *accessor) {
    static const char *const TYPES[] = {
        [1] = "SCALAR", [2] = "VEC2", [3] = "VEC3", [4] = "VEC4", [16] = "MAT4",
    };
    const char *type = json_text_at(accessor, "type");
    for (size_t width = 0; width < COUNT_OF(TYPES); width++)
        if (TYPES[width] && strcmp(TYPES[width], type) == 0)
            return width;
    return 0;
}

static const struct component *find_component(const json_t *holder) {
    const size_t type = json_size_at(holder, "componentType");
    for (size_t i = 0; i < COUNT_OF(components); i++)
        if (components[i].type == type)
            return &components[i];
    return NULL;
}

// `place` says where the elements are, and `kind` what their components are.
static bool find_layout(struct gltf *gltf, size_t accessor, const json_t *place, const json_t *kind,
                        size_t count, size_t width, struct layout *layout) {
    const struct component *component = find_component(kind);
    struct buffer_view view;
    if (!component)
        return gltf_refuse(gltf, "accessor %zu has no known component type", accessor);
    if (!gltf_read_view(gltf, json_at(place, "bufferView"), &view))
        return false;
    const size_t size = component->size * width, offset = json_size_at(place, "byteOffset");
    const size_t stride = view.stride ? view.stride : size;
    if (offset + (count - 1) * stride + size > view.bytes.length)
        return gltf_refuse(gltf, "accessor %zu lies outside its buffer view", accessor);
    *layout = (struct layout){ view.bytes.data + offset, stride, component,
                               json_is_true(json_at(kind, "normalized")) };
    return true;
}

static inline uint32_t read_bits(const struct layout *layout, size_t element, size_t index) {
    const size_t size = layout->component->size;
    const uint8_t *at = layout->bytes + element * layout->stride + index * size;
    return size == 4   ? read_uint32((const char *)at)
           : size == 2 ? at[0] | (uint32_t)at[1] << 8
                       : at[0];
}

static inline float read_float(const struct layout *layout, size_t element, size_t index) {
    const uint32_t bits = read_bits(layout, element, index);
    if (layout->component->type == COMPONENT_FLOAT) {
        float number;
        memcpy(&number, &bits, sizeof number);
        return number;
    }
    const double greatest = layout->component->greatest;
    const double whole = bits > greatest ? bits - 2 * (greatest + 1) : bits;
    if (!layout->is_normalized)
        return (float)whole;
    return whole < -greatest ? -1 : (float)(whole / greatest);
}

static inline void copy_element(const struct unpacking *unpacking, size_t to,
                                const struct layout *layout, size_t from) {
    if (unpacking->integers)
        unpacking->integers[to] = read_bits(layout, from, 0);
    for (size_t i = 0; unpacking->floats && i < unpacking->width; i++)
        unpacking->floats[to * unpacking->width + i] = read_float(layout, from, i);
}

static bool apply_sparse(struct gltf *gltf, const struct unpacking *unpacking) {
    const json_t *accessor = unpacking->accessor, *places = json_at(accessor, "sparse.indices");
    const size_t count = json_size_at(accessor, "sparse.count"), index = unpacking->index;
    struct layout targets, values;
    if (!count)
        return true;
    if (count > unpacking->count)
        return gltf_refuse(gltf, "sparse accessor %zu replaces more elements than it has", index);
    if (!find_layout(gltf, index, places, places, count, 1, &targets) ||
        !find_layout(gltf, index, json_at(accessor, "sparse.values"), accessor, count,
                     unpacking->width, &values))
        return false;
    for (size_t i = 0; i < count; i++) {
        const size_t target = read_bits(&targets, i, 0);
        if (target >= unpacking->count)
            return gltf_refuse(gltf, "sparse accessor %zu replaces an element that it lacks",
                               index);
        copy_element(unpacking, target, &values, i);
    }
    return true;
}

static bool unpack(struct gltf *gltf, size_t index, bool gives_integers,
                   struct unpacking *unpacking) {
    const json_t *accessor = gltf_item(gltf, "accessors", index);
    const size_t count = json_size_at(accessor, "count"), width = accessor_width(accessor);
    *unpacking = (struct unpacking){ index, accessor, count, .width = width };
    if (!count || count == INVALID_SIZE || !width)
        return gltf_refuse(gltf, "accessor %zu has no valid count, or no usable type", index);
    struct layout layout = { 0 };
    const bool has_view = json_at(accessor, "bufferView"); // without one, it is all zeros
    if (has_view && !find_layout(gltf, index, accessor, accessor, count, width, &layout))
        return false;
    if (gives_integers)
        unpacking->integers = gltf_allocate(gltf, count, sizeof(uint32_t));
    else
        unpacking->floats = gltf_allocate(gltf, count, width * sizeof(float));
    if (!unpacking->integers && !unpacking->floats)
        return false;
    for (size_t i = 0; has_view && i < count; i++)
        copy_element(unpacking, i, &layout, i);
    return apply_sparse(gltf, unpacking);
}

bool gltf_read_numbers(struct gltf *gltf, const json_t *reference, struct numbers *numbers) {
    size_t index;
    if (!gltf_index(gltf, "accessors", reference, &index))
        return false;
    if (!gltf->accessors)
        gltf->accessors = memory_zeroed(gltf_count(gltf, "accessors"), sizeof *gltf->accessors);
    if (!gltf->accessors[index].values) {
        struct unpacking result;
        if (!unpack(gltf, index, false, &result))
            return false;
        gltf->accessors[index] = (struct numbers){ result.floats, result.count, result.width };
    }
    *numbers = gltf->accessors[index];
    return true;
}

bool gltf_read_indices(struct gltf *gltf, const json_t *reference, struct indices *indices) {
    size_t index;
    if (!gltf_index(gltf, "accessors", reference, &index))
        return false;
    const json_t *accessor = gltf_item(gltf, "accessors", index);
    if (accessor_width(accessor) != 1 || json_size_at(accessor, "componentType") == COMPONENT_FLOAT)
        return gltf_refuse(gltf, "accessor %zu is used for indices, but is not of integers", index);
    struct unpacking result;
    if (!unpack(gltf, index, true, &result))
        return false;
    *indices = (struct indices){ result.integers, result.count };
    return true;
}
