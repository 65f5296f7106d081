#include "render/flat/text_painter.h"

#include <float.h>

#include "raster/paint/stroker.h"

// In device pixels.
static const double MAX_MASK_EM = 256;      // Chromium draws larger text from outlines
static const double MAX_IMAGE_EM = 128;     // above this, an emoji's bitmap is enlarged, not shrunk
static const double MAX_POSITION = 1 << 24; // far beyond any surface and shadow

static const float MAX_MASK_REACH = 4; // in ems from the origin; bounds the size of a mask

struct text_painter *text_painter_create(struct fonts *fonts) {
    struct text_painter *painter = memory_zeroed(1, sizeof *painter);
    painter->fonts = fonts;
    painter->cache = glyph_cache_create();
    return painter;
}

void text_painter_destroy(struct text_painter *painter) {
    if (!painter)
        return;
    glyph_cache_destroy(painter->cache);
    text_run_free(&painter->run);
    path2d_free(&painter->path);
    array_free(&painter->bitmaps);
    text_lines_free(&painter->lines);
    layout_free(&painter->layout);
    free(painter);
}

// One run on its way to a surface.
struct run_drawing {
    struct text_painter *painter;
    const struct text_target *target;
    struct affine transform; // from the run's space to device pixels
    struct affine to_user;   // from the run's space to user space
    double scale;            // the longer of the transform's two axes
    bool culls;              // no shadow or filter can bring in a glyph from outside the surface
    bool needs_outlines;     // it uses no masks
};

// Chromium places a mask to a quarter pixel along a level baseline, and to a whole pixel across it.
static struct point2 snap(const struct affine *transform, struct point2 point) {
    const double steps_x = transform->b != 0 && transform->a == 0 ? 1 : SUBPIXEL_STEPS;
    const double steps_y = transform->b == 0 ? 1 : SUBPIXEL_STEPS;
    return (struct point2){ floor(point.x * steps_x + 0.5) / steps_x,
                            floor(point.y * steps_y + 0.5) / steps_y };
}

static float reach_of(const struct glyph *glyph) {
    return fmaxf(fmaxf(-glyph->low.x, glyph->high.x), fmaxf(-glyph->low.y, glyph->high.y));
}

static bool is_small(const struct run_drawing *drawing, const struct run_glyph *placed) {
    return !drawing->needs_outlines && !drawing->target->path &&
           placed->size * drawing->scale <= MAX_MASK_EM;
}

static bool is_visible(const struct run_drawing *drawing, struct point2 origin, double reach) {
    if (!drawing->culls)
        return fabs(origin.x) < MAX_POSITION && fabs(origin.y) < MAX_POSITION;
    const struct surface *surface = drawing->target->surface;
    return origin.x > -reach && origin.x < surface_width(surface) + reach && origin.y > -reach &&
           origin.y < surface_height(surface) + reach;
}

// A null pen fills the glyph.
static void add_bitmap(const struct run_drawing *drawing, const struct glyph *glyph,
                       const struct run_glyph *placed, const struct paint *paint,
                       const struct pen *pen) {
    const struct affine *transform = &drawing->transform;
    const struct point2 origin =
        snap(transform, affine_apply(transform, (struct point2){ placed->x, placed->y }));
    if (!is_visible(
            drawing, origin,
            2 * (reach_of(glyph) * placed->size + (pen ? pen_reach(pen) : 0)) * drawing->scale + 1))
        return;
    const double x = floor(origin.x), y = floor(origin.y);
    struct glyph_pose pose = { .subpixel_x = (uint8_t)((origin.x - x) * SUBPIXEL_STEPS),
                               .subpixel_y = (uint8_t)((origin.y - y) * SUBPIXEL_STEPS) };
    if (pen) {
        pose.stroke_width = fmaxf((float)(pen->width / placed->size), FLT_MIN);
        pose.miter_limit = (float)pen->miter_limit;
        pose.join = (uint8_t)pen->join;
    }
    glyph_pose_set_matrix(&pose, transform, placed->size);
    const bool is_solid = !paint->gradient && !paint->pattern;
    glyph_pose_set_color(&pose, is_solid ? paint->color : (struct rgba){ 0.5f, 0.5f, 0.5f, 1 });
    const struct rendered_glyph cached = glyph_cache_render(drawing->painter->cache, glyph, &pose);
    if (cached.bitmap)
        array_push(
            &drawing->painter->bitmaps,
            (struct glyph_bitmap){ cached.bitmap, (int)x + cached.left, (int)y + cached.top });
}

