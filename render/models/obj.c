// Wavefront OBJ. A first pass gathers coordinates and materials, and a second builds the faces,
// lines and points. As in p5.js there is one vertex for each distinct corner and material, in order
// of first use, and every triangle's edges are stroked.
#include <cglm/struct/vec4.h>

#include "render/geometry/normals.h"
#include "render/models/faces.h"
#include "render/models/mtl.h"
#include "render/models/readers.h"
#include "render/models/scanner.h"

// Vertices at one position that are searched for a match. The hub of a fan may have thousands.
enum { MAX_SEARCHED_VERTICES = 64 };

enum list { POSITIONS, UVS, NORMALS, LIST_COUNT };

// Places in the three lists, counted from 1; 0 is "none".
struct corner {
    uint32_t places[LIST_COUNT];
};

// What one of the mesh's vertices was made from.
struct origin {
    uint32_t uv, normal, material;
    uint32_t earlier; // the vertex before it with the same position, plus one
};

struct obj {
    const struct model_source *source;
    struct scanner scanner;
    struct mesh *mesh;

    ARRAY(vec3s) positions;
    ARRAY(vec4s) colors; // empty, or one for each position
    ARRAY(vec2s) uvs;
    ARRAY(vec3s) normals;
    struct mtl_materials materials;
    bool has_elements;

    int64_t passed[LIST_COUNT]; // how much of each list lies above, for negative indices
    const struct mtl_material *material;
    uint32_t *latest; // for each position, its newest vertex plus one
    ARRAY(struct origin) origins;
    ARRAY(uint32_t) element;
    bool has_loose_index, has_short_element;
};

static void pad_colors(struct obj *obj, size_t count) {
    while (obj->colors.count < count)
        array_push(&obj->colors, glms_vec4_one());
}

static bool read_position(struct obj *obj) {
    vec4s color = glms_vec4_one();
    if (!scanner_position(&obj->scanner, array_extend(&obj->positions, 1)))
        return false;
    if (scanner_numbers(&obj->scanner, color.raw, 3) == 3) {
        pad_colors(obj, obj->positions.count - 1);
        array_push(&obj->colors, color);
    }
    return true;
}

static bool read_uv(struct obj *obj) {
    vec2s uv = { 0 };
    const int count = scanner_numbers(&obj->scanner, uv.raw, 2);
    array_push(&obj->uvs, uv);
    return count == 2 || *obj->scanner.at || scanner_expected(&obj->scanner, "u and v");
}

static bool gather_line(struct obj *obj) {
    struct scanner *scanner = &obj->scanner;
    const struct word keyword = scanner_word(scanner);
    if (word_is(keyword, "v"))
        return read_position(obj);
    if (word_is(keyword, "vt"))
        return read_uv(obj);
    if (word_is(keyword, "vn"))
        array_push(&obj->normals, scanner_normal(scanner));
    obj->has_elements |= word_is(keyword, "f") || word_is(keyword, "l") || word_is(keyword, "p");
    if (!word_is(keyword, "mtllib"))
        return true;
    char *names = scanner_name(scanner);
    const bool is_loaded = mtl_load(&obj->materials, obj->source->path, names);
    free(names);
    return is_loaded;
}

// Colours run to 1 in most files and to 255 in some.
static void settle_colors(struct obj *obj) {
    float most = 0;
    array_each (color, &obj->colors)
        most = fmaxf(most, glms_vec4_max(*color));
    array_each (color, &obj->colors) {
        *color = glms_vec4_clamp(glms_vec4_divs(*color, most >= 2 ? 255 : 1), 0, 1);
        color->w = 1;
    }
    if (obj->colors.count)
        pad_colors(obj, obj->positions.count);
}

static vec2s uv_of(const struct obj *obj, uint32_t place) {
    if (!place)
        return (vec2s){ 0 };
    vec2s uv = obj->uvs.items[place - 1];
    for (int i = 0; obj->material && i < 2; i++)
        uv.raw[i] =
            uv.raw[i] * obj->material->texture_scale.raw[i] + obj->material->texture_offset.raw[i];
    return (vec2s){ { uv.x, 1 - uv.y } };
}

