#include "render/processing/dialect.h"

#include <cglm/struct/mat4.h>

#include "raster/base/limits.h"
#include "render/core/resolve.h"
#include "render/core/sampling.h"
#include "render/processing/names.h"
#include "render/processing/shape_vertices.h"
#include "render/webgl/batch/placement.h"

enum { MAX_WAITING_VERTICES = 1 << 17 }; // bounds the memory here and in the driver
enum { SPHERE_DETAIL = 30, COLOR_RANGE = 255, FIRST_GRAY = 204, FIRST_GLOSS = 125 };
static const float FIELD_OF_VIEW = (float)M_PI / 3;
static const float THINNEST_JOINED_STROKE = 2;

static void destroy(struct resource *resource) {
    struct p3d *p3d = (struct p3d *)resource;
    array_free(&p3d->matrices);
    array_free(&p3d->styles);
    p3d_vertices_free(&p3d->batch.vertices);
    free(p3d);
}

static void mark(struct resource *resource) {
    struct p3d *p3d = (struct p3d *)resource;
    resource_mark(RESOURCE_OF(p3d->canvas));
    resource_mark(RESOURCE_OF(p3d->state.texture));
    resource_mark(RESOURCE_OF(p3d->state.last_frame));
    resource_mark(RESOURCE_OF(p3d->unfiltered));
    resource_mark(RESOURCE_OF(p3d->white));
}

static void save(struct resource *resource) {
    struct p3d *p3d = (struct p3d *)resource;
    p3d->saved_state = p3d->state;
}

static void restore(struct resource *resource) {
    struct p3d *p3d = (struct p3d *)resource;
    p3d->state = p3d->saved_state;
}

mat4s p3d_model_view(const struct canvas *canvas) {
    return glms_mat4_mul(canvas->state.camera.view, canvas->state.model);
}

vec3s p3d_on_screen(const struct canvas *canvas, vec3s point) {
    const struct target_desc *size = &canvas->state.target->desc;
    const vec4s eye = glms_mat4_mulv(p3d_model_view(canvas), glms_vec4(point, 1));
    const vec4s clip = glms_mat4_mulv(canvas->state.camera.projection, eye);
    const vec3s at = glms_vec3_divs(glms_vec3(clip), clip.w != 0 ? clip.w : 1);
    return (
        vec3s){ { size->width * (1 + at.x) / 2, size->height * (1 - at.y) / 2, (1 + at.z) / 2 } };
}

struct p3d_view p3d_view_of(const struct p3d *p3d, mat4s model_view) {
    const struct canvas_state *state = &p3d->canvas->state;
    return (struct p3d_view){
        .projection = target_projection(state->target, &state->camera),
        .model_view = model_view,
        .fill_shader = state->style.fill_shader,
        .line_shader = state->style.stroke_shader,
        .point_shader = state->style.point_shader,
        .lights = &p3d->state.lights,
        .has_perspective_strokes = p3d->state.has_perspective_strokes,
        .lifts_strokes = p3d->state.lifts_strokes,
        .sorts_by_depth = p3d->state.sorts_by_depth,
    };
}

static void check_attributes(const struct shader *shader, const struct p3d_extras *extras,
                             struct error *error) {
    array_each (attribute, &shader->program->attributes)
        if (!processing_supplies_attribute(attribute->name) &&
            !p3d_extras_find(extras, attribute->name))
            warn(error,
                 "the shader reads the attribute '%s', which is none of Processing's; give it with "
                 "attrib()",
                 attribute->name);
}

void p3d_check_shader(struct p3d *p3d, bool is_textured, const struct p3d_extras *extras,
                      struct error *error) {
    const struct shader *shader = p3d->canvas->state.style.fill_shader;
    const bool is_lit = p3d->state.lights.count > 0;
    const enum shader_type needed = p3d_fill_type(is_lit, is_textured);
    if (!shader)
        return;
    if (p3d_shader_suits(shader, needed)) {
        if (extras && !shader->desc.sources[STAGE_VERTEX].is_builtin)
            check_attributes(shader, extras, error);
        return;
    }
    const uint64_t pair = UINT64_C(1) << (shader->desc.type * SHADER_TYPE_COUNT + needed);
    if (!(p3d->mismatches & pair))
        warn(error,
             "a fill with %s and %s needs a %s shader, so the default draws it in place of the %s "
             "one",
             is_lit ? "lights" : "no lights", is_textured ? "a texture" : "no texture",
             shader_type_name(needed), shader_type_name(shader->desc.type));
    p3d->mismatches |= pair;
}

