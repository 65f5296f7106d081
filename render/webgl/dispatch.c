#include "render/webgl/dispatch.h"

#include <cglm/struct/mat4.h>

#include "render/geometry/visible.h"
#include "render/gl/device.h"
#include "render/webgl/batch/batch.h"
#include "render/webgl/builder.h"
#include "render/webgl/direct.h"
#include "render/webgl/pbr/pbr.h"
#include "render/webgl/shading/environment.h"
#include "render/webgl/shading/shader_values.h"

// A retained mesh with more than this is cheaper to draw from its own buffers than to copy.
enum { MAX_BATCHED_VERTICES = 2048 };

// Why the user's shader cannot draw this fill, or null if it can.
static const char *shader_shortcoming(const struct style *style) {
    if (style->is_lit && !style->fill_shader->handles_light)
        return "lights and materials need a shader that uses aNormal or a light uniform";
    if (!style->is_lit && style->texture && !style->fill_shader->has_sampler)
        return "texture() needs a shader that uses a sampler";
    return NULL;
}

// As in p5.js, the built-in shader takes over a fill that the user's could not light or texture.
static struct shader *shader_for_fill(const struct style *style, const struct shape *shape,
                                      struct error *error) {
    struct shader *shader = style->fill_shader;
    if (!shader || style->shows_normals)
        return NULL;
    const char *shortcoming = shader_shortcoming(style);
    if (shortcoming && !shape->is_image && !shader->has_warned_unused) {
        warn(error, "as in p5.js, the built-in shader draws this in place of yours: %s",
             shortcoming);
        shader->has_warned_unused = true;
    }
    return shortcoming ? NULL : shader;
}

static bool is_small(const struct shape *shape) {
    return !shape->geometry || shape->mesh->positions.count <= MAX_BATCHED_VERTICES;
}

// Most of a dense mesh cannot show, and on a software device it pays to find out which part can.
// P5RENDER_NO_BATCHING turns this off too, to show that it changes nothing.
static bool draw_large_fill(struct canvas *canvas, const struct placement *placement,
                            struct error *error) {
    const struct renderer_desc *desc = &canvas->renderer->desc;
    const struct style *style = &canvas->state.style;
    const struct target *target = canvas->state.target;
    const struct mesh *mesh = placement->shape->mesh;
    const struct sample_grid grid = {
        glms_mat4_mul(target_projection(target, &canvas->state.camera), placement->model_view),
        target->pixel_width, target->pixel_height, .samples = target->desc.samples
    };
    const bool is_opaque =
        !style->texture && (mesh->colors.count ? placement->traits.is_opaque : style->fill.a >= 1);
    if (!canvas->renderer->device->is_software || desc->flushes_each_shape || !is_opaque ||
        !nearest_face_wins(canvas) || !mesh_is_dense(mesh, &grid))
        return direct_fill(canvas, placement, NULL, error);

    struct mesh visible = mesh_visible(mesh, &grid);
    struct shape shape = *placement->shape;
    struct placement thinned = *placement;
    shape.mesh = &visible;
    shape.geometry = NULL;
    thinned.shape = &shape;
    const bool drawn = !visible.indices.count || direct_fill(canvas, &thinned, NULL, error);
    mesh_free(&visible);
    return drawn;
}

static bool is_in_studio(const struct canvas *canvas, const struct shape *shape) {
    const struct style *style = &canvas->state.style;
    return canvas_lights(canvas)->studio.is_on && !shape->is_image && !style->fill_shader &&
           !style->shows_normals;
}

static bool draw_fill(struct canvas *canvas, const struct placement *placement,
                      struct error *error) {
    const struct shape *shape = placement->shape;
    const struct style *style = &canvas->state.style;
    if (is_in_studio(canvas, shape))
        return !placement->is_in_view || pbr_fill(canvas, placement, error);
    struct image_source *surroundings = canvas_lights(canvas)->environment;
    if (surroundings && style->is_lit && !environment_prepare(surroundings, error))
        return false;
    struct shader *shader = shader_for_fill(style, shape, error);
    const bool is_plain =
        shape->mesh->primitive == PRIMITIVE_TRIANGLES && !shape->mesh->parts.count;
    if (!shader && !placement->is_in_view)
        return true;
    if (!shader && is_plain && shape->instances <= 1)
        return (is_small(shape) ? batch_add_fill : draw_large_fill)(canvas, placement, error);
    return direct_fill(canvas, placement, shader, error);
}

