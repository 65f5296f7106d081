// Processing's shaders. Their methods are p5.js's.
#include "cmd/commands/shaders.h"
#include "cmd/commands/processing/calls.h"
#include "render/processing/shading.h"

static bool give_shader(struct call *call, const struct glsl_source sources[STAGE_COUNT]) {
    return call_give_shader(call, p3d_shader_create(call->stage->renderer, sources,
                                                    call->stage->desc.files, call->error));
}

static bool run_load_shader(struct call *call) {
    struct glsl_source sources[STAGE_COUNT] = { 0 };
    return call_shader_file(call, 0, &sources[STAGE_FRAGMENT]) &&
           (call->count == 1 || call_shader_file(call, 1, &sources[STAGE_VERTEX])) &&
           give_shader(call, sources);
}

static bool run_create_shader(struct call *call) {
    struct glsl_source sources[STAGE_COUNT] = { 0 };
    return (call->count == 1 || call_shader_text(call, 0, &sources[STAGE_VERTEX])) &&
           call_shader_text(call, call->count - 1, &sources[STAGE_FRAGMENT]) &&
           give_shader(call, sources);
}

// Processing's tutorial writes TRIANGLE.
static const struct choice slots[] = {
    { "POINTS", P3D_SLOT_POINTS },
    { "LINES", P3D_SLOT_LINES },
    { "TRIANGLES", P3D_SLOT_FILLS },
    { "TRIANGLE", P3D_SLOT_FILLS },
    { 0 },
};

static bool run_shader(struct call *call) {
    struct shader *shader = call_shader(call, 0);
    if (!shader)
        return false;
    int slot = (int)p3d_slot_of(shader);
    return call_choice(call, 1, slots, &slot) &&
           p3d_use_shader(call_p3d(call), shader, slot, call->error);
}

static bool run_reset_shader(struct call *call) {
    int slot = P3D_SLOT_FILLS;
    return call_choice(call, 0, slots, &slot) &&
           p3d_use_shader(call_p3d(call), NULL, slot, call->error);
}

static bool run_filter(struct call *call) {
    struct shader *shader = value_to_shader(call->arguments[0]);
    return shader ? p3d_filter(call_p3d(call), shader, call->error)
                  : call_as_p5(call, &surfaces_subject, "filter");
}

static const char ANY_FILTERS[] = "Processing's filter() takes any loadShader(fragmentPath)",
                  NO_HOOKS[] = "Processing's shaders have no hooks; loadShader(fragmentPath) "
                               "keeps the default vertex stage";

static const struct command commands[] = {
    { "loadShader", "fragmentPath, [vertexPath]",
      "A shader from files of GLSL. Without a vertex stage it gets the default of its type.",
      .run = run_load_shader },
    { "createShader", "vertexSource, fragmentSource | fragmentSource",
      "The same from texts of GLSL.", .run = run_create_shader },
    { "shader", "shader, [kind]",
      "Draws POINTS, LINES or TRIANGLES with it, by default by its type.", .run = run_shader },
    { "resetShader", "[kind]", "Goes back to the default for fills, or for that kind.",
      .run = run_reset_shader },
    { "filter", "shader | kind, [amount]",
      "Redraws the picture so far through a shader, or one of p5.js's filters.",
      .run = run_filter },
    { "loadFilterShader", .refusal = ANY_FILTERS },
    { "createFilterShader", .refusal = ANY_FILTERS },
    { "baseColorShader", .refusal = NO_HOOKS },
    { "baseNormalShader", .refusal = NO_HOOKS },
    { "baseMaterialShader", .refusal = NO_HOOKS },
    { "baseStrokeShader", .refusal = NO_HOOKS },
    { 0 },
};

const struct subject p3d_shaders_subject = { "Processing: shaders", .commands = commands };
