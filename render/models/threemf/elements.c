#include "render/models/threemf/elements.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "raster/base/limits.h"
#include "render/geometry/mesh.h"
#include "render/models/scanner.h"
#include "render/models/threemf/xml.h"

enum { MAX_GROUP_COLUMNS = 32 }; // layers of multi-properties, or constituents of a composite

struct part_reader {
    struct xml_reader xml;
    struct threemf_part *part;
};

static struct threemf_part *part_of(struct xml_reader *reader) {
    return ((struct part_reader *)reader)->part;
}

// The resource whose element is open.
static struct threemf_resource *current(struct xml_reader *reader) {
    return &array_last(&part_of(reader)->resources);
}

static const char *text_attribute(const struct xml_reader *reader, const char *name) {
    const char *text = xml_attribute(reader, name);
    return text ? text : "";
}

static uint32_t to_index(double value) {
    return value >= 0 && value < THREEMF_NONE && value == floor(value) ? (uint32_t)value
                                                                       : THREEMF_NONE;
}

uint32_t threemf_parse_index(const char *text) {
    double value;
    return text && parse_number(&text, &value) ? to_index(value) : THREEMF_NONE;
}

static uint32_t index_attribute(const struct xml_reader *reader, const char *name) {
    return threemf_parse_index(xml_attribute(reader, name));
}

static bool number_attribute(struct xml_reader *reader, const char *name, double *value) {
    const char *text = text_attribute(reader, name), *at = text;
    if (!parse_number(&at, value) || *at == '#')
        return fail(reader->error, ERROR_INPUT, "expected a number for '%s', not '%.40s'", name,
                    text);
    return fabs(*value) <= MAX_COORDINATE / 2 ||
           fail(reader->error, ERROR_LIMIT, "'%s' is past the limit of %g", name,
                MAX_COORDINATE / 2);
}

// Gives the next space-separated word, which is empty at the end.
static struct word next_word(const char **cursor) {
    const char *start = *cursor + strspn(*cursor, " ");
    *cursor = start + strcspn(start, " ");
    return (struct word){ start, (size_t)(*cursor - start) };
}

static bool is_known_extension(const char *uri) {
    static const char *const known[] = {
        "/core/",         "/material/",     "/production/",        "/beamlattice/", "/slice/",
        "/trianglesets/", "/displacement/", "/booleanoperations/", "/volumetric/"
    };
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (strstr(uri, known[i]))
            return true;
    return false;
}

static bool start_model(struct xml_reader *reader) {
    static const struct {
        const char *name;
        double millimetres;
    } units[] = { { "micron", 0.001 },
                  { "centimeter", 10 },
                  { "inch", 25.4 },
                  { "foot", 304.8 },
                  { "meter", 1000 } };
    struct threemf_part *part = part_of(reader);
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (strcasecmp(text_attribute(reader, "unit"), units[i].name) == 0)
            part->unit = units[i].millimetres;
    const char *prefixes = text_attribute(reader, "requiredextensions");
    struct word prefix = next_word(&prefixes);
    for (int i = 0; prefix.length && i < MAX_GROUP_COLUMNS; i++, prefix = next_word(&prefixes)) {
        char *declaration = string_format("xmlns:%.*s", (int)prefix.length, prefix.text);
        const char *uri = xml_attribute(reader, declaration);
        if (uri && !is_known_extension(uri))
            array_push(&part->unknown_extensions, string_copy(uri));
        free(declaration);
    }
    return true;
}

static void note_display_properties(struct xml_reader *reader) {
    if (xml_prefixed_attribute(reader, "displaypropertiesid"))
        current(reader)->omissions |= THREEMF_DISPLAY_PROPERTIES;
}

static bool add_resource(struct xml_reader *reader, enum threemf_kind kind) {
    struct threemf_resource *resource = array_extend(&part_of(reader)->resources, 1);
    memset(resource, 0, sizeof *resource);
    resource->id = index_attribute(reader, "id");
    resource->kind = kind;
    note_display_properties(reader);
    return resource->id != THREEMF_NONE ||
           fail(reader->error, ERROR_INPUT, "a resource has no number as its id");
}

