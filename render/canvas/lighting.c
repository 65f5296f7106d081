#include "render/canvas/lighting.h"

// The current lights, to be changed: they are copied first if a saved state shares them.
static struct lights *writable_lights(struct canvas *canvas) {
    struct canvas_state *state = &canvas->state;
    if (canvas->stack.count && array_last(&canvas->stack).lights == state->lights) {
        array_push(&canvas->lights, canvas->lights.items[state->lights]);
        state->lights = canvas->lights.count - 1;
    }
    return &canvas->lights.items[state->lights];
}

void canvas_remove_lights(struct canvas *canvas) {
    *writable_lights(canvas) = (struct lights){ 0 };
    canvas->state.style.is_lit = false;
    canvas->state.style.specular_color = glms_vec3_one();
}

void canvas_add_light(struct canvas *canvas, enum light_kind kind, const struct light *light,
                      struct error *error) {
    lights_add(writable_lights(canvas), kind, light, canvas->state.style.specular_color, error);
    canvas->state.style.is_lit = true;
}

void canvas_default_lights(struct canvas *canvas, struct error *error) {
    const struct light half = { .color = glms_vec3_broadcast(128.0F / 255), .direction.z = -1 };
    canvas_add_light(canvas, LIGHT_AMBIENT, &half, error);
    canvas_add_light(canvas, LIGHT_DIRECTIONAL, &half, error);
}

void canvas_image_light(struct canvas *canvas, struct image_source *source) {
    writable_lights(canvas)->environment = source;
    canvas->state.style.is_lit = true;
}

void canvas_studio_light(struct canvas *canvas, float exposure, bool culls_back_faces) {
    writable_lights(canvas)->studio = (struct studio){ true, culls_back_faces, exposure };
}

void canvas_no_lights(struct canvas *canvas) {
    const struct style usual = style_default();
    canvas_remove_lights(canvas);
    canvas->state.style.falloff = usual.falloff;
    canvas->state.style.material.shininess = usual.material.shininess;
    canvas->state.style.material.metallic = usual.material.metallic;
}