static void add_vertex(struct obj *obj, struct corner corner) {
    struct mesh *mesh = obj->mesh;
    const uint32_t position = corner.places[POSITIONS] - 1, normal = corner.places[NORMALS];
    array_push(&mesh->positions, obj->positions.items[position]);
    if (obj->uvs.count)
        array_push(&mesh->uvs, uv_of(obj, corner.places[UVS]));
    if (obj->normals.count)
        array_push(&mesh->normals, normal ? obj->normals.items[normal - 1] : (vec3s){ 0 });
    if (obj->colors.count)
        array_push(&mesh->colors, obj->colors.items[position]);
    else if (obj->materials.all.count)
        array_push(&mesh->colors, obj->material ? obj->material->color : glms_vec4_one());
}

static uint32_t vertex_for(struct obj *obj, struct corner corner) {
    uint32_t *latest = &obj->latest[corner.places[POSITIONS] - 1];
    const struct origin wanted = { corner.places[UVS], corner.places[NORMALS],
                                   obj->material ? (uint32_t)obj->material->order + 1 : 0,
                                   *latest };
    for (uint32_t i = 0, number = *latest; number && i < MAX_SEARCHED_VERTICES; i++) {
        const struct origin *origin = &obj->origins.items[number - 1];
        if (origin->uv == wanted.uv && origin->normal == wanted.normal &&
            origin->material == wanted.material)
            return number - 1;
        number = origin->earlier;
    }
    while (obj->origins.count <= obj->mesh->positions.count) // tessellating adds vertices too
        array_push(&obj->origins, wanted);
    add_vertex(obj, corner);
    *latest = (uint32_t)obj->mesh->positions.count;
    return *latest - 1;
}

// Gives the place that an index names, or 0 if there is no such place.
static uint32_t read_index(const struct obj *obj, const char **cursor, enum list list) {
    const size_t counts[] = { obj->positions.count, obj->uvs.count, obj->normals.count };
    const bool is_negative = **cursor == '-';
    const char *at = *cursor + is_negative;
    int64_t index = 0;
    for (; is_digit(*at); *cursor = ++at)
        if (index <= UINT32_MAX)
            index = index * 10 + (*at - '0');
    if (is_negative && index)
        index = obj->passed[list] + 1 - index;
    return index > 0 && (size_t)index <= counts[list] ? (uint32_t)index : 0;
}

// Reads "v", "v/vt", "v//vn" or "v/vt/vn". `form` gains a bit for each index that is written.
static bool read_corner(struct obj *obj, struct corner *corner, unsigned *form) {
    const char *at = obj->scanner.at;
    for (enum list list = POSITIONS; list < LIST_COUNT && (list == POSITIONS || *at == '/');
         list++) {
        at += list != POSITIONS;
        const char *first = at;
        corner->places[list] = read_index(obj, &at, list);
        *form |= (unsigned)(at != first) << list;
        obj->has_loose_index |= at != first && !corner->places[list];
    }
    if (!is_separator(*at) || !(*form & 1 << POSITIONS))
        return scanner_expected(&obj->scanner, "a vertex's number");
    if (!corner->places[POSITIONS]) {
        error_set(obj->scanner.error, ERROR_INPUT, "there is no such vertex: the file has %zu",
                  obj->positions.count);
        return scanner_place_error(&obj->scanner);
    }
    obj->scanner.at = at;
    return true;
}

static bool read_corners(struct obj *obj, size_t least) {
    unsigned first_form = 0, form = 0;
    obj->element.count = 0;
    while (scanner_has_more(&obj->scanner)) {
        struct corner corner = { 0 };
        form = 0;
        if (!read_corner(obj, &corner, &form))
            return false;
        first_form = first_form ? first_form : form;
        const uint32_t vertex = vertex_for(obj, corner);
        array_push(&obj->element, vertex);
    }
    // An OBJ has no mark at its end, so only a ragged last line shows that it was cut.
    if (!*obj->scanner.at && first_form & ~form)
        return scanner_expected(&obj->scanner, "the rest of the corner");
    if (obj->element.count < least && scanner_is_finished(&obj->scanner))
        return scanner_expected(&obj->scanner, "another corner");
    obj->has_short_element |= obj->element.count < least;
    return true;
}

static void end_part(struct obj *obj, enum primitive primitive) {
    struct mesh_part look = obj->material ? obj->material->look : (struct mesh_part){ 0 };
    look.primitive = primitive;
    look.has_colors |= obj->colors.count > 0;
    model_end_part(obj->mesh, look);
}

