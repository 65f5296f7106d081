// Models from files and from text, and the clips that pose them.
#include "cmd/commands/models.h"

#include <string.h>

#include <cglm/struct/vec3.h>

#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "render/geometry/point_normals.h"
#include "render/models/model.h"
#include "render/retained.h"

// How a model is loaded, as one number for the cache: these bits, with the format above them.
enum { NORMALIZE = 1, FLIP_U = 2, FLIP_V = 4, SHARP_EDGES = 8, DROP_STRAYS = 16, FORMAT_UNIT = 32 };

enum { REACH_VERTICES_PER_STEP = 64 }; // a dot product is far less work than a step of the scene

struct model_asset {
    struct asset asset;
    struct model model;
};

struct model_object {
    struct handle handle;
    enum model_format format;
    const struct animation *animation; // the cache's
};

static const struct object_type model_type;

static void flip_uvs(vec2s *uvs, size_t count, int variant) {
    for (size_t i = 0; i < count; i++) {
        uvs[i].x = variant & FLIP_U ? 1 - uvs[i].x : uvs[i].x;
        uvs[i].y = variant & FLIP_V ? 1 - uvs[i].y : uvs[i].y;
    }
}

static bool load(struct model *model, struct model_source source, int variant,
                 struct error *error) {
    source.format = (enum model_format)(variant / FORMAT_UNIT);
    source.is_normalized = variant & NORMALIZE;
    source.has_sharp_edges = variant & SHARP_EDGES;
    source.drops_strays = variant & DROP_STRAYS;
    if (!model_load(model, &source, error))
        return false;
    struct mesh *mesh = &model->mesh;
    flip_uvs(mesh->uvs.items, mesh->uvs.count, variant);
    for (int set = 0; set < MAX_UV_SETS; set++)
        flip_uvs(mesh->material_uvs[set].items, mesh->material_uvs[set].count, variant);
    if (variant & SHARP_EDGES)
        mesh_fill_point_normals(mesh);
    return true;
}

static bool load_asset(struct asset *asset, const struct asset_request *request,
                       struct error *error) {
    const struct model_source source = { .files = request->files, .path = request->path };
    return load(&((struct model_asset *)asset)->model, source, request->variant, error);
}

static size_t asset_bytes(const struct asset *asset) {
    const struct model *model = &((const struct model_asset *)asset)->model;
    return mesh_bytes(&model->mesh) + animation_bytes(model->animation);
}

static void destroy_asset(struct asset *asset) {
    model_free(&((struct model_asset *)asset)->model);
}

static const struct asset_kind model_kind = { .size = sizeof(struct model_asset),
                                              .load = load_asset,
                                              .bytes = asset_bytes,
                                              .destroy = destroy_asset };

const struct model *model_preload(struct assets *assets, struct files *files, const char *path,
                                  struct error *error) {
    const int variant =
        (int)model_format_of(path) * FORMAT_UNIT + NORMALIZE + SHARP_EDGES + DROP_STRAYS;
    const struct asset *asset =
        assets_get(assets, &model_kind, &(struct asset_request){ path, variant, files }, error);
    return asset ? &((const struct model_asset *)asset)->model : NULL;
}

static bool read_file_type(const struct call *call, int index, int *variant) {
    const char *type = NULL;
    if (!call_text(call, index, &type))
        return false;
    if (!type)
        return true;
    if (model_format_of(type) == MODEL_UNKNOWN)
        return call_wrong(call, index, "the ending of a model file, as '.obj', '.stl' or '.glb'");
    *variant = *variant % FORMAT_UNIT + (int)model_format_of(type) * FORMAT_UNIT;
    return true;
}

static bool read_flag(const struct call *call, int index, int flag, int *variant) {
    bool is_set = false;
    if (!call_truth(call, index, &is_set))
        return false;
    *variant |= is_set ? flag : 0;
    return true;
}

static bool read_options(const struct call *call, int index, int *variant) {
    static const char *const names[] = { "fileType",   "normalize",  "flipU", "flipV",
                                         "sharpEdges", "dropStrays", NULL };
    struct call options;
    return call_options(call, index, names, &options) && read_file_type(&options, 0, variant) &&
           read_flag(&options, 1, NORMALIZE, variant) && read_flag(&options, 2, FLIP_U, variant) &&
           read_flag(&options, 3, FLIP_V, variant) &&
           read_flag(&options, 4, SHARP_EDGES, variant) &&
           read_flag(&options, 5, DROP_STRAYS, variant);
}

