// Builds a mesh from a 3MF package: every item of its build, with components and transforms.
#include <math.h>
#include <string.h>

#include "render/geometry/normals.h"
#include "render/models/model.h"
#include "render/models/readers.h"
#include "render/models/threemf/materials.h"
#include "render/models/threemf/slicers.h"

// What one instance counts as, in vertices, so that nested empty objects reach the limit too.
enum { INSTANCE_WEIGHT = 16 };

static const struct {
    enum threemf_omission bit;
    const char *name;
} omission_names[] = {
    { THREEMF_BEAMS, "beam lattices" },
    { THREEMF_SLICES, "slice stacks" },
    { THREEMF_BOOLEANS, "boolean operations" },
    { THREEMF_DISPLACEMENT, "displacement maps" },
    { THREEMF_VOLUMES, "volumetric data" },
    { THREEMF_PAINTING, "colours painted in a slicer" },
    { THREEMF_SLICER_VOLUMES, "a slicer's modifiers, negative volumes and support markers" },
    { THREEMF_DISPLAY_PROPERTIES, "metallic, specular or translucent display properties" },
    { THREEMF_NEAREST_FILTER, "nearest-neighbour texture filtering" },
    { THREEMF_MULTIPLIED_TEXTURES, "textures that multiply other textures" },
    { THREEMF_UNDEFINED_PROPERTIES, "materials that it uses but does not define" },
};

struct threemf_builder {
    const struct model_source *source;
    struct error *error;
    struct mesh *mesh;
    struct threemf_package package;
    struct threemf_materials materials;
    struct triangle_styles styles;
    bool has_origin;
    double origin[3]; // subtracted from the positions of a model that will be normalised
};

// An object, and the part in which its ids have meaning.
struct found_object {
    struct threemf_part *part;
    struct threemf_resource *resource;
};

static bool find_object(struct threemf_builder *builder, struct threemf_part *part,
                        const struct threemf_instance *instance, struct found_object *found) {
    found->part = instance->path ? threemf_package_part(&builder->package, instance->path) : part;
    if (!found->part)
        return false;
    found->resource = threemf_part_find(found->part, instance->object_id);
    return (found->resource && found->resource->kind == THREEMF_OBJECT) ||
           fail(builder->error, ERROR_INPUT,
                "cannot read '%s': it uses an object that it has not defined",
                builder->source->path);
}

static bool check_depth(const struct threemf_builder *builder, int depth) {
    return depth <= MAX_NODE_DEPTH ||
           fail(builder->error, ERROR_LIMIT, "the objects of '%s' nest over the limit of %d",
                builder->source->path, MAX_NODE_DEPTH);
}

// Adds the instance's size to `parent`. Components can multiply a small file into a huge model, so
// the whole build is measured, each object once, before any of it is made.
static bool measure(struct threemf_builder *builder, struct threemf_part *part,
                    const struct threemf_instance *instance, struct threemf_object *parent,
                    int depth) {
    struct found_object found;
    if (instance->is_hidden)
        return true;
    if (!check_depth(builder, depth) || !find_object(builder, part, instance, &found))
        return false;
    struct threemf_object *object = &found.resource->object;
    if (object->state == THREEMF_MEASURING)
        return fail(builder->error, ERROR_INPUT, "cannot read '%s': object %u contains itself",
                    builder->source->path, instance->object_id);
    if (object->state == THREEMF_UNMEASURED) {
        const size_t corner_count = 3 * object->triangles.count;
        object->state = THREEMF_MEASURING;
        object->size =
            corner_count > object->vertices.count ? corner_count : object->vertices.count;
        array_each (component, &object->components)
            if (!measure(builder, found.part, component, object, depth + 1))
                return false;
        object->state = THREEMF_MEASURED;
    }
    parent->size += object->size + INSTANCE_WEIGHT;
    if (parent->depth <= object->depth)
        parent->depth = object->depth + 1;
    return check_depth(builder, parent->depth) &&
           model_check_size(builder->source, parent->size, builder->error);
}

// Applies `first` and then `second`.
static struct threemf_transform concatenate(const struct threemf_transform *first,
                                            const struct threemf_transform *second) {
    struct threemf_transform product = { 0 };
    memcpy(product.rows[3], second->rows[3], sizeof product.rows[3]);
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 3; column++)
            for (int k = 0; k < 3; k++)
                product.rows[row][column] += first->rows[row][k] * second->rows[k][column];
    return product;
}

static bool is_mirroring(const struct threemf_transform *transform) {
    const double *x = transform->rows[0], *y = transform->rows[1], *z = transform->rows[2];
    return x[0] * (y[1] * z[2] - y[2] * z[1]) + x[1] * (y[2] * z[0] - y[0] * z[2]) +
               x[2] * (y[0] * z[1] - y[1] * z[0]) <
           0;
}

static bool add_vertex(struct threemf_builder *builder, const struct threemf_object *object,
                       vec3s vertex, const struct threemf_transform *transform) {
    vec3s position;
    for (int axis = 0; axis < 3; axis++) {
        double sum = transform->rows[3][axis];
        for (int k = 0; k < 3; k++)
            sum += (object->origin[k] + vertex.raw[k]) * transform->rows[k][axis];
        if (builder->source->is_normalized && !builder->has_origin)
            builder->origin[axis] = sum;
        position.raw[axis] =
            (float)fmax(fmin(sum - builder->origin[axis], 2 * MAX_COORDINATE), -2 * MAX_COORDINATE);
    }
    if (!builder->has_origin)
        memcpy(builder->source->facts->origin, builder->origin, sizeof builder->origin);
    builder->has_origin = true;
    array_push(&builder->mesh->positions, position);
    if (position_check(position, builder->error))
        return true;
    error_prefix(builder->error, "'%s': ", builder->source->path);
    return false;
}

