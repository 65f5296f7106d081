#include "render/processing/pshape.h"

#include <cglm/struct/mat4.h>

#include "raster/base/limits.h"
#include "render/processing/figures.h"
#include "render/processing/shape_vertices.h"

static struct path path_copy(const struct path *path) {
    struct path copy = { path->kind, .mesh = mesh_copy(&path->mesh),
                         .spline_count = path->spline_count, .current_point = path->current_point };
    array_each (end, &path->contour_ends)
        array_push(&copy.contour_ends, *end);
    array_each (property, &path->properties)
        path_set_property(&copy, property->name, property->value.raw, property->size);
    for (size_t i = 0; i < COUNT_OF(copy.spline); i++)
        copy.spline[i] = path->spline[i];
    return copy;
}

static struct pshape_content content_copy(const struct pshape_content *content) {
    struct pshape_content copy = *content;
    copy.path = path_copy(&content->path);
    copy.children.items = NULL;
    copy.children.count = copy.children.capacity = 0;
    array_each (child, &content->children)
        array_push(&copy.children, *child);
    return copy;
}

static void content_free(struct pshape_content *content) {
    path_free(&content->path);
    array_free(&content->children);
}

// This is also all that a save has to do, as the copy is put off until the first change.
static void drop_saved(struct resource *resource) {
    struct pshape *shape = (struct pshape *)resource;
    if (shape->saved)
        content_free(shape->saved);
    free(shape->saved);
    shape->saved = NULL;
}

static void restore(struct resource *resource) {
    struct pshape *shape = (struct pshape *)resource;
    if (!shape->saved)
        return;
    content_free(&shape->content);
    shape->content = content_copy(shape->saved);
    shape->last_edit = ++*shape->edits;
}

static void destroy(struct resource *resource) {
    struct pshape *shape = (struct pshape *)resource;
    drop_saved(resource);
    content_free(&shape->content);
    p3d_vertices_free(&shape->vertices);
    free(shape);
}

// Without recursion, as a scene can chain groups to any depth.
static void mark(struct resource *resource) {
    ARRAY(struct pshape *) waiting = { 0 };
    for (struct pshape *shape = (struct pshape *)resource; shape;
         shape = waiting.count ? waiting.items[--waiting.count] : NULL) {
        resource_mark(RESOURCE_OF(shape->content.texture));
        resource_mark(RESOURCE_OF(shape->content.geometry));
        array_each (child, &shape->content.children) {
            if (!(*child)->resource.is_marked)
                array_push(&waiting, *child);
            (*child)->resource.is_marked = true;
        }
    }
    array_free(&waiting);
}

struct pshape *pshape_create(struct p3d *p3d, enum pshape_form form) {
    static const struct resource_kind kind = { destroy, mark, .save = drop_saved,
                                               .restore = restore };
    struct pshape *shape = memory_zeroed(1, sizeof *shape);
    pool_add(&p3d->canvas->renderer->pool, &shape->resource, &kind);
    shape->form = form;
    shape->content.style = p3d->canvas->state.style;
    shape->content.style.normal = glms_vec3_zero();
    shape->content.matrix = glms_mat4_identity();
    shape->edits = &p3d_main(p3d->canvas->renderer)->shape_edits;
    shape->last_edit = ++*shape->edits;
    return shape;
}

struct pshape_content *pshape_edit(struct pshape *shape) {
    if (shape->resource.was_saved && !shape->saved) {
        const struct pshape_content copy = content_copy(&shape->content);
        shape->saved = memory_copy(&copy, sizeof copy);
    }
    shape->last_edit = ++*shape->edits;
    return &shape->content;
}

#define SWAP(a, b)                                                                                 \
    do {                                                                                           \
        const __typeof__(a) old = (a);                                                             \
        (a) = (b);                                                                                 \
        (b) = old;                                                                                 \
    } while (0)

