// What the stages of drawing one shape under studioLight() share.
#pragma once

#include "render/webgl/batch/placement.h"

#define MIN_SOLID_ALPHA (254.5f / 255) // from here up, a blended fragment counts as opaque

struct model_draw {
    struct canvas *canvas;
    const struct placement *placement;
    const struct mesh *mesh;
    struct pbr_material style_material; // for the parts that have none of their own
    unsigned common_maps;               // a bit for each enum map_kind that every lit part samples
    float scale;                        // from the mesh's units to the eye's
    int *first_levels;                  // for each of the mesh's textures; see maps.h
};

// Which of a part's fragments a draw call keeps, and what it does with them.
enum coverage {
    COVERAGE_OPAQUE,      // all, or those that pass its mask
    COVERAGE_SOLID_CORE,  // those of a blended material that are opaque anyway
    COVERAGE_TRANSLUCENT, // the rest of a blended material's
    COVERAGE_GLASS,       // all, shaded over the backdrop
};

static inline const struct pbr_material *part_material(const struct model_draw *draw,
                                                       const struct mesh_part *part) {
    return part->has_material ? &draw->mesh->materials.items[part->material]
                              : &draw->style_material;
}

static inline bool part_has_faces(const struct mesh_part *part) {
    return part->primitive < PRIMITIVE_POINTS;
}

// How many pixels one of the mesh's units covers, at `nearer` such units in front of its centre.
static inline float model_pixels_per_unit(const struct model_draw *draw, float nearer) {
    const struct canvas_state *state = &draw->canvas->state;
    vec3s place = glms_mat4_mulv3(draw->placement->model_view, draw->placement->traits.center, 1);
    place.z += nearer * draw->scale;
    const float w = glms_mat4_mulv(state->camera.projection, glms_vec4(place, 1)).w;
    return pixels_per_unit(state->target, &state->camera) * draw->scale / fmaxf(w, FLT_EPSILON);
}
