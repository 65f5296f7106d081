// Retained geometry: building it, drawing it, and its methods and fields.
#include <cglm/struct/vec3.h>

#include "cmd/api/series.h"
#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "render/retained.h"
#include "render/solids.h"

static struct geometry *self_of(const struct call *call) {
    return handle_of(call->self.object, struct geometry);
}

static bool run_end(struct call *call) {
    struct geometry *geometry = canvas_end_geometry(call_canvas(call), call->error);
    return call_new_handle(call, &geometry_type, RESOURCE_OF(geometry));
}

// buildGeometry { } too.
static bool run_begin(struct call *call) {
    return canvas_begin_geometry(call_canvas(call), call->error) &&
           (!call->block || (call_block(call) && run_end(call)));
}

static bool run_model(struct call *call) {
    const struct object *object = call_object(call, 0, &geometry_type);
    int count = 1;
    return object && call_instances(call, 1, &count) &&
           draw_geometry(call_canvas(call), handle_of(object, struct geometry), count, call->error);
}

static bool run_free(struct call *call) {
    const struct object *object = call_object(call, 0, &geometry_type);
    if (object)
        geometry_release(handle_of(object, struct geometry));
    return object != NULL;
}

// The methods that change it give it back, so that they can be chained.
static struct mesh *edit(struct call *call) {
    call->result = call->self;
    return call_spend(call, geometry_mesh(self_of(call))->positions.count)
               ? geometry_edit(self_of(call))
               : NULL;
}

static bool run_compute_normals(struct call *call) {
    static const struct choice shadings[] = { { "FLAT", false }, { "SMOOTH", true }, { 0 } };
    int is_smooth = false, decimals = 3;
    struct call options;
    if (!call_choice(call, 0, shadings, &is_smooth) ||
        !call_options(call, 1, (const char *const[]){ "roundToPrecision", NULL }, &options) ||
        !call_int(&options, 0, &decimals))
        return false;
    if (decimals < 0 || decimals > 15)
        return call_wrong(&options, 0, "0 to 15");
    struct mesh *mesh = edit(call);
    if (mesh)
        mesh_compute_normals(mesh, is_smooth, decimals);
    return mesh != NULL;
}

static bool run_normalize(struct call *call) {
    struct mesh *mesh = edit(call);
    if (mesh)
        mesh_normalize(mesh);
    return mesh != NULL;
}

static bool run_clear_colors(struct call *call) {
    struct mesh *mesh = edit(call);
    if (!mesh)
        return false;
    mesh->colors.count = 0;
    array_each (part, &mesh->parts)
        part->has_colors = false;
    return true;
}

static bool run_flip(struct call *call) {
    struct mesh *mesh = edit(call);
    if (!mesh)
        return false;
    array_each (uv, &mesh->uvs)
        uv->raw[call->command->variant] = 1 - uv->raw[call->command->variant];
    return true;
}

static bool run_make_edges(struct call *call) {
    struct mesh *mesh = edit(call);
    if (mesh && mesh->primitive == PRIMITIVE_TRIANGLES) {
        mesh->edges.count = 0;
        mesh_outline_triangles(mesh);
    }
    return mesh != NULL;
}

static bool give_point(struct call *call, vec3s point) {
    return call_give_vector(call, point.x, point.y, point.z);
}

static bool run_bounding_box(struct call *call) {
    static const struct text names[] = { { "min", .length = 3 },
                                         { "max", .length = 3 },
                                         { "size", .length = 4 },
                                         { "offset", .length = 6 } };
    const struct mesh *mesh = geometry_mesh(self_of(call));
    const struct bounds box = mesh_bounds(mesh);
    const vec3s points[] = { box.min, box.max, glms_vec3_sub(box.max, box.min),
                             glms_vec3_center(box.min, box.max) };
    struct field *fields = arena_new(call->arena, struct field, COUNT_OF(names));
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        give_point(call, points[i]);
        fields[i] = (struct field){ &names[i], call->result };
    }
    return call_spend(call, mesh->positions.count) &&
           call_give(call, value_record(call->arena, fields, COUNT_OF(names)));
}

enum geometry_field { VERTICES, NORMALS, UVS, COLORS, FACES, EDGES };

static bool give_indices(struct call *call, const uint32_t *indices, size_t count) {
    struct value *items = call_new_list(call, count);
    for (size_t i = 0; items && i < count; i++)
        items[i] = value_number(indices[i]);
    return items != NULL;
}

