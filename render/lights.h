// p5.js's lights and materials. Colours run from 0 to 1; places and directions are in world space.
#pragma once

#include <cglm/types-struct.h>

#include "raster/base/error.h"

struct image_source;

enum { MAX_LIGHTS = 5 }; // of each kind, as in p5.js

enum light_kind { LIGHT_AMBIENT, LIGHT_DIRECTIONAL, LIGHT_POINT, LIGHT_SPOT, LIGHT_KIND_COUNT };

struct light {
    vec3s color;
    vec3s position;
    vec3s direction; // the way it shines, of any length
    float angle;     // of a spot's cone, in radians from its axis
    float concentration;
};

// Laid out as shaders read them.
struct light_set {
    int count;
    vec3s colors[MAX_LIGHTS], specular_colors[MAX_LIGHTS];
    vec3s positions[MAX_LIGHTS], directions[MAX_LIGHTS];
    float cosines[MAX_LIGHTS], concentrations[MAX_LIGHTS];
};

// studioLight(), which takes the place of all other lights.
struct studio {
    bool is_on;
    bool culls_back_faces; // of the materials that are not double-sided
    float exposure;        // multiplies all light, before tone mapping
};

struct lights {
    struct light_set of_kind[LIGHT_KIND_COUNT];
    struct image_source *environment; // imageLight()
    struct studio studio;
};

struct material {
    vec4s ambient, specular, emissive;
    bool has_ambient, has_specular, has_emissive;
    float shininess; // at least 1
    float metallic;  // 0 to 1
};

struct material material_default(void);

// A sixth of a kind warns and is left out.
void lights_add(struct lights *lights, enum light_kind kind, const struct light *light,
                vec3s specular_color, struct error *error);
