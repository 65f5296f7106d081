// Text inside a picture: the fingerprint by which --resume recognises its own frames, or a note of
// --check's. It is a text chunk in PNG, a comment in JPEG and a chunk of its own in WebP.
#pragma once

#include "raster/write/format.h"
#include "raster/write/frame.h"

enum { MAX_LABEL_BYTES = 4000 };

// Adds frame->label, which is at most MAX_LABEL_BYTES long, to the picture in frame->bytes.
void frame_label_embed(struct frame *frame, enum format_id format);

// Null if the picture has none. The caller frees it.
char *frame_label_read(const char *path);

// Adds one line of text to `file`, which holds `image` encoded as `format`.
void picture_note_embed(struct buffer *file, const struct image *image, enum format_id format,
                        const char *note);
// Null if the picture has none. The caller frees it.
char *picture_note_find(const struct buffer *file);
