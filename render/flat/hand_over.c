#include "render/flat/hand_over.h"

static bool draw_picture(struct canvas *canvas, struct bitmap *picture, struct error *error) {
    struct renderer *renderer = canvas->renderer;
    const struct target_desc *desc = &canvas->surface->desc;
    struct image image = { 0 };
    if (!renderer->device)
        return true;
    if (!image_create(&image, bitmap_width(picture), bitmap_height(picture), error))
        return false;
    bitmap_read(picture, 0, 0, image.width, image.height, image.pixels);
    const struct rectangle box = { 0, 0, (float)image.width / desc->density,
                                   (float)image.height / desc->density };
    struct image_source *source = image_source_adopt(renderer, &image, desc->density);

    // The frames after a skipped one may rely on this picture.
    const bool was_skipping = renderer->is_skipping;
    renderer->is_skipping = false;
    const bool is_drawn = draw_patch(canvas, source, glms_vec4_one(), box, BLEND_REPLACE, error) &&
                          renderer_flush(renderer, error);
    renderer->is_skipping = was_skipping;
    return is_drawn;
}

// scale() with one factor scales z too, which a solid's lighting shows.
static mat4s model_of(const struct canvas *canvas, const struct affine *transform) {
    const double unit = 1 / (double)canvas->surface->desc.density;
    const struct affine model =
        affine_multiply(&(struct affine){ .a = unit, .d = unit }, transform);
    mat4s matrix = affine_to_mat4(&model);
    matrix.m22 = (float)sqrt(fabs(affine_determinant(&model)));
    return matrix;
}

// The two stacks match from the top. A resize empties only the context's.
static void carry_transforms(struct canvas *canvas, const struct context2d *context) {
    canvas->state.model = model_of(canvas, &context->state.draw.transform);
    for (size_t i = 1; i <= canvas->stack.count; i++) {
        struct canvas_state *state = &canvas->stack.items[canvas->stack.count - i];
        state->camera = canvas->surface->camera;
        if (i <= context->stack.count)
            state->model =
                model_of(canvas, &context->stack.items[context->stack.count - i].draw.transform);
    }
    canvas->state.camera = canvas->surface->camera;
}

static vec3s lift(double x, double y) {
    return (vec3s){ { (float)x, (float)y, 0 } };
}

static void add_path(struct canvas *canvas, const struct path2d *path) {
    const struct backend *backend = canvas->backend;
    const struct point2 *point = path->points.items;
    backend->begin_path(canvas, PATH_POLYGON);
    array_each (verb, &path->verbs) {
        vec3s points[3] = { 0 };
        for (int i = 0; i < path2d_verb_points(*verb); i++, point++)
            points[i] = lift(point->x, point->y);
        if (*verb == PATH2D_MOVE && verb != path->verbs.items)
            backend->begin_contour(canvas);
        if (*verb == PATH2D_MOVE || *verb == PATH2D_LINE)
            backend->vertex(canvas, points[0], (vec2s){ 0 });
        else if (*verb == PATH2D_QUAD)
            backend->quadratic_to(canvas, points);
        else if (*verb == PATH2D_CUBIC)
            backend->cubic_to(canvas, points, canvas->settings.curve_detail);
    }
}

// Adds a path to the clip that has begun. `transform` takes it to device space.
static bool mark_clip(struct canvas *canvas, const struct path2d *path,
                      const struct affine *transform, struct error *error) {
    const struct canvas_state state = canvas->state;
    canvas->state.model = model_of(canvas, transform);
    canvas->state.style.has_fill = true;
    canvas->state.style.has_stroke = false;
    add_path(canvas, path);
    const bool is_marked = canvas->backend->end_path(canvas, true, 1, error);
    canvas->state = state;
    return is_marked;
}

// GL has one clip at a time, which lasts until the pop() that would have ended it.
static bool carry_clip(struct canvas *canvas, struct context2d *context, struct error *error) {
    const struct clip_region *clip = context->state.draw.clip;
    if (canvas->is_clipping) {
        canvas->is_clipping = false;
        // An inverted clip's path has its surround already.
        return canvas_begin_clip(canvas, false, error) &&
               mark_clip(canvas, context2d_path(context), &context->state.draw.transform, error);
    }
    if (!clip)
        return true;
    if (!canvas_begin_clip(canvas, false, error) ||
        !mark_clip(canvas, clip_region_path(clip), &AFFINE_IDENTITY, error) ||
        !canvas_end_clip(canvas, error))
        return false;
    size_t *depth = &canvas->surface->clip_depth;
    for (size_t i = context->stack.count; i > 0 && *depth > 0; i--)
        *depth -= context->stack.items[i - 1].draw.clip == clip;
    return true;
}

static void carry_shape(struct canvas *canvas, const struct flat_shape *shape) {
    const struct backend *backend = canvas->backend;
    backend->begin_path(canvas, shape->kind);
    array_each (vertex, &shape->vertices) {
        vec3s points[3];
        for (int i = 0; i < 3; i++)
            points[i] = lift(vertex->points[i].x, vertex->points[i].y);
        if (vertex->kind == VERTEX_MOVE)
            backend->begin_contour(canvas);
        if (vertex->kind == VERTEX_CUBIC)
            backend->cubic_to(canvas, points, canvas->settings.curve_detail);
        else if (vertex->kind == VERTEX_QUADRATIC)
            backend->quadratic_to(canvas, points);
        else if (shape->has_spline)
            backend->spline_to(canvas, points[0]);
        else
            backend->vertex(canvas, points[0], (vec2s){ 0 });
    }
}

bool flat_hand_over(struct canvas *canvas, struct context2d *context, struct bitmap *picture,
                    struct error *error) {
    carry_transforms(canvas, context);
    if (!draw_picture(canvas, picture, error) || !carry_clip(canvas, context, error))
        return false;
    if (canvas->is_in_shape)
        carry_shape(canvas, &((const struct flat_canvas *)context)->shape);
    return true;
}
