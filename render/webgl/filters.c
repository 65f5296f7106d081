#include "render/filters.h"

#include <cglm/struct/affine.h>

#include "render/core/resolve.h"
#include "render/core/sampling.h"
#include "render/version2.h"
#include "render/webgl/shading/builtin_uniforms.h"
#include "render/webgl/shading/p5_uniforms.h"
#include "render/webgl/shading/shader_values.h"

static const struct builtin {
    const char *defines;
    float usual, least;
} builtins[] = {
    [FILTER_GRAY] = { .defines = "#define FILTER gray\n" },
    [FILTER_INVERT] = { .defines = "#define FILTER invert\n" },
    [FILTER_OPAQUE] = { .defines = "#define FILTER opaque\n" },
    [FILTER_THRESHOLD] = { "#define FILTER threshold\n", .usual = 0.5F, .least = 0 },
    [FILTER_POSTERIZE] = { "#define FILTER posterize\n", .usual = 4, .least = 2 },
    [FILTER_DILATE] = { .defines = "#define FILTER dilate\n" },
    [FILTER_ERODE] = { .defines = "#define FILTER erode\n" },
    [FILTER_BLUR] = { "#define FILTER blur\n", .usual = 3, .least = 1 },
};

// One of the two top-down targets that filters draw into, made like `target`.
static struct target *scratch_like(struct target *target, int which, struct error *error) {
    struct target **scratch = &target->renderer->filter_targets[which];
    const struct target_desc *like = &target->desc;
    const struct target_desc desc = { like->width,         like->height,
                                      like->density,       .format = like->format,
                                      .lacks_depth = true, .is_top_down = true };
    if (!*scratch && (*scratch = target_create(target->renderer, &desc, error)))
        resource_keep(target->renderer, &(*scratch)->resource);
    if (!*scratch)
        return NULL;
    const struct target_desc *has = &(*scratch)->desc;
    const bool fits = has->width == desc.width && has->height == desc.height &&
                      has->density == desc.density && has->format == desc.format;
    if (!fits && !target_reshape(*scratch, &desc, error))
        return NULL;
    target_match_tile(*scratch, target);
    return *scratch;
}

// Draws the current program over all of `target`, with `texture` as tex0.
static bool cover_with(struct target *target, const struct program *program,
                       struct texture *texture, struct error *error) {
    const struct pass pass = { target,
                               .pipeline = { .blend = BLEND_REPLACE, .skips_depth_test = true } };
    const struct draw_call call = fullscreen_quad(program);
    if (!renderer_begin_pass(target->renderer, NULL, &pass, error))
        return false;
    program_set_texture(program, "tex0", texture, (struct wrapping){ 0 });
    return renderer_draw(target->renderer, &call, error);
}

static bool cover(struct target *target, const struct program *program, struct image_source *source,
                  struct error *error) {
    struct texture *texture = image_source_texture(source, error);
    return texture && cover_with(target, program, texture, error);
}

// For a built-in filter that reads no other pixel than the one it writes, and so works on tiles.
static bool cover_from_tile(struct target *target, const struct program *program,
                            struct target *source, struct error *error) {
    struct framebuffer *tile = target_upright_tile(source, error);
    program_set_floats(program, "firstRow", &(float){ (float)target->tile.first_row }, 1);
    return tile && cover_with(target, program, &tile->color, error);
}

// Flushes first, as a pending batch would leave its own program current.
static struct program *use_builtin(struct renderer *renderer, const char *defines,
                                   struct error *error) {
    if (!renderer_flush(renderer, error))
        return NULL;
    struct program *program =
        program_builtin(renderer->device, "cover.vert", "filter.frag", defines, error);
    if (program)
        program_use(renderer->device, program);
    return program;
}

static bool copy_back(struct target *target, struct target *filtered, struct error *error) {
    const char *defines =
        target->desc.is_top_down ? "#define FILTER source\n" : "#define FILTER flip\n";
    const struct program *program = use_builtin(target->renderer, defines, error);
    return program && cover_from_tile(target, program, filtered, error);
}

// Does the part of a filter that a skipped frame needs too. Null if there is no more to do, and
// then `done` tells success from failure.
static struct target *begin_filter(struct canvas *canvas, bool *done, struct error *error) {
    struct target *target = canvas->state.target;
    *done = draw_clear_depth(canvas, 1, error);
    if (*done && canvas->renderer->is_skipping)
        target_miss(target, canvas->renderer->frame);
    if (!*done || canvas->renderer->is_skipping)
        return NULL;
    struct target *scratch = scratch_like(target, 0, error);
    *done = scratch != NULL;
    return scratch;
}

