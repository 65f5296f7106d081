#include "render/shader_hooks.h"

#include "render/glsl/survey.h"
#include "render/glsl/tokens.h"

enum {
    FILLS = 1 << BASE_COLOR | 1 << BASE_NORMAL | 1 << BASE_MATERIAL,
    MATERIAL = 1 << BASE_MATERIAL,
    STROKE = 1 << BASE_STROKE,
    ALL = FILLS | STROKE,
    FILLS_2 = 1 << BASE_COLOR_2 | 1 << BASE_NORMAL_2 | 1 << BASE_MATERIAL_2,
    MATERIAL_2 = 1 << BASE_MATERIAL_2,
    STROKE_2 = 1 << BASE_STROKE_2,
    ALL_2 = FILLS_2 | STROKE_2,
};

static const struct {
    const char *heading, *parameters;
    unsigned stages, bases;
} base_hooks[] = {
    { "void beforeVertex", "()", IN_VERTEX, ALL | ALL_2 },
    { "vec3 getLocalPosition", "(vec3 position)", IN_VERTEX, ALL },
    { "vec3 getWorldPosition", "(vec3 position)", IN_VERTEX, ALL },
    { "vec3 getLocalNormal", "(vec3 normal)", IN_VERTEX, FILLS },
    { "vec3 getWorldNormal", "(vec3 normal)", IN_VERTEX, FILLS },
    { "vec2 getUV", "(vec2 uv)", IN_VERTEX, FILLS },
    { "float getStrokeWeight", "(float weight)", IN_VERTEX, STROKE },
    { "vec2 getLineCenter", "(vec2 center)", IN_VERTEX, STROKE },
    { "vec2 getLinePosition", "(vec2 position)", IN_VERTEX, STROKE },
    { "vec4 getVertexColor", "(vec4 color)", IN_VERTEX, ALL },
    { "Vertex getObjectInputs", "(Vertex inputs)", IN_VERTEX, FILLS_2 },
    { "Vertex getWorldInputs", "(Vertex inputs)", IN_VERTEX, FILLS_2 },
    { "Vertex getCameraInputs", "(Vertex inputs)", IN_VERTEX, FILLS_2 },
    { "StrokeVertex getObjectInputs", "(StrokeVertex inputs)", IN_VERTEX, STROKE_2 },
    { "StrokeVertex getWorldInputs", "(StrokeVertex inputs)", IN_VERTEX, STROKE_2 },
    { "StrokeVertex getCameraInputs", "(StrokeVertex inputs)", IN_VERTEX, STROKE_2 },
    { "void afterVertex", "()", IN_VERTEX, ALL | ALL_2 },
    { "void beforeFragment", "()", IN_FRAGMENT, ALL | ALL_2 },
    { "Inputs getPixelInputs", "(Inputs inputs)", IN_FRAGMENT,
      MATERIAL | STROKE | MATERIAL_2 | STROKE_2 },
    { "vec4 combineColors", "(ColorComponents components)", IN_FRAGMENT, MATERIAL | MATERIAL_2 },
    { "bool shouldDiscard", "(bool outside)", IN_FRAGMENT, STROKE | STROKE_2 },
    { "vec4 getFinalColor", "(vec4 color)", IN_FRAGMENT, ALL },
    { "vec4 getFinalColor", "(vec4 color, vec2 texCoord)", IN_FRAGMENT, ALL_2 },
    { "vec4 getColor", "(FilterInputs inputs, in sampler2D canvasContent)", IN_FRAGMENT,
      1 << BASE_FILTER_2 },
    { "void afterFragment", "()", IN_FRAGMENT, ALL | ALL_2 },
};

struct hook_list hooks_of_base(enum base_shader base, struct arena *arena) {
    struct hook *hooks = arena_new(arena, struct hook, COUNT_OF(base_hooks));
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(base_hooks); i++)
        if (base_hooks[i].bases & 1U << base)
            hooks[count++] = (struct hook){
                .kind = HOOK_FUNCTION,
                .stages = base_hooks[i].stages,
                .heading = base_hooks[i].heading,
                .parameters = base_hooks[i].parameters,
            };
    return (struct hook_list){ hooks, count };
}

const char *hook_name(const struct hook *hook) {
    const char *space = strrchr(hook->heading, ' ');
    return space ? space + 1 : hook->heading;
}

