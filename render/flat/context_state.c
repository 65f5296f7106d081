#include "render/flat/context_state.h"

#include <string.h>

#include "raster/base/limits.h"

// The large parts of a state, which seldom change. Saved states share one until it does.
struct context2d_extras {
    int references;
    ARRAY(double) dashes;
    struct css_filter filter;
    char *strings[CONTEXT2D_STRING_COUNT]; // null for the default
};

static void release_extras(struct context2d_extras *extras) {
    if (!extras || --extras->references > 0)
        return;
    array_free(&extras->dashes);
    for (int i = 0; i < CONTEXT2D_STRING_COUNT; i++)
        free(extras->strings[i]);
    free(extras);
}

static void retain_state(const struct context2d_state *state) {
    if (state->draw.clip)
        clip_region_retain(state->draw.clip);
    if (state->extras)
        state->extras->references++;
}

static void release_state(const struct context2d_state *state) {
    clip_region_release(state->draw.clip);
    release_extras(state->extras);
}

static void point_at_extras(struct context2d_state *state) {
    const struct context2d_extras *extras = state->extras;
    state->pen.dashes = extras->dashes.items;
    state->pen.dash_count = extras->dashes.count;
    state->draw.filter = extras->filter.count ? &extras->filter : NULL;
}

// The state's own extras, to be changed. Call point_at_extras() afterwards.
static struct context2d_extras *edit_extras(struct context2d_state *state) {
    struct context2d_extras *shared = state->extras;
    if (shared && shared->references == 1)
        return shared;
    struct context2d_extras *own = state->extras = memory_zeroed(1, sizeof *own);
    own->references = 1;
    if (!shared)
        return own;
    own->filter = shared->filter;
    array_each (dash, &shared->dashes)
        array_push(&own->dashes, *dash);
    for (int i = 0; i < CONTEXT2D_STRING_COUNT; i++)
        own->strings[i] = shared->strings[i] ? string_copy(shared->strings[i]) : NULL;
    release_extras(shared);
    return own;
}

void context2d_init(struct context2d *context, struct target *target) {
    context->target = target;
    context->state = (struct context2d_state){
        .draw = DRAW_STATE_DEFAULT,
        .fill = { .color = { .a = 1 } },
        .stroke = { .color = { .a = 1 } },
        .pen = PEN_DEFAULT,
        .text = CANVAS_TEXT_STYLE_DEFAULT,
        .is_smoothing = true,
    };
    context2d_begin_path(context);
}

void context2d_forget_saved(struct context2d *context) {
    array_each (state, &context->stack)
        release_state(state);
    context->stack.count = 0;
}

void context2d_free(struct context2d *context) {
    context2d_forget_saved(context);
    release_state(&context->state);
    array_free(&context->stack);
    path2d_free(&context->path);
    path2d_free(&context->discarded);
}

void context2d_reset(struct context2d *context) {
    context2d_forget_saved(context);
    release_state(&context->state);
    context2d_init(context, context->target);
    surface_discard(context->target->raster);
    target_invalidate(context->target);
    context->target->oldest_missing_frame = 0;
}

static void mark_state(const struct context2d_state *state) {
    resource_mark(RESOURCE_OF(state->fill.object));
    resource_mark(RESOURCE_OF(state->stroke.object));
}

void context2d_mark(const struct context2d *context) {
    mark_state(&context->state);
    array_each (state, &context->stack)
        mark_state(state);
}

void context2d_assign(struct context2d *context, const struct context2d *source) {
    context2d_forget_saved(context);
    release_state(&context->state);
    context->state = source->state;
    retain_state(&context->state);
    array_each (state, &source->stack) {
        retain_state(state);
        array_push(&context->stack, *state);
    }
}

struct context2d_state *context2d_state(struct context2d *context) {
    return &context->state;
}

static void forget_oldest(struct context2d *context, size_t count) {
    for (size_t i = 0; i < count; i++)
        release_state(&context->stack.items[i]);
    context->stack.count -= count;
    memmove(context->stack.items, context->stack.items + count,
            context->stack.count * sizeof *context->stack.items);
}

void context2d_save(struct context2d *context) {
    if (context->stack.count == MAX_PUSH_DEPTH)
        forget_oldest(context, MAX_PUSH_DEPTH / 2);
    retain_state(&context->state);
    array_push(&context->stack, context->state);
}

void context2d_restore(struct context2d *context) {
    if (context->stack.count == 0)
        return;
    release_state(&context->state);
    context->state = context->stack.items[--context->stack.count];
}

void context2d_set_clip(struct context2d *context, struct clip_region *clip) {
    clip_region_release(context->state.draw.clip);
    context->state.draw.clip = clip;
}

void context2d_set_dashes(struct context2d *context, const double *dashes, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!isfinite(dashes[i]) || dashes[i] < 0)
            return;
    if (count == 0 && context->state.pen.dash_count == 0)
        return;
    struct context2d_extras *extras = edit_extras(&context->state);
    extras->dashes.count = 0;
    for (size_t i = 0; i < (count % 2 ? 2 * count : count); i++)
        array_push(&extras->dashes, dashes[i % count]);
    point_at_extras(&context->state);
}

static bool is_one_of(const char *text, const char *const *words) {
    while (*words && strcmp(*words, text) != 0)
        words++;
    return *words != NULL;
}

