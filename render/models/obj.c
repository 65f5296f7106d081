// Wavefront OBJ. A first pass gathers coordinates and materials, and a second builds the faces,
// lines and points. As in p5.js there is one vertex for each distinct corner and material, in order
// of first use, and every triangle's edges are stroked.
#include <cglm/struct/vec4.h>

#include "render/geometry/normals.h"
#include "render/models/faces.h"
#include "render/models/model.h"
#include "render/models/mtl.h"
#include "render/models/readers.h"
#include "render/models/scanner.h"

// Vertices at one position that are searched for a match. The hub of a fan may have thousands.
enum { MAX_SEARCHED_VERTICES = 64 };

enum obj_list { POSITIONS, UVS, NORMALS, LIST_COUNT };

// Indices into the three lists, counted from 1; 0 is "none".
struct obj_corner {
    uint32_t indices[LIST_COUNT];
};

// What tells apart the mesh's vertices that share a position.
struct vertex_key {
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

    int64_t seen_counts[LIST_COUNT]; // of each list's entries so far, for negative indices
    const struct mtl_material *material;
    uint32_t *latest; // for each position, its newest vertex plus one
    ARRAY(struct vertex_key) keys;
    ARRAY(uint32_t) element;
    bool has_undefined_index, has_short_element;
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
static void scale_colors(struct obj *obj) {
    float largest = 0;
    array_each (color, &obj->colors)
        largest = fmaxf(largest, glms_vec4_max(*color));
    array_each (color, &obj->colors) {
        *color = glms_vec4_clamp(glms_vec4_divs(*color, largest >= 2 ? 255 : 1), 0, 1);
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

static void add_vertex(struct obj *obj, struct obj_corner corner) {
    struct mesh *mesh = obj->mesh;
    const uint32_t position = corner.indices[POSITIONS] - 1, normal = corner.indices[NORMALS];
    array_push(&mesh->positions, obj->positions.items[position]);
    if (obj->uvs.count)
        array_push(&mesh->uvs, uv_of(obj, corner.indices[UVS]));
    if (obj->normals.count)
        array_push(&mesh->normals, normal ? obj->normals.items[normal - 1] : (vec3s){ 0 });
    if (obj->colors.count)
        array_push(&mesh->colors, obj->colors.items[position]);
    else if (obj->materials.all.count)
        array_push(&mesh->colors, obj->material ? obj->material->color : glms_vec4_one());
}

static uint32_t vertex_for(struct obj *obj, struct obj_corner corner) {
    uint32_t *latest = &obj->latest[corner.indices[POSITIONS] - 1];
    const struct vertex_key wanted = { corner.indices[UVS], corner.indices[NORMALS],
                                       obj->material ? (uint32_t)obj->material->order + 1 : 0,
                                       *latest };
    for (uint32_t i = 0, number = *latest; number && i < MAX_SEARCHED_VERTICES; i++) {
        const struct vertex_key *key = &obj->keys.items[number - 1];
        if (key->uv == wanted.uv && key->normal == wanted.normal &&
            key->material == wanted.material)
            return number - 1;
        number = key->earlier;
    }
    while (obj->keys.count <= obj->mesh->positions.count) // tessellating adds vertices too
        array_push(&obj->keys, wanted);
    add_vertex(obj, corner);
    *latest = (uint32_t)obj->mesh->positions.count;
    return *latest - 1;
}

// Reads an index, and resolves a negative one. Gives 0 if it is out of range.
static uint32_t read_index(const struct obj *obj, const char **cursor, enum obj_list list) {
    const size_t counts[] = { obj->positions.count, obj->uvs.count, obj->normals.count };
    const bool is_negative = **cursor == '-';
    const char *at = *cursor + is_negative;
    int64_t index = 0;
    for (; is_digit(*at); *cursor = ++at)
        if (index <= UINT32_MAX)
            index = index * 10 + (*at - '0');
    if (is_negative && index)
        index = obj->seen_counts[list] + 1 - index;
    return index > 0 && (size_t)index <= counts[list] ? (uint32_t)index : 0;
}

// Reads "v", "v/vt", "v//vn" or "v/vt/vn". `form` gains a bit for each index that is written.
static bool read_corner(struct obj *obj, struct obj_corner *corner, unsigned *form) {
    const char *at = obj->scanner.at;
    for (enum obj_list list = POSITIONS; list < LIST_COUNT && (list == POSITIONS || *at == '/');
         list++) {
        at += list != POSITIONS;
        const char *first = at;
        corner->indices[list] = read_index(obj, &at, list);
        *form |= (unsigned)(at != first) << list;
        obj->has_undefined_index |= at != first && !corner->indices[list];
    }
    if (!is_separator(*at) || !(*form & 1 << POSITIONS))
        return scanner_expected(&obj->scanner, "a vertex's number");
    if (!corner->indices[POSITIONS]) {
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
        struct obj_corner corner = { 0 };
        form = 0;
        if (!read_corner(obj, &corner, &form))
            return false;
        first_form = first_form ? first_form : form;
        const uint32_t vertex = vertex_for(obj, corner);
        array_push(&obj->element, vertex);
    }
    // An OBJ has no mark at its end, so only an incomplete last line shows that it was cut.
    if (!*obj->scanner.at && first_form & ~form)
        return scanner_expected(&obj->scanner, "the rest of the corner");
    if (obj->element.count < least && scanner_is_finished(&obj->scanner))
        return scanner_expected(&obj->scanner, "another corner");
    obj->has_short_element |= obj->element.count < least;
    return true;
}

static void end_part(struct obj *obj, enum primitive primitive) {
    struct mesh_part part = obj->material ? obj->material->part : (struct mesh_part){ 0 };
    part.primitive = primitive;
    part.has_colors |= obj->colors.count > 0;
    model_end_part(obj->mesh, part);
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
    obj->seen_counts[POSITIONS] += word_is(keyword, "v");
    obj->seen_counts[UVS] += word_is(keyword, "vt");
    obj->seen_counts[NORMALS] += word_is(keyword, "vn");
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
        add_vertex(obj, (struct obj_corner){ { i, 0, obj->normals.count ? i : 0 } });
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
    scale_colors(obj);
    if (!obj->has_elements)
        return build_cloud(obj);
    obj->latest = memory_zeroed(obj->positions.count, sizeof *obj->latest);
    if (!run_pass(obj, build_line))
        return false;
    if (obj->has_undefined_index)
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
                       .materials.textures = { mesh, source, .error = error } };
    const bool is_read = scanner_start(&obj.scanner, source->path, content, error) && build(&obj);
    memcpy(model->facts.origin, obj.scanner.origin, sizeof obj.scanner.origin);
    array_free(&obj.positions);
    array_free(&obj.colors);
    array_free(&obj.uvs);
    array_free(&obj.normals);
    array_free(&obj.keys);
    array_free(&obj.element);
    free(obj.latest);
    mtl_free(&obj.materials);
    buffer_free(content);
    if (!is_read)
        return false;
    mesh_outline_triangles(mesh);
    if (source->has_sharp_edges)
        mesh_fill_creased_normals(mesh);
    else
        mesh_fill_normals(mesh);
    return true;
}