static bool flush(struct batcher *self, struct renderer *renderer, struct error *error) {
    struct p3d_batch *batch = (struct p3d_batch *)self;
    if (batch->view.sorts_by_depth)
        p3d_vertices_sort(&batch->vertices);
    const bool drawn = p3d_paint(renderer, &batch->vertices, &batch->view, error);
    p3d_vertices_clear(&batch->vertices);
    return drawn;
}

static bool can_join(const struct p3d_batch *batch, const struct p3d_view *view) {
    const struct p3d_view *its = &batch->view;
    bool is_same = its->fill_shader == view->fill_shader && its->line_shader == view->line_shader &&
                   its->point_shader == view->point_shader &&
                   its->has_perspective_strokes == view->has_perspective_strokes &&
                   its->lifts_strokes == view->lifts_strokes &&
                   its->sorts_by_depth == view->sorts_by_depth;
    for (int i = 0; i < 4; i++)
        is_same &= glms_vec4_eqv(its->projection.col[i], view->projection.col[i]);
    return is_same && batch->vertices.vertices.count < MAX_WAITING_VERTICES;
}

// Uploads the images now, because only an uploaded image flushes the batch before it is edited.
static bool upload_pictures(const struct canvas *canvas, struct error *error) {
    const struct style *style = &canvas->state.style;
    const struct shader *shaders[] = { style->fill_shader, style->stroke_shader,
                                       style->point_shader };
    for (size_t i = 0; i < COUNT_OF(shaders); i++)
        if (shaders[i] && !shader_prepare(shaders[i], canvas->state.target, error))
            return false;
    return !style->texture || image_source_raw_texture(style->texture, error);
}

// An opaque solid covers its own back, and a software device is slow to find that out.
static enum p3d_hiding hidden_faces(const struct canvas *canvas,
                                    const struct placement *placement) {
    const struct style *style = &canvas->state.style;
    const struct mesh *mesh = placement->shape->mesh;
    if (style->texture || style->fill.a < 1 || mesh->colors.count || mesh->parts.count ||
        !placement_hides_back(placement, canvas))
        return P3D_HIDE_NONE;
    return canvas->state.camera.projection.m23 != 0 ? P3D_HIDE_FROM_EYE : P3D_HIDE_ALONG_Z;
}

// Processing passes immediate shapes to shaders in eye space, and shaders rely on that.
static bool draw(struct canvas *canvas, const struct placement *placement, struct error *error) {
    const struct shape *shape = placement->shape;
    const struct style *style = &canvas->state.style;
    const bool is_plain =
        !style->fill_shader; // a user's shader may move vertices or discard pixels
    if (is_plain && !placement->is_in_view && !shape->strokes && !shape->is_points)
        return true;
    struct p3d *p3d = p3d_of(canvas);
    struct p3d_batch *batch = &p3d->batch;
    const struct p3d_view view = p3d_view_of(p3d, glms_mat4_identity());
    const struct pass pass = canvas_pass(canvas);
    if (!upload_pictures(canvas, error) ||
        (!can_join(batch, &view) && !renderer_flush(canvas->renderer, error)) ||
        !renderer_begin_pass(canvas->renderer, &batch->batcher, &pass, error))
        return false;
    batch->view = view;

    const struct p3d_appearance look = {
        .style = style,
        .texture = style->texture,
        .wrapping = canvas->settings.wrapping,
        .stroke_scale = p3d_stroke_scale(&canvas->state.model),
        .thinnest_joined = style->has_simple_strokes ? INFINITY : THINNEST_JOINED_STROKE,
        .hidden_faces = is_plain ? hidden_faces(canvas, placement) : P3D_HIDE_NONE,
    };
    struct shape seen = *shape;
    seen.model = placement->model_view;
    if (!p3d_vertices_add(&batch->vertices, &seen, &look, canvas->renderer, error))
        return false;
    if (shape->fills && shape->mesh->indices.count)
        p3d_check_shader(p3d, style->texture || shape->mesh->textures.count,
                         &batch->vertices.extras, error);
    return true;
}

