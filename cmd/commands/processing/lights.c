// Processing's lights and materials.
#include <cglm/struct/vec3.h>
#include <cglm/struct/vec4.h>

#include "cmd/commands/processing/calls.h"
#include "render/processing/figures.h"

// From the first `count` arguments.
static bool read_rgb(const struct call *call, int count, vec3s *rgb) {
    struct color color;
    if (!call_color(call, 0, count, &color))
        return false;
    *rgb = glms_vec3(color_to_vec4(color));
    return true;
}

static bool add_light(const struct call *call, enum light_kind kind, const struct light *light) {
    const mat4s model_view = p3d_model_view(call_canvas(call));
    return renderer_flush(call->stage->renderer, call->error) &&
           p3d_lights_add(&call_p3d(call)->state.lights, kind, light, &model_view, call->error);
}

static bool run_ambient_light(struct call *call) {
    struct light light = { 0 };
    return read_rgb(call, call->count == 1 ? 1 : 3, &light.color) &&
           call_floats(call, 3, 3, light.position.raw) && add_light(call, LIGHT_AMBIENT, &light);
}

static bool run_light(struct call *call) {
    enum { POINT_NUMBERS = 3, SPOT_NUMBERS = 8 };
    const enum light_kind kind = call->command->variant;
    const int first = call->count - (kind == LIGHT_SPOT ? SPOT_NUMBERS : POINT_NUMBERS);
    struct light light = { 0 };
    return read_rgb(call, first, &light.color) &&
           call_floats(call, first, 3,
                       kind == LIGHT_DIRECTIONAL ? light.direction.raw : light.position.raw) &&
           call_floats(call, first + 3, 3, light.direction.raw) &&
           call_angle(call, first + 6, &light.angle) &&
           call_float(call, first + 7, &light.concentration) && add_light(call, kind, &light);
}

static bool run_no_lights(struct call *call) {
    if (!renderer_flush(call->stage->renderer, call->error))
        return false;
    struct p3d_lights *lights = &call_p3d(call)->state.lights;
    *lights = (struct p3d_lights){ .next_falloff = lights->next_falloff,
                                   .next_specular = lights->next_specular };
    return true;
}

static bool run_lights(struct call *call) {
    const vec3s gray = glms_vec3_broadcast(0.5F);
    if (!renderer_flush(call->stage->renderer, call->error))
        return false;
    call_p3d(call)->state.lights = p3d_lights_none();
    return add_light(call, LIGHT_AMBIENT, &(struct light){ .color = gray }) &&
           add_light(call, LIGHT_DIRECTIONAL, &(struct light){ gray, .direction.z = -1 });
}

static bool run_light_falloff(struct call *call) {
    return call_floats(call, 0, 3, call_p3d(call)->state.lights.next_falloff.raw);
}

static bool run_light_specular(struct call *call) {
    return read_rgb(call, call->count, &call_p3d(call)->state.lights.next_specular);
}

enum material_color { AMBIENT, SPECULAR, EMISSIVE };

static bool run_material(struct call *call) {
    static void (*const setters[])(struct canvas *, vec4s) = { p3d_set_ambient, p3d_set_specular,
                                                               p3d_set_emissive };
    vec3s rgb;
    if (!read_rgb(call, call->count, &rgb))
        return false;
    setters[call->command->variant](call_canvas(call), glms_vec4(rgb, 1));
    return true;
}

static bool run_shininess(struct call *call) {
    float shininess = 1;
    if (!call_float(call, 0, &shininess))
        return false;
    p3d_set_shininess(call_canvas(call), shininess);
    return true;
}

static const char RGB_USAGE[] = "color | v1, v2, v3",
                  ONLY_P5[] = "Processing has no such thing; a shader of the scene's own can do it";

static const struct command commands[] = {
    { "lights", "", "Replaces all lights with a grey ambient one, and a grey one along -z.",
      .run = run_lights },
    { "noLights", "", "Puts out all lights.", .run = run_no_lights },
    { "ambientLight", "color | v1, v2, v3, [x, y, z]",
      "Adds light from all sides. There can be 8 lights, each placed through the transform.",
      .run = run_ambient_light },
    { "directionalLight", "v1, v2, v3, nx, ny, nz | color, nx, ny, nz",
      "Adds light that shines one way.", .run = run_light, .variant = LIGHT_DIRECTIONAL },
    { "pointLight", "v1, v2, v3, x, y, z | color, x, y, z", "Adds light from a point.",
      .run = run_light, .variant = LIGHT_POINT },
    { "spotLight",
      "v1, v2, v3, x, y, z, nx, ny, nz, angle, concentration | color, x, y, z, nx, ny, nz, angle, "
      "concentration",
      "Adds a cone of light.", .run = run_light, .variant = LIGHT_SPOT },
    { "lightFalloff", "constant, linear, quadratic",
      "Sets how the lights that follow fade with distance.", .run = run_light_falloff },
    { "lightSpecular", RGB_USAGE, "Sets the colour of their highlights, black at first.",
      .run = run_light_specular },
    { "ambient", RGB_USAGE, "Sets the colour that ambient light shows; at first it is the fill.",
      .run = run_material, .variant = AMBIENT },
    { "specular", RGB_USAGE, "Sets the colour that highlights show, grey 125 at first.",
      .run = run_material, .variant = SPECULAR },
    { "emissive", RGB_USAGE, "Sets the colour that lit shapes have of themselves.",
      .run = run_material, .variant = EMISSIVE },
    { "shininess", "amount", "Makes highlights tighter; 1 at first.", .run = run_shininess },
    { "specularColor", .refusal = "Processing calls it lightSpecular()" },
    { "ambientMaterial", .refusal = "Processing calls it ambient()" },
    { "specularMaterial", .refusal = "Processing calls it specular()" },
    { "emissiveMaterial", .refusal = "Processing calls it emissive()" },
    { "normalMaterial", .refusal = ONLY_P5 },
    { "metalness", .refusal = ONLY_P5 },
    { "imageLight", .refusal = ONLY_P5 },
    { 0 },
};

const struct subject p3d_lights_subject = { "Processing: lights and materials",
                                            .commands = commands };
