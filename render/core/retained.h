// Retained geometry: a mesh, with its outline and its buffers on the device, each made once.
#pragma once

#include "render/core/resource.h"
#include "render/geometry/mesh.h"
#include "render/geometry/stroke_mesh.h"
#include "render/geometry/traits.h"
#include "render/gl/draw.h"

// The mesh's arrays, each of which has a buffer. Its own attributes follow, in their order.
enum mesh_array {
    MESH_INDICES,
    MESH_POSITIONS,
    MESH_NORMALS,
    MESH_UVS,
    MESH_COLORS,
    MESH_FIRST_ATTRIBUTE,
};

struct retained_array {
    struct gpu_buffer buffer;
    bool is_current;
};

struct retained_strokes {
    struct gpu_buffer vertices, indices;
    struct stroke_extent extent;
    bool is_current;
};

struct geometry {
    struct resource resource;
    const struct mesh *mesh; // `own_mesh`, or one that outlives the renderer
    struct mesh own_mesh;

    // The rest is derived from the mesh when it is first drawn.
    struct mesh_traits traits;
    struct outline outline;
    bool has_traits, has_outline;
    ARRAY(struct retained_array) arrays;
    struct retained_strokes strokes;
    ARRAY(struct image_source *) pictures; // of the mesh's textures
};

// Borrows `mesh`, such as one from a cache of files; null gives an empty mesh of its own.
struct geometry *geometry_create(struct renderer *renderer, const struct mesh *mesh);

// The mesh, to be changed; a borrowed one is copied first. Buffers are then updated in place. No
// flush is needed, as a batch holds copies.
struct mesh *geometry_edit(struct geometry *geometry);
// The same for a change to one array (an enum mesh_array), whose buffer alone is written again.
struct mesh *geometry_edit_array(struct geometry *geometry, size_t array);

// freeGeometry(): gives back the device's memory. The geometry can still be drawn.
void geometry_release(struct geometry *geometry);

// For the code that draws it.
const struct mesh_traits *geometry_traits(struct geometry *geometry);
const struct outline *geometry_outline(struct geometry *geometry);
const struct retained_strokes *geometry_strokes(struct geometry *geometry);
const struct gpu_buffer *geometry_buffer(struct geometry *geometry, size_t array, const void *bytes,
                                         size_t size);
struct image_source *geometry_texture(struct geometry *geometry, struct renderer *renderer,
                                      size_t texture);
// For one that the renderer does not own, such as a cached solid.
void geometry_free(struct geometry *geometry);
