// A canvas's model matrix, and its current camera.
#include "render/canvas/state.h"

#include <cglm/struct/affine.h>

#include "raster/paint/affine.h"

struct camera_object {
    struct resource resource;
    struct canvas *canvas;
    struct camera camera, saved;
};

mat4s affine_to_mat4(const struct affine *m) {
    mat4s matrix = glms_mat4_identity();
    matrix.m00 = (float)m->a, matrix.m01 = (float)m->b;
    matrix.m10 = (float)m->c, matrix.m11 = (float)m->d;
    matrix.m30 = (float)m->e, matrix.m31 = (float)m->f;
    return matrix;
}

void canvas_apply_affine(struct canvas *canvas, const struct affine *transform) {
    if (canvas->backend->transform)
        canvas->backend->transform(canvas, transform);
    else
        canvas->state.model = glms_mat4_mul(canvas->state.model, affine_to_mat4(transform));
}

void canvas_translate(struct canvas *canvas, vec3s offset) {
    if (canvas->backend->transform)
        canvas->backend->transform(canvas, &(struct affine){ 1, 0, 0, 1, offset.x, offset.y });
    else
        glm_translate(canvas->state.model.raw, offset.raw);
}

void canvas_scale(struct canvas *canvas, vec3s factors) {
    if (canvas->backend->transform)
        canvas->backend->transform(canvas, &(struct affine){ .a = factors.x, .d = factors.y });
    else
        glm_scale(canvas->state.model.raw, factors.raw);
}

void canvas_rotate(struct canvas *canvas, float angle, vec3s axis) {
    mat4s turn = glms_rotate_make(angle, axis);
    // cos + (1 - cos) may round away from 1, and flat shapes must keep their depth exactly.
    for (int i = 0; i < 3; i++)
        if (axis.raw[(i + 1) % 3] == 0 && axis.raw[(i + 2) % 3] == 0)
            turn.raw[i][i] = 1;
    canvas_apply_matrix(canvas, &turn);
}

void canvas_apply_matrix(struct canvas *canvas, const mat4s *matrix) {
    if (canvas->backend->transform)
        canvas->backend->transform(canvas,
                                   &(struct affine){ matrix->m00, matrix->m01, matrix->m10,
                                                     matrix->m11, matrix->m30, matrix->m31 });
    else
        canvas->state.model = glms_mat4_mul(canvas->state.model, *matrix);
}

void canvas_reset_matrix(struct canvas *canvas) {
    canvas->state.model = glms_mat4_identity();
    canvas->state.camera = *canvas_camera(canvas);
    if (canvas->backend->reset_transform)
        canvas->backend->reset_transform(canvas);
}

mat4s canvas_model_matrix(const struct canvas *canvas) {
    return canvas->state.model;
}

static void destroy(struct resource *resource) {
    free(resource);
}

static void mark(struct resource *resource) {
    resource_mark(RESOURCE_OF(((struct camera_object *)resource)->canvas));
}

static void save(struct resource *resource) {
    struct camera_object *object = (struct camera_object *)resource;
    object->saved = object->camera;
}

static void restore(struct resource *resource) {
    struct camera_object *object = (struct camera_object *)resource;
    object->camera = object->saved;
}

struct camera_object *camera_object_create(struct target *target) {
    static const struct resource_kind kind = { destroy, mark, save, restore };
    struct camera_object *object = memory_zeroed(1, sizeof *object);
    pool_add(&target->renderer->pool, &object->resource, &kind);
    object->canvas = target->canvas;
    object->camera = camera_default(target->camera.viewport);
    return object;
}

struct camera *camera_object_camera(struct camera_object *object) {
    return &object->camera;
}

struct canvas *camera_object_canvas(const struct camera_object *object) {
    return object->canvas;
}

void canvas_set_camera(struct canvas *canvas, struct camera_object *object) {
    canvas->state.followed = &object->camera;
    canvas->state.followed_owner = &object->resource;
    canvas->state.camera = object->camera;
}

struct camera *canvas_camera(struct canvas *canvas) {
    return canvas->state.followed ? canvas->state.followed : &canvas->state.camera;
}

void canvas_camera_changed(struct canvas *canvas, const struct camera *camera) {
    if (camera == canvas->state.followed)
        canvas->state.camera = *camera;
}
