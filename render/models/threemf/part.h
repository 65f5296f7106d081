// One model part of a 3MF package, which is an XML file of resources and build items. References
// between them are still ids, and are checked when they are used.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include <cglm/types-struct.h>

#include "raster/base/array.h"

// An id or index that the file leaves out.
#define THREEMF_NONE UINT32_MAX

// Things in a package that are not drawn, as bits.
enum threemf_omission {
    THREEMF_BEAMS = 1 << 0,
    THREEMF_SLICES = 1 << 1,
    THREEMF_BOOLEANS = 1 << 2,
    THREEMF_DISPLACEMENT = 1 << 3,
    THREEMF_VOLUMES = 1 << 4,
    THREEMF_PAINTING = 1 << 5,
    THREEMF_SLICER_VOLUMES = 1 << 6,
    THREEMF_DISPLAY_PROPERTIES = 1 << 7,
    THREEMF_NEAREST_FILTER = 1 << 8,
    THREEMF_MULTIPLIED_TEXTURES = 1 << 9,
    THREEMF_UNDEFINED_PROPERTIES = 1 << 10,
};

// Points are row vectors, so the last row is the translation. Doubles keep the detail of a model
// that lies far from the origin.
struct threemf_transform {
    double rows[4][3];
};

// A component of an object, or an item of the build.
struct threemf_instance {
    uint32_t object_id;
    char *path; // of the part that holds the object; null for this one
    struct threemf_transform transform;
    bool is_hidden; // a slicer uses it only to change the print
};

// The members of a property group, for the three corners of a triangle.
struct threemf_properties {
    uint32_t group_id;
    uint32_t indices[3];
};

struct threemf_triangle {
    uint32_t vertices[3]; // known to exist
    struct threemf_properties properties;
    bool is_hidden;
};

struct threemf_object {
    double origin[3];      // the first vertex
    ARRAY(vec3s) vertices; // relative to `origin`
    ARRAY(struct threemf_triangle) triangles;
    ARRAY(struct threemf_instance) components;
    struct threemf_properties defaults;

    // These are set while the build is measured.
    enum { THREEMF_UNMEASURED, THREEMF_MEASURING, THREEMF_MEASURED } state;
    size_t size; // vertices or corners, with those of all components
    int depth;   // of the components inside it
};

enum threemf_tile_style { THREEMF_WRAP, THREEMF_MIRROR, THREEMF_CLAMP, THREEMF_TILE_NONE };

// A texture as it was added to the mesh.
struct threemf_image {
    bool is_requested, is_loaded, is_opaque;
    size_t index;
};

struct threemf_texture {
    char *path;
    enum threemf_tile_style tile_styles[2]; // along u and v
    struct threemf_image images[2][2];      // by [keeps its alpha][has a transparent border]
};

struct threemf_layer {
    uint32_t group_id;
    bool multiplies; // otherwise it is blended over the layers below by its alpha
};

// A property group. Only the fields of its kind are used.
struct threemf_group {
    ARRAY(vec4s) colors; // of base materials or a colour group; alpha is -1 if unreadable

    uint32_t texture_id;
    ARRAY(vec2s) uvs; // v = 0 at the top

    uint32_t base_id;             // of a composite's base materials
    ARRAY(uint32_t) base_indices; // its constituents
    ARRAY(float) shares;          // a row for each member, with a column for each constituent

    ARRAY(struct threemf_layer) layers; // of multi-properties, from the bottom up
    ARRAY(uint32_t) layer_indices;      // a row for each member, with a column for each layer
};

enum threemf_kind {
    THREEMF_OBJECT,
    THREEMF_TEXTURE,
    THREEMF_BASE_MATERIALS,
    THREEMF_COLOR_GROUP,
    THREEMF_TEXTURE_GROUP,
    THREEMF_COMPOSITES,
    THREEMF_MULTI_PROPERTIES,
};

struct threemf_resource {
    uint32_t id;
    enum threemf_kind kind;
    unsigned omissions; // bits of enum threemf_omission, reported only if the resource is used
    union {
        struct threemf_object object;
        struct threemf_texture texture;
        struct threemf_group group;
    };
};

struct threemf_part {
    double unit;                              // in millimetres
    ARRAY(struct threemf_resource) resources; // sorted by id
    ARRAY(struct threemf_instance) items;
    ARRAY(char *) unknown_extensions; // the namespaces that it requires and this reader lacks
};

// Sorts the resources by id. Gives an id that two of them share, or THREEMF_NONE.
uint32_t threemf_part_sort(struct threemf_part *part);
// Searches the sorted resources. Gives null if there is none.
struct threemf_resource *threemf_part_find(const struct threemf_part *part, uint32_t id);

void threemf_part_free(struct threemf_part *part);