static void swap_last_two(uint32_t corners[3]) {
    const uint32_t second = corners[1];
    corners[1] = corners[2];
    corners[2] = second;
}

// Adds the triangle once for each of its layers. Its vertices are the mesh's.
static bool add_triangle(struct threemf_builder *builder, struct found_object found,
                         const struct threemf_triangle *triangle) {
    struct threemf_materials *materials = &builder->materials;
    struct mesh *mesh = builder->mesh;
    if (!threemf_materials_resolve(materials, found.part, triangle->properties,
                                   found.resource->object.defaults))
        return false;
    for (size_t i = 0; i == 0 || i < materials->layers.count; i++) {
        if (materials->layers.count)
            triangle_styles_add(&builder->styles, mesh->indices.count / 3,
                                &materials->layers.items[i]);
        mesh_add_triangle(mesh, triangle->vertices[0], triangle->vertices[1],
                          triangle->vertices[2]);
    }
    return model_check_size(builder->source, mesh->indices.count, builder->error);
}

// Adds only the vertices that visible triangles use, since the others would spoil the framing.
static bool add_mesh(struct threemf_builder *builder, struct found_object found,
                     const struct threemf_transform *transform) {
    const struct threemf_object *object = &found.resource->object;
    const bool is_mirrored = is_mirroring(transform);
    // For each of the object's vertices, the mesh's plus one.
    uint32_t *added = memory_zeroed(object->vertices.count, sizeof *added);
    bool is_added = true;
    for (size_t i = 0; is_added && i < object->triangles.count; i++) {
        struct threemf_triangle triangle = object->triangles.items[i];
        if (triangle.is_hidden) {
            builder->package.omissions |= THREEMF_SLICER_VOLUMES;
            continue;
        }
        for (int k = 0; is_added && k < 3; k++) {
            const uint32_t own = triangle.vertices[k];
            if (!added[own]) {
                is_added = add_vertex(builder, object, object->vertices.items[own], transform);
                added[own] = (uint32_t)builder->mesh->positions.count;
            }
            triangle.vertices[k] = added[own] - 1;
        }
        if (is_mirrored) {
            swap_last_two(triangle.vertices);
            swap_last_two(triangle.properties.indices);
        }
        is_added = is_added && add_triangle(builder, found, &triangle);
    }
    free(added);
    return is_added;
}

static bool add_instance(struct threemf_builder *builder, struct threemf_part *part,
                         const struct threemf_instance *instance,
                         const struct threemf_transform *parent) {
    struct found_object found;
    if (instance->is_hidden) {
        builder->package.omissions |= THREEMF_SLICER_VOLUMES;
        return true;
    }
    if (!find_object(builder, part, instance, &found))
        return false;
    builder->package.omissions |= found.resource->omissions;
    struct threemf_transform transform = concatenate(&instance->transform, parent);
    // The model keeps the root part's unit, and another part may have its own.
    for (int i = 0; i < 9; i++)
        transform.rows[i / 3][i % 3] *= found.part->unit / part->unit;
    if (!add_mesh(builder, found, &transform))
        return false;
    array_each (component, &found.resource->object.components)
        if (!add_instance(builder, found.part, component, &transform))
            return false;
    return true;
}

static bool report_omissions(const struct threemf_builder *builder) {
    struct buffer names = { 0 };
    for (size_t i = 0; i < COUNT_OF(omission_names); i++)
        if (builder->package.omissions & omission_names[i].bit &&
            facts_add_omission(builder->source->facts, omission_names[i].name))
            buffer_format(&names, "%s%s", names.length ? "; " : "", omission_names[i].name);
    const bool is_all_omitted = names.length && !builder->mesh->indices.count;
    if (is_all_omitted)
        error_set(builder->error, ERROR_UNSUPPORTED, "'%s' holds only what is not drawn: %s",
                  builder->source->path, names.data);
    else if (names.length)
        warn(builder->error, "'%s' is drawn without: %s", builder->source->path, names.data);
    buffer_free(&names);
    return !is_all_omitted;
}

static bool build(struct threemf_builder *builder) {
    static const struct threemf_transform identity = { { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
    struct threemf_part *root = builder->package.root;
    if (!root->items.count)
        return fail(builder->error, ERROR_INPUT,
                    "cannot read '%s': it has no model with anything to build",
                    builder->source->path);
    threemf_hide_slicer_volumes(&builder->package);
    struct threemf_object whole = { 0 };
    array_each (item, &root->items)
        if (!measure(builder, root, item, &whole, 1))
            return false;
    array_each (item, &root->items)
        if (!add_instance(builder, root, item, &identity))
            return false;
    mesh_fill_creased_normals(builder->mesh);
    triangle_styles_apply(&builder->styles, builder->mesh);
    return report_omissions(builder);
}

bool threemf_read(struct model *model, const struct model_source *source, struct buffer *content,
                  struct error *error) {
    struct threemf_builder builder = { source, error, .mesh = &model->mesh };
    builder.materials.package = &builder.package;
    builder.materials.textures = (struct textures){ &model->mesh, source, .error = error };
    const bool is_read =
        threemf_package_open(&builder.package, content, source->path, error) && build(&builder);
    triangle_styles_free(&builder.styles);
    threemf_materials_free(&builder.materials);
    threemf_package_close(&builder.package);
    return is_read;
}