static bool draw_stroke(struct canvas *canvas, const struct placement *placement,
                        struct error *error) {
    struct shader *shader = canvas->state.style.stroke_shader;
    if (!shader && !placement->is_in_view)
        return true;
    // All triangles of p5.js's strokes wind clockwise, so culling keeps or drops a stroke whole.
    if (canvas->settings.culling == CULL_CLOCKWISE)
        return true;
    return !shader && is_small(placement->shape)
               ? batch_add_stroke(canvas, placement, error)
               : direct_stroke(canvas, placement->shape, shader, error);
}

static bool draw_points(struct canvas *canvas, const struct placement *placement,
                        struct error *error) {
    struct shader *shader = canvas->state.style.point_shader;
    if (shader)
        return direct_points(canvas, placement->shape, shader, error);
    return !placement->is_in_view || batch_add_points(canvas, placement, error);
}

// Lines and points among a mesh's own primitives have no fill to turn off.
static bool has_fill(const struct shape *shape) {
    const struct mesh *mesh = shape->mesh;
    return mesh->indices.count &&
           (shape->fills || mesh->parts.count || mesh->primitive >= PRIMITIVE_POINTS);
}

static bool draw_placed(struct canvas *canvas, const struct placement *placement,
                        struct error *error) {
    const struct shape *shape = placement->shape;
    const bool has_width = canvas->state.style.stroke_weight > 0;
    if (shape->is_points)
        return !has_width || draw_points(canvas, placement, error);
    if (has_fill(shape) && !draw_fill(canvas, placement, error))
        return false;
    return !shape->strokes || !has_width || !shape->mesh->edges.count ||
           draw_stroke(canvas, placement, error);
}

bool canvas_skips(struct canvas *canvas) {
    const struct style *style = &canvas->state.style;
    struct target *target = canvas->state.target;
    if (canvas->building)
        return false;
    target_inherit(target, style->texture);
    target_inherit(target, canvas_lights(canvas)->environment);
    const struct shader *shaders[] = { style->fill_shader, style->stroke_shader,
                                       style->point_shader };
    for (size_t i = 0; i < COUNT_OF(shaders); i++)
        if (shaders[i])
            shader_propagate_missing(shaders[i], target);
    if (canvas->renderer->is_skipping)
        target_miss(target, canvas->renderer->frame);
    return canvas->renderer->is_skipping;
}

bool canvas_draw(struct canvas *canvas, const struct shape *shape, struct error *error) {
    if (canvas->building)
        return builder_add(canvas, shape, error);
    const struct image_source *texture = canvas->state.style.texture;
    const struct target *target = canvas->state.target;
    if (shape->fills && texture &&
        (canvas->dialect ? texture->target == target : !target_can_sample(target, texture)))
        return fail(error, ERROR_INPUT,
                    "a framebuffer cannot be drawn into itself; draw it after its end(), swap "
                    "between two, or call fill() if the texture is left over");
    if (canvas_skips(canvas) || shape->mesh->positions.count == 0)
        return true;

    const struct placement placement = placement_of(canvas, shape);
    if (!placement.is_sane) {
        warn(error, "the transform or the camera is too large or degenerate to draw this with");
        return true;
    }
    const struct dialect *dialect = canvas->dialect;
    const bool is_p5s = !dialect || is_in_studio(canvas, shape) ||
                        (dialect->defers(canvas) && !shape->mesh->textures.count);
    const bool drawn = (is_p5s ? draw_placed : dialect->draw)(canvas, &placement, error);
    return drawn &&
           (!canvas->renderer->desc.flushes_each_shape || renderer_flush(canvas->renderer, error));
}
