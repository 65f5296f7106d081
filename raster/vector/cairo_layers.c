#include "raster/vector/cairo_layers.h"

#include <string.h>

// One layer on its way to the page.
struct placed_layer {
    struct layer_writer *writer;
    struct vector_layer layer; // as fallback_apply() leaves it
    struct affine to_page;
    const struct clip_region *clip; // the one in force
    int clip_count;                 // how many begin_clip() that took
};

void layer_writer_free(struct layer_writer *writer) {
    shape_writer_free(&writer->shapes);
    replayer_free(&writer->replayer);
    buffer_free(&writer->markup.tags);
}

#define add_markup(writer, ...)                                                                    \
    svg_markup_add(&(writer)->markup, (writer)->shapes.cairo, __VA_ARGS__)

// Groups

// Marks that are drawn together, and then onto the page as one.
struct group {
    enum composite composite;
    double alpha;
    bool is_isolated;  // its marks blend only with each other
    bool is_pixelated; // its images are not smoothed
};

static bool is_needed(const struct layer_writer *writer, struct group group) {
    return group.alpha < 1 || group.is_isolated ||
           (writer->kind == DOCUMENT_SVG &&
            (group.is_pixelated || group.composite != COMPOSITE_SOURCE_OVER));
}

// Cairo has the blend modes in the canvas's order.
static cairo_operator_t operator_of(enum composite composite) {
    return composite_is_blend_mode(composite)
               ? (cairo_operator_t)(CAIRO_OPERATOR_MULTIPLY + (composite - COMPOSITE_MULTIPLY))
               : CAIRO_OPERATOR_OVER;
}

static void begin_svg_group(struct layer_writer *writer, struct group group) {
    struct buffer tag = { 0 };
    buffer_add_text(&tag, "<g style=\"");
    if (group.composite != COMPOSITE_SOURCE_OVER)
        buffer_format(&tag, "mix-blend-mode:%s;", composite_name(group.composite));
    if (group.alpha < 1)
        buffer_format(&tag, "opacity:%.4f;", group.alpha);
    if (group.is_isolated)
        buffer_add_text(&tag, "isolation:isolate;");
    if (group.is_pixelated) // for viewers that know only the older word, and for the rest
        buffer_add_text(&tag, "image-rendering:optimizeSpeed;image-rendering:pixelated;");
    buffer_add_text(&tag, "\">");
    add_markup(writer, "%s", tag.data);
    buffer_free(&tag);
}

// Cairo 1.16 does not notice that a change of clip resets a PDF's blend mode, and leaves the mode
// out if it is the last one again. An unseen speck in the normal mode makes it write the next.
static void set_pdf_operator(struct layer_writer *writer, enum composite composite) {
    cairo_t *cairo = writer->shapes.cairo;
    if (composite != COMPOSITE_SOURCE_OVER && writer->has_clipped) {
        const double step = 1.0 / 256;
        libcairo.cairo_save(cairo);
        libcairo.cairo_reset_clip(cairo);
        libcairo.cairo_set_source_rgba(cairo, 1, 1, 1, 1.01 * step);
        libcairo.cairo_rectangle(cairo, 0, 0, step, step);
        libcairo.cairo_fill(cairo);
        libcairo.cairo_restore(cairo);
    }
    libcairo.cairo_set_operator(cairo, operator_of(composite));
}

static void begin_group(struct layer_writer *writer, struct group group) {
    cairo_t *cairo = writer->shapes.cairo;
    if (writer->kind == DOCUMENT_SVG) {
        if (is_needed(writer, group))
            begin_svg_group(writer, group);
    } else if (is_needed(writer, group)) {
        libcairo.cairo_push_group(cairo);
    } else {
        set_pdf_operator(writer, group.composite);
    }
}