// A small outline is snapped and hinted as a mask is, so that the two stay aligned.
static void add_outline(const struct run_drawing *drawing, const struct glyph *glyph,
                        const struct run_glyph *placed) {
    struct point2 origin = { placed->x, placed->y };
    struct affine inverse;
    if (is_small(drawing, placed) && affine_invert(&inverse, &drawing->transform)) {
        origin = affine_apply(&inverse,
                              snap(&drawing->transform, affine_apply(&drawing->transform, origin)));
        glyph = glyph_fitted_to(glyph, &drawing->transform, placed->size);
    }
    path2d_add_glyph(&drawing->painter->path, glyph, origin, placed->size);
}

static void draw_image(const struct run_drawing *drawing, const struct run_glyph *placed) {
    const struct glyph *glyph = placed->glyph;
    struct bitmap *bitmap = glyph_cache_image(drawing->painter->cache, glyph);
    if (!bitmap)
        return;
    struct draw_state state = *drawing->target->state;
    const struct paint *paint = drawing->target->fill;
    state.transform = drawing->transform;
    state.smoothing = SMOOTHING_HIGH;
    state.alpha *= paint->gradient || paint->pattern ? 1 : paint->color.a;
    const struct bitmap_placement placement = {
        .source = { 0, 0, bitmap_width(bitmap), bitmap_height(bitmap) },
        .destination = { placed->x + glyph->low.x * placed->size,
                         placed->y + glyph->low.y * placed->size,
                         (glyph->high.x - glyph->low.x) * placed->size,
                         (glyph->high.y - glyph->low.y) * placed->size },
    };
    surface_draw_image(drawing->target->surface, &state, bitmap, &placement);
}

static void flush_bitmaps(const struct run_drawing *drawing, const struct paint *paint) {
    struct text_painter *painter = drawing->painter;
    if (painter->bitmaps.count)
        surface_draw_glyphs(drawing->target->surface, drawing->target->state, paint,
                            painter->bitmaps.items, painter->bitmaps.count);
    painter->bitmaps.count = 0;
}

// Draws the masks and outlines that have been gathered, and forgets them.
static void flush_fill(const struct run_drawing *drawing, const struct paint *paint) {
    struct text_painter *painter = drawing->painter;
    const struct text_target *target = drawing->target;
    flush_bitmaps(drawing, paint);
    if (!painter->path.verbs.count)
        return;
    path2d_transform(&painter->path, &drawing->to_user);
    surface_fill_path(target->surface, target->state, paint, &painter->path, FILL_NONZERO);
    path2d_clear(&painter->path);
}

static void gather_fill(const struct run_drawing *drawing, const struct glyph *glyph,
                        const struct run_glyph *placed, const struct paint *paint) {
    const bool is_cached = is_small(drawing, placed) && reach_of(glyph) <= MAX_MASK_REACH;
    if (glyph->is_image && !(is_cached && placed->size * drawing->scale <= MAX_IMAGE_EM))
        draw_image(drawing, placed);
    else if (!is_cached)
        add_outline(drawing, glyph, placed);
    else if (glyph->curves.count || glyph->is_image)
        add_bitmap(drawing, glyph, placed, paint, NULL);
}

static void fill_layers(const struct run_drawing *drawing, const struct run_glyph *placed) {
    const struct paint *fill = drawing->target->fill;
    flush_fill(drawing, fill);
    array_each (layer, &placed->glyph->layers) {
        struct paint own = { .color = rgba_from_hex(layer->color) };
        own.color.a *= fill->gradient || fill->pattern ? 1 : fill->color.a;
        const struct paint *paint = layer->uses_text_color ? fill : &own;
        gather_fill(drawing, layer->glyph, placed, paint);
        flush_fill(drawing, paint);
    }
}

static void fill_run(const struct run_drawing *drawing) {
    path2d_clear(&drawing->painter->path);
    array_each (placed, &drawing->painter->run.glyphs) {
        if (placed->glyph->layers.count)
            fill_layers(drawing, placed);
        else
            gather_fill(drawing, placed->glyph, placed, drawing->target->fill);
    }
    flush_fill(drawing, drawing->target->fill);
}

