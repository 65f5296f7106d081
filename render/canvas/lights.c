#include "render/lights.h"

#include <cglm/struct/vec3.h>

struct material material_default(void) {
    return (struct material){ .ambient = { { 1, 1, 1, 1 } }, .shininess = 1 };
}

void lights_add(struct lights *lights, enum light_kind kind, const struct light *light,
                vec3s specular_color, struct error *error) {
    static const char *const names[] = { "ambient", "directional", "point", "spot" };
    struct light_set *set = &lights->of_kind[kind];
    if (set->count == MAX_LIGHTS) {
        warn(error, "only %d %s lights count, as in p5.js; this one is left out", MAX_LIGHTS,
             names[kind]);
        return;
    }
    const int i = set->count++;
    set->colors[i] = light->color;
    set->specular_colors[i] = specular_color;
    set->positions[i] = light->position;
    set->directions[i] = glms_vec3_normalize(light->direction);
    set->cosines[i] = cosf(light->angle);
    set->concentrations[i] = fmaxf(light->concentration, 1);
}