static void end_group(struct layer_writer *writer, struct group group) {
    cairo_t *cairo = writer->shapes.cairo;
    if (is_needed(writer, group) && writer->kind == DOCUMENT_SVG) {
        add_markup(writer, "</g>");
    } else if (is_needed(writer, group)) {
        libcairo.cairo_pop_group_to_source(cairo);
        set_pdf_operator(writer, group.composite);
        libcairo.cairo_paint_with_alpha(cairo, group.alpha);
    }
    libcairo.cairo_set_operator(cairo, CAIRO_OPERATOR_OVER);
}

// Clips

// Cairo would give each shape of an SVG a copy of its clip, so there the clip is ours. Add its path
// between this and begin_clip().
static void prepare_clip(struct layer_writer *writer, enum fill_rule rule) {
    if (writer->kind == DOCUMENT_SVG)
        add_markup(writer, "<defs><clipPath id=\"region%d\" clip-rule=\"%s\">", ++writer->id_count,
                   rule == FILL_EVEN_ODD ? "evenodd" : "nonzero");
    else
        libcairo.cairo_save(writer->shapes.cairo);
    set_fill_rule(&writer->shapes, rule);
}

static void begin_clip(struct layer_writer *writer) {
    cairo_t *cairo = writer->shapes.cairo;
    if (writer->kind == DOCUMENT_PDF) {
        libcairo.cairo_clip(cairo);
        writer->has_clipped = true;
        return;
    }
    libcairo.cairo_set_source_rgba(cairo, 0, 0, 0, 1);
    libcairo.cairo_fill(cairo);
    add_markup(writer, "</clipPath></defs><g clip-path=\"url(#region%d)\">", writer->id_count);
}

// It also ends a mask.
static void end_clip(struct layer_writer *writer) {
    if (writer->kind == DOCUMENT_SVG)
        add_markup(writer, "</g>");
    else
        libcairo.cairo_restore(writer->shapes.cairo);
}

static void write_box(struct placed_layer *placed, struct box2 box) {
    struct shape_writer *shapes = &placed->writer->shapes;
    const struct figure rect = { FIGURE_RECT, .rect = rect2_of_box(box) };
    write_path(shapes, figure_outline(&rect, &shapes->scratch), &placed->to_page);
}

static struct box2 whole_box(const struct vector_layer *layer) {
    return (struct box2){ 0, 0, layer->width, layer->height };
}

// A program that clips in every frame and never restores makes a long chain of equal clips.
static bool repeats_parent(const struct clip_region *clip) {
    const struct clip_region *parent = clip_region_parent(clip);
    if (!parent || clip_region_rule(parent) != clip_region_rule(clip))
        return false;
    const struct path2d *a = clip_region_path(clip), *b = clip_region_path(parent);
    if (a->verbs.count != b->verbs.count || a->points.count != b->points.count)
        return false;
    for (size_t i = 0; i < a->points.count; i++)
        if (!point2_equal(a->points.items[i], b->points.items[i]))
            return false;
    return memcmp(a->verbs.items, b->verbs.items, a->verbs.count) == 0;
}

static void set_clip(struct placed_layer *placed, const struct clip_region *clip) {
    if (clip == placed->clip)
        return;
    for (; placed->clip_count > 0; placed->clip_count--)
        end_clip(placed->writer);
    placed->clip = clip;
    // A box has all its ancestors in it.
    for (; clip; clip = clip_region_is_box(clip) ? NULL : clip_region_parent(clip)) {
        if (!clip_region_is_box(clip) && repeats_parent(clip))
            continue;
        prepare_clip(placed->writer, clip_region_rule(clip));
        if (clip_region_is_box(clip))
            write_box(placed, clip_region_bounds(clip));
        else
            write_path(&placed->writer->shapes, clip_region_path(clip), &placed->to_page);
        begin_clip(placed->writer);
        placed->clip_count++;
    }
}

// Marks

static void write_marks(struct placed_layer *placed);

static struct placed_layer place_layer(struct layer_writer *writer,
                                       const struct vector_layer *layer, struct affine to_page) {
    return (struct placed_layer){ writer, fallback_apply(&writer->replayer, layer, writer->kind),
                                  .to_page = to_page };
}