static bool read_element(struct obj *obj, enum primitive primitive, size_t least) {
    struct mesh *mesh = obj->mesh;
    struct error *error = obj->scanner.error;
    if (!read_corners(obj, least))
        return false;
    const uint32_t *corners = obj->element.items;
    const size_t count = obj->element.count;
    if (primitive == PRIMITIVE_TRIANGLES && !model_add_face(mesh, corners, count, error))
        return scanner_place_error(&obj->scanner);
    for (size_t i = 0; primitive != PRIMITIVE_TRIANGLES && i + least <= count; i++)
        memcpy(array_extend(&mesh->indices, least), corners + i, least * sizeof *corners);
    end_part(obj, primitive);
    return model_check_size(obj->source, mesh->indices.count, error);
}

static bool build_line(struct obj *obj) {
    const struct word keyword = scanner_word(&obj->scanner);
    if (word_is(keyword, "f"))
        return read_element(obj, PRIMITIVE_TRIANGLES, 3);
    if (word_is(keyword, "l"))
        return read_element(obj, PRIMITIVE_LINES, 2);
    if (word_is(keyword, "p"))
        return read_element(obj, PRIMITIVE_POINTS, 1);
    obj->passed[POSITIONS] += word_is(keyword, "v");
    obj->passed[UVS] += word_is(keyword, "vt");
    obj->passed[NORMALS] += word_is(keyword, "vn");
    if (!word_is(keyword, "usemtl"))
        return true;
    char *name = scanner_name(&obj->scanner);
    const bool is_used = mtl_use(&obj->materials, name, &obj->material);
    free(name);
    return is_used;
}

static bool run_pass(struct obj *obj, bool (*read_line)(struct obj *obj)) {
    obj->scanner.at = obj->scanner.text;
    do {
        if (!read_line(obj))
            return false;
    } while (scanner_next_line(&obj->scanner));
    return true;
}

// Bare vertices are a point cloud, unless there are signs that faces were to follow.
static bool build_cloud(struct obj *obj) {
    const size_t count = obj->positions.count;
    if (obj->uvs.count || (obj->normals.count && obj->normals.count != count))
        return scanner_expected(&obj->scanner, "faces");
    if (count && !obj->colors.count && !obj->normals.count)
        warn(obj->scanner.error, "'%s' has no faces, so its vertices are drawn as points",
             obj->source->path);
    for (uint32_t i = 1; i <= count; i++) {
        add_vertex(obj, (struct corner){ { i, 0, obj->normals.count ? i : 0 } });
        array_push(&obj->mesh->indices, i - 1);
    }
    end_part(obj, PRIMITIVE_POINTS);
    return true;
}

static bool build(struct obj *obj) {
    struct error *error = obj->scanner.error;
    obj->scanner.is_relative = obj->source->is_normalized;
    if (!run_pass(obj, gather_line) || !model_check_size(obj->source, obj->positions.count, error))
        return false;
    settle_colors(obj);
    if (!obj->has_elements)
        return build_cloud(obj);
    obj->latest = memory_zeroed(obj->positions.count, sizeof *obj->latest);
    if (!run_pass(obj, build_line))
        return false;
    if (obj->has_loose_index)
        warn(error, "'%s' uses normals or texture coordinates that it does not have",
             obj->source->path);
    if (obj->has_short_element)
        warn(error, "'%s' has faces or lines with too few corners, which are left out",
             obj->source->path);
    return true;
}

bool obj_read(struct model *model, const struct model_source *source, struct buffer *content,
              struct error *error) {
    struct mesh *mesh = &model->mesh;
    struct obj obj = { source, .mesh = mesh,
                       .materials.textures = { mesh, source->files, .error = error } };
    const bool is_read = scanner_start(&obj.scanner, source->path, content, error) && build(&obj);
    array_free(&obj.positions);
    array_free(&obj.colors);
    array_free(&obj.uvs);
    array_free(&obj.normals);
    array_free(&obj.origins);
    array_free(&obj.element);
    free(obj.latest);
    mtl_free(&obj.materials);
    buffer_free(content);
    if (!is_read)
        return false;
    mesh_outline_triangles(mesh);
    if (source->has_sharp_edges)
        mesh_mend_normals_sharply(mesh);
    else
        mesh_mend_normals(mesh);
    return true;
}
