#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "render/filters.h"

enum { MAX_EXPOSURE = 1000 };

static vec3s rgb_of(struct color color) {
    const vec4s rgba = color_to_vec4(color);
    return (vec3s){ { rgba.x, rgba.y, rgba.z } };
}

static bool run_ambient_light(struct call *call) {
    struct color color;
    if (!call_color(call, 0, call->count, &color))
        return false;
    canvas_add_light(call_canvas(call), LIGHT_AMBIENT, &(struct light){ .color = rgb_of(color) },
                     call->error);
    return true;
}

static bool read_point(const struct call *call, int *index, vec3s *point) {
    return call_point(call, index, point) &&
           (*index <= call->count || call_wrong(call, call->count, "a number"));
}

static bool read_cone(const struct call *call, int *index, struct light *light) {
    light->angle = (float)(M_PI / 3);
    light->concentration = 100;
    if (!call_angle(call, (*index)++, &light->angle) ||
        !call_float(call, (*index)++, &light->concentration))
        return false;
    if (light->concentration < 1) {
        warn(call->error, "a spot's concentration is at least 1");
        light->concentration = 1;
    }
    return true;
}

// A colour, a position and a direction are each one value or three numbers.
static bool run_light(struct call *call) {
    const enum light_kind kind = call->command->variant;
    int index = value_is_numeric(call->arguments[0]) && call->count > 3 &&
                        value_is_numeric(call->arguments[1]) &&
                        (call->count > 4 || !value_is_numeric(call->arguments[3]))
                    ? 3
                    : 1;
    struct color color;
    struct light light = { 0 };
    if (!call_color(call, 0, index, &color) ||
        (kind != LIGHT_DIRECTIONAL && !read_point(call, &index, &light.position)) ||
        (kind != LIGHT_POINT && !read_point(call, &index, &light.direction)) ||
        (kind == LIGHT_SPOT && !read_cone(call, &index, &light)))
        return false;
    if (index < call->count)
        return call_wrong(call, index, "nothing");
    light.color = rgb_of(color);
    canvas_add_light(call_canvas(call), kind, &light, call->error);
    return true;
}

static bool run_lights(struct call *call) {
    canvas_default_lights(call_canvas(call), call->error);
    return true;
}

static bool run_no_lights(struct call *call) {
    canvas_no_lights(call_canvas(call));
    return true;
}

static bool run_light_falloff(struct call *call) {
    vec3s terms = { 0 };
    if (!call_floats(call, 0, 3, terms.raw))
        return false;
    style_light_falloff(call_style(call), terms, call->error);
    return true;
}

static bool run_specular_color(struct call *call) {
    struct color color;
    if (!call_color(call, 0, call->count, &color))
        return false;
    call_style(call)->specular_color = rgb_of(color);
    return true;
}

static bool run_image_light(struct call *call) {
    struct image_source *picture = call_image_source(call, 0);
    if (picture)
        canvas_image_light(call_canvas(call), picture);
    return picture != NULL;
}

static bool run_panorama(struct call *call) {
    struct image_source *picture = call_image_source(call, 0);
    return picture && filter_panorama(call_canvas(call), picture, call->error);
}

enum material_kind { AMBIENT, SPECULAR, EMISSIVE };

static bool run_material(struct call *call) {
    static void (*const setters[])(struct style *, vec4s) = { style_ambient_material,
                                                              style_specular_material,
                                                              style_emissive_material };
    struct color color;
    if (!call_color(call, 0, call->count, &color))
        return false;
    setters[call->command->variant](call_style(call), color_to_vec4(color));
    return true;
}

static bool run_normal_material(struct call *call) {
    style_normal_material(call_style(call));
    return true;
}

static bool run_shininess(struct call *call) {
    float shininess = 1;
    if (!call_float(call, 0, &shininess))
        return false;
    style_shininess(call_style(call), shininess);
    return true;
}

static bool run_metalness(struct call *call) {
    float metalness = 0;
    if (!call_float(call, 0, &metalness))
        return false;
    style_metalness(call_style(call), metalness);
    return true;
}

