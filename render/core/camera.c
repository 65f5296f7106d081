#include "render/camera.h"

#include <cglm/struct/affine.h>
#include <cglm/struct/cam.h>
#include <cglm/struct/mat3.h>
#include <cglm/struct/mat4.h>
#include <cglm/struct/quat.h>

static const float DEFAULT_DISTANCE = 800; // from the eye to the plane z = 0

struct camera camera_default(vec2s viewport) {
    struct camera camera = { .viewport = viewport };
    camera_place(&camera, (vec3s){ .z = DEFAULT_DISTANCE }, (vec3s){ 0 }, (vec3s){ .y = 1 });
    camera_perspective(&camera, camera_default_perspective(&camera));
    camera.is_custom = false;
    return camera;
}

void camera_resize(struct camera *camera, vec2s viewport) {
    camera->viewport = viewport;
    if (!camera->is_custom) {
        camera_perspective(camera, camera_default_perspective(camera));
        camera->is_custom = false;
    }
}

struct perspective camera_default_perspective(const struct camera *camera) {
    return (struct perspective){
        .fov_y = 2 * atanf(camera->viewport.y / 2 / DEFAULT_DISTANCE),
        .aspect = camera->viewport.x / camera->viewport.y,
        .near = DEFAULT_DISTANCE / 10,
        .far = DEFAULT_DISTANCE * 10,
    };
}

struct view_volume camera_default_ortho(const struct camera *camera) {
    const float x = camera->viewport.x / 2, y = camera->viewport.y / 2;
    return (struct view_volume){ -x, x, -y, y, 0, 2 * fmaxf(x, y) + DEFAULT_DISTANCE };
}

struct view_volume camera_default_frustum(const struct camera *camera) {
    const float x = camera->viewport.x / 20, y = camera->viewport.y / 20;
    return (struct view_volume){ -x, x, y, -y, DEFAULT_DISTANCE / 10, DEFAULT_DISTANCE * 10 };
}

// p5.js turns y downwards by negating the scale alone, which also mirrors an off-centre window.
static void set_projection(struct camera *camera, mat4s projection, float near, float far) {
    projection.m11 = -projection.m11;
    camera->projection = projection;
    camera->perspective.near = near;
    camera->perspective.far = far;
    camera->is_custom = true;
}

void camera_perspective(struct camera *camera, struct perspective perspective) {
    if (perspective.near <= 0.0001F)
        perspective.near = 0.01F;
    camera->perspective = perspective;
    const float near = perspective.near, far = perspective.far;
    set_projection(camera, glms_perspective(perspective.fov_y, perspective.aspect, near, far), near,
                   far);
}

void camera_ortho(struct camera *camera, struct view_volume box) {
    set_projection(camera, glms_ortho(box.left, box.right, box.bottom, box.top, box.near, box.far),
                   box.near, box.far);
}

void camera_frustum(struct camera *camera, struct view_volume box) {
    set_projection(camera,
                   glms_frustum(box.left, box.right, box.bottom, box.top, box.near, box.far),
                   box.near, box.far);
}

void camera_place(struct camera *camera, vec3s eye, vec3s center, vec3s up) {
    camera->eye = eye;
    camera->center = center;
    camera->up = up;
    camera->view = glms_lookat(eye, center, up);
}

// Its columns are the camera's own axes, in the world.
static mat3s orientation(const struct camera *camera) {
    return glms_mat4_pick3t(camera->view);
}

void camera_move(struct camera *camera, vec3s offset) {
    const vec3s step = glms_mat3_mulv(orientation(camera), offset);
    camera_set_position(camera, glms_vec3_add(camera->eye, step));
}

void camera_set_position(struct camera *camera, vec3s eye) {
    const vec3s gaze = glms_vec3_sub(camera->center, camera->eye);
    camera_place(camera, eye, glms_vec3_add(eye, gaze), camera->up);
}

void camera_turn(struct camera *camera, enum camera_axis axis, float angle) {
    const vec3s pivot = orientation(camera).col[axis];
    const vec3s gaze = glms_vec3_rotate(glms_vec3_sub(camera->center, camera->eye), angle, pivot);
    camera_place(camera, camera->eye, glms_vec3_add(camera->eye, gaze),
                 glms_vec3_rotate(camera->up, angle, pivot));
}

static float blend_geometrically(float from, float to, float amount) {
    return from * powf(to / from, amount);
}

// Where between eye (0) and centre (1) the two cameras are closest: that point moves in a line.
static float steadiest_point(const struct camera *from, const struct camera *to) {
    const vec3s eyes = glms_vec3_sub(from->eye, to->eye);
    const vec3s change = glms_vec3_sub(eyes, glms_vec3_sub(from->center, to->center));
    const float size = glms_vec3_norm2(change);
    return size > 1e-6F ? glm_clamp_zo(glms_vec3_dot(eyes, change) / size) : 1;
}

static mat3s blend_orientations(const struct camera *from, const struct camera *to, float amount) {
    const mat3s start = orientation(from);
    const mat3s turn = glms_mat3_mul(orientation(to), glms_mat3_transpose(start));
    versors whole = glms_mat3_quat(turn);
    const vec3s axis =
        glms_vec3_scale((vec3s){ { whole.x, whole.y, whole.z } }, whole.w < 0 ? -1 : 1);
    const float angle = 2 * atan2f(glms_vec3_norm(axis), fabsf(whole.w));
    return angle < 1e-6F ? start
                         : glms_mat3_mul(glms_quat_mat3(glms_quatv(angle * amount, axis)), start);
}

void camera_slerp(struct camera *camera, const struct camera *from, const struct camera *to,
                  float amount) {
    if (amount == 0 || amount == 1) {
        *camera = amount == 0 ? *from : *to;
        return;
    }
    const float share = steadiest_point(from, to);
    const vec3s anchor = glms_vec3_lerp(glms_vec3_lerp(from->eye, from->center, share),
                                        glms_vec3_lerp(to->eye, to->center, share), amount);
    const float distance = blend_geometrically(glms_vec3_distance(from->eye, from->center),
                                               glms_vec3_distance(to->eye, to->center), amount);
    const mat3s axes = blend_orientations(from, to, amount);
    if (camera->projection.m33 != 0) { // orthographic
        camera->projection.m00 =
            blend_geometrically(from->projection.m00, to->projection.m00, amount);
        camera->projection.m11 =
            blend_geometrically(from->projection.m11, to->projection.m11, amount);
    }
    camera_place(camera, glms_vec3_add(anchor, glms_vec3_scale(axes.col[2], share * distance)),
                 glms_vec3_sub(anchor, glms_vec3_scale(axes.col[2], (1 - share) * distance)),
                 axes.col[1]);
}
