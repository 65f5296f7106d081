// The ways to reach a driver through EGL without a window.
#pragma once

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdbool.h>

#include "raster/base/array.h"

enum { MAX_NODE_BYTES = 256 };

enum platform { PLATFORM_GBM, PLATFORM_DEVICE, PLATFORM_SURFACELESS };

// An EGL platform, and the device to ask it for.
struct route {
    enum platform platform;
    char node[MAX_NODE_BYTES]; // the path of its DRM render node, or ""
    EGLDeviceEXT device;       // for PLATFORM_DEVICE
    bool is_software;          // known without opening it; other routes may fall back to software
};

struct routes {
    ARRAY(struct route) list;
};

// This machine's routes, in order of preference. The caller frees the list.
struct routes routes_find(void);

// "GBM", "EGL device" or "surfaceless".
const char *route_platform(const struct route *route);
// The platform and the node, as in "GBM on /dev/dri/renderD128". The caller frees the string.
char *route_describe(const struct route *route);
