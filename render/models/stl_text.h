// Text STL, read as leniently as slicers and viewers read it.
#pragma once

#include "render/geometry/normals.h"
#include "render/models/model.h"

// Whether the file is a whole text STL that has zero bytes only as padding at its end.
bool stl_is_padded_text(const struct buffer *content);

bool stl_read_text(struct mesh *mesh, const struct model_source *source, struct buffer *content,
                   struct error *error);

// The normal that a text or binary facet states, unless that is zero or is not to be trusted.
static inline vec3s stl_facet_normal(const struct model_source *source, const vec3s corners[3],
                                     vec3s stated) {
    const vec3s normal = source->has_sharp_edges ? (vec3s){ 0 } : unit_or_zero(stated);
    return normal.x == 0 && normal.y == 0 && normal.z == 0 ? triangle_normal(corners) : normal;
}