static bool start_object(struct xml_reader *reader) {
    if (!add_resource(reader, THREEMF_OBJECT))
        return false;
    const uint32_t given = index_attribute(reader, "pindex");
    const uint32_t index = given == THREEMF_NONE ? 0 : given;
    current(reader)->object.defaults =
        (struct threemf_properties){ index_attribute(reader, "pid"), { index, index, index } };
    if (xml_prefixed_attribute(reader, "slicestackid"))
        current(reader)->omissions |= THREEMF_SLICES;
    return true;
}

static bool start_mesh(struct xml_reader *reader) {
    if (xml_prefixed_attribute(reader, "volumeid"))
        current(reader)->omissions |= THREEMF_VOLUMES;
    return true;
}

static bool start_vertex(struct xml_reader *reader) {
    struct threemf_object *object = &current(reader)->object;
    double at[3];
    if (!number_attribute(reader, "x", &at[0]) || !number_attribute(reader, "y", &at[1]) ||
        !number_attribute(reader, "z", &at[2]))
        return false;
    if (!object->vertices.count)
        memcpy(object->origin, at, sizeof at);
    vec3s *vertex = array_extend(&object->vertices, 1);
    for (int i = 0; i < 3; i++)
        vertex->raw[i] = (float)(at[i] - object->origin[i]);
    return true;
}

// A triangle without `p1` has the object's property, and one without `p2` and `p3` is uniform.
static struct threemf_properties triangle_properties(struct xml_reader *reader) {
    const struct threemf_properties defaults = current(reader)->object.defaults;
    struct threemf_properties own = { index_attribute(reader, "pid"),
                                      { index_attribute(reader, "p1"),
                                        index_attribute(reader, "p2"),
                                        index_attribute(reader, "p3") } };
    if (own.indices[0] == THREEMF_NONE)
        return defaults;
    if (own.group_id == THREEMF_NONE)
        own.group_id = defaults.group_id;
    for (int i = 1; i < 3; i++)
        if (own.indices[i] == THREEMF_NONE)
            own.indices[i] = own.indices[0];
    return own;
}

static bool start_triangle(struct xml_reader *reader) {
    static const char *const names[] = { "v1", "v2", "v3" };
    struct threemf_resource *resource = current(reader);
    struct threemf_triangle triangle = { .properties = triangle_properties(reader) };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        triangle.vertices[i] = index_attribute(reader, names[i]);
        if (triangle.vertices[i] >= resource->object.vertices.count)
            return fail(reader->error, ERROR_INPUT,
                        "a triangle uses a vertex that its mesh does not have: %s is '%.40s'",
                        names[i], text_attribute(reader, names[i]));
    }
    if (xml_attribute(reader, "paint_color") || xml_attribute(reader, "slic3rpe:mmu_segmentation"))
        resource->omissions |= THREEMF_PAINTING;
    array_push(&resource->object.triangles, triangle);
    return true;
}

static bool read_instance(struct xml_reader *reader, struct threemf_instance *instance) {
    const char *path = xml_prefixed_attribute(reader, "path");
    *instance = (struct threemf_instance){
        .object_id = index_attribute(reader, "objectid"),
        .path = path && *path ? string_copy(path) : NULL,
        .transform = { { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 }, { 0, 0, 0 } } },
    };
    const char *at = text_attribute(reader, "transform");
    if (!at[strspn(at, " ")])
        return true;
    int count = 0;
    while (count < 12 && parse_number(&at, &instance->transform.rows[count / 3][count % 3]))
        count++;
    return (count == 12 && !next_word(&at).length) ||
           fail(reader->error, ERROR_INPUT, "a transform does not have twelve numbers");
}

static bool start_component(struct xml_reader *reader) {
    struct threemf_object *object = &current(reader)->object;
    return read_instance(reader, array_extend(&object->components, 1));
}