static bool is_replaced_by(const struct hook *hook, const struct hook *change) {
    return hook->heading && change->heading && strcmp(hook->heading, change->heading) == 0;
}

// In p5.js a slip in a hook's heading silently makes it a helper, and the shader is unchanged.
static void warn_if_idle(struct hook_list hooks, const struct hook *helper, struct error *error) {
    const char *name = hook_name(helper);
    for (size_t i = 0; i < hooks.count; i++) {
        const struct hook *hook = &hooks.items[i];
        if (hook->kind == HOOK_FUNCTION && strcmp(hook_name(hook), name) == 0) {
            warn(error, "'%s' is no hook of this shader; did you mean '%s'?", helper->heading,
                 hook->heading);
            return;
        }
        if (hook != helper && hook->code.text && glsl_mentions(hook->code.text, name))
            return;
    }
    warn(error, "'%s' is no hook of this shader, and no hook calls it; inspectHooks() lists them",
         helper->heading);
}

struct hook_list hooks_change(struct hook_list hooks, struct hook_list changes, struct arena *arena,
                              struct error *error) {
    struct hook *all = arena_new(arena, struct hook, hooks.count + changes.count);
    struct hook_list result = { all, hooks.count };
    for (size_t i = 0; i < hooks.count; i++)
        all[i] = hooks.items[i];
    for (size_t i = 0; i < changes.count; i++) {
        const struct hook *change = &changes.items[i];
        bool is_new = true;
        for (struct hook *hook = all; hook < all + hooks.count; hook++) {
            if (is_replaced_by(hook, change)) {
                hook->code = change->code;
                hook->is_replaced = true;
                is_new = false;
            }
        }
        if (is_new)
            all[result.count++] = *change;
    }
    for (size_t i = hooks.count; i < result.count; i++)
        if (all[i].kind == HOOK_HELPER)
            warn_if_idle(result, &all[i], error);
    return result;
}

// What goes before a hook's code. A stage tests HOOK_name with #ifndef, so it must be a macro too.
static const char *write_heading(const struct hook *hook, struct arena *arena) {
    if (hook->kind == HOOK_UNIFORM)
        return glsl_format(arena, "uniform %s;", hook->heading);
    if (hook->kind != HOOK_FUNCTION)
        return hook->heading ? hook->heading : "";
    const char *name = hook_name(hook);
    return glsl_format(arena, "#define HOOK_%s HOOK_%s\n#%s AUGMENTED_HOOK_%s\n%.*sHOOK_%s", name,
                       name, hook->is_replaced ? "define" : "undef", name,
                       (int)(name - hook->heading), hook->heading, name);
}

void hooks_write(struct hook_list hooks, enum glsl_stage stage, struct glsl_stage_desc *desc,
                 struct arena *arena) {
    struct glsl_source *sources = arena_new(arena, struct glsl_source, 2 * hooks.count);
    desc->hooks = sources;
    desc->hook_count = 0;
    for (enum hook_kind kind = HOOK_UNIFORM; kind <= HOOK_FUNCTION; kind++) {
        for (size_t i = 0; i < hooks.count; i++) {
            const struct hook *hook = &hooks.items[i];
            if (hook->kind != kind || !(hook->stages & 1U << stage) ||
                (kind == HOOK_FUNCTION && !hook->code.text))
                continue;
            sources[desc->hook_count++] = (struct glsl_source){
                .path = "",
                .text = write_heading(hook, arena),
                .origin = &glsl_unknown_origin,
            };
            if (hook->code.text)
                sources[desc->hook_count++] = hook->code;
        }
    }
}

void hooks_describe(struct hook_list hooks, struct buffer *text) {
    for (enum glsl_stage stage = 0; stage < STAGE_COUNT; stage++) {
        buffer_format(text, "%s hooks:\n", stage == STAGE_VERTEX ? "Vertex" : "Fragment");
        for (size_t i = 0; i < hooks.count; i++) {
            const struct hook *hook = &hooks.items[i];
            if (hook->kind == HOOK_FUNCTION && hook->stages & 1U << stage)
                buffer_format(text, "  %s%s%s\n", hook->is_replaced ? "[modified] " : "",
                              hook->heading, hook->code.text ? hook->code.text : hook->parameters);
        }
    }
}
