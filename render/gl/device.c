#include "render/gl/device.h"

#include <GLES3/gl3.h>
#include <stdio.h>
#include <string.h>

#include "render/gl/connection.h"
#include "render/gl/program.h"
#include "render/glsl/words.h"

enum { MAX_ERROR_FLAGS = 16 }; // a lost context may report itself for ever

static int gl_integer(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

static const char *gl_string(GLenum name) {
    const char *text = (const char *)glGetString(name);
    return text ? text : "";
}

static bool names_software(const char *renderer) {
    static const char *const rasterisers[] = { "llvmpipe", "softpipe", "SwiftShader", "swrast" };
    for (size_t i = 0; i < COUNT_OF(rasterisers); i++)
        if (strstr(renderer, rasterisers[i]))
            return true;
    return false;
}

static int largest_side(void) {
    GLint limits[4] = { gl_integer(GL_MAX_TEXTURE_SIZE), gl_integer(GL_MAX_RENDERBUFFER_SIZE) };
    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, &limits[2]);
    int least = limits[0];
    for (size_t i = 1; i < COUNT_OF(limits); i++)
        least = limits[i] < least ? limits[i] : least;
    return least;
}

static bool open_route(struct device *device, const struct route *route, struct error *error) {
    *device = (struct device){ .connection = connection_open(route, error) };
    if (!device->connection)
        return false;
    device->renderer = string_copy(gl_string(GL_RENDERER));
    device->is_software = names_software(device->renderer);
    device->version = 100 * gl_integer(GL_MAJOR_VERSION) + 10 * gl_integer(GL_MINOR_VERSION);
    device->max_texture_size = largest_side();
    device->max_samples = gl_integer(GL_MAX_SAMPLES);
    device->extensions = gl_string(GL_EXTENSIONS);
    return true;
}

static bool route_is_wanted(const struct route *route, const char *wanted) {
    if (strcmp(wanted, "software") == 0)
        return route->is_software;
    return strcmp(wanted, "auto") == 0 || strcmp(wanted, route->node) == 0;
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
    if (is_node) { // it may go by another name, as under /dev/dri/by-path
        struct route node = { .platform = PLATFORM_GBM };
        snprintf(node.node, sizeof node.node, "%s", wanted);
        array_push(&routes.list, node);
    }
    struct error attempt = { .message = "there is no software rasteriser; install Mesa's (on "
                                        "Debian, libegl-mesa0 and libgl1-mesa-dri)" };
    array_each (route, &routes.list)
        if (route_is_wanted(route, wanted) && open_route(device, route, &attempt))
            break;
    array_free(&routes.list);
    return device->connection ||
           fail(error, ERROR_SYSTEM, "cannot start the graphics device: %s", attempt.message);
}

void device_close(struct device *device) {
    programs_free(device);
    connection_close(device->connection);
    free(device->renderer);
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

bool device_check(const struct device *device, struct error *error) {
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
    bool has_default = false;
    array_each (route, &routes.list) {
        struct device_entry entry = try_route(route);
        entry.is_default = entry.works && !has_default;
        has_default |= entry.works;
        array_push(&list.entries, entry);
    }
    array_free(&routes.list);
    return list;
}

void device_list_free(struct device_list *list) {
    array_each (entry, &list->entries) {
        free(entry->name);
        free(entry->description);
    }
    array_free(&list->entries);
}
