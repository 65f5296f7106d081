// Turns a figure and its paint into commands, choosing the quickest way to draw it.
#pragma once

#include "raster/paint/command_list.h"
#include "raster/paint/draw_state.h"
#include "raster/paint/figure.h"

// Where commands go: to a surface, or to a layer of one.
struct recorder {
    struct command_list *list;
    struct path2d *scratch;
    int width, height;
    int x, y; // where its corner is on the surface, which matters only for glyphs
    const struct draw_state *state; // with no shadow and no filter, and a transform with an inverse
    const struct paint *paint;
};

// Under an operation that is unbounded, it changes only what the figure covers.
void record_figure(const struct recorder *recorder, const struct figure *figure);

// The pixels that the clip leaves.
struct pixel_box recorder_limit(const struct recorder *recorder);

// A new style with the state's operation and clip.
struct command_style *recorder_new_style(const struct recorder *recorder);

// The pixels that an image covers if it is upright, since the browser then does not smooth its
// edges. False if it is not.
bool image_pixel_bounds(const struct figure *figure, const struct affine *transform,
                        struct box2 *bounds);
