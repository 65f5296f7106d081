// The bare pipeline: meshes given as lists of vertex attributes.
#include <math.h>
#include <string.h>

#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "cmd/commands/tuples.h"
#include "raster/base/limits.h"
#include "render/retained.h"

enum { MAX_ATTRIBUTE_SIZE = 4, MAX_MESH_ATTRIBUTES = 64 }; // devices read 16 or 32 at once

struct mesh_handle {
    struct handle handle;
    bool has_edges; // it has positions, so its triangles can be stroked
};

static const struct object_type mesh_type;

// p5.js's attributes, which are the mesh's own arrays.
static const struct standard {
    const char *name;
    enum mesh_array array;
    int size;
} standards[] = {
    { "aPosition", MESH_POSITIONS, 3 },
    { "aNormal", MESH_NORMALS, 3 },
    { "aTexCoord", MESH_UVS, 2 },
    { "aVertexColor", MESH_COLORS, 4 },
};

static const struct standard *find_standard(const char *name) {
    for (size_t i = 0; i < COUNT_OF(standards); i++)
        if (strcmp(standards[i].name, name) == 0)
            return &standards[i];
    return NULL;
}

// Whether it is a list with an item for each vertex, not the numbers of one value or of all.
static bool is_nested(struct value value) {
    return value.kind == VALUE_LIST && value.list->count && !value_is_numeric(value.list->items[0]);
}

static bool is_single(struct value value) {
    return value.kind != VALUE_LIST ||
           (!is_nested(value) && value.list->count && value.list->count <= MAX_ATTRIBUTE_SIZE);
}

static bool add_tuple(const struct call *call, int index, const char *name, int wanted_size,
                      struct mesh_attribute *data) {
    struct tuple tuple;
    if (!call_tuple(call, index, wanted_size, &tuple))
        return false;
    if (tuple.size < 1 || tuple.size > MAX_ATTRIBUTE_SIZE)
        return fail(call->error, ERROR_INPUT,
                    "a value of '%s' has %d numbers, but may have 1 to %d", name, tuple.size,
                    MAX_ATTRIBUTE_SIZE);
    if (data->size && tuple.size != data->size)
        return fail(call->error, ERROR_INPUT,
                    "value %d of '%s' has %d numbers, but the first has %d", index, name,
                    tuple.size, data->size);
    data->size = tuple.size;
    memcpy(array_extend(&data->values, (size_t)tuple.size), tuple.numbers,
           (size_t)tuple.size * sizeof(float));
    return true;
}

// Reads one value for all vertices, a list of values, or a flat list of all their numbers.
static bool read_attribute(const struct call *call, int index, const char *name,
                           size_t vertex_count, struct mesh_attribute *data) {
    const struct standard *standard = find_standard(name);
    const int wanted_size = standard ? standard->size : 0;
    const struct value value = call_value(call, index);
    if (is_single(value))
        return add_tuple(call, index, name, wanted_size, data);

    struct call items;
    if (!call_spread(call, index, &items))
        return false;
    for (int i = 0; i < items.count; i++)
        if (!add_tuple(&items, i, name, wanted_size, data))
            return false;
    const size_t count = (size_t)items.count;
    if (count == vertex_count || (is_nested(value) && count == 1)) {
        data->size = count ? data->size : 1;
        return true;
    }
    if (is_nested(value) || !count || !vertex_count || count % vertex_count ||
        count / vertex_count > MAX_ATTRIBUTE_SIZE)
        return fail(call->error, ERROR_INPUT, "'%s' has %zu values, but the mesh has %zu vertices",
                    name, count, vertex_count);
    data->size = (int)(count / vertex_count);
    return true;
}

// Makes one of the mesh's own arrays as long as its positions, and gives its numbers.
static float *standard_numbers(struct mesh *mesh, enum mesh_array array) {
    const size_t count = mesh->positions.count;
#define RESIZED(list) ((list)->count = 0, (float *)array_extend(list, count))
    switch (array) {
    case MESH_NORMALS: return RESIZED(&mesh->normals);
    case MESH_UVS: return RESIZED(&mesh->uvs);
    case MESH_COLORS: return RESIZED(&mesh->colors);
    default: return RESIZED(&mesh->positions);
    }
#undef RESIZED
}

