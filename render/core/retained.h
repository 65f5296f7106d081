// Retained geometry as the code that draws sees it: the mesh and what is derived from it.
#pragma once

#include "render/core/resource.h"
#include "render/geometry/mesh.h"
#include "render/geometry/stroke_mesh.h"
#include "render/geometry/traits.h"
#include "render/gl/draw.h"
#include "render/gl/texture.h"
#include "render/retained.h"

struct retained_array {
    struct gpu_buffer buffer;
    bool is_current;
};

struct retained_strokes {
    struct gpu_buffer vertices, indices;
    struct stroke_extent extent;
    bool is_current;
};

// One of the mesh's textures, as a material's map.
struct retained_map {
    size_t image;
    int first_level; // the image's mip level that is the texture's level 0
    bool is_srgb;
    struct texture texture;
};

struct geometry {
    struct resource resource;
    const struct mesh *mesh; // `own_mesh`, or one that outlives the renderer
    struct mesh own_mesh;
    struct mesh *saved_mesh; // for motion blur, from the first edit after a save

    // The rest is derived from the mesh when it is first drawn.
    struct mesh_traits traits;
    struct outline outline;
    bool has_traits, has_outline;
    ARRAY(struct retained_array) arrays;
    struct retained_strokes strokes;
    ARRAY(struct image_source *) pictures; // of the mesh's textures
    ARRAY(struct retained_map) maps;
};

const struct mesh_traits *geometry_traits(struct geometry *geometry);
const struct outline *geometry_outline(struct geometry *geometry);
const struct retained_strokes *geometry_strokes(struct geometry *geometry);
const struct gpu_buffer *geometry_buffer(struct geometry *geometry, size_t array, const void *bytes,
                                         size_t size);
struct wrapping mesh_part_wrapping(const struct mesh_part *part);
struct image_source *geometry_texture(struct geometry *geometry, struct renderer *renderer,
                                      size_t texture);
// For one that the renderer does not own, such as a cached solid.
void geometry_free(struct geometry *geometry);