static bool blur(const struct program *program, struct target *target, struct target *result,
                 struct error *error) {
    struct target *halfway = scratch_like(target, 1, error);
    program_set_floats(program, "stride", (float[]){ 1 / target->desc.width, 0 }, 2);
    if (!halfway || !cover(halfway, program, &target->color, error))
        return false;
    program_set_floats(program, "stride", (float[]){ 0, 1 / target->desc.height }, 2);
    return cover(result, program, &halfway->color, error);
}

bool filter_builtin(struct canvas *canvas, enum filter_kind kind, float amount,
                    struct error *error) {
    const struct builtin *builtin = &builtins[kind];
    amount = isnan(amount) ? builtin->usual : fmaxf(amount, builtin->least);
    if (canvas->backend->filter)
        return canvas->backend->filter(canvas, kind, amount, error);
    bool done = false;
    struct target *target = canvas->state.target, *result = begin_filter(canvas, &done, error);
    if (!result)
        return done;
    const struct program *program = use_builtin(canvas->renderer, builtin->defines, error);
    if (!program)
        return false;
    const bool uses_neighbors = kind == FILTER_DILATE || kind == FILTER_ERODE;
    if (uses_neighbors)
        amount = version2_is_used(canvas) ? 8 : 4;
    program_set_floats(program, "amount", &amount, 1);
    return (kind == FILTER_BLUR ? blur(program, target, result, error)
            : uses_neighbors    ? cover(result, program, &target->color, error)
                                : cover_from_tile(result, program, target, error)) &&
           copy_back(target, result, error);
}

bool filter_pixels(struct canvas *canvas, enum filter_kind kind, float amount,
                   struct error *error) {
    return canvas->backend->filter_pixels
               ? canvas->backend->filter_pixels(canvas, kind, amount, error)
               : filter_builtin(canvas, kind, amount, error);
}

// The shader sees a rectangle the size of the target, under the default camera.
static void set_filter_uniforms(struct canvas *canvas, struct shader *shader,
                                struct target *result) {
    const vec2s size = { { result->desc.width, result->desc.height } };
    const mat4s model = glms_scale(glms_translate_make((vec3s){ { -size.x / 2, -size.y / 2, 0 } }),
                                   (vec3s){ { size.x, size.y, 1 } });
    struct draw_context context = draw_context_of(canvas, &model);
    context.target = result;
    context.camera = &result->camera;
    builtin_uniforms_match(shader->program, &p5_uniforms);
    shader_bind(shader, result, context.wrapping);
    p5_uniforms_set(shader->program, &context);
    program_set_floats(shader->program, "canvasSize", size.raw, 2);
    program_set_floats(shader->program, "texelSize",
                       (float[]){ 1 / (float)result->pixel_width, 1 / (float)result->pixel_height },
                       2);
}

bool filter_with_shader(struct canvas *canvas, struct shader *shader, struct error *error) {
    bool done = false;
    struct target *target = canvas->state.target;
    if (!shader->has_sampler)
        target->oldest_missing_frame = 0; // it paints over everything
    shader_propagate_missing(shader, target);
    struct target *result = begin_filter(canvas, &done, error);
    if (!result)
        return done && (!target->is_flat || canvas->backend->show_filtered(canvas, NULL, error));
    if (!shader_prepare(shader, result, error))
        return false;
    struct texture *before = program_uniform(shader->program, "tex0")
                                 ? image_source_texture(&target->color, error)
                                 : &canvas->renderer->blank;
    if (!before || !target_clear(result, &(struct clear_desc){ .planes = PLANE_COLOR }, error))
        return false;
    set_filter_uniforms(canvas, shader, result);
    return cover_with(result, shader->program, before, error) &&
           (target->is_flat ? canvas->backend->show_filtered(canvas, &result->color, error)
                            : copy_back(target, result, error));
}

bool filter_panorama(struct canvas *canvas, struct image_source *picture, struct error *error) {
    bool done = false;
    struct target *target = canvas->state.target;
    if (picture->target != target)
        target->oldest_missing_frame = 0;
    target_inherit(target, picture);
    struct target *result = begin_filter(canvas, &done, error);
    if (!result)
        return done;
    const struct program *program =
        use_builtin(canvas->renderer, "#define FILTER panorama\n", error);
    if (!program)
        return false;
    const struct camera *camera = &canvas->state.camera;
    const float fov = camera->perspective.fov_y;
    const mat3s to_world = glms_mat4_pick3t(camera->view);
    program_set_floats(program, "cameraToWorld", &to_world.m00, 9);
    program_set_floats(program, "fieldOfView", (float[]){ fov * camera->perspective.aspect, fov },
                       2);
    return cover(result, program, picture, error) && copy_back(target, result, error);
}
