// Processing's lights: one list of all kinds, in eye space.
#pragma once

#include "render/lights.h"

enum { P3D_MAX_LIGHTS = 8 };

// Laid out as shaders read them. What does not apply to a light's kind is zero, except that a
// directional one has the falloff (1, 0, 0).
struct p3d_lights {
    int count;
    vec4s positions[P3D_MAX_LIGHTS]; // w is 0 for a directional light
    vec3s directions[P3D_MAX_LIGHTS];
    vec3s ambients[P3D_MAX_LIGHTS], diffuses[P3D_MAX_LIGHTS], speculars[P3D_MAX_LIGHTS];
    vec3s falloffs[P3D_MAX_LIGHTS];
    vec2s spots[P3D_MAX_LIGHTS]; // the cosine of the cone's angle, and the concentration

    vec3s next_falloff, next_specular; // for the lights that follow
};

// No lights, and the default falloff and specular colour.
struct p3d_lights p3d_lights_none(void);

// `model_view` takes the light into eye space. A ninth fails, as in Processing.
bool p3d_lights_add(struct p3d_lights *lights, enum light_kind kind, const struct light *light,
                    const mat4s *model_view, struct error *error);