// p5.js's forms differ in where their callbacks stand. A scene has none, so each argument after the
// first is known by its type.
static bool read_variant(const struct call *call, enum model_format format, int *variant) {
    *variant = (int)format * FORMAT_UNIT;
    for (int i = 1; i < call->count; i++) {
        const bool is_read = call_is(call, i, VALUE_RECORD) ? read_options(call, i, variant)
                             : call_is(call, i, VALUE_TEXT)
                                 ? read_file_type(call, i, variant)
                                 : read_flag(call, i, NORMALIZE, variant);
        if (!is_read)
            return false;
    }
    return true;
}

static bool give_model(struct call *call, struct geometry *geometry, enum model_format format,
                       const struct animation *animation) {
    struct model_object *object =
        (struct model_object *)call_new_handle(call, &model_type, RESOURCE_OF(geometry));
    if (!object)
        return false;
    object->format = format;
    object->animation = animation;
    return true;
}

static bool run_load_model(struct call *call) {
    const char *path = "";
    int variant;
    if (!call_text(call, 0, &path) || !read_variant(call, model_format_of(path), &variant))
        return false;
    const struct model_asset *asset =
        (struct model_asset *)call_asset(call, 0, &model_kind, variant);
    if (!asset)
        return false;
    struct geometry *geometry = geometry_create(call->stage->renderer, &asset->model.mesh);
    return give_model(call, geometry, asset->model.format, asset->model.animation);
}

static bool run_create_model(struct call *call) {
    const char *text = "";
    int variant;
    if (!call_text(call, 0, &text) || !read_variant(call, MODEL_OBJ, &variant))
        return false;
    char *name = path_beside(call->stage->desc.path, "(the text of createModel)");
    const struct model_source source = { .files = call->stage->desc.files, name, text };
    struct model model = { 0 };
    bool is_made = load(&model, source, variant, call->error);
    if (is_made) {
        struct geometry *geometry = geometry_create(call->stage->renderer, NULL);
        *geometry_edit(geometry) = model.mesh;
        model.mesh = (struct mesh){ 0 };
        is_made = give_model(call, geometry, model.format, NULL);
    } else if (strcmp(call->error->place.path, name) == 0) {
        error_prefix(call->error, "line %d of the model: ", call->error->place.line);
        call->error->place = (struct place){ 0 };
    }
    model_free(&model);
    free(name);
    return is_made;
}

static bool refuse_clip(const struct call *call, const struct animation *animation) {
    struct buffer wanted = { 0 };
    for (size_t i = 0; i < animation_clip_count(animation) && wanted.length < MAX_EXCERPT_BYTES;
         i++)
        buffer_format(&wanted, "'%s', ", animation_clip(animation, i).name);
    buffer_format(&wanted, "or a number from 0 to %zu", animation_clip_count(animation) - 1);
    call_wrong(call, 0, wanted.data);
    buffer_free(&wanted);
    return false;
}

// A clip is known by its name, its number, or its record in `clips`.
static bool read_clip(const struct call *call, const struct animation *animation, size_t *clip) {
    struct value wanted = call_value(call, 0);
    if (wanted.kind == VALUE_RECORD && record_find(wanted.record, "name"))
        wanted = *record_find(wanted.record, "name");
    if (!animation)
        return fail(call->error, ERROR_INPUT, "pose() needs a model with clips, and this has none");
    for (*clip = 0; *clip < animation_clip_count(animation); ++*clip) {
        if (wanted.kind == VALUE_TEXT
                ? strcmp(wanted.text->bytes, animation_clip(animation, *clip).name) == 0
                : wanted.kind == VALUE_NUMBER && wanted.number == (double)*clip)
            return true;
    }
    return refuse_clip(call, animation);
}