// What a value lacks is made up as GL does it, from (0, 0, 0, 1).
static void write_standard(struct mesh *mesh, const struct standard *standard,
                           const struct mesh_attribute *data) {
    float *number = standard_numbers(mesh, standard->array);
    const size_t stride = data->values.count > (size_t)data->size ? (size_t)data->size : 0;
    for (size_t vertex = 0; vertex < mesh->positions.count; vertex++)
        for (int i = 0; i < standard->size; i++)
            *number++ =
                i < data->size ? data->values.items[vertex * stride + (size_t)i] : (float)(i == 3);
}

static bool check_attribute_count(size_t count, struct error *error) {
    return count <= MAX_MESH_ATTRIBUTES ||
           fail(error, ERROR_LIMIT, "a vertex is over the limit of %d attributes",
                MAX_MESH_ATTRIBUTES);
}

// Takes over the data's values.
static bool write_own(struct geometry *geometry, const char *name, struct mesh_attribute *data,
                      struct error *error) {
    if (!mesh_find_attribute(geometry_mesh(geometry), name)) {
        if (!check_attribute_count(geometry_mesh(geometry)->attributes.count + 1, error))
            return false;
        struct mesh *mesh = geometry_edit(geometry);
        array_push(&mesh->attributes, (struct mesh_attribute){ .name = string_copy(name) });
    }
    const size_t index = (size_t)(mesh_find_attribute(geometry_mesh(geometry), name) -
                                  geometry_mesh(geometry)->attributes.items);
    struct mesh_attribute *attribute =
        &geometry_edit_array(geometry, MESH_FIRST_ATTRIBUTE + index)->attributes.items[index];
    data->name = attribute->name;
    array_free(&attribute->values);
    *attribute = *data;
    *data = (struct mesh_attribute){ 0 };
    return true;
}

static bool set_attribute(const struct call *call, int index, struct geometry *geometry,
                          const char *name) {
    const struct standard *standard = find_standard(name);
    struct mesh_attribute data = { 0 };
    bool ok = read_attribute(call, index, name, geometry_mesh(geometry)->positions.count, &data);
    if (ok && standard)
        write_standard(geometry_edit_array(geometry, standard->array), standard, &data);
    else if (ok)
        ok = write_own(geometry, name, &data, call->error);
    array_free(&data.values);
    return ok;
}

// Reads a list of indices, or of lists of them, as p5.js's faces are.
static bool add_indices(const struct call *call, int index, bool may_nest, struct mesh *mesh) {
    struct call items;
    if (!call_spread(call, index, &items))
        return false;
    if (mesh->indices.count + (size_t)items.count > MAX_VERTICES)
        return fail(call->error, ERROR_LIMIT, "the mesh is over the limit of %d indices",
                    MAX_VERTICES);
    for (int i = 0; i < items.count; i++) {
        const struct value item = call_value(&items, i);
        if (may_nest && item.kind == VALUE_LIST) {
            if (!add_indices(&items, i, false, mesh))
                return false;
        } else if (item.kind == VALUE_NUMBER && item.number >= 0 && item.number < MAX_VERTICES &&
                   item.number == floor(item.number)) {
            array_push(&mesh->indices, (uint32_t)item.number);
        } else {
            return call_wrong(&items, i, "the index of a vertex");
        }
    }
    return true;
}

static size_t count_indexed_vertices(const struct mesh *mesh) {
    size_t count = 0;
    array_each (index, &mesh->indices)
        count = *index >= count ? *index + 1 : count;
    return count;
}