void pshape_swap(struct pshape *shape, struct canvas *canvas) {
    struct pshape_content *content = pshape_edit(shape);
    content->style.color_mode = canvas->state.style.color_mode; // as the ranges are the canvas's
    SWAP(content->style, canvas->state.style);
    SWAP(content->matrix, canvas->state.model);
    SWAP(content->texture, p3d_of(canvas)->state.texture);
    SWAP(content->path, canvas->path);
    SWAP(content->is_in_shape, canvas->is_in_shape);
    SWAP(content->is_in_contour, canvas->is_in_contour);
}

const struct mesh *pshape_mesh(const struct pshape *shape) {
    return shape->content.geometry ? shape->content.geometry->mesh : &shape->content.path.mesh;
}

static bool visit_from(struct pshape *shape, struct pshape_visitor *visitor, int depth) {
    if (depth > MAX_NESTING)
        return fail(visitor->error, ERROR_LIMIT,
                    "groups are nested over %d deep; does one hold itself?", MAX_NESTING);
    if (++visitor->visits > MAX_LIST_LENGTH)
        return fail(visitor->error, ERROR_LIMIT, "the group holds over %d shapes", MAX_LIST_LENGTH);
    if (!visitor->visit(visitor, shape))
        return false;
    array_each (child, &shape->content.children)
        if (!visit_from(*child, visitor, depth + 1))
            return false;
    return true;
}

bool pshape_visit(struct pshape *shape, struct pshape_visitor *visitor) {
    return visit_from(shape, visitor, 0);
}

struct measurer {
    struct pshape_visitor visitor;
    struct bounds bounds;
};

static bool measure(struct pshape_visitor *self, struct pshape *shape) {
    struct bounds *bounds = &((struct measurer *)self)->bounds;
    array_each (position, &pshape_mesh(shape)->positions) {
        bounds->min = glms_vec3_minv(bounds->min, *position);
        bounds->max = glms_vec3_maxv(bounds->max, *position);
    }
    return true;
}

bool pshape_size(struct pshape *shape, vec3s *size, struct error *error) {
    struct measurer measurer = { { measure, .error = error },
                                 { glms_vec3_broadcast(INFINITY),
                                   glms_vec3_broadcast(-INFINITY) } };
    if (!pshape_visit(shape, &measurer.visitor))
        return false;
    *size =
        glms_vec3_maxv(glms_vec3_sub(measurer.bounds.max, measurer.bounds.min), glms_vec3_zero());
    return true;
}

// What must be known of a whole group at each drawing, in skipped frames too.
struct survey {
    struct pshape_visitor visitor;
    struct target *target;
    uint64_t stamp;
    bool takes_canvas_style;
};

static bool survey_shape(struct pshape_visitor *self, struct pshape *shape) {
    struct survey *survey = (struct survey *)self;
    const struct image_source *texture = shape->content.texture;
    if (shape->content.is_in_shape)
        return fail(self->error, ERROR_INPUT, "the shape's beginShape() has had no endShape()");
    if (texture && texture->target == survey->target)
        return fail(self->error, ERROR_INPUT, "a graphics cannot be drawn into itself");
    target_inherit(survey->target, texture);
    if (shape->last_edit > survey->stamp)
        survey->stamp = shape->last_edit;
    survey->takes_canvas_style |= shape->content.takes_canvas_style;
    return true;
}

