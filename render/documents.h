// Vector files of flat canvases.
#pragma once

#include "raster/vector/document.h"

struct image_source;
struct renderer;

// From now on, flat canvases keep their shapes besides their pixels. Call it before any drawing.
void renderer_keep_vectors(struct renderer *renderer);

// Copies an <svg> element of the image's size, which stands for it in SVG files.
bool image_source_set_markup(struct image_source *image, const char *markup, struct error *error);

// Refuses an output canvas that is drawn by the device, and says why.
bool renderer_check_vectors(const struct renderer *renderer, struct error *error);

// These append a file of the output canvas, and of any other.
bool renderer_write_document(struct renderer *renderer, const struct document_desc *desc,
                             struct buffer *file, struct error *error);
bool image_source_write_document(struct image_source *canvas, const struct document_desc *desc,
                                 struct buffer *file, struct error *error);
