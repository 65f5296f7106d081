// Gives Cairo whole layers: the marks in order, with their clips, blend modes and erasers.
#pragma once

#include "raster/vector/cairo_shapes.h"
#include "raster/vector/fallback.h"
#include "raster/vector/svg_markup.h"

// Set the kind, `shapes.cairo` and `replayer.pool`, and zero the rest.
struct layer_writer {
    enum document_kind kind;
    struct shape_writer shapes;
    struct replayer replayer;
    struct svg_markup markup;
    int id_count; // of the SVG's clips and masks
    bool has_clipped;
    unsigned causes; // of the pictures that have been written in place of vectors
};

void layer_writer_free(struct layer_writer *writer);

// `to_page` maps the layer's pixels to the page. The backdrop, if not null, lies under the layer
// and takes no part in its blending.
void write_page(struct layer_writer *writer, const struct vector_layer *layer,
                const struct rgba *backdrop, const struct affine *to_page);
