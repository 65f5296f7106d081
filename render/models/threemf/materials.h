// Turns the properties of a 3MF triangle into styles. Colours are blended here. A texture that lets
// something show through needs a layer of its own, which is drawn as a coplanar copy.
#pragma once

#include "render/models/textures.h"
#include "render/models/threemf/package.h"
#include "render/models/threemf/triangle_styles.h"

// Set `package`, and set up `textures`. The rest starts zeroed.
struct threemf_materials {
    struct threemf_package *package;
    struct textures textures;
    ARRAY(struct triangle_style) layers; // of the last triangle, from the bottom up
};

// Sets `layers`, which stay empty for a triangle with no properties. `defaults` are its object's,
// and stand in for properties that are not defined.
bool threemf_materials_resolve(struct threemf_materials *materials, const struct threemf_part *part,
                               struct threemf_properties properties,
                               struct threemf_properties defaults);
void threemf_materials_free(struct threemf_materials *materials);
