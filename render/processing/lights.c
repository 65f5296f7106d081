#include "render/processing/lights.h"

#include <cglm/struct/mat3.h>
#include <cglm/struct/mat4.h>

#include "render/geometry/normals.h"
#include "render/webgl/shading/p5_uniforms.h"

struct p3d_lights p3d_lights_none(void) {
    return (struct p3d_lights){ .next_falloff.x = 1 };
}

bool p3d_lights_add(struct p3d_lights *lights, enum light_kind kind, const struct light *light,
                    const mat4s *model_view, struct error *error) {
    if (lights->count == P3D_MAX_LIGHTS)
        return fail(error, ERROR_INPUT,
                    "Processing has at most %d lights, ambient ones included; noLights() drops "
                    "those so far",
                    P3D_MAX_LIGHTS);
    const int i = lights->count++;
    const vec3s none = { 0 };
    lights->positions[i] =
        glms_vec4(glms_mat4_mulv3(*model_view, light->position, 1), kind != LIGHT_DIRECTIONAL);
    lights->directions[i] =
        unit_or_zero(glms_mat3_mulv(normal_matrix(model_view), light->direction));
    lights->ambients[i] = kind == LIGHT_AMBIENT ? light->color : none;
    lights->diffuses[i] = kind == LIGHT_AMBIENT ? none : light->color;
    lights->speculars[i] = kind == LIGHT_AMBIENT ? none : lights->next_specular;
    lights->falloffs[i] = kind == LIGHT_DIRECTIONAL ? (vec3s){ .x = 1 } : lights->next_falloff;
    lights->spots[i] = kind == LIGHT_SPOT
                           ? (vec2s){ { fmaxf(0, cosf(light->angle)), light->concentration } }
                           : (vec2s){ 0 };
    return true;
}
