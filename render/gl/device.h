// An OpenGL ES context with no window, and what it can do.
#pragma once

#include "raster/base/array.h"
#include "raster/base/error.h"

// One context, current on the thread that opened it and used by that thread alone. Other threads
// may each open their own. Callers only read its fields.
struct device {
    char *renderer; // as the driver names itself
    bool is_software;
    int version;          // of OpenGL ES, as GLSL spells it: 300, 310 or 320
    int max_texture_size; // the longest side that can be both drawn into and read
    int max_samples;
    const char *extensions; // separated by spaces

    struct connection *connection;
    struct program_cache *programs; // see render/gl/program.h
};

// `wanted` is "auto" (or null), "software", or a render node such as "/dev/dri/renderD128".
// "auto" takes a GBM render node, else an EGL device, else Mesa's surfaceless platform.
// After a failure the device is zeroed.
bool device_open(struct device *device, const char *wanted, struct error *error);
// Safe on a zeroed device.
void device_close(struct device *device);

// `name` is a whole one, as "GL_EXT_color_buffer_float".
bool device_has_extension(const struct device *device, const char *name);

// Fails if any GL call has failed since the last check.
bool device_check(const struct device *device, struct error *error);

// What `p5render devices` tells of one way to draw.
struct device_entry {
    char *name;           // what to give --device
    const char *platform; // "GBM", "EGL device" or "surfaceless"
    bool works;
    bool is_default;   // "auto" takes this one
    char *description; // the renderer and its version if it works, or else why it does not
};

struct device_list {
    ARRAY(struct device_entry) entries; // in the order in which "auto" tries them
};

// Opens and closes each in turn, so no device may be open on this thread.
struct device_list device_list(void);
void device_list_free(struct device_list *list);
