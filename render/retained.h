// Retained geometry: a mesh that is drawn many times, so its outline and its vertex buffers are
// made once.
#pragma once

#include "render/geometry/mesh.h"

struct geometry;
struct renderer;

// The mesh's arrays, each of which has a buffer. Its custom attributes follow, in their order.
enum mesh_array {
    MESH_INDICES,
    MESH_POSITIONS,
    MESH_NORMALS,
    MESH_UVS,
    MESH_COLORS,
    MESH_TANGENTS,
    MESH_MATERIAL_UVS_0,
    MESH_MATERIAL_UVS_1,
    MESH_MATERIAL_COLORS,
    MESH_FIRST_ATTRIBUTE,
};

// Borrows `mesh`, such as one from a cache of files. Null gives an empty mesh of its own.
struct geometry *geometry_create(struct renderer *renderer, const struct mesh *mesh);
const struct mesh *geometry_mesh(const struct geometry *geometry);

// The mesh, to be changed; a borrowed one is copied first. No flush is needed, as a batch holds
// copies of vertices.
struct mesh *geometry_edit(struct geometry *geometry);
// The same for a change to one array (an enum mesh_array), so that only its buffer is rewritten.
struct mesh *geometry_edit_array(struct geometry *geometry, size_t array);

// freeGeometry(): frees its buffers on the device. It can still be drawn.
void geometry_release(struct geometry *geometry);
