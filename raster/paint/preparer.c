#include "raster/paint/preparer.h"

#include <limits.h>
#include <string.h>

#include "raster/paint/bitmap_private.h"
#include "raster/paint/painter.h"
#include "raster/paint/patch_filter.h"

enum {
    HAIRLINES_PER_GROUP = 16,
    MAX_KEPT_POINTS = 32 * 1024, // with all that is made of them, a few megabytes
};

void preparer_free(struct preparer *preparer) {
    arena_free(&preparer->results);
    arena_free(&preparer->scratch[0]);
    arena_free(&preparer->scratch[1]);
    stroker_free(&preparer->stroker);
    polygon2_free(&preparer->polygon);
    scan_converter_free(&preparer->converter);
    coverage_builder_free(&preparer->builder);
    array_free(&preparer->hairlines);
}

void preparer_reset(struct preparer *preparer) {
    arena_rewind(&preparer->results, (struct arena_mark){ 0 });
    if (preparer->polygon.points.capacity + preparer->hairlines.capacity +
            preparer->stroker.line.segments.capacity >
        MAX_KEPT_POINTS) {
        preparer_free(preparer);
        *preparer = (struct preparer){ .kernels = preparer->kernels };
    }
}

static void fade_for_fine_dashes(const struct stroker *stroker, struct paint_command *command) {
    command->color =
        pixel_scale(command->color, (uint32_t)confined(stroker->density * 256, 0, 256));
}

static void prepare_outline(struct preparer *preparer, struct paint_command *command) {
    const struct path_source *source = command->source;
    const struct box2 view = box2_of_pixels(command->box);
    if (command->kind == COMMAND_STROKE) {
        stroker_outline(&preparer->stroker, &preparer->polygon, &source->path, &source->pen,
                        &source->transform, view);
        fade_for_fine_dashes(&preparer->stroker, command);
    } else {
        flatten_fill(&preparer->polygon, &source->path,
                     &(struct flatten_desc){ source->transform, view, FLATTEN_TOLERANCE, 0 });
    }
    scan_convert(preparer->kernels, &preparer->converter, &preparer->builder, &preparer->polygon,
                 source->rule, command->box);
    uint32_t *memory = arena_allocate(&preparer->results, coverage_bytes(&preparer->builder), 1);
    command->coverage = coverage_copy(&preparer->builder, memory);
    command->kind = COMMAND_COVERAGE;
}

// The direction on the device of one in user space.
static struct point2 device_direction(const struct affine *m, struct point2 direction) {
    const struct affine turn = { m->a, m->b, m->c, m->d, 0, 0 };
    return point2_unit(affine_apply(&turn, direction), direction);
}

static void add_hairlines(struct preparer *preparer, const struct path_source *source,
                          const struct line_segment *segments, const struct line_run *run,
                          int width, int height) {
    const struct affine *m = &source->transform;
    const double cap = run->is_closed ? 0 : hairline_cap_length(source->pen.cap);
    for (size_t i = 0; i < run->count; i++) {
        struct point2 from = affine_apply(m, segments[i].from),
                      to = affine_apply(m, segments[i].to);
        if (i == 0)
            from = point2_step(from, device_direction(m, segments[i].start_direction), -cap);
        if (i + 1 == run->count)
            to = point2_step(to, device_direction(m, segments[i].end_direction), cap);
        struct hairline line;
        if (hairline_make(&line, from, to, width, height))
            array_push(&preparer->hairlines, line);
    }
}

static void group_hairlines(struct preparer *preparer, struct paint_command *command) {
    const size_t count = preparer->hairlines.count;
    const size_t group_count = (count + HAIRLINES_PER_GROUP - 1) / HAIRLINES_PER_GROUP;
    struct hairline *lines = arena_new(&preparer->results, struct hairline, count);
    struct hairline_group *groups =
        arena_new(&preparer->results, struct hairline_group, group_count);
    for (size_t i = 0; i < count; i++) {
        lines[i] = preparer->hairlines.items[i];
        struct hairline_group *group = &groups[i / HAIRLINES_PER_GROUP];
        if (group->count++ == 0)
            *group = (struct hairline_group){ &lines[i], 1, INT_MAX, 0 };
        const struct pixel_box box = pixel_box_around(hairline_bounds(&lines[i]), command->box);
        group->top = lesser_int(group->top, box.top);
        group->bottom = greater_int(group->bottom, box.bottom);
    }
    command->hairlines.groups = groups;
    command->hairlines.count = group_count;
    command->kind = COMMAND_HAIRLINES;
}