static bool run_studio_light(struct call *call) {
    float exposure = 1;
    bool culls_back_faces = true;
    if (!call_float(call, 0, &exposure) || !call_truth(call, 1, &culls_back_faces))
        return false;
    if (!(exposure >= 0 && exposure <= MAX_EXPOSURE))
        return call_wrong(call, 0, "a number from 0 to 1000");
    canvas_studio_light(call_canvas(call), exposure, culls_back_faces);
    return true;
}

static bool run_pbr_material(struct call *call) {
    float factors[2] = { 0 };
    if (!call_floats(call, 0, 2, factors))
        return false;
    call_style(call)->pbr.metallic = fminf(fmaxf(factors[0], 0), 1);
    call_style(call)->pbr.roughness = fminf(fmaxf(factors[1], 0), 1);
    return true;
}

static const struct command commands[] = {
    { "lights", "", "Adds a grey ambient light, and a grey one along -z. Lights last one frame.",
      .run = run_lights, .needs_webgl = true },
    { "noLights", "", "Puts out all lights.", .run = run_no_lights, .needs_webgl = true },
    { "ambientLight", COLOR_USAGE, "Adds light from all sides.", .run = run_ambient_light,
      .needs_webgl = true },
    { "directionalLight",
      "color, direction | v1, v2, v3, direction | color, x, y, z | v1, v2, v3, x, y, z",
      "Adds light that shines one way.", .run = run_light, .variant = LIGHT_DIRECTIONAL,
      .needs_webgl = true },
    { "pointLight", "color, position | v1, v2, v3, position | color, x, y, z | v1, v2, v3, x, y, z",
      "Adds light from a point.", .run = run_light, .variant = LIGHT_POINT, .needs_webgl = true },
    { "spotLight",
      "color, position, direction, [angle], [concentration] | color, x, y, z, direction, [angle], "
      "[concentration] | v1, v2, v3, position, dx, dy, dz, [angle], [concentration] | v1, v2, v3, "
      "x, y, z, dx, dy, dz, [angle], [concentration]",
      "Adds a cone of light. Each of the first three is one value or three numbers.",
      .run = run_light, .variant = LIGHT_SPOT, .needs_webgl = true },
    { "lightFalloff", "constant, linear, quadratic",
      "Sets how point and spot lights fade with distance.", .run = run_light_falloff,
      .needs_webgl = true },
    { "specularColor", COLOR_USAGE, "Sets the highlights' colour for the lights that follow.",
      .run = run_specular_color, .needs_webgl = true },
    { "imageLight", "image", "Adds the light of a 360° picture.", .run = run_image_light,
      .needs_webgl = true },
    { "panorama", "image", "Replaces the picture with the view of a 360° one.", .run = run_panorama,
      .needs_webgl = true },
    { "ambientMaterial", COLOR_USAGE, "Sets the colour that ambient light shows.",
      .run = run_material, .variant = AMBIENT, .needs_webgl = true },
    { "specularMaterial", COLOR_USAGE, "Turns highlights on, in this colour.", .run = run_material,
      .variant = SPECULAR, .needs_webgl = true },
    { "emissiveMaterial", COLOR_USAGE, "Sets the colour that shapes have with no light.",
      .run = run_material, .variant = EMISSIVE, .needs_webgl = true },
    { "normalMaterial", "", "Colours faces by the way that they face.", .run = run_normal_material,
      .needs_webgl = true },
    { "shininess", "amount", "Makes highlights tighter, from 1 up.", .run = run_shininess,
      .needs_webgl = true },
    { "metalness", "amount", "Makes surfaces more like metal, from 0 up.", .run = run_metalness,
      .needs_webgl = true },
    { "studioLight", "[exposure], [culling]",
      "Not in p5.js. Lights fills by a studio alone, with glTF's materials and tone mapping.",
      .run = run_studio_light, .needs_webgl = true },
    { "pbrMaterial", "metallic, roughness",
      "Not in p5.js. Sets how studioLight() shows a fill; each is from 0 to 1, at first 0 and 0.5.",
      .run = run_pbr_material, .needs_webgl = true },
    { 0 },
};

const struct subject lights_subject = { "Lights and materials", .commands = commands };
