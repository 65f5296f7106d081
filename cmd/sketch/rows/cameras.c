#include "cmd/sketch/rows/cameras.h"

#include <string.h>

#include "cmd/commands/canvas.h"

static struct camera *read_camera(const struct call *call) {
    const struct object *object = call_object(call, 0, &camera_type);
    return object ? camera_object_camera(handle_of(object, struct camera_object)) : NULL;
}

static bool run_new(struct call *call) {
    return call_new_camera(call, canvas_surface(call_canvas(call)));
}

static bool run_read(struct call *call) {
    struct camera *camera = read_camera(call);
    if (camera)
        *camera = *canvas_camera(call_canvas(call));
    return camera != NULL;
}

static bool run_write(struct call *call) {
    const struct camera *camera = read_camera(call);
    if (!camera)
        return false;
    struct camera *current = canvas_camera(call_canvas(call));
    *current = *camera;
    canvas_camera_changed(call_canvas(call), current);
    return true;
}

static struct field field_of(const struct call *call, const char *name, const float *numbers,
                             size_t count) {
    struct value *items = arena_new(call->arena, struct value, count);
    for (size_t i = 0; i < count; i++)
        items[i] = value_number(numbers[i]);
    return (struct field){ value_text(call->arena, name, strlen(name)).text,
                           value_list(call->arena, items, count) };
}

static bool run_describe(struct call *call) {
    enum { FIELDS = 4 };
    const struct camera *camera = read_camera(call);
    if (!camera)
        return false;
    const vec3s eye = camera->eye, center = camera->center, up = camera->up;
    const struct perspective *p = &camera->perspective;
    const float placement[] = {
        eye.x, eye.y, eye.z, center.x, center.y, center.z, up.x, up.y, up.z
    };
    const float lens[] = { p->fov_y, p->aspect, p->near, p->far };
    struct field *fields = arena_new(call->arena, struct field, FIELDS);
    fields[0] = field_of(call, "placement", placement, COUNT_OF(placement));
    fields[1] = field_of(call, "lens", lens, COUNT_OF(lens));
    fields[2] = field_of(call, "view", (const float *)&camera->view, 16);
    fields[3] = field_of(call, "projection", (const float *)&camera->projection, 16);
    return call_give(call, value_record(call->arena, fields, FIELDS));
}

static const struct command commands[] = {
    { "newCamera", "", .run = run_new },
    { "readCamera", "camera", .run = run_read },
    { "writeCamera", "camera", .run = run_write },
    { "describeCamera", "camera", .run = run_describe },
    { 0 },
};

const struct subject sketch_cameras_subject = { "Cameras", .commands = commands };
