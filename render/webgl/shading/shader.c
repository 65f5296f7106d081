#include "render/shader.h"

#include "raster/base/words.h"
#include "render/core/context.h"
#include "render/glsl/translate.h"
#include "render/style.h"
#include "render/webgl/shading/builtin_uniforms.h"
#include "render/webgl/shading/shader_values.h"

static const struct {
    const char *vertex, *fragment, *defines;
} bases[] = {
    [BASE_COLOR] = { "fill.vert", "fill.frag", NULL },
    [BASE_NORMAL] = { "fill.vert", "fill.frag", "#define P5_NORMALS\n" },
    [BASE_MATERIAL] = { "fill.vert", "fill.frag", "#define P5_LIT\n" },
    [BASE_STROKE] = { "stroke.vert", "stroke.frag", NULL },
    [BASE_COLOR_2] = { "version2/fill.vert", "fill.frag", "#define P5_VERSION_2\n" },
    [BASE_NORMAL_2] = { "version2/fill.vert", "fill.frag",
                        "#define P5_VERSION_2\n#define P5_NORMALS\n" },
    [BASE_MATERIAL_2] = { "version2/fill.vert", "fill.frag",
                          "#define P5_VERSION_2\n#define P5_LIT\n" },
    [BASE_STROKE_2] = { "version2/stroke.vert", "stroke.frag", "#define P5_VERSION_2\n" },
    [BASE_FILTER_2] = { "user_filter.vert", "version2/filter.frag", NULL },
};

static void destroy(struct resource *self) {
    struct shader *shader = (struct shader *)self;
    uniform_values_free(shader, shader->values);
    uniform_values_free(shader, shader->saved_values);
    uniform_values_free(shader, shader->defaults);
    program_release(shader->program);
    buffer_free(&shader->transcript);
    arena_free(&shader->arena);
    free(shader);
}

static void mark(struct resource *self) {
    const struct shader *shader = (struct shader *)self;
    uniform_values_mark(shader, shader->values);
    uniform_values_mark(shader, shader->defaults);
}

static void save(struct resource *self) {
    struct shader *shader = (struct shader *)self;
    if (!shader->saved_values)
        shader->saved_values = uniform_values_create(shader);
    for (size_t i = 0; i < shader_uniform_count(shader); i++)
        uniform_value_copy(&shader->saved_values[i], &shader->values[i]);
}

static void restore(struct resource *self) {
    struct shader *shader = (struct shader *)self;
    for (size_t i = 0; shader->saved_values && i < shader_uniform_count(shader); i++)
        uniform_value_copy(&shader->values[i], &shader->saved_values[i]);
}

static const struct resource_kind shader_kind = { destroy, mark, save, restore };

static const char *keep_text(struct arena *arena, const char *text) {
    return text ? arena_text(arena, text, strlen(text)) : NULL;
}

static void keep_source(struct arena *arena, struct glsl_source *source) {
    if (source->is_builtin)
        return;
    source->path = keep_text(arena, source->path);
    source->text = keep_text(arena, source->text);
    if (source->origin)
        source->origin = &glsl_unknown_origin;
}

// Makes the description the shader's own, for a later modify().
static void keep_desc(struct shader *shader) {
    struct shader_desc *desc = &shader->desc;
    for (enum glsl_stage stage = 0; stage < STAGE_COUNT; stage++)
        keep_source(&shader->arena, &desc->sources[stage]);
    struct hook *hooks = arena_new(&shader->arena, struct hook, desc->hooks.count);
    for (size_t i = 0; i < desc->hooks.count; i++) {
        hooks[i] = desc->hooks.items[i];
        hooks[i].heading = keep_text(&shader->arena, hooks[i].heading);
        keep_source(&shader->arena, &hooks[i].code);
    }
    desc->hooks.items = hooks;
}

static bool compile(struct shader *shader, struct glsl_usage *usage, struct error *error) {
    struct program_desc desc = {
        .defines = shader->desc.defines,
        .is_desktop = shader->desc.is_desktop,
        .files = shader->desc.files,
        .transcript = &shader->transcript,
        .usage = usage,
    };
    for (enum glsl_stage stage = 0; stage < STAGE_COUNT; stage++) {
        desc.stages[stage].source = shader->desc.sources[stage];
        hooks_write(shader->desc.hooks, stage, &desc.stages[stage], &shader->arena);
    }
    if (!renderer_open_device(shader->renderer, error))
        return false;
    struct device *device = shader->renderer->device;
    if (device) {
        shader->program = program_acquire(device, &desc, error);
        return shader->program;
    }
    // A dry run can still find the mistakes that take no compiler, such as a missing include.
    struct glsl_translation translation;
    const bool ok = glsl_translate(&translation, &desc, (struct glsl_target){ 0 }, error);
    glsl_translation_free(&translation);
    return ok;
}

static bool is_based_on(const struct shader *shader, enum base_shader base) {
    const struct glsl_source *vertex = &shader->desc.sources[STAGE_VERTEX];
    return vertex->is_builtin && strcmp(vertex->path, bases[base].vertex) == 0;
}

