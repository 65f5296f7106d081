// Unpacks a glTF's accessors, whatever their component type, stride and sparse replacements.
#pragma once

#include "render/models/gltf/document.h"

// Elements of `width` floats each, in the document's arena.
struct numbers {
    const float *values;
    size_t count, width;
};

// Each accessor is unpacked once, however many use it. It has at least one element.
bool gltf_read_numbers(struct gltf *gltf, const json_t *reference, struct numbers *numbers);

struct indices {
    uint32_t *items; // in the document's arena, and the caller's to change
    size_t count;
};

bool gltf_read_indices(struct gltf *gltf, const json_t *reference, struct indices *indices);

// The numbers in each element, or 0 for a type that nothing in a model uses.
size_t accessor_width(const json_t *accessor);
