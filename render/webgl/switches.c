#include "render/switches.h"

#include "render/canvas/state.h"

bool canvas_set_blend_function(struct canvas *canvas, const struct blend_function *function,
                               struct error *error) {
    if (!blend_function_is_valid(function))
        return fail(error, ERROR_INPUT, "blendFunc() needs WebGL's blend factors");
    canvas->settings.custom_blend = *function;
    canvas->state.style.blend = BLEND_CUSTOM;
    return true;
}

bool canvas_clear_color(struct canvas *canvas, vec4s color, struct error *error) {
    return target_clear(canvas->state.target, &(struct clear_desc){ PLANE_COLOR, .color = color },
                        error);
}