static bool give_item(struct call *call, size_t i) {
    const struct mesh *mesh = geometry_mesh(self_of(call));
    switch ((enum geometry_field)call->command->variant) {
    case VERTICES: return give_point(call, mesh->positions.items[i]);
    case NORMALS: return give_point(call, mesh->normals.items[i]);
    case UVS: return call_give_number(call, mesh->uvs.items[i / 2].raw[i % 2]);
    case COLORS: return call_give_number(call, mesh->colors.items[i / 4].raw[i % 4]);
    case FACES: return give_indices(call, &mesh->indices.items[3 * i], 3);
    default:
        return give_indices(call,
                            (uint32_t[]){ mesh->edges.items[i].from, mesh->edges.items[i].to }, 2);
    }
}

static size_t count_of(const struct call *call) {
    const struct mesh *mesh = geometry_mesh(self_of(call));
    const size_t counts[] = {
        [VERTICES] = mesh->positions.count,
        [NORMALS] = mesh->normals.count,
        [UVS] = 2 * mesh->uvs.count,
        [COLORS] = 4 * mesh->colors.count,
        [FACES] = mesh->primitive == PRIMITIVE_TRIANGLES ? mesh->indices.count / 3 : 0,
        [EDGES] = mesh->edges.count,
    };
    return counts[call->command->variant];
}

// Working out an index may have changed the geometry since it was counted.
static bool give_checked_item(struct call *call, size_t index) {
    return index < count_of(call)
               ? give_item(call, index)
               : fail(call->error, ERROR_INPUT, "the geometry no longer has an item %zu", index);
}

static bool get_series(struct call *call) {
    return call_give_series(call, count_of(call), give_checked_item);
}

static const char NO_GRID[] = "it is for the grids of new p5.Geometry; give createMesh() its "
                              "indices, and use computeNormals(SMOOTH)",
                  NO_SAVING[] = "a scene cannot write files";

static const struct command members[] = {
    { "computeNormals", "[shading], [options]",
      "Works out its normals, FLAT or SMOOTH. { roundToPrecision: 3 } says which vertices are one.",
      .run = run_compute_normals },
    { "normalize", "", "Centres it, and scales its longest side to 200.", .run = run_normalize },
    { "clearColors", "", "Drops its own colours, so that the fill counts.",
      .run = run_clear_colors },
    { "flipU", "", "Mirrors its texture from left to right.", .run = run_flip, .variant = 0 },
    { "flipV", "", "Mirrors its texture from top to bottom.", .run = run_flip, .variant = 1 },
    { "makeEdgesFromFaces", "", "Makes every side of its triangles an edge to stroke.",
      .run = run_make_edges },
    { "calculateBoundingBox", "", "A record of the vectors min, max, size and offset.",
      .run = run_bounding_box },
    { "vertices", NULL, "Its vertices, as vectors.", .run = get_series, .variant = VERTICES },
    { "vertexNormals", NULL, "Their normals.", .run = get_series, .variant = NORMALS },
    { "uvs", NULL, "Their texture coordinates, two numbers each.", .run = get_series,
      .variant = UVS },
    { "vertexColors", NULL, "Their colours, four numbers from 0 to 1 each.", .run = get_series,
      .variant = COLORS },
    { "faces", NULL, "Its triangles, as lists of three indices.", .run = get_series,
      .variant = FACES },
    { "edges", NULL, "Its edges, as lists of two indices.", .run = get_series, .variant = EDGES },
    { "computeFaces", .refusal = NO_GRID },
    { "averageNormals", .refusal = NO_GRID },
    { "averagePoleNormals", .refusal = NO_GRID },
    { "saveObj", .refusal = NO_SAVING },
    { "saveStl", .refusal = NO_SAVING },
    { 0 },
};

const struct object_type geometry_type = { "a geometry", sizeof(struct handle), .members = members,
                                           .is_handle = true };

static const struct command commands[] = {
    { "buildGeometry", "{ }", "A geometry of the block's shapes, with their fills.",
      .run = run_begin, .needs_webgl = true },
    { "beginGeometry", "", "Gathers the shapes that follow, in place of drawing them.",
      .run = run_begin, .needs_webgl = true },
    { "endGeometry", "", "The geometry of those shapes.", .run = run_end, .needs_webgl = true },
    { "model", "geometry, [count]", "Draws a geometry, as so many instances.", .run = run_model,
      .needs_webgl = true },
    { "freeGeometry", "geometry", "Gives back its memory on the device. It can still be drawn.",
      .run = run_free, .needs_webgl = true },
    { 0 },
};

const struct subject geometries_subject = {
    "Geometry", commands, .types = (const struct object_type *const[]){ &geometry_type, NULL }
};