// The program knows of the inputs that our own pieces declare, and `usage` of the author's.
static void survey(struct shader *shader, const struct glsl_usage *usage) {
    const struct program *program = shader->program;
    const char *names = usage->names.data;
    shader->draws_strokes =
        is_based_on(shader, BASE_STROKE) || words_include(names, "uStrokeWeight");
    if (!program)
        return;
    shader->draws_strokes |= program_uniform(program, "uStrokeWeight") != NULL;
    shader->draws_points = program_uniform(program, "uPointSize");
    shader->handles_light = is_based_on(shader, BASE_COLOR) || words_include(names, "aNormal") ||
                            program_attribute(program, "aNormal");
    for (const struct builtin_uniform *row = p5_uniforms.rows;
         row < p5_uniforms.rows + p5_uniforms.count; row++)
        shader->handles_light |= row->is_light && (words_include(names, row->name) ||
                                                   program_uniform(program, row->name));
    shader->has_sampler = usage->has_sampler;
    // The lighting piece has samplers too, which show nothing of a texture.
    array_each (uniform, &program->uniforms)
        shader->has_sampler |=
            uniform->type->kind == SCALAR_SAMPLER && !has_prefix(uniform->name, "p5");
}

struct shader *shader_create(struct renderer *renderer, const struct shader_desc *desc,
                             struct error *error) {
    struct shader *shader = memory_zeroed(1, sizeof *shader);
    shader->renderer = renderer;
    shader->desc = *desc;
    struct glsl_usage usage = { 0 };
    const bool is_compiled = compile(shader, &usage, error);
    if (is_compiled)
        survey(shader, &usage);
    buffer_free(&usage.names);
    if (!is_compiled) {
        destroy(&shader->resource);
        return NULL;
    }
    keep_desc(shader);
    shader->values = uniform_values_create(shader);
    shader->defaults = uniform_values_create(shader);
    pool_add(&renderer->pool, &shader->resource, &shader_kind);
    return shader;
}

struct shader *shader_create_filter(struct renderer *renderer, struct glsl_source fragment,
                                    struct files *files, struct error *error) {
    const struct shader_desc desc = { { glsl_builtin("user_filter.vert"), fragment },
                                      .files = files };
    return shader_create(renderer, &desc, error);
}

// An error in a base shader must be in a hook, so it is reported at the call of modify().
static struct glsl_source base_stage(const char *name) {
    struct glsl_source source = glsl_builtin(name);
    source.origin = &glsl_unknown_origin;
    return source;
}

struct shader *shader_create_base(struct renderer *renderer, enum base_shader base,
                                  struct files *files, struct error *error) {
    struct arena arena = { 0 };
    const struct shader_desc desc = {
        .sources = { base_stage(bases[base].vertex), base_stage(bases[base].fragment) },
        .files = files,
        .defines = bases[base].defines,
        .hooks = hooks_of_base(base, &arena),
    };
    struct shader *shader = shader_create(renderer, &desc, error);
    arena_free(&arena);
    return shader;
}

static void inherit_values(struct shader *heir, const struct shader *shader) {
    for (size_t i = 0; i < shader_uniform_count(heir); i++) {
        const struct program_input *uniform = &heir->program->uniforms.items[i];
        const struct program_input *old = program_uniform(shader->program, uniform->name);
        if (!old || old->type != uniform->type)
            continue;
        const ptrdiff_t index = old - shader->program->uniforms.items;
        uniform_value_copy(&heir->values[i], &shader->values[index]);
        uniform_value_copy(&heir->defaults[i], &shader->defaults[index]);
    }
}

struct shader *shader_modify(const struct shader *shader, struct hook_list changes,
                             struct error *error) {
    if (shader->desc.hooks.count + changes.count > MAX_HOOKS) {
        error_set(error, ERROR_LIMIT, "the shader is over the limit of %d hooks", MAX_HOOKS);
        return NULL;
    }
    struct arena arena = { 0 };
    struct shader_desc desc = shader->desc;
    desc.hooks = hooks_change(desc.hooks, changes, &arena, error);
    struct shader *modified = shader_create(shader->renderer, &desc, error);
    arena_free(&arena);
    if (modified)
        inherit_values(modified, shader);
    return modified;
}

const struct shader_desc *shader_describe(const struct shader *shader) {
    return &shader->desc;
}

static void restore_defaults(struct shader *shader) {
    for (size_t i = 0; i < shader_uniform_count(shader); i++)
        if (uniform_value_is_set(&shader->defaults[i]))
            uniform_value_copy(&shader->values[i], &shader->defaults[i]);
}

void shader_use_for(struct shader *shader, struct style *style, enum shader_use use) {
    restore_defaults(shader);
    shader->handles_light = shader->has_sampler = true;
    style->shows_normals &= use != USE_FOR_FILLS;
    *(use == USE_FOR_STROKES ? &style->stroke_shader : &style->fill_shader) = shader;
}

void shader_use(struct shader *shader, struct style *style) {
    restore_defaults(shader);
    if (shader->draws_points)
        style->point_shader = shader;
    if (shader->draws_strokes) {
        style->stroke_shader = shader;
    } else {
        style->fill_shader = shader;
        style->shows_normals = false;
    }
}

void shader_reset(struct style *style) {
    style->fill_shader = style->stroke_shader = style->point_shader = NULL;
}