static bool has_blending(const struct vector_layer *layer) {
    array_each (mark, &layer->list->marks)
        if (composite_is_blend_mode((*mark)->state.composite))
            return true;
    return false;
}

static double opacity_of_image(const struct mark *mark) {
    const struct rgba *tint = mark->figure.image.placement.tint;
    return mark->state.alpha * (tint ? tint->a : 1);
}

// Whether an image, or else `inner`, reaches past the part of it that is placed.
static bool overhangs(const struct mark *mark, const struct vector_layer *inner) {
    const struct box2 source = box2_of_rect(mark->figure.image.placement.source);
    const struct bitmap *bitmap = mark->figure.image.bitmap;
    if (!inner)
        return !box2_contains(source,
                              (struct box2){ 0, 0, bitmap_width(bitmap), bitmap_height(bitmap) });
    array_each (item, &inner->list->marks)
        if (!box2_contains(source, figure_bounds(&(*item)->figure, &(*item)->state.transform)))
            return true;
    return false;
}

static void write_bitmap_or_markup(struct placed_layer *placed, const struct mark *mark) {
    struct layer_writer *writer = placed->writer;
    const struct affine m = image_to_page(mark, &placed->to_page);
    const char *markup = bitmap_markup(mark->figure.image.bitmap);
    if (writer->kind == DOCUMENT_SVG && markup && !mark_has_colored_tint(mark))
        add_markup(writer, "<g transform=\"matrix(%g %g %g %g %g %g)\">%s</g>", m.a, m.b, m.c, m.d,
                   m.e, m.f, markup);
    else
        write_image(&writer->shapes, mark, &placed->to_page, writer->kind == DOCUMENT_SVG);
}

// An image or a layer.
static void write_placed(struct placed_layer *placed, const struct mark *mark,
                         enum composite composite) {
    struct layer_writer *writer = placed->writer;
    struct placed_layer inner = { 0 };
    struct group group = { composite, .alpha = opacity_of_image(mark) };
    if (mark->layer) {
        inner = place_layer(writer, mark->layer, image_to_page(mark, &placed->to_page));
        group.is_isolated = has_blending(&inner.layer) || composite != COMPOSITE_SOURCE_OVER;
    } else {
        group.is_pixelated = mark->state.smoothing == SMOOTHING_OFF;
    }
    const bool is_cut = overhangs(mark, mark->layer ? &inner.layer : NULL);
    if (is_cut) {
        prepare_clip(writer, FILL_NONZERO);
        write_outline(&writer->shapes, mark, &placed->to_page);
        begin_clip(writer);
    }
    begin_group(writer, group);
    if (mark->layer)
        write_marks(&inner);
    else
        write_bitmap_or_markup(placed, mark);
    end_group(writer, group);
    if (is_cut)
        end_clip(writer);
    writer->causes |= mark->causes;
    mark_list_release(inner.layer.list);
}

static void write_clipped(struct placed_layer *placed, const struct mark *mark,
                          enum composite composite) {
    set_clip(placed, mark->state.clip);
    if (mark->kind != MARK_SHAPE) {
        write_placed(placed, mark, composite);
        return;
    }
    const struct group group = { composite, .alpha = mark->paint.pattern ? mark->state.alpha : 1 };
    begin_group(placed->writer, group);
    write_shape(&placed->writer->shapes, mark, &mark->paint, &placed->to_page);
    end_group(placed->writer, group);
}

// In SVG nothing blends with what is outside its clip's group, so the blending goes around that.
static void write_mark(struct placed_layer *placed, const struct mark *mark) {
    const struct group blending = { mark->state.composite, .alpha = 1 };
    if (!is_needed(placed->writer, blending)) {
        write_clipped(placed, mark, mark->state.composite);
        return;
    }
    set_clip(placed, NULL);
    begin_group(placed->writer, blending);
    write_clipped(placed, mark, COMPOSITE_SOURCE_OVER);
    set_clip(placed, NULL);
    end_group(placed->writer, blending);
}