// Checks the indices, and strokes the triangles of a mesh that has places, as p5.js would.
static bool finish_indices(struct mesh *mesh, bool has_edges, struct error *error) {
    const size_t needed = count_indexed_vertices(mesh);
    if (needed > mesh->positions.count)
        return fail(error, ERROR_INPUT,
                    "there is an index of %zu, but the mesh has %zu vertices, counted from 0",
                    needed - 1, mesh->positions.count);
    if (mesh->primitive == PRIMITIVE_TRIANGLES) // GL too leaves out an unfinished one
        mesh->indices.count -= mesh->indices.count % 3;
    mesh->edges.count = 0;
    const bool is_filled = mesh->primitive <= PRIMITIVE_TRIANGLE_FAN;
    const size_t step = mesh->primitive == PRIMITIVE_TRIANGLES ? 3 : 1;
    for (size_t i = 2; has_edges && is_filled && i < mesh->indices.count; i += step) {
        const uint32_t *corners = mesh->indices.items;
        const uint32_t first = corners[mesh->primitive == PRIMITIVE_TRIANGLE_FAN ? 0 : i - 2];
        mesh_add_edge(mesh, first, corners[i - 1]);
        mesh_add_edge(mesh, corners[i - 1], corners[i]);
        mesh_add_edge(mesh, corners[i], first);
    }
    return true;
}

// A list of values tells the count for certain. Flat lists leave it to the best guess there is.
static size_t count_vertices(const struct record *attributes, const struct mesh *mesh) {
    size_t nested = 0, flat = 0, placed = 0;
    for (size_t i = 0; i < attributes->count; i++) {
        const struct value value = attributes->fields[i].value;
        const size_t count = value.kind == VALUE_LIST ? value.list->count : 1;
        const struct standard *standard = find_standard(attributes->fields[i].name->bytes);
        if (is_nested(value))
            nested = nested > 1 ? nested : count;
        else if (standard && !is_single(value))
            placed = placed ? placed : count / (size_t)standard->size;
        else if (is_single(value))
            flat = flat ? flat : 1;
        else
            flat = flat > 1 && flat < count ? flat : count;
    }
    const size_t guesses[] = { nested > 1 ? nested : 0, placed, count_indexed_vertices(mesh), flat,
                               nested };
    for (size_t i = 0; i < COUNT_OF(guesses); i++)
        if (guesses[i])
            return guesses[i];
    return 0;
}

enum { OPTION_MODE, OPTION_INDICES, OPTION_ATTRIBUTES, OPTION_COUNT };

static bool read_shape(const struct call *options, const struct record *attributes,
                       struct mesh *mesh) {
    static const struct choice modes[] = {
        { "POINTS", PRIMITIVE_POINTS },
        { "LINES", PRIMITIVE_LINES },
        { "LINE_STRIP", PRIMITIVE_LINE_STRIP },
        { "LINE_LOOP", PRIMITIVE_LINE_LOOP },
        { "TRIANGLES", PRIMITIVE_TRIANGLES },
        { "TRIANGLE_STRIP", PRIMITIVE_TRIANGLE_STRIP },
        { "TRIANGLE_FAN", PRIMITIVE_TRIANGLE_FAN },
        { 0 },
    };
    const bool is_indexed = !call_is(options, OPTION_INDICES, VALUE_NOTHING);
    int mode = PRIMITIVE_TRIANGLES;
    if (!call_choice(options, OPTION_MODE, modes, &mode) ||
        (is_indexed && !add_indices(options, OPTION_INDICES, true, mesh)))
        return false;
    int count = (int)count_vertices(attributes, mesh);
    if (!call_int(options, OPTION_COUNT, &count))
        return false;
    if (count < 0)
        return call_wrong(options, OPTION_COUNT, "a number of vertices");
    if (count > MAX_VERTICES)
        return fail(options->error, ERROR_LIMIT, "the mesh is over the limit of %d vertices",
                    MAX_VERTICES);

    mesh->primitive = (enum primitive)mode;
    memset(array_extend(&mesh->positions, (size_t)count), 0, (size_t)count * sizeof(vec3s));
    for (uint32_t i = 0; !is_indexed && i < (uint32_t)count; i++)
        array_push(&mesh->indices, i);
    return finish_indices(mesh, record_find(attributes, "aPosition"), options->error);
}

