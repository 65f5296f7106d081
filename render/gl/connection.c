#include "render/gl/connection.h"

#include <errno.h>
#include <fcntl.h>
#include <gbm.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "render/glsl/words.h"

enum { MAX_EGL_DEVICES = 64 };

#define DRIVER_ADVICE "install Mesa's drivers (on Debian, libegl-mesa0 and libgl1-mesa-dri)"

struct connection {
    int node; // -1 unless it goes through GBM
    struct gbm_device *gbm;
    EGLDisplay display;
    EGLContext context;
};

static const struct {
    const char *name;
    EGLenum code;
} platforms[] = {
    [PLATFORM_GBM] = { "GBM", EGL_PLATFORM_GBM_KHR },
    [PLATFORM_DEVICE] = { "EGL device", EGL_PLATFORM_DEVICE_EXT },
    [PLATFORM_SURFACELESS] = { "surfaceless", EGL_PLATFORM_SURFACELESS_MESA },
};

const char *route_platform(const struct route *route) {
    return platforms[route->platform].name;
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
    // Mesa's surfaceless platform takes a GPU if it can, so with one only a device is sure not to.
    const bool has_gpu = routes.list.count > 0;
    array_push(&routes.list, (struct route){ PLATFORM_SURFACELESS, .is_software = !has_gpu });
    if (has_devices && has_gpu)
        add_egl_devices(&routes, true);
    return routes;
}

static bool egl_fail(struct error *error, const char *step, const char *advice) {
    const EGLint code = eglGetError();
    if (code == EGL_BAD_ALLOC)
        advice = "there is not enough memory";
    return fail(error, ERROR_SYSTEM, "%s failed (EGL error 0x%x); %s", step, (unsigned)code,
                advice);
}

static bool open_node(struct connection *connection, const char *path, struct error *error) {
    connection->node = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (connection->node < 0)
        return fail(error, ERROR_SYSTEM, "cannot open '%s': %s%s", path, strerror(errno),
                    errno == EACCES ? "; add this user to the group 'render'" : "");
    connection->gbm = gbm_create_device(connection->node);
    return connection->gbm ||
           fail(error, ERROR_SYSTEM, "GBM has no driver for '%s'; if it is a render node, %s", path,
                DRIVER_ADVICE);
}

static bool open_display(struct connection *connection, const struct route *route,
                         struct error *error) {
    if (route->platform == PLATFORM_GBM && !open_node(connection, route->node, error))
        return false;
    void *native = connection->gbm ? (void *)connection->gbm : route->device;
    connection->display = eglGetPlatformDisplay(platforms[route->platform].code, native, NULL);
    if (connection->display == EGL_NO_DISPLAY)
        return egl_fail(error, "finding an EGL display", DRIVER_ADVICE);
    return eglInitialize(connection->display, NULL, NULL) ||
           egl_fail(error, "starting the EGL display", DRIVER_ADVICE);
}

// Nothing is drawn to an EGL surface, so any configuration does, and best of all none.
static bool choose_config(EGLDisplay display, EGLConfig *config, struct error *error) {
    static const EGLint wanted[] = {
        EGL_RENDERABLE_TYPE, EGL_OPENGL_ES3_BIT, EGL_SURFACE_TYPE, 0, EGL_NONE,
    };
    *config = EGL_NO_CONFIG_KHR;
    EGLint count = 0;
    return words_include(eglQueryString(display, EGL_EXTENSIONS), "EGL_KHR_no_config_context") ||
           (eglChooseConfig(display, wanted, config, 1, &count) && count == 1) ||
           egl_fail(error, "finding a configuration for OpenGL ES 3", DRIVER_ADVICE);
}

static bool create_context(struct connection *connection, struct error *error) {
    // Drivers answer this with the newest version that they have, since each includes 3.0.
    static const EGLint version[] = { EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE };
    EGLConfig config;
    if (!eglBindAPI(EGL_OPENGL_ES_API))
        return egl_fail(error, "choosing OpenGL ES", DRIVER_ADVICE);
    if (!choose_config(connection->display, &config, error))
        return false;
    connection->context = eglCreateContext(connection->display, config, EGL_NO_CONTEXT, version);
    if (connection->context == EGL_NO_CONTEXT)
        return egl_fail(error, "creating an OpenGL ES 3 context", DRIVER_ADVICE);
    return eglMakeCurrent(connection->display, EGL_NO_SURFACE, EGL_NO_SURFACE,
                          connection->context) ||
           egl_fail(error, "using a context without a window", DRIVER_ADVICE);
}

struct connection *connection_open(const struct route *route, struct error *error) {
    struct connection *connection = memory_zeroed(1, sizeof *connection);
    connection->node = -1;
    if (open_display(connection, route, error) && create_context(connection, error))
        return connection;
    connection_close(connection);
    return NULL;
}

void connection_close(struct connection *connection) {
    if (!connection)
        return;
    if (connection->context != EGL_NO_CONTEXT) {
        eglMakeCurrent(connection->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(connection->display, connection->context);
    }
    // Only a GBM display is this connection's own. EGL hands the others to every thread that asks
    // and does not count their users, so they last as long as the process.
    if (connection->gbm && connection->display != EGL_NO_DISPLAY)
        eglTerminate(connection->display);
    if (connection->gbm)
        gbm_device_destroy(connection->gbm);
    if (connection->node >= 0)
        close(connection->node);
    eglReleaseThread();
    free(connection);
}
