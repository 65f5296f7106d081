#include "render/gl/context.h"

#include <GLES3/gl3.h>

#include <GLES2/gl2ext.h>
#include <errno.h>
#include <fcntl.h>
#include <gbm.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "raster/base/memory.h"
#include "raster/base/words.h"

#define INSTALL_ADVICE "install Mesa's drivers (on Debian, libegl-mesa0 and libgl1-mesa-dri)"
#define NO_GLES_ADVICE "this driver has no OpenGL ES 3; use a Mesa that was built with it"

struct gl_context {
    int node; // the render node's descriptor on the GBM platform, else -1
    struct gbm_device *gbm;
    EGLDisplay display;
    EGLContext handle;
    PFNGLGETGRAPHICSRESETSTATUSKHRPROC get_reset_status; // null if resets are not reported
    bool was_reset;
};

// Mesa gives EGL_BAD_ALLOC for failures that have nothing to do with memory, and other codes when
// it cannot map LLVM. So this asks the kernel for about as much memory as a driver needs.
static bool is_short_of_memory(void) {
    const size_t size = (size_t)256 << 20;
    void *block = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED)
        return true;
    munmap(block, size);
    return false;
}

// The name of an environment variable that overrides Mesa's choice of driver or version, or null.
static const char *find_driver_override(void) {
    static const char *const names[] = { "MESA_GLES_VERSION_OVERRIDE", "GALLIUM_DRIVER",
                                         "MESA_LOADER_DRIVER_OVERRIDE", "LIBGL_DRIVERS_PATH" };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *value = getenv(names[i]);
        if (value && *value)
            return names[i];
    }
    return NULL;
}

// `advice` is given unless memory or the environment is the likelier cause.
static bool egl_fail(struct error *error, const char *step, const char *advice) {
    const unsigned code = (unsigned)eglGetError();
    const char *override = find_driver_override();
    if (is_short_of_memory())
        error_set(error, ERROR_LIMIT, "there is not enough memory");
    else if (override)
        error_set(error, ERROR_SYSTEM,
                  "Mesa has no driver for OpenGL ES 3 with %s=%s; correct or unset that variable",
                  override, getenv(override));
    else
        error_set(error, ERROR_SYSTEM, "%s", advice);
    error_prefix(error, "%s failed (EGL error 0x%x); ", step, code);
    return false;
}

static bool open_node(struct gl_context *context, const char *path, struct error *error) {
    context->node = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (context->node < 0)
        return fail(error, ERROR_SYSTEM, "cannot open '%s': %s%s", path, strerror(errno),
                    errno == EACCES ? "; add this user to the group 'render'" : "");
    context->gbm = gbm_create_device(context->node);
    if (context->gbm)
        return true;
    const char *override = find_driver_override();
    if (override)
        return fail(error, ERROR_SYSTEM, "GBM has no driver for '%s' with %s=%s", path, override,
                    getenv(override));
    return fail(error, ERROR_SYSTEM, "GBM has no driver for '%s'; if it is a render node, %s", path,
                INSTALL_ADVICE);
}

static bool open_display(struct gl_context *context, const struct route *route,
                         struct error *error) {
    static const EGLenum platforms[] = {
        [PLATFORM_GBM] = EGL_PLATFORM_GBM_KHR,
        [PLATFORM_DEVICE] = EGL_PLATFORM_DEVICE_EXT,
        [PLATFORM_SURFACELESS] = EGL_PLATFORM_SURFACELESS_MESA,
    };
    if (route->platform == PLATFORM_GBM && !open_node(context, route->node, error))
        return false;
    void *native = context->gbm ? (void *)context->gbm : route->device;
    context->display = eglGetPlatformDisplay(platforms[route->platform], native, NULL);
    if (context->display == EGL_NO_DISPLAY)
        return egl_fail(error, "finding an EGL display", INSTALL_ADVICE);
    return eglInitialize(context->display, NULL, NULL) ||
           egl_fail(error, "starting the EGL display", INSTALL_ADVICE);
}

