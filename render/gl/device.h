// The graphics device: an OpenGL ES context with no window, its limits, and its programs.
#pragma once

#include "raster/base/array.h"
#include "raster/base/error.h"
#include "render/gl/program_cache.h"

// The context is current on the thread that opened the device, and only that thread may use it.
// Other threads open their own. The fields are read-only outside this folder.
struct device {
    char *renderer; // GL_RENDERER
    char *route;    // how it was reached, as "GBM on /dev/dri/renderD128" or "surfaceless"
    bool is_software;
    int version;            // of OpenGL ES, as GLSL spells it: 300, 310 or 320
    int max_texture_size;   // the longest side that can be both drawn into and sampled
    const char *extensions; // separated by spaces

    struct gl_context *context;
    struct program_cache programs;
};

// `wanted` is "auto" (or null), "software", or a render node such as "/dev/dri/renderD128".
// "auto" tries the GBM render nodes, the EGL devices and Mesa's surfaceless platform, in that
// order. It takes the first that draws in hardware, or else the first that works at all.
// After a failure the device is zeroed.
bool device_open(struct device *device, const char *wanted, struct error *error);
// Safe on a zeroed device.
void device_close(struct device *device);

// `name` is a full name, as "GL_EXT_color_buffer_float".
bool device_has_extension(const struct device *device, const char *name);

// Fails if any GL call has failed since the last check, or if the device is lost.
bool device_check(const struct device *device, struct error *error);
// Whether the driver has reset the context. A lost device draws nothing: close it and open another.
// A zeroed device is not lost.
bool device_is_lost(const struct device *device);

// One line of `p5render devices`.
struct device_entry {
    char *name;           // the value for --device
    const char *platform; // "GBM", "EGL device" or "surfaceless"
    char *route;          // equal to the `route` of a device that was opened this way
    bool works;
    char *description; // the renderer and its version if it works, or else the error
};

struct device_list {
    ARRAY(struct device_entry) entries; // in the order in which "auto" tries them
};

// Opens and closes each route in turn, so no device may be open on this thread.
struct device_list device_list(void);
void device_list_free(struct device_list *list);
