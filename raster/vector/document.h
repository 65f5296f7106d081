// Writes a recording as an SVG or a PDF of one page, through Cairo.
#pragma once

#include "raster/base/buffer.h"
#include "raster/paint/rgba.h"
#include "raster/write/format.h"

struct paint_pool;
struct recording;

struct document_desc {
    enum format_id format;       // FORMAT_SVG or FORMAT_PDF
    double dpi;                  // of the canvas's pixels; 0 gives a size in CSS pixels
    const struct rgba *backdrop; // under all that is drawn; may be null
    double density;              // the canvas's pixels for each CSS pixel; 0 counts as 1
};

// Appends the file to `file`, and warns if a part of it had to be a picture. The pool rasterises
// those parts.
bool document_write(struct recording *recording, struct paint_pool *pool,
                    const struct document_desc *desc, struct buffer *file, struct error *error);
