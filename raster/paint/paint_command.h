// A recorded drawing call. The caller's thread makes it, the preparer does whatever is needed once
// for all of it, and then the painter draws it into each band that it touches.
#pragma once

#include "raster/paint/bitmap.h"
#include "raster/paint/composite.h"
#include "raster/paint/coverage.h"
#include "raster/paint/css_filter.h"
#include "raster/paint/hairline.h"
#include "raster/paint/shader.h"
#include "raster/paint/simple_shape.h"

// Whatever is more than one colour, source-over, clipped to a box.
struct command_style {
    enum composite composite;
    const struct coverage *clip;
    const struct gradient_shader *gradient;
    struct image_shader *image;
    struct bitmap *mipmapped; // the image, if the preparer is to choose smaller copies of it
};

// A path in user space, with arrays that the batch owns.
struct path_source {
    struct path2d path;
    struct affine transform;
    enum fill_rule rule;
    struct pen pen;
};

// Consecutive hairlines, with the rows that they touch, so that a band can pass over most.
struct hairline_group {
    const struct hairline *lines;
    int count, top, bottom;
};

// Commands that are drawn apart and filtered, to make an image. Boxes are in device space.
struct layer {
    struct pixel_box box;    // the commands' coordinates start at its corner
    struct pixel_box needed; // what lies outside has no effect on the picture
    struct paint_command *commands;
    size_t command_count;
    const struct css_filter_step *steps;
    int step_count;
    const struct css_filter_step *shadow; // if not null, the image is this shadow of the result
};

enum command_kind {
    COMMAND_BOX, // all of its box
    COMMAND_SHAPE,
    COMMAND_HAIRLINE,
    COMMAND_HAIRLINE_ELLIPSE,
    COMMAND_MASK,
    // The preparer makes these two...
    COMMAND_COVERAGE,
    COMMAND_HAIRLINES,
    // ...of these three, and a box of a layer.
    COMMAND_FILL,
    COMMAND_STROKE,
    COMMAND_HAIRLINE_PATH,
    COMMAND_LAYER,
};

struct paint_command {
    enum command_kind kind;
    uint32_t color;                    // premultiplied; with a shader, only its alpha counts
    struct pixel_box box;              // nothing is drawn outside it
    const struct command_style *style; // null for the plainest
    union {
        struct simple_shape shape;
        struct hairline hairline;
        struct hairline_ellipse ellipse;
        struct {
            const uint8_t *levels;
            int x, y, width;
        } mask;
        struct coverage coverage;
        struct {
            const struct hairline_group *groups;
            size_t count;
        } hairlines;
        const struct path_source *source;
        const struct layer *layer;
    };
};

static inline bool command_needs_preparing(const struct paint_command *command) {
    return command->kind >= COMMAND_FILL || (command->style && command->style->mipmapped);
}