static bool start_item(struct xml_reader *reader) {
    struct threemf_part *part = part_of(reader);
    return read_instance(reader, array_extend(&part->items, 1));
}

static bool start_beam_lattice(struct xml_reader *reader) {
    current(reader)->omissions |= THREEMF_BEAMS;
    return true;
}

static bool start_displacement_mesh(struct xml_reader *reader) {
    current(reader)->omissions |= THREEMF_DISPLACEMENT;
    return true;
}

// The object that the operations start from is drawn in place of their result.
static bool start_boolean_shape(struct xml_reader *reader) {
    current(reader)->omissions |= THREEMF_BOOLEANS;
    return start_component(reader);
}

static bool start_volume(struct xml_reader *reader) {
    current(reader)->omissions |= THREEMF_VOLUMES;
    return true;
}

static bool start_base_materials(struct xml_reader *reader) {
    return add_resource(reader, THREEMF_BASE_MATERIALS);
}

static bool start_color_group(struct xml_reader *reader) {
    return add_resource(reader, THREEMF_COLOR_GROUP);
}

// Reads "#RRGGBB" or "#RRGGBBAA". Anything else gives a negative alpha.
static vec4s parse_color(const char *text) {
    text += strspn(text, " #");
    const size_t length = strspn(text, "0123456789abcdefABCDEF");
    if (length != 6 && length != 8)
        return (vec4s){ .w = -1 };
    vec4s color = { .w = 1 };
    for (size_t i = 0; i < length / 2; i++)
        color.raw[i] = (float)strtoul((char[]){ text[2 * i], text[2 * i + 1], 0 }, NULL, 16) / 255;
    return color;
}

static bool start_color(struct xml_reader *reader) {
    struct threemf_resource *resource = current(reader);
    const char *name = resource->kind == THREEMF_COLOR_GROUP ? "color" : "displaycolor";
    array_push(&resource->group.colors, parse_color(text_attribute(reader, name)));
    note_display_properties(reader);
    return true;
}

static enum threemf_tile_style parse_tile_style(const char *text) {
    return strcmp(text, "mirror") == 0  ? THREEMF_MIRROR
           : strcmp(text, "clamp") == 0 ? THREEMF_CLAMP
           : strcmp(text, "none") == 0  ? THREEMF_TILE_NONE
                                        : THREEMF_WRAP;
}

static bool start_texture(struct xml_reader *reader) {
    if (!add_resource(reader, THREEMF_TEXTURE))
        return false;
    struct threemf_texture *texture = &current(reader)->texture;
    texture->path = string_copy(text_attribute(reader, "path"));
    texture->tile_styles[0] = parse_tile_style(text_attribute(reader, "tilestyleu"));
    texture->tile_styles[1] = parse_tile_style(text_attribute(reader, "tilestylev"));
    if (strcmp(text_attribute(reader, "filter"), "nearest") == 0)
        current(reader)->omissions |= THREEMF_NEAREST_FILTER;
    return true;
}

static bool start_texture_group(struct xml_reader *reader) {
    if (!add_resource(reader, THREEMF_TEXTURE_GROUP))
        return false;
    current(reader)->group.texture_id = index_attribute(reader, "texid");
    return true;
}

static bool start_texture_coordinate(struct xml_reader *reader) {
    double u, v;
    if (!number_attribute(reader, "u", &u) || !number_attribute(reader, "v", &v))
        return false;
    array_push(&current(reader)->group.uvs, (vec2s){ { (float)u, (float)(1 - v) } });
    return true;
}

static bool check_columns(struct xml_reader *reader, size_t count) {
    return count <= MAX_GROUP_COLUMNS ||
           fail(reader->error, ERROR_LIMIT, "a property group mixes over the limit of %d others",
                MAX_GROUP_COLUMNS);
}

