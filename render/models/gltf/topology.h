// Turns the seven modes of a glTF primitive into plain lists of points, lines or triangles.
#pragma once

#include "render/models/gltf/accessor.h"

enum gltf_mode {
    MODE_POINTS,
    MODE_LINES,
    MODE_LINE_LOOP,
    MODE_LINE_STRIP,
    MODE_TRIANGLES,
    MODE_TRIANGLE_STRIP,
    MODE_TRIANGLE_FAN,
    MODE_COUNT,
};

enum primitive mode_primitive(enum gltf_mode mode);

// Replaces the indices by a list. Those that do not complete a line or a triangle are dropped.
bool indices_make_list(struct gltf *gltf, enum gltf_mode mode, struct indices *indices);

// Drops the items of a list that use a vertex past the count. Gives whether there were any.
bool indices_drop_invalid(enum gltf_mode mode, struct indices *indices, size_t vertex_count);

// Both renumber the indices, and give the old index of each new vertex. The first keeps only the
// vertices that are used, since many primitives may share one accessor, and gives no items if those
// are the first `count`. The second gives each index a vertex of its own.
bool indices_compact(struct gltf *gltf, struct indices *indices, struct indices *vertices);
bool indices_unweld(struct gltf *gltf, struct indices *indices, struct indices *vertices);
