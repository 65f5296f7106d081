// The pictures that --check reads and writes. A reference records the kind of device that drew it,
// and a picture of differences is marked as ours, so that it can safely be removed.
#pragma once

#include "raster/image.h"

// In a folder of references, an earlier frame of NAME.png is NAME@0001.png.
enum { FRAME_SEPARATOR = '@' };

struct reference {
    struct image image;
    char *device_kind; // null if the file has no record
    bool is_lossy;
};

bool reference_load(struct reference *reference, struct files *files, const char *path,
                    struct error *error);
void reference_free(struct reference *reference);

// Names what must be the same for two machines to draw the same pixels. `renderer` is GL_RENDERER,
// or null for a picture that was drawn without GL. The caller frees the result.
char *device_kind_of(const char *renderer);

// These fill the empty `file`, in the format that the ending of `path` picks, or else as PNG.
bool reference_encode(const struct image *image, const char *device_kind, const char *path,
                      struct buffer *file, struct error *error);
bool diff_encode(const struct image *diff, const char *path, struct buffer *file,
                 struct error *error);

// Whether `path` is a plain file that diff_encode() made.
bool is_our_diff(const char *path);

// The name of an earlier frame, given that of the last. The caller frees it.
char *earlier_frame_path(const char *last_path, int frame);
