// p5.js's camera: a view and a projection. Angles are in radians.
#pragma once

#include <stdbool.h>

#include <cglm/types-struct.h>

struct perspective {
    float fov_y, aspect, near, far;
};

// A viewing box for ortho, or the near window of a frustum.
struct view_volume {
    float left, right, bottom, top, near, far;
};

enum camera_axis { AXIS_X, AXIS_Y, AXIS_Z };

struct camera {
    vec3s eye, center, up;
    struct perspective perspective; // as last set
    mat4s view;
    mat4s projection;       // as on the canvas; a framebuffer flips it when it draws
    vec2s viewport;         // the size that its defaults suit
    bool has_pixel_strokes; // after linePerspective(false)
    bool is_custom;         // the scene has set its projection, so a resize leaves it alone
};

struct camera camera_default(vec2s viewport);
void camera_resize(struct camera *camera, vec2s viewport);

// What p5.js uses for arguments that are left off.
struct perspective camera_default_perspective(const struct camera *camera);
struct view_volume camera_default_ortho(const struct camera *camera);
struct view_volume camera_default_frustum(const struct camera *camera);

void camera_perspective(struct camera *camera, struct perspective perspective);
void camera_ortho(struct camera *camera, struct view_volume box);
void camera_frustum(struct camera *camera, struct view_volume box);

void camera_place(struct camera *camera, vec3s eye, vec3s center, vec3s up);
// Along the camera's own axes, carrying the centre.
void camera_move(struct camera *camera, vec3s offset);
void camera_set_position(struct camera *camera, vec3s eye);
// About one of its own axes: x tilts, y pans, z rolls.
void camera_turn(struct camera *camera, enum camera_axis axis, float angle);
// `camera` may be `from` or `to`.
void camera_slerp(struct camera *camera, const struct camera *from, const struct camera *to,
                  float amount);