static bool start_composites(struct xml_reader *reader) {
    if (!add_resource(reader, THREEMF_COMPOSITES))
        return false;
    struct threemf_group *group = &current(reader)->group;
    group->base_id = index_attribute(reader, "matid");
    const char *at = text_attribute(reader, "matindices");
    for (double value; parse_number(&at, &value);)
        array_push(&group->base_indices, to_index(value));
    return check_columns(reader, group->base_indices.count);
}

// Values that are left out are zero, and extra ones are ignored.
static bool start_composite(struct xml_reader *reader) {
    struct threemf_group *group = &current(reader)->group;
    const char *at = text_attribute(reader, "values");
    for (size_t i = 0; i < group->base_indices.count; i++) {
        double value;
        const bool is_given = parse_number(&at, &value) && value > 0;
        array_push(&group->shares, is_given ? (float)fmin(value, MAX_COORDINATE) : 0);
    }
    return true;
}

static bool start_multi_properties(struct xml_reader *reader) {
    if (!add_resource(reader, THREEMF_MULTI_PROPERTIES))
        return false;
    struct threemf_group *group = &current(reader)->group;
    const char *at = text_attribute(reader, "pids");
    const char *methods = text_attribute(reader, "blendmethods");
    for (double value; parse_number(&at, &value);) {
        // The first layer has no blend method.
        const bool multiplies = group->layers.count && word_is(next_word(&methods), "multiply");
        array_push(&group->layers, (struct threemf_layer){ to_index(value), multiplies });
    }
    return check_columns(reader, group->layers.count);
}

// Indices that are left out are zero, and extra ones are ignored.
static bool start_multi(struct xml_reader *reader) {
    struct threemf_group *group = &current(reader)->group;
    const char *at = text_attribute(reader, "pindices");
    for (size_t i = 0; i < group->layers.count; i++) {
        double value;
        array_push(&group->layer_indices, parse_number(&at, &value) ? to_index(value) : 0);
    }
    return true;
}

// The most frequent elements come first.
static const struct xml_rule rules[] = {
    { "triangles", "triangle", start_triangle, false },
    { "vertices", "vertex", start_vertex, false },
    { "texture2dgroup", "tex2coord", start_texture_coordinate, true },
    { "colorgroup", "color", start_color, true },
    { "multiproperties", "multi", start_multi, true },
    { "compositematerials", "composite", start_composite, true },
    { "basematerials", "base", start_color, true },
    { "", "model", start_model, true },
    { "model", "resources", NULL, false },
    { "model", "build", NULL, false },
    { "build", "item", start_item, false },
    { "resources", "object", start_object, false },
    { "resources", "basematerials", start_base_materials, true },
    { "resources", "colorgroup", start_color_group, true },
    { "resources", "texture2d", start_texture, true },
    { "resources", "texture2dgroup", start_texture_group, true },
    { "resources", "compositematerials", start_composites, true },
    { "resources", "multiproperties", start_multi_properties, true },
    { "object", "mesh", start_mesh, false },
    { "object", "components", NULL, false },
    { "object", "displacementmesh", start_displacement_mesh, true },
    { "object", "booleanshape", start_boolean_shape, true },
    { "object", "levelset", start_volume, true },
    { "components", "component", start_component, false },
    { "mesh", "vertices", NULL, false },
    { "mesh", "triangles", NULL, false },
    { "mesh", "beamlattice", start_beam_lattice, true },
    { "mesh", "volumedata", start_volume, true },
    { "displacementmesh", "vertices", NULL, false },
    { "displacementmesh", "triangles", NULL, false },
};

bool threemf_part_read(struct threemf_part *part, struct buffer *xml, const char *name,
                       struct error *error) {
    struct part_reader reader = { { .error = error }, part };
    part->unit = 1;
    if (!xml_read(&reader.xml, rules, COUNT_OF(rules), xml, name))
        return false;
    const uint32_t repeated = threemf_part_sort(part);
    return repeated == THREEMF_NONE ||
           fail(error, ERROR_INPUT, "%s: two resources have the same id, %u", name, repeated);
}
