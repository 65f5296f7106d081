// CSS font matching, as Chromium on Linux does it: from a font's family list to typefaces, among
// the faces that a page has registered and the installed ones.
#pragma once

#include "render/font/catalog.h"
#include "render/font/line_shaper.h"

enum {
    MAX_REGISTERED_FACES = 1024,
    MAX_REGISTERED_BYTES = 1 << 30, // of all registered files together
};

struct font_selector;

// Opens no file until a font is selected. The catalog must outlive it.
struct font_selector *font_selector_create(struct catalog *catalog);
void font_selector_destroy(struct font_selector *selector); // null is allowed

// A face from a @font-face rule, a FontFace or loadFont().
struct font_face_desc {
    const char *family; // without quotes
    const char *path;   // for messages
    const char *bytes;  // a TrueType, OpenType, WOFF or WOFF2 file, which is copied
    size_t length;
    int weights[2]; // from css_weight_range_parse(); @font-face has "auto", FontFace "normal"
    bool is_italic;
    struct font_axes axes;
};

// Makes the face available under its family name, ahead of installed fonts of that name. Faces
// with equal descriptors form one font, as the subsets of a web font do.
bool font_selector_add_face(struct font_selector *selector, const struct font_face_desc *desc,
                            struct error *error);

// Returns the typefaces for a font, or null if none is installed. Warns once for each name that is
// missing ahead of the family that is used. The source and its glyphs are valid until the next
// call of this function or of font_selector_add_face().
struct typeface_source *font_selector_select(struct font_selector *selector,
                                             const struct css_font *font, struct error *error);

// Calls shape_line() with the selector's cache.
void font_selector_shape(struct font_selector *selector, struct typeface_source *source,
                         struct text_span span, struct shaped_text *shaped);
