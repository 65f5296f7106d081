// Gives Cairo the paths, paints and images of single marks. Cairo's own matrix stays the identity,
// so that a file's coordinates are those of the page and its strokes need no transform.
#pragma once

#include "raster/vector/libcairo.h"
#include "raster/vector/mark.h"

// Set `cairo` and zero the rest.
struct shape_writer {
    cairo_t *cairo;
    struct path2d scratch;
    // Cairo embeds a surface once, however often it is drawn.
    ARRAY(struct converted_bitmap {
        struct bitmap *bitmap;
        uint32_t tint;
        int zoom;
        cairo_surface_t *surface;
    }) bitmaps;
};

void shape_writer_free(struct shape_writer *writer);

void set_fill_rule(struct shape_writer *writer, enum fill_rule rule);

// In all of these, `to_page` maps the pixels of the mark's canvas to the page.

// Adds to the current path.
void write_path(struct shape_writer *writer, const struct path2d *path,
                const struct affine *to_page);
void write_outline(struct shape_writer *writer, const struct mark *mark,
                   const struct affine *to_page);

// Fills or strokes a shape. Only a colour and a gradient take the alpha.
void write_shape(struct shape_writer *writer, const struct mark *mark, const struct paint *paint,
                 const struct affine *to_page);

// Maps the pixels of an image or a layer to the page.
struct affine image_to_page(const struct mark *mark, const struct affine *to_page);
// Draws all of an image's bitmap, with its tint's colour but without any alpha. Some viewers of SVG
// smooth every image, so with `enlarges` one that should show its pixels gets larger ones.
void write_image(struct shape_writer *writer, const struct mark *mark, const struct affine *to_page,
                 bool enlarges);