// P2D has true caps and joins, as p5.js's flat canvas does.
static bool defers(const struct canvas *canvas) {
    const struct style *style = &canvas->state.style;
    return canvas_is_2d(canvas) && !style->texture && !style->fill_shader &&
           !style->stroke_shader && !style->point_shader &&
           p3d_of(canvas)->state.lights.count == 0 && style->blend == BLEND_NORMAL;
}

// Processing's glyphs are white in their texture, so a white one stands in for it.
static struct image_source *text_texture(struct canvas *canvas, struct error *error) {
    static uint8_t pixel[] = { 255, 255, 255, 255 };
    static const struct image white = { .width = 1, .height = 1, .pixels = pixel };
    struct p3d *p3d = p3d_of(canvas);
    const struct shader *shader = canvas->state.style.fill_shader;
    p3d_check_shader(p3d, true, NULL, error);
    if (p3d->state.lights.count == 0 && !(shader && p3d_shader_suits(shader, SHADER_TEXTURE)))
        return NULL;
    if (!p3d->white)
        p3d->white = image_source_create(canvas->renderer, &white);
    return p3d->white;
}

bool p3d_keep_last_frame(struct p3d *p3d, struct error *error) {
    return !p3d_main(p3d->canvas->renderer)->state.keeps_last_frames ||
           target_copy(&p3d->state.last_frame, p3d->canvas->surface, error);
}

static bool reset_frame_state(struct p3d *p3d, struct error *error) {
    p3d->state.lights = p3d_lights_none();
    p3d->matrices.count = p3d->styles.count = 0;
    return p3d_keep_last_frame(p3d, error);
}

static void begin_frame(struct canvas *canvas) {
    struct error unused = { 0 }; // only memory can be lacking, and device_check() tells of that
    reset_frame_state(p3d_of(canvas), &unused);
}

bool p3d_begin_draw(struct p3d *p3d, struct error *error) {
    canvas_reset(p3d->canvas);
    return draw_clear_depth(p3d->canvas, 1, error) && reset_frame_state(p3d, error);
}

static float eye_distance(float height) {
    return height / 2 / tanf(FIELD_OF_VIEW / 2);
}

struct camera p3d_default_camera(vec2s viewport) {
    const float distance = eye_distance(viewport.y);
    const vec3s middle = { { viewport.x / 2, viewport.y / 2, 0 } };
    struct camera camera = { .viewport = viewport };
    camera_place(&camera, (vec3s){ { middle.x, middle.y, distance } }, middle, (vec3s){ .y = 1 });
    camera_perspective(&camera, (struct perspective){ FIELD_OF_VIEW, viewport.x / viewport.y,
                                                      distance / 10, distance * 10 });
    return camera;
}

// Positions reach a shader as the picture's own x and y.
static struct camera flat_camera(vec2s viewport) {
    const float distance = eye_distance(viewport.y);
    struct camera camera = { .viewport = viewport };
    camera_place(&camera, (vec3s){ .z = distance }, glms_vec3_zero(), (vec3s){ .y = 1 });
    camera_ortho(&camera, (struct view_volume){ 0, viewport.x, -viewport.y, 0, 0, 2 * distance });
    return camera;
}

static void reset_camera(struct canvas *canvas) {
    struct camera *camera = &canvas->surface->camera;
    *camera = (canvas_is_2d(canvas) ? flat_camera : p3d_default_camera)(camera->viewport);
    canvas_reset_matrix(canvas);
}