static void prepare_hairlines(struct preparer *preparer, struct paint_command *command, int width,
                              int height) {
    const struct path_source *source = command->source;
    const struct flatten_desc desc = { source->transform,
                                       box2_grow(box2_of_pixels(command->box), 2),
                                       HAIRLINE_TOLERANCE, 0 };
    const struct center_line *line =
        stroker_center_line(&preparer->stroker, &source->path, &source->pen, &desc);
    fade_for_fine_dashes(&preparer->stroker, command);
    preparer->hairlines.count = 0;
    array_each (run, &line->runs)
        add_hairlines(preparer, source, line->segments.items + run->first, run, width, height);
    group_hairlines(preparer, command);
}

// `patch` is in the first scratch arena, and the result is among the results.
static struct patch filter_layer(struct preparer *preparer, const struct layer *layer,
                                 struct patch patch) {
    struct arena *const scratch = preparer->scratch;
    int current = 0;
    for (int i = 0; i < layer->step_count; i++) {
        const uint8_t *before = patch.bytes;
        patch = patch_filter(preparer->kernels, &scratch[!current], &patch, &layer->steps[i],
                             layer->needed);
        if (patch.bytes != before) {
            arena_rewind(&scratch[current], (struct arena_mark){ 0 });
            current = !current;
        }
    }
    if (layer->shadow)
        patch = patch_shadow(preparer->kernels, &scratch[current], &patch, layer->shadow);
    const struct patch kept = patch_create(&preparer->results, 4, patch.shrink, patch.box);
    patch_copy(&kept, &patch);
    arena_rewind(&scratch[current], (struct arena_mark){ 0 });
    return kept;
}

static void prepare_layer(struct preparer *preparer, struct paint_command *command) {
    const struct layer *layer = command->layer;
    const bool is_filtered = layer->step_count > 0 || layer->shadow;
    struct patch patch =
        patch_create(is_filtered ? &preparer->scratch[0] : &preparer->results, 4, 1, layer->box);
    const struct pixel_rows rows = { (uint32_t *)patch.bytes, layer->box.right - layer->box.left,
                                     layer->box.bottom - layer->box.top };
    for (size_t i = 0; i < layer->command_count; i++) {
        preparer_run(preparer, &layer->commands[i], rows.width, rows.height);
        painter_draw(preparer->kernels, &rows, 0, rows.height, &layer->commands[i]);
    }
    if (is_filtered)
        patch = filter_layer(preparer, layer, patch);
    const struct point2 offset = layer->shadow
                                     ? (struct point2){ layer->shadow->x, layer->shadow->y }
                                     : (struct point2){ 0, 0 };
    *command->style->image = patch_shader(&patch, 1, offset);
    command->kind = COMMAND_BOX;
}

static struct image_level smaller_level(const struct image_level *level, struct bitmap *smaller) {
    const struct affine shrink = { .a = (double)smaller->width / level->width,
                                   .d = (double)smaller->height / level->height };
    return (struct image_level){ bitmap_rows(smaller).pixels, smaller->width, smaller->height,
                                 affine_multiply(&shrink, &level->from_device) };
}

// Like the browser, it stays half a level sharper than the scale asks for.
static void choose_mipmaps(struct image_shader *shader, struct bitmap *bitmap) {
    const struct affine *m = &shader->levels[0].from_device;
    double level = log2(greater(hypot(m->a, m->c), hypot(m->b, m->d))) - 0.5;
    while (level > 0 && (bitmap->width > 1 || bitmap->height > 1)) {
        bitmap = bitmap_half(bitmap);
        if (level < 1) {
            shader->levels[1] = smaller_level(&shader->levels[0], bitmap);
            shader->second_weight = (uint32_t)(level * 256);
            return;
        }
        shader->levels[0] = smaller_level(&shader->levels[0], bitmap);
        level--;
    }
}

void preparer_run(struct preparer *preparer, struct paint_command *command, int width, int height) {
    if (command->kind == COMMAND_FILL || command->kind == COMMAND_STROKE)
        prepare_outline(preparer, command);
    else if (command->kind == COMMAND_HAIRLINE_PATH)
        prepare_hairlines(preparer, command, width, height);
    else if (command->kind == COMMAND_LAYER)
        prepare_layer(preparer, command);
    if (command->style && command->style->mipmapped)
        choose_mipmaps(command->style->image, command->style->mipmapped);
}
