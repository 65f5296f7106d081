#include "render/gl/device.h"

#include <GLES3/gl3.h>
#include <stdio.h>
#include <string.h>

#include "raster/base/words.h"
#include "render/gl/context.h"

enum { MAX_ERROR_FLAGS = 16 }; // a lost context may return an error from every glGetError()

static int gl_integer(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

static const char *gl_string(GLenum name) {
    const char *text = (const char *)glGetString(name);
    return text ? text : "";
}

static bool is_software_renderer(const char *renderer) {
    static const char *const rasterisers[] = { "llvmpipe", "softpipe", "SwiftShader", "swrast" };
    for (size_t i = 0; i < COUNT_OF(rasterisers); i++)
        if (strstr(renderer, rasterisers[i]))
            return true;
    return false;
}

static int max_side(void) {
    GLint limits[4] = { gl_integer(GL_MAX_TEXTURE_SIZE), gl_integer(GL_MAX_RENDERBUFFER_SIZE) };
    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, &limits[2]);
    int smallest = limits[0];
    for (size_t i = 1; i < COUNT_OF(limits); i++)
        smallest = limits[i] < smallest ? limits[i] : smallest;
    return smallest;
}

static bool open_route(struct device *device, const struct route *route, struct error *error) {
    *device = (struct device){ .context = gl_context_open(route, error) };
    if (!device->context)
        return false;
    device->route = route_describe(route);
    device->renderer = string_copy(gl_string(GL_RENDERER));
    device->is_software = is_software_renderer(device->renderer);
    device->version = 100 * gl_integer(GL_MAJOR_VERSION) + 10 * gl_integer(GL_MINOR_VERSION);
    device->max_texture_size = max_side();
    device->extensions = gl_string(GL_EXTENSIONS);
    return true;
}

static bool route_is_wanted(const struct route *route, const char *wanted) {
    if (strcmp(wanted, "software") == 0)
        return route->is_software;
    return strcmp(wanted, "auto") == 0 || strcmp(wanted, route->node) == 0;
}

// Mesa falls back to software on a render node that it has no driver for, while a later route may
// reach a GPU. A thread has one current context, so the fallback is closed during the search.
static bool open_best_route(struct device *device, const struct routes *routes, const char *wanted,
                            struct error *error) {
    const struct route *fallback = NULL;
    array_each (route, &routes->list) {
        if (!route_is_wanted(route, wanted) || (fallback && route->is_software) ||
            !open_route(device, route, error))
            continue;
        if (!device->is_software || route->is_software)
            return true;
        fallback = fallback ? fallback : route;
        device_close(device);
    }
    return fallback && open_route(device, fallback, error);
}

static bool has_node(const struct routes *routes, const char *path) {
    array_each (route, &routes->list)
        if (strcmp(route->node, path) == 0)
            return true;
    return false;
}

bool device_open(struct device *device, const char *wanted, struct error *error) {
    *device = (struct device){ 0 };
    wanted = wanted ? wanted : "auto";
    const bool is_node = strchr(wanted, '/');
    if (!is_node && strcmp(wanted, "auto") != 0 && strcmp(wanted, "software") != 0)
        return fail(error, ERROR_USAGE,
                    "unknown device '%s'; give auto, software or a render node such as "
                    "/dev/dri/renderD128 (see 'p5render devices')",
                    wanted);

    struct routes routes = routes_find();
    if (is_node && !has_node(&routes, wanted)) { // it may be a link, as in /dev/dri/by-path
        struct route node = { .platform = PLATFORM_GBM };
        snprintf(node.node, sizeof node.node, "%s", wanted);
        array_push(&routes.list, node);
    }
    struct error attempt = { .message = "there is no software rasteriser; install Mesa's (on "
                                        "Debian, libegl-mesa0 and libgl1-mesa-dri)" };
    const bool is_open = open_best_route(device, &routes, wanted, &attempt);
    array_free(&routes.list);
    return is_open ||
           fail(error, ERROR_SYSTEM, "cannot start the graphics device: %s", attempt.message);
}

void device_close(struct device *device) {
    program_cache_free(&device->programs);
    gl_context_close(device->context);
    free(device->renderer);
    free(device->route);
    *device = (struct device){ 0 };
}

bool device_has_extension(const struct device *device, const char *name) {
    return words_include(device->extensions, name);
}

static const char *describe_gl_error(GLenum code) {
    switch (code) {
    case GL_OUT_OF_MEMORY: return "ran out of memory";
    case GL_INVALID_FRAMEBUFFER_OPERATION: return "cannot draw into a framebuffer of this kind";
    case GL_INVALID_ENUM:
    case GL_INVALID_VALUE:
    case GL_INVALID_OPERATION: return "refused a command";
    default: return "failed";
    }
}

bool device_is_lost(const struct device *device) {
    return device->context && gl_context_was_reset(device->context);
}

bool device_check(const struct device *device, struct error *error) {
    if (device_is_lost(device))
        return fail(error, ERROR_SYSTEM,
                    "the graphics device (%s) was reset, and the drawing is lost; if a shader ran "
                    "for too long, try --device software",
                    device->renderer);
    const GLenum first = glGetError();
    if (first == GL_NO_ERROR)
        return true;
    // A driver may keep a flag for each kind, and none should be left for the next job.
    for (int i = 0; i < MAX_ERROR_FLAGS && glGetError() != GL_NO_ERROR; i++)
        continue;
    return fail(error, ERROR_SYSTEM, "the graphics device %s (GL error 0x%x on %s)",
                describe_gl_error(first), first, device->renderer);
}

static struct device_entry try_route(const struct route *route) {
    struct device device;
    struct error error = { 0 };
    struct device_entry entry = {
        .name = string_copy(route->is_software ? "software"
                            : *route->node     ? route->node
                                               : "auto"),
        .platform = route_platform(route),
        .route = route_describe(route),
        .works = open_route(&device, route, &error),
    };
    entry.description = entry.works
                            ? string_format("%s, %s", device.renderer, gl_string(GL_VERSION))
                            : string_copy(error.message);
    device_close(&device);
    return entry;
}

struct device_list device_list(void) {
    struct device_list list = { 0 };
    struct routes routes = routes_find();
    array_each (route, &routes.list)
        array_push(&list.entries, try_route(route));
    array_free(&routes.list);
    return list;
}

void device_list_free(struct device_list *list) {
    array_each (entry, &list->entries) {
        free(entry->name);
        free(entry->route);
        free(entry->description);
    }
    array_free(&list->entries);
}
