// Optional vertex data, kept in separate arrays because most shapes have none: custom attributes,
// and material colours that change inside a shape.
#pragma once

#include "raster/base/error.h"
#include "render/geometry/mesh.h"

enum { P3D_MOST_EXTRAS = 24 }; // more than a device has attributes

struct p3d_extra {
    char *name;
    ARRAY(vec4s) values; // one for each vertex, once p3d_extras_pad() has run
};

// A zeroed one is empty.
struct p3d_extras {
    struct p3d_extra items[P3D_MOST_EXTRAS];
    size_t count;
};

// Null if no vertex has it.
const struct p3d_extra *p3d_extras_find(const struct p3d_extras *extras, const char *name);

// Gives `count` vertices from `first` on the attribute's values, or its one value.
bool p3d_extras_add(struct p3d_extras *extras, const struct mesh_attribute *attribute, size_t first,
                    size_t count, struct error *error);
// Vertices that have been given none read (0, 0, 0, 1), as in OpenGL.
void p3d_extras_pad(struct p3d_extras *extras, size_t vertex_count);

void p3d_extras_clear(struct p3d_extras *extras);