void text_painter_draw_path(struct text_painter *painter, const struct text_target *target) {
    if (target->path) {
        path2d_add(target->path, &painter->path, NULL);
        return;
    }
    if (target->stroke)
        surface_stroke_path(target->surface, target->state, target->stroke, &painter->path,
                            target->pen);
    if (target->fill)
        surface_fill_path(target->surface, target->state, target->fill, &painter->path,
                          FILL_NONZERO);
}

static bool is_stroke_cached(const struct run_drawing *drawing, const struct run_glyph *placed) {
    const struct pen *pen = drawing->target->pen;
    return is_small(drawing, placed) && placed->size > 0 &&
           reach_of(placed->glyph) <= MAX_MASK_REACH && pen->width > 0 && pen->dash_count == 0 &&
           pen_reach(pen) * drawing->scale <= MAX_MASK_EM;
}

// Strokes the run, or adds it to the target's path.
static void outline_run(const struct run_drawing *drawing) {
    struct text_painter *painter = drawing->painter;
    path2d_clear(&painter->path);
    array_each (placed, &painter->run.glyphs) {
        if (!is_stroke_cached(drawing, placed))
            add_outline(drawing, placed->glyph, placed);
        else if (placed->glyph->curves.count)
            add_bitmap(drawing, placed->glyph, placed, drawing->target->stroke,
                       drawing->target->pen);
    }
    flush_bitmaps(drawing, drawing->target->stroke);
    if (!painter->path.verbs.count)
        return;
    path2d_transform(&painter->path, &drawing->to_user);
    struct text_target target = *drawing->target;
    target.fill = NULL;
    text_painter_draw_path(painter, &target);
}

static void draw_run(const struct run_drawing *drawing) {
    const struct text_target *target = drawing->target;
    if (target->stroke || target->path)
        outline_run(drawing);
    if (target->fill && !target->path)
        fill_run(drawing);
}

void text_painter_draw_run(struct text_painter *painter, const struct text_target *target,
                           struct point2 anchor, double squeeze) {
    const struct draw_state *state = target->state;
    struct run_drawing drawing = { painter, target,
                                   .to_user = { squeeze, 0, 0, 1, anchor.x, anchor.y },
                                   .culls = state->shadow.color.a == 0 && !state->filter };
    const struct affine m = drawing.transform =
        affine_multiply(&state->transform, &drawing.to_user);
    if (!affine_is_finite(&m) || affine_determinant(&m) == 0)
        return;
    drawing.scale = sqrt(fmax(m.a * m.a + m.b * m.b, m.c * m.c + m.d * m.d));
    glyph_cache_trim(painter->cache);
    if (target->path || !surface_observer(target->surface)) {
        draw_run(&drawing);
        return;
    }
    // A vector file needs outlines, while a program that reads its pixels must find the usual ones.
    surface_set_audience(target->surface, AUDIENCE_PIXELS);
    draw_run(&drawing);
    drawing.needs_outlines = true;
    surface_set_audience(target->surface, AUDIENCE_OBSERVER);
    draw_run(&drawing);
    surface_set_audience(target->surface, AUDIENCE_ALL);
}

bool canvas_text_draw(struct text_painter *painter, const struct text_target *target,
                      const struct canvas_text_style *style, const struct canvas_text *text,
                      struct error *error) {
    if (text->has_max_width && !(text->max_width > 0 && isfinite(text->max_width)))
        return true;
    struct text_run *run = &painter->run;
    if (!text_run_set(run, fonts_selector(painter->fonts), style, text->text, text->length, error))
        return false;
    const bool is_squeezed = text->has_max_width && run->width > text->max_width;
    text_painter_draw_run(painter, target, (struct point2){ text->x, text->y },
                          is_squeezed ? text->max_width / run->width : 1);
    return true;
}

bool canvas_text_measure(struct text_painter *painter, const struct canvas_text_style *style,
                         const struct canvas_text *text, struct text_metrics *metrics,
                         struct error *error) {
    struct text_run *run = &painter->run;
    if (!text_run_set(run, fonts_selector(painter->fonts), style, text->text, text->length, error))
        return false;
    *metrics = text_run_metrics(run, style);
    return true;
}