// Erasers

// Opens a group that lacks what the erasers from `first` up to `end` cover. Its mask is white, with
// their shapes in black.
static void begin_masked(struct placed_layer *placed, size_t first, size_t end) {
    struct layer_writer *writer = placed->writer;
    const struct rect2 area =
        rect2_of_box(affine_apply_box(&placed->to_page, box2_grow(whole_box(&placed->layer), 1)));
    const int id = ++writer->id_count;
    add_markup(writer,
               "<defs><mask id=\"erased%d\" maskUnits=\"userSpaceOnUse\" x=\"%g\" y=\"%g\" "
               "width=\"%g\" height=\"%g\"><path fill=\"white\" d=\"M%g %gh%gv%gh%gz\"/>",
               id, area.x, area.y, area.width, area.height, area.x, area.y, area.width, area.height,
               -area.width);
    for (size_t i = first; i < end; i++) {
        const struct mark *mark = placed->layer.list->marks.items[i];
        const struct paint black = { .color.a =
                                         mark->kind == MARK_CLEAR ? 1 : mark->paint.color.a };
        set_clip(placed, mark->state.clip);
        write_shape(&writer->shapes, mark, &black, &placed->to_page);
    }
    set_clip(placed, NULL);
    add_markup(writer, "</mask></defs><g mask=\"url(#erased%d)\">", id);
}

static void begin_clipped(struct placed_layer *placed, size_t first, size_t end) {
    struct shape_writer *shapes = &placed->writer->shapes;
    libcairo.cairo_save(shapes->cairo);
    for (size_t i = first; i < end; i++) {
        write_box(placed, box2_grow(whole_box(&placed->layer), 1));
        write_outline(shapes, placed->layer.list->marks.items[i], &placed->to_page);
        set_fill_rule(shapes, FILL_EVEN_ODD);
        begin_clip(placed->writer);
    }
}

// A run of erasers applies to all that came before it. So all are begun first, the last one
// outermost, and each is ended in its own place.
static void begin_erasers(struct placed_layer *placed) {
    struct mark *const *marks = placed->layer.list->marks.items;
    for (size_t end = placed->layer.count; end > 0;) {
        size_t first = end;
        while (first > 0 && mark_is_eraser(marks[first - 1]))
            first--;
        if (first < end)
            (placed->writer->kind == DOCUMENT_SVG ? begin_masked : begin_clipped)(placed, first,
                                                                                  end);
        end = first < end ? first : end - 1;
    }
}

static void write_marks(struct placed_layer *placed) {
    struct mark *const *marks = placed->layer.list->marks.items;
    begin_erasers(placed);
    for (size_t i = 0; i < placed->layer.count; i++) {
        if (!mark_is_eraser(marks[i])) {
            write_mark(placed, marks[i]);
        } else if (i == 0 || !mark_is_eraser(marks[i - 1])) {
            set_clip(placed, NULL);
            end_clip(placed->writer);
        }
    }
    set_clip(placed, NULL);
}

void write_page(struct layer_writer *writer, const struct vector_layer *layer,
                const struct rgba *backdrop, const struct affine *to_page) {
    struct placed_layer placed = place_layer(writer, layer, *to_page);
    const struct group group = { .alpha = 1,
                                 .is_isolated =
                                     !placed.layer.is_opaque && has_blending(&placed.layer) };
    if (backdrop && backdrop->a > 0 && !placed.layer.is_opaque) {
        libcairo.cairo_set_source_rgba(writer->shapes.cairo, backdrop->r, backdrop->g, backdrop->b,
                                       backdrop->a);
        write_box(&placed, whole_box(layer));
        libcairo.cairo_fill(writer->shapes.cairo);
    }
    begin_group(writer, group);
    write_marks(&placed);
    end_group(writer, group);
    mark_list_release(placed.layer.list);
}