static bool display_has_extension(EGLDisplay display, const char *name) {
    return words_include(eglQueryString(display, EGL_EXTENSIONS), name);
}

// Nothing is drawn to an EGL surface, so any configuration will do, or none where that is allowed.
static bool choose_config(EGLDisplay display, EGLConfig *config, struct error *error) {
    static const EGLint wanted[] = {
        EGL_RENDERABLE_TYPE, EGL_OPENGL_ES3_BIT, EGL_SURFACE_TYPE, 0, EGL_NONE,
    };
    *config = EGL_NO_CONFIG_KHR;
    EGLint count = 0;
    return display_has_extension(display, "EGL_KHR_no_config_context") ||
           (eglChooseConfig(display, wanted, config, 1, &count) && count == 1) ||
           egl_fail(error, "finding a configuration for OpenGL ES 3", NO_GLES_ADVICE);
}

// Drivers answer a request for version 3 with their newest version, since each includes 3.0.
static EGLContext create_handle(EGLDisplay display, EGLConfig config) {
    static const EGLint plain[] = { EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE };
    static const EGLint with_resets[] = {
        EGL_CONTEXT_MAJOR_VERSION,     3,        EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT,
        EGL_LOSE_CONTEXT_ON_RESET_EXT, EGL_NONE,
    };
    EGLContext handle = EGL_NO_CONTEXT;
    if (display_has_extension(display, "EGL_EXT_create_context_robustness"))
        handle = eglCreateContext(display, config, EGL_NO_CONTEXT, with_resets);
    return handle != EGL_NO_CONTEXT ? handle
                                    : eglCreateContext(display, config, EGL_NO_CONTEXT, plain);
}

static PFNGLGETGRAPHICSRESETSTATUSKHRPROC find_reset_query(void) {
    const char *extensions = (const char *)glGetString(GL_EXTENSIONS), *name = NULL;
    if (words_include(extensions, "GL_KHR_robustness"))
        name = "glGetGraphicsResetStatusKHR";
    else if (words_include(extensions, "GL_EXT_robustness"))
        name = "glGetGraphicsResetStatusEXT";
    return name ? (PFNGLGETGRAPHICSRESETSTATUSKHRPROC)eglGetProcAddress(name) : NULL;
}

static bool create_context(struct gl_context *context, struct error *error) {
    EGLConfig config;
    if (!eglBindAPI(EGL_OPENGL_ES_API))
        return egl_fail(error, "choosing OpenGL ES", NO_GLES_ADVICE);
    if (!choose_config(context->display, &config, error))
        return false;
    context->handle = create_handle(context->display, config);
    if (context->handle == EGL_NO_CONTEXT)
        return egl_fail(error, "creating an OpenGL ES 3 context", NO_GLES_ADVICE);
    if (!eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, context->handle))
        return egl_fail(error, "using a context without a window", INSTALL_ADVICE);
    context->get_reset_status = find_reset_query();
    return true;
}

struct gl_context *gl_context_open(const struct route *route, struct error *error) {
    struct gl_context *context = memory_zeroed(1, sizeof *context);
    context->node = -1;
    if (open_display(context, route, error) && create_context(context, error))
        return context;
    gl_context_close(context);
    return NULL;
}

void gl_context_close(struct gl_context *context) {
    if (!context)
        return;
    if (context->handle != EGL_NO_CONTEXT) {
        eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(context->display, context->handle);
    }
    // Only a GBM display belongs to this context alone. EGL shares the others between threads and
    // does not count references to them, so they are never terminated.
    if (context->gbm && context->display != EGL_NO_DISPLAY)
        eglTerminate(context->display);
    if (context->gbm)
        gbm_device_destroy(context->gbm);
    if (context->node >= 0)
        close(context->node);
    eglReleaseThread();
    free(context);
}

bool gl_context_was_reset(struct gl_context *context) {
    // The driver reports a reset only while it is in progress, so the answer is remembered.
    if (!context->was_reset && context->get_reset_status)
        context->was_reset = context->get_reset_status() != GL_NO_ERROR;
    return context->was_reset;
}
