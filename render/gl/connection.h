// The ways to reach a driver through EGL without a window, and a context made by one of them.
#pragma once

#include <EGL/egl.h>
#include <EGL/eglext.h>

#include "raster/base/array.h"
#include "raster/base/error.h"

enum { MAX_NODE_BYTES = 256 };

enum platform { PLATFORM_GBM, PLATFORM_DEVICE, PLATFORM_SURFACELESS };

struct route {
    enum platform platform;
    char node[MAX_NODE_BYTES]; // its render node, or ""
    EGLDeviceEXT device;       // for PLATFORM_DEVICE
    bool is_software;          // known to be, before it is opened
};

struct routes {
    ARRAY(struct route) list;
};

// All that this machine offers, the best first. The caller frees the list.
struct routes routes_find(void);
const char *route_platform(const struct route *route);

// An OpenGL ES 3 context, made current on this thread. Null on failure.
struct connection *connection_open(const struct route *route, struct error *error);
void connection_close(struct connection *connection);
