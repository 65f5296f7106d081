#include "render/processing/shading.h"

#include <cglm/struct/mat4.h>

#include "render/core/resolve.h"
#include "render/geometry/solid.h"
#include "render/processing/shape_vertices.h"

// The default vertex stage of each type; see shaders/processing/default.glsl.
static const char *const stage_defines[SHADER_TYPE_COUNT] = {
    [SHADER_UNTYPED] = "#define P3D_KINDS P3D_TEXTURED_FILL\n#define P3D_LIGHTS 0\n",
    [SHADER_POINT] = "#define P3D_KINDS P3D_POINT\n#define P3D_LIGHTS 0\n",
    [SHADER_LINE] = "#define P3D_KINDS P3D_LINE\n#define P3D_LIGHTS 0\n",
    [SHADER_COLOR] = "#define P3D_KINDS P3D_FILL\n#define P3D_LIGHTS 0\n",
    [SHADER_LIGHT] = "#define P3D_KINDS P3D_FILL\n",
    [SHADER_TEXTURE] = "#define P3D_KINDS P3D_TEXTURED_FILL\n#define P3D_LIGHTS 0\n",
    [SHADER_TEXLIGHT] = "#define P3D_KINDS P3D_TEXTURED_FILL\n",
};

static bool reads_last_frame(const struct shader *shader) {
    return shader_find_uniform(shader, "ppixels");
}

struct shader *p3d_shader_create(struct renderer *renderer,
                                 const struct glsl_source sources[STAGE_COUNT], struct files *files,
                                 struct error *error) {
    struct shader_desc desc = { { sources[STAGE_VERTEX], sources[STAGE_FRAGMENT] },
                                files,
                                .is_desktop = true };
    if (!glsl_detect_type(sources, &desc.type, error))
        return NULL;
    if (!sources[STAGE_VERTEX].text) {
        desc.sources[STAGE_VERTEX] = glsl_builtin("processing/default.vert");
        desc.defines = stage_defines[desc.type];
    }
    struct shader *shader = shader_create(renderer, &desc, error);
    if (shader && reads_last_frame(shader))
        p3d_main(renderer)->state.keeps_last_frames = true;
    return shader;
}

// As one of the shader's own values, it is followed through skipped frames like any other.
static bool bind_last_frame(struct p3d *p3d, struct shader *shader, struct error *error) {
    if (!reads_last_frame(shader))
        return true;
    if (!p3d->state.last_frame && !p3d_keep_last_frame(p3d, error))
        return false;
    struct image_source *picture = &p3d->state.last_frame->color;
    const struct uniform_value value = { .pictures = { &picture, .count = 1 } };
    return shader_set(shader, "ppixels", &value, error);
}

enum p3d_slot p3d_slot_of(const struct shader *shader) {
    if (shader->desc.type == SHADER_POINT)
        return P3D_SLOT_POINTS;
    return shader->desc.type == SHADER_LINE ? P3D_SLOT_LINES : P3D_SLOT_FILLS;
}

bool p3d_use_shader(struct p3d *p3d, struct shader *shader, enum p3d_slot slot,
                    struct error *error) {
    struct style *style = &p3d->canvas->state.style;
    struct shader **slots[] = { &style->fill_shader, &style->stroke_shader, &style->point_shader };
    *slots[slot] = shader;
    return !shader || bind_last_frame(p3d, shader, error);
}

// Replaces the colour with one unlit quad that shows `picture`, whatever the state.
static bool cover(struct p3d *p3d, struct image_source *picture, struct shader *shader,
                  struct error *error) {
    struct renderer *renderer = p3d->canvas->renderer;
    struct target *target = p3d->canvas->state.target;
    if (renderer->is_skipping) {
        target_miss(target, renderer->frame);
        return true;
    }
    const float width = target->desc.width, height = target->desc.height;
    struct camera camera = p3d_default_camera((vec2s){ { width, height } });
    camera_ortho(&camera, (struct view_volume){ -width / 2, width / 2, -height / 2, height / 2, 0,
                                                camera.perspective.far });
    const struct p3d_lights dark = p3d_lights_none();
    const struct p3d_view view = { target_projection(target, &camera), glms_mat4_identity(),
                                   .fill_shader = shader, .lights = &dark };
    const struct pass pass = { target,
                               .pipeline = { .blend = BLEND_REPLACE, .skips_depth_test = true } };

    struct mesh *quad = &p3d->canvas->scratch;
    mesh_clear(quad);
    quad_build(quad,
               (vec3s[]){ { .x = 0 }, { .x = width }, { { width, height, 0 } }, { .y = height } },
               1, 1);
    const struct style plain = style_default();
    const struct p3d_appearance look = { &plain, picture,
                                         .wrapping = p3d->canvas->settings.wrapping };
    struct p3d_vertices *vertices = &p3d->batch.vertices; // empty once the pass has begun
    const bool drawn =
        renderer_begin_pass(renderer, NULL, &pass, error) &&
        p3d_vertices_add(vertices, &(struct shape){ quad, .model = camera.view, .fills = true },
                         &look, renderer, error) &&
        p3d_paint(renderer, vertices, &view, error);
    p3d_vertices_clear(vertices);
    return drawn;
}

static bool paints_over_all(const struct shader *shader) {
    return !shader_find_uniform(shader, "texMap") &&
           shader->desc.sources[STAGE_VERTEX].is_builtin &&
           !glsl_mentions(shader->transcript.data, "discard");
}

bool p3d_filter(struct p3d *p3d, struct shader *shader, struct error *error) {
    struct target *target = p3d->canvas->state.target;
    const enum shader_type type = shader->desc.type;
    if (type != SHADER_TEXTURE && type != SHADER_UNTYPED) {
        warn(error, "filter() needs a TEXTURE shader, so it ignores this %s one",
             shader_type_name(type));
        return true;
    }
    if (!bind_last_frame(p3d, shader, error) || !target_copy(&p3d->unfiltered, target, error))
        return false;
    if (paints_over_all(shader))
        target->oldest_missing_frame = 0;
    shader_propagate_missing(shader, target);
    return cover(p3d, &p3d->unfiltered->color, shader, error);
}

bool p3d_backdrop(struct p3d *p3d, struct image_source *picture, struct error *error) {
    struct target *target = p3d->canvas->state.target;
    if (picture->target == target)
        return fail(error, ERROR_INPUT, "a graphics cannot be its own background");
    if (!draw_clear(p3d->canvas, (vec4s){ 0 }, error))
        return false;
    target_inherit(target, picture);
    return cover(p3d, picture, NULL, error);
}