static void reshape(struct canvas *canvas, bool is_resized) {
    const float gray = (float)FIRST_GRAY / COLOR_RANGE;
    if (is_resized)
        reset_camera(canvas);
    if (canvas->surface == canvas->renderer->output)
        target_postpone_clear(
            canvas->surface,
            &(struct clear_desc){ PLANE_COLOR, .color = { { gray, gray, gray, 1 } } });
}

void p3d_set_flat(struct p3d *p3d, bool is_flat) {
    struct canvas *canvas = p3d->canvas;
    canvas->backend = is_flat ? &planar_backend : &webgl_backend;
    canvas->settings.skips_depth_test = is_flat;
    reset_camera(canvas);
}

void p3d_adopt(struct canvas *canvas) {
    static const struct resource_kind kind = { destroy, mark, save, restore };
    struct p3d *p3d = memory_zeroed(1, sizeof *p3d);
    p3d->dialect = (struct dialect){ .draw = draw, defers, text_texture, begin_frame, reshape };
    pool_add(&canvas->renderer->pool, &p3d->dialect.resource, &kind);
    p3d->batch.batcher.flush = flush;
    p3d->canvas = canvas;
    p3d->state = (struct p3d_state){ .lights = p3d_lights_none(),
                                     .sphere_columns = SPHERE_DETAIL,
                                     .sphere_rows = SPHERE_DETAIL,
                                     .lifts_strokes = true };
    canvas->dialect = &p3d->dialect;

    const float gloss = (float)FIRST_GLOSS / COLOR_RANGE;
    canvas->state.style.normal = glms_vec3_zero();
    canvas->state.style.join = JOIN_MITER;
    canvas->state.style.material = (struct material){
        .specular = { { gloss, gloss, gloss, 1 } },
        .emissive.a = 1,
        .shininess = 1,
    };
    for (int mode = 0; mode < COLOR_MODE_COUNT; mode++)
        for (int channel = 0; channel < 4; channel++)
            canvas->settings.color_ranges.max[mode][channel] = COLOR_RANGE;
    reset_camera(canvas);
}

static bool check_depth(size_t depth, const char *what, struct error *error) {
    return depth < MAX_PUSH_DEPTH ||
           fail(error, ERROR_LIMIT, "push%s() is nested over %d deep; is a pop%s() missing?", what,
                MAX_PUSH_DEPTH, what);
}

bool p3d_push_matrix(struct p3d *p3d, struct error *error) {
    const struct canvas_state *state = &p3d->canvas->state;
    if (!check_depth(p3d->matrices.count, "Matrix", error))
        return false;
    array_push(&p3d->matrices, (struct p3d_matrix){ state->model, state->camera.view });
    return true;
}

bool p3d_pop_matrix(struct p3d *p3d, struct error *error) {
    if (p3d->matrices.count == 0)
        return fail(error, ERROR_INPUT, "popMatrix() has no pushMatrix() before it");
    const struct p3d_matrix *saved = &p3d->matrices.items[--p3d->matrices.count];
    p3d->canvas->state.model = saved->model;
    p3d->canvas->state.camera.view = saved->view;
    return true;
}

bool p3d_push_style(struct p3d *p3d, struct error *error) {
    const struct canvas *canvas = p3d->canvas;
    if (!check_depth(p3d->styles.count, "Style", error))
        return false;
    array_push(&p3d->styles, (struct p3d_style){ canvas->state.style, canvas->settings.color_ranges,
                                                 p3d->state.shape_mode });
    return true;
}

bool p3d_pop_style(struct p3d *p3d, struct error *error) {
    if (p3d->styles.count == 0)
        return fail(error, ERROR_INPUT, "popStyle() has no pushStyle() before it");
    const struct p3d_style *saved = &p3d->styles.items[--p3d->styles.count];
    struct style *style = &p3d->canvas->state.style;
    const struct style now = *style;
    *style = saved->style;
    style->fill_shader = now.fill_shader; // shaders are no part of Processing's style
    style->stroke_shader = now.stroke_shader;
    style->point_shader = now.point_shader;
    style->has_normalized_uvs = now.has_normalized_uvs;
    p3d->canvas->settings.color_ranges = saved->color_ranges;
    p3d->state.shape_mode = saved->shape_mode;
    return true;
}