static bool add_own(struct p3d_vertices *to, const struct pshape_content *content,
                    const struct canvas *canvas, mat4s matrix, struct error *error) {
    const bool is_restyled = content->takes_canvas_style;
    const struct style *style = is_restyled ? &canvas->state.style : &content->style;
    const struct p3d_appearance look = {
        .style = style,
        .texture = content->texture,
        .ignores_fills = is_restyled || content->is_recolored,
        .stroke_scale = p3d_stroke_scale(&matrix),
        .thinnest_joined = content->style.has_simple_strokes ? INFINITY : 0,
    };
    struct path path = path_copy(&content->path);
    if (is_restyled) {
        path.mesh.stroke_colors.count = 0;
        p3d_path_forget_looks(&path);
    }
    const struct shape shape = {
        .mesh = content->geometry ? content->geometry->mesh : &path.mesh,
        .geometry = content->geometry,
        .model = matrix,
        .fills = style->has_fill || content->texture,
        .strokes = style->has_stroke,
        .is_points = path.kind == PATH_POINTS && style->has_stroke,
    };
    const struct image_source *in_pixels =
        content->style.has_normalized_uvs ? NULL : content->texture;
    const bool added = p3d_path_finish(&path, content->closes, shape.fills, in_pixels, error) &&
                       p3d_vertices_add(to, &shape, &look, canvas->renderer, error);
    path_free(&path);
    return added;
}

static bool add_all(struct p3d_vertices *to, const struct pshape *shape,
                    const struct canvas *canvas, mat4s matrix, struct error *error) {
    const struct pshape_content *content = &shape->content;
    if (content->is_hidden)
        return true;
    matrix = glms_mat4_mul(matrix, content->matrix);
    if (shape->form != PSHAPE_GROUP)
        return add_own(to, content, canvas, matrix, error);
    array_each (child, &content->children)
        if (!add_all(to, *child, canvas, matrix, error))
            return false;
    return true;
}

static bool rebuild(struct pshape *shape, const struct canvas *canvas, struct error *error) {
    p3d_vertices_clear(&shape->vertices);
    if (!add_all(&shape->vertices, shape, canvas, glms_mat4_identity(), error))
        return false;
    shape->reach = 1;
    array_each (vertex, &shape->vertices.vertices) {
        if (!position_check(vertex->position, error))
            return false;
        shape->reach = fmaxf(shape->reach, glms_vec3_max(glms_vec3_abs(vertex->position)));
    }
    if (shape->vertices.runs.count)
        p3d_vertices_upload(&shape->vertices);
    return true;
}

static bool is_sane(const struct p3d_view *view, float reach) {
    const mat4s transform = glms_mat4_mul(view->projection, view->model_view);
    float sum = 0;
    for (int i = 0; i < 4; i++)
        sum += glms_vec4_norm_one(transform.col[i]);
    return sum * reach < MAX_COORDINATE;
}

bool pshape_draw(struct pshape *shape, struct p3d *p3d, mat4s model, struct error *error) {
    struct canvas *canvas = p3d->canvas;
    struct survey survey = { { survey_shape, .error = error }, .target = canvas->state.target };
    if (canvas->building)
        return fail(error, ERROR_INPUT, "shape() cannot add to a geometry; use createShape(GROUP)");
    if (!pshape_visit(shape, &survey.visitor))
        return false;
    if (canvas_skips(canvas))
        return true;
    const bool is_stale = survey.stamp != shape->vertices_stamp || survey.takes_canvas_style;
    if (is_stale && !rebuild(shape, canvas, error))
        return false;
    shape->vertices_stamp = survey.stamp;

    const struct p3d_view view = p3d_view_of(p3d, glms_mat4_mul(canvas->state.camera.view, model));
    if (!is_sane(&view, shape->reach)) {
        warn(error, "the transform or the camera is too large or degenerate to draw this with");
        return true;
    }
    array_each (run, &shape->vertices.runs) {
        if (run->kinds & P3D_ANY_FILL)
            p3d_check_shader(p3d, run->texture, &shape->vertices.extras, error);
        if (!run->texture || !run->texture->has_mipmaps) // a model's own always repeat
            run->wrapping = canvas->settings.wrapping;
    }
    const struct pass pass = canvas_pass(canvas);
    return renderer_begin_pass(canvas->renderer, NULL, &pass, error) &&
           p3d_paint(canvas->renderer, &shape->vertices, &view, error);
}
