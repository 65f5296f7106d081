#include "render/gl/route.h"

#include <glob.h>
#include <stdio.h>

#include "raster/base/memory.h"
#include "raster/base/words.h"

enum { MAX_EGL_DEVICES = 64 };

const char *route_platform(const struct route *route) {
    static const char *const names[] = {
        [PLATFORM_GBM] = "GBM",
        [PLATFORM_DEVICE] = "EGL device",
        [PLATFORM_SURFACELESS] = "surfaceless",
    };
    return names[route->platform];
}

char *route_describe(const struct route *route) {
    return string_format("%s%s%s", route_platform(route), *route->node ? " on " : "", route->node);
}

static void add_render_nodes(struct routes *routes) {
    glob_t nodes = { 0 };
    if (glob("/dev/dri/renderD*", 0, NULL, &nodes) == 0) {
        for (size_t i = 0; i < nodes.gl_pathc; i++) {
            struct route route = { .platform = PLATFORM_GBM };
            snprintf(route.node, sizeof route.node, "%s", nodes.gl_pathv[i]);
            array_push(&routes->list, route);
        }
    }
    globfree(&nodes);
}

static void add_egl_devices(struct routes *routes, bool software) {
    const PFNEGLQUERYDEVICESEXTPROC query_devices =
        (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
    const PFNEGLQUERYDEVICESTRINGEXTPROC query_string =
        (PFNEGLQUERYDEVICESTRINGEXTPROC)eglGetProcAddress("eglQueryDeviceStringEXT");
    EGLDeviceEXT devices[MAX_EGL_DEVICES];
    EGLint count = 0;
    if (!query_devices || !query_string || !query_devices(MAX_EGL_DEVICES, devices, &count))
        return;

    for (int i = 0; i < count; i++) {
        const char *extensions = query_string(devices[i], EGL_EXTENSIONS);
        if (words_include(extensions, "EGL_MESA_device_software") != software)
            continue;
        struct route route = { PLATFORM_DEVICE, .device = devices[i], .is_software = software };
        if (words_include(extensions, "EGL_EXT_device_drm_render_node")) {
            const char *node = query_string(devices[i], EGL_DRM_RENDER_NODE_FILE_EXT);
            snprintf(route.node, sizeof route.node, "%s", node ? node : "");
        }
        array_push(&routes->list, route);
    }
}

struct routes routes_find(void) {
    const char *extensions = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    const bool has_devices = words_include(extensions, "EGL_EXT_platform_device");
    struct routes routes = { 0 };
    add_render_nodes(&routes);
    if (has_devices)
        add_egl_devices(&routes, false);
    // Mesa's surfaceless platform uses a GPU if there is one. On such a machine, only Mesa's
    // software EGL device is sure to be software.
    const bool has_gpu = routes.list.count > 0;
    array_push(&routes.list, (struct route){ PLATFORM_SURFACELESS, .is_software = !has_gpu });
    if (has_devices && has_gpu)
        add_egl_devices(&routes, true);
    return routes;
}
