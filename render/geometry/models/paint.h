// Colours and texture coordinates that a file gives to the corners of its faces. assimp keeps them
// only for vertices, so they are noted before it runs, and put on afterwards.
#pragma once

#include <jansson.h>

#include "render/geometry/mesh.h"

struct corner {
    bool has_color, has_uv;
    vec4s color;
    vec2s uv;
};

struct corners {
    ARRAY(struct corner) all;
};

// A zeroed one is empty.
struct paint {
    ARRAY(struct corners) meshes; // face after face; the last faces may have none
    json_t *numbers;              // for a mesh's name, its place in `meshes`
};

// Takes the corners of the mesh that assimp will know by that name.
void paint_add(struct paint *paint, const char *name, size_t length, struct corners *corners);
// Null if it has none.
const struct corners *paint_find(const struct paint *paint, const char *name);
void paint_free(struct paint *paint);

// Fills up to `count` with corners that say nothing.
void corners_pad(struct corners *corners, size_t count);
// There is one for each of the first indices. A vertex is split where its corners differ.
void corners_apply(struct corners *corners, struct mesh *mesh);
