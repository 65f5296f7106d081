#include "cmd/sketch/rows/geometries.h"

#include <math.h>
#include <string.h>

#include "cmd/commands/types.h"
#include "cmd/sketch/bridge/natives.h"
#include "raster/base/limits.h"
#include "render/retained.h"

static bool run_new(struct call *call) {
    return call_new_handle(call, &geometry_type,
                           RESOURCE_OF(geometry_create(call->stage->renderer, NULL)));
}

static struct geometry *begin(struct js_call *native) {
    struct call call;
    const struct object *object =
        native_begin(native, &call) ? native_object(native, 0, &geometry_type) : NULL;
    return object ? handle_of(object, struct geometry) : NULL;
}

#define ARRAY_TO_JS(js, array, element)                                                            \
    js_copy_bytes(                                                                                 \
        js, (struct js_bytes){ (array).items, (array).count * sizeof *(array).items, element })

// read(geometry) gives a copy of each of its arrays.
static bool read_mesh(struct js_call *native) {
    const struct geometry *geometry = begin(native);
    if (!geometry)
        return false;
    struct js *js = native->js;
    const struct mesh *mesh = geometry_mesh(geometry);
    const js_value arrays = js_object(js);
    js_set(js, arrays, "vertices", ARRAY_TO_JS(js, mesh->positions, JS_FLOAT32));
    js_set(js, arrays, "vertexNormals", ARRAY_TO_JS(js, mesh->normals, JS_FLOAT32));
    js_set(js, arrays, "uvs", ARRAY_TO_JS(js, mesh->uvs, JS_FLOAT32));
    js_set(js, arrays, "vertexColors", ARRAY_TO_JS(js, mesh->colors, JS_FLOAT32));
    js_set(js, arrays, "vertexStrokeColors", ARRAY_TO_JS(js, mesh->stroke_colors, JS_FLOAT32));
    js_set(js, arrays, "faces", ARRAY_TO_JS(js, mesh->indices, JS_UINT32));
    js_set(js, arrays, "edges", ARRAY_TO_JS(js, mesh->edges, JS_UINT32));
    return js_return(native, arrays);
}

static struct js_bytes given_array(const struct js_call *native, const char *name) {
    return js_to_bytes(native->js, js_get(native->js, js_argument(native, 1), name));
}

// What is missing, or is no coordinate, becomes 0.
static void copy_floats(float *to, size_t count, struct js_bytes from) {
    const float *numbers = from.data;
    for (size_t i = 0; i < count; i++)
        to[i] =
            i < from.size / sizeof *numbers && fabsf(numbers[i]) <= MAX_COORDINATE ? numbers[i] : 0;
}

// An array of vertex data is either empty or as long as the positions.
#define SET_VERTEX_DATA(array, vertex_count, bytes)                                                \
    do {                                                                                           \
        const struct js_bytes given = bytes;                                                       \
        const size_t length = given.size ? (vertex_count) : 0;                                     \
        (array).count = 0;                                                                         \
        float *first = (float *)array_extend(&(array), length);                                    \
        copy_floats(first, length * sizeof *(array).items / sizeof(float), given);                 \
    } while (0)

// As WebGL does, this leaves out what refers to a vertex that is not there.
static void set_topology(struct mesh *mesh, struct js_bytes faces, struct js_bytes edges,
                         struct error *error) {
    const size_t vertices = mesh->positions.count, corner_count = faces.size / sizeof(uint32_t);
    const uint32_t *corners = faces.data, *ends = edges.data;
    const size_t old_count = mesh->indices.count;
    mesh->indices.count = mesh->edges.count = 0;
    for (size_t i = 0; i + 3 <= corner_count; i += 3)
        if (corners[i] < vertices && corners[i + 1] < vertices && corners[i + 2] < vertices)
            mesh_add_triangle(mesh, corners[i], corners[i + 1], corners[i + 2]);
    if (mesh->indices.count + 3 <= corner_count)
        warn(error, "a face of this geometry refers to a vertex past its %zu", vertices);
    for (size_t i = 0; i + 2 <= edges.size / sizeof *ends; i += 2)
        if (ends[i] < vertices && ends[i + 1] < vertices)
            mesh_add_edge(mesh, ends[i], ends[i + 1]);
    if (mesh->indices.count != old_count) // a model's materials go by runs of indices
        mesh->parts.count = 0;
}

// write(geometry, arrays) replaces them all.
static bool write_mesh(struct js_call *native) {
    struct geometry *geometry = begin(native);
    if (!geometry)
        return false;
    const size_t count = given_array(native, "vertices").size / sizeof(vec3s);
    if (count > MAX_VERTICES)
        return fail(native->error, ERROR_LIMIT, "the geometry has over %d vertices", MAX_VERTICES);

    struct mesh *mesh = geometry_edit(geometry);
    if (count != mesh->positions.count)
        array_each (attribute, &mesh->attributes)
            attribute->values.count = 0;
    SET_VERTEX_DATA(mesh->positions, count, given_array(native, "vertices"));
    SET_VERTEX_DATA(mesh->normals, count, given_array(native, "vertexNormals"));
    SET_VERTEX_DATA(mesh->uvs, count, given_array(native, "uvs"));
    SET_VERTEX_DATA(mesh->colors, count, given_array(native, "vertexColors"));
    SET_VERTEX_DATA(mesh->stroke_colors, count, given_array(native, "vertexStrokeColors"));
    set_topology(mesh, given_array(native, "faces"), given_array(native, "edges"), native->error);
    mesh->is_closed = false;
    return true;
}

// setAttribute(geometry, name, size, values) sets a custom attribute of all its vertices.
static bool set_attribute(struct js_call *native) {
    enum { MAX_ATTRIBUTES = 64, MAX_SIZE = 4 };
    struct geometry *geometry = begin(native);
    if (!geometry)
        return false;
    struct mesh *mesh = geometry_edit(geometry);
    const double size = js_to_number(native->js, js_argument(native, 2));
    if (!(size >= 1 && size <= MAX_SIZE))
        return fail(native->error, ERROR_INPUT, "a vertex property needs 1 to 4 numbers");
    char *name = js_to_string(native->js, js_argument(native, 1));
    struct mesh_attribute *attribute = mesh_find_attribute(mesh, name);
    if (!attribute && mesh->attributes.count < MAX_ATTRIBUTES) {
        attribute = array_extend(&mesh->attributes, 1);
        *attribute = (struct mesh_attribute){ .name = string_copy(name) };
    }
    free(name);
    if (!attribute)
        return fail(native->error, ERROR_LIMIT, "the geometry has over %d vertex properties",
                    MAX_ATTRIBUTES);
    attribute->size = (int)size;
    SET_VERTEX_DATA(attribute->values, mesh->positions.count * (size_t)attribute->size,
                    js_to_bytes(native->js, js_argument(native, 3)));
    return true;
}

const struct js_function mesh_natives[] = {
    { "read", read_mesh }, { "write", write_mesh }, { "setAttribute", set_attribute }, { 0 }
};

static const struct command commands[] = { { "newGeometry", "", .run = run_new }, { 0 } };

const struct subject sketch_geometries_subject = { "Geometry", .commands = commands };