static bool run_pose(struct call *call) {
    const struct animation *animation = call_self(call, struct model_object)->animation;
    struct geometry *geometry = handle_of(call->self.object, struct geometry);
    double seconds = stage_time(call->stage);
    size_t clip = 0;
    if (!read_clip(call, animation, &clip) || !call_finite(call, 1, &seconds) ||
        !call_spend(call, geometry_mesh(geometry)->positions.count))
        return false;
    geometry_edit_array(geometry, MESH_NORMALS);
    geometry_edit_array(geometry, MESH_TANGENTS);
    return animation_pose(animation, clip, seconds, geometry_edit_array(geometry, MESH_POSITIONS),
                          call->error);
}

static struct value text_value(struct call *call, const char *text) {
    return value_text(call->arena, text, strlen(text));
}

static bool run_clips(struct call *call) {
    const struct animation *animation = call_self(call, struct model_object)->animation;
    struct value *items = call_new_list(call, animation_clip_count(animation));
    for (size_t i = 0; items && i < animation_clip_count(animation); i++) {
        const struct clip clip = animation_clip(animation, i);
        struct field *fields = arena_new(call->arena, struct field, 2);
        fields[0] = (struct field){ text_value(call, "name").text, text_value(call, clip.name) };
        fields[1] =
            (struct field){ text_value(call, "duration").text, value_number(clip.duration) };
        items[i] = value_record(call->arena, fields, 2);
    }
    return items;
}

static const struct mesh *own_mesh(const struct call *call) {
    return geometry_mesh(handle_of(call->self.object, struct geometry));
}

static bool run_reach(struct call *call) {
    const struct mesh *mesh = own_mesh(call);
    vec3s direction;
    if (!call_point(call, &(int){ 0 }, &direction) ||
        !call_spend(call, mesh->positions.count / REACH_VERTICES_PER_STEP))
        return false;
    float reach = -FLT_MAX;
    array_each (position, &mesh->positions)
        reach = glm_max(reach, glms_vec3_dot(*position, direction));
    return call_give_number(call, reach);
}

static bool run_up(struct call *call) {
    const enum model_format format = call_self(call, struct model_object)->format;
    return call_give(call, text_value(call, model_format_up(format)));
}

static bool run_look(struct call *call) {
    const bool is_physical = call_self(call, struct model_object)->format == MODEL_GLTF ||
                             own_mesh(call)->materials.count > 0;
    return call_give(call, text_value(call, is_physical ? "studio" : "plain"));
}

static bool run_vertex_count(struct call *call) {
    return call_give_number(call, (double)own_mesh(call)->positions.count);
}

static const struct command members[] = {
    { "pose", .usage = "clip, [time]", .run = run_pose,
      .about = "Poses a model as a clip, given by name or number, has it after that many "
               "seconds. The clip loops." },
    { "clips", .about = "A record of each clip, with its name and its duration in seconds.",
      .run = run_clips },
    { "reach", .usage = "x, y, z | vector", .run = run_reach,
      .about =
          "How far the model reaches in a direction: the greatest dot product with a vertex." },
    { "up", .about = "The axis that is up by the convention of its format: 'y' or 'z'.",
      .run = run_up },
    { "look", .about = "'studio' if its materials are meant for studioLight(), and else 'plain'.",
      .run = run_look },
    { "vertexCount", .about = "How many vertices it has.", .run = run_vertex_count },
    { 0 },
};

static const struct object_type model_type = {
    .name = "a model",
    .size = sizeof(struct model_object),
    .members = members,
    .base = &geometry_type,
};

static const struct command commands[] = {
    { "loadModel",
      .usage = "path, [normalize], [fileType] | path, options | path, normalize, success, failure, "
               "[fileType]",
      .about = "Reads a " MODEL_FORMAT_LIST " file, or a zip with one. The options are normalize, "
               "flipU, flipV, sharpEdges, dropStrays and fileType.",
      .run = run_load_model, .is_loader = true },
    { "createModel", .usage = "text, [fileType], [normalize] | text, fileType, options",
      .about = "Makes a model from the text of a file: OBJ, unless fileType says otherwise.",
      .run = run_create_model },
    { 0 },
};

const struct subject models_subject = {
    .title = "Models",
    .commands = commands,
    .types = (const struct object_type *const[]){ &model_type, NULL },
};