// Gives a string its effect on the state. False if it is not valid.
static bool apply_string(struct context2d_state *state, enum context2d_string which,
                         const char *text) {
    static const char *const renderings[] = { "auto", "optimizeSpeed", "optimizeLegibility",
                                              "geometricPrecision", NULL };
    static const char *const caps[] = { "normal",  "small-caps",   "all-small-caps",  "petite-caps",
                                        "unicase", "titling-caps", "all-petite-caps", NULL };
    static const char *const directions[] = { "inherit", "ltr", "rtl", NULL };
    struct canvas_text_style *style = &state->text;
    switch (which) {
    case CONTEXT2D_FILTER: return css_filter_parse(text, strlen(text), &edit_extras(state)->filter);
    case CONTEXT2D_LETTER_SPACING:
        return css_length_parse(&style->letter_spacing, text, style->font.size);
    case CONTEXT2D_WORD_SPACING:
        return css_length_parse(&style->word_spacing, text, style->font.size);
    case CONTEXT2D_TEXT_RENDERING: return is_one_of(text, renderings);
    case CONTEXT2D_FONT_VARIANT_CAPS: return is_one_of(text, caps);
    case CONTEXT2D_DIRECTION:
        if (!is_one_of(text, directions))
            return false;
        style->is_right_to_left = strcmp(text, "rtl") == 0;
        return true;
    case CONTEXT2D_STRING_COUNT: break;
    }
    return false;
}

void context2d_set_string(struct context2d *context, enum context2d_string which,
                          const char *text) {
    struct context2d_state *state = &context->state;
    if (apply_string(state, which, text)) {
        char *copy = string_copy(text), **kept = &edit_extras(state)->strings[which];
        free(*kept);
        *kept = copy;
    }
    if (state->extras)
        point_at_extras(state);
}

const char *context2d_string(const struct context2d *context, enum context2d_string which) {
    static const char *const defaults[CONTEXT2D_STRING_COUNT] = {
        [CONTEXT2D_FILTER] = "none",
        [CONTEXT2D_LETTER_SPACING] = "0px",
        [CONTEXT2D_WORD_SPACING] = "0px",
        [CONTEXT2D_TEXT_RENDERING] = "auto",
        [CONTEXT2D_FONT_VARIANT_CAPS] = "normal",
        [CONTEXT2D_DIRECTION] = "inherit",
    };
    const struct context2d_extras *extras = context->state.extras;
    return extras && extras->strings[which] ? extras->strings[which] : defaults[which];
}

void context2d_set_smoothing(struct context2d *context, bool is_on,
                             enum smoothing_quality quality) {
    struct context2d_state *state = &context->state;
    state->is_smoothing = is_on;
    state->smoothing_quality = quality;
    state->draw.smoothing = !is_on                             ? SMOOTHING_OFF
                            : quality == SMOOTHING_QUALITY_LOW ? SMOOTHING_LOW
                                                               : SMOOTHING_HIGH;
}

void context2d_set_transform(struct context2d *context, const struct affine *transform) {
    if (affine_is_finite(transform))
        context->state.draw.transform = *transform;
}

void context2d_transform(struct context2d *context, const struct affine *transform) {
    const struct affine product = affine_multiply(&context->state.draw.transform, transform);
    context2d_set_transform(context, &product);
}

void context2d_translate(struct context2d *context, double x, double y) {
    context2d_transform(context, &(struct affine){ 1, 0, 0, 1, x, y });
}

void context2d_scale(struct context2d *context, double x, double y) {
    context2d_transform(context, &(struct affine){ .a = x, .d = y });
}

void context2d_rotate(struct context2d *context, double angle) {
    const double cosine = cos(angle), sine = sin(angle);
    context2d_transform(context, &(struct affine){ cosine, sine, -sine, cosine, 0, 0 });
}

void context2d_begin_path(struct context2d *context) {
    path2d_clear(&context->path);
    context->outline.kind = OUTLINE_NONE;
    context->path_transform = context->state.draw.transform;
}

static void build_outline(struct path2d *path, const struct pending_outline *outline) {
    const struct point2 first = outline->first, second = outline->second;
    switch (outline->kind) {
    case OUTLINE_NONE: break;
    case OUTLINE_RECT:
        path2d_rect(path, (struct rect2){ first.x, first.y, second.x, second.y });
        break;
    case OUTLINE_ELLIPSE:
        path2d_ellipse(
            path, &(struct elliptic_arc){ first.x, first.y, second.x, second.y, .end = 2 * M_PI });
        path2d_close(path);
        break;
    case OUTLINE_LINE:
        path2d_move_to(path, first.x, first.y);
        path2d_line_to(path, second.x, second.y);
        break;
    }
}

static bool affines_equal(const struct affine *m, const struct affine *n) {
    return m->a == n->a && m->b == n->b && m->c == n->c && m->d == n->d && m->e == n->e &&
           m->f == n->f;
}

struct path2d *context2d_path(struct context2d *context) {
    const struct affine *transform = &context->state.draw.transform;
    build_outline(&context->path, &context->outline);
    context->outline.kind = OUTLINE_NONE;
    if (affines_equal(&context->path_transform, transform))
        return &context->path;

    // A point stays where it was on the canvas when it was added.
    struct affine inverse;
    if (!affine_invert(&inverse, transform)) {
        path2d_clear(&context->discarded);
        return &context->discarded;
    }
    const struct affine change = affine_multiply(&inverse, &context->path_transform);
    path2d_transform(&context->path, &change);
    context->path_transform = *transform;
    return &context->path;
}