static bool run_create_mesh(struct call *call) {
    static const char *const names[] = { "mode", "indices", "attributes", "count", NULL };
    const struct record *attributes = &(struct record){ 0 };
    struct call options;
    if (!call_options(call, 0, names, &options) ||
        !call_record(&options, OPTION_ATTRIBUTES, &attributes))
        return false;
    if (attributes->count == 0 && call_is(&options, OPTION_COUNT, VALUE_NOTHING) &&
        call_is(&options, OPTION_INDICES, VALUE_NOTHING))
        return fail(
            call->error, ERROR_INPUT,
            "createMesh() needs attributes, as in { attributes: { aPosition: [[0, 0], ...] } }");

    struct geometry *geometry = geometry_create(call->stage->renderer, NULL);
    if (!read_shape(&options, attributes, geometry_edit(geometry)))
        return false;
    for (size_t i = 0; i < attributes->count; i++) {
        const struct call field = call_of_field(call, &attributes->fields[i]);
        if (!set_attribute(&field, 0, geometry, attributes->fields[i].name->bytes))
            return false;
    }
    struct mesh_handle *handle =
        (struct mesh_handle *)call_new_handle(call, &mesh_type, RESOURCE_OF(geometry));
    handle->has_edges = record_find(attributes, "aPosition");
    return true;
}

static bool set_indices(struct call *call, struct geometry *geometry) {
    struct mesh *mesh = geometry_edit_array(geometry, MESH_INDICES);
    const bool has_edges = call_self(call, struct mesh_handle)->has_edges;
    mesh->indices.count = mesh->edges.count = 0;
    if (add_indices(call, 1, true, mesh) && finish_indices(mesh, has_edges, call->error))
        return true;
    mesh->indices.count = 0; // they may point past the vertices
    return false;
}

static bool run_set(struct call *call) {
    struct geometry *geometry = handle_of(call->self.object, struct geometry);
    const char *name = "";
    if (!call_text(call, 0, &name))
        return false;
    if (find_standard(name) || mesh_find_attribute(geometry_mesh(geometry), name))
        return set_attribute(call, 1, geometry, name);
    if (strcmp(name, "indices") == 0)
        return set_indices(call, geometry);
    return fail(call->error, ERROR_INPUT,
                "the mesh has no attribute '%s'; give it one in createMesh()", name);
}

static bool run_vertex_property(struct call *call) {
    const char *name = "";
    struct tuple tuple;
    if (!call_text(call, 0, &name) || !call_tuple(call, 1, 0, &tuple))
        return false;
    if (tuple.size < 1 || tuple.size > MAX_ATTRIBUTE_SIZE)
        return call_wrong(call, 1, "1 to 4 numbers");
    if (!check_attribute_count(shape_property_count(call_canvas(call), name), call->error))
        return false;
    shape_vertex_property(call_canvas(call), name, tuple.numbers, tuple.size);
    return true;
}

static const struct command members[] = {
    { "set", "name, values", "Replaces the values of one attribute, or the 'indices', in place.",
      .run = run_set },
    { 0 },
};

static const struct object_type mesh_type = {
    .name = "a mesh",
    .size = sizeof(struct mesh_handle),
    .members = members,
    .base = &geometry_type,
};

static const struct command commands[] = {
    { "createMesh", "options", "A geometry from { mode, attributes, indices, count }, for model().",
      .run = run_create_mesh },
    { "vertexProperty", "name, value",
      "Gives the vertices that follow an attribute, for the scene's own shaders.",
      .run = run_vertex_property, .needs_webgl = true },
    { 0 },
};

const struct subject meshes_subject = {
    .title = "Meshes",
    .commands = commands,
    .types = (const struct object_type *const[]){ &mesh_type, NULL },
};
