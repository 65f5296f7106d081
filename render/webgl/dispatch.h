// Sends each shape on its way: into a geometry, to another dialect, into the batch, or straight to
// the device.
#pragma once

#include "render/webgl/batch/placement.h"

// Another set of conventions than p5.js's. Embed it as the first member of that dialect's state.
struct dialect {
    struct resource resource;
    bool (*draw)(struct canvas *canvas, const struct placement *placement, struct error *error);
    // Whether p5.js's own way of drawing gives the dialect's result in the current state.
    bool (*defers)(const struct canvas *canvas);
    // Null if text may be drawn as usual; else the texture with which `draw` gets it as polygons.
    struct image_source *(*text_texture)(struct canvas *canvas, struct error *error);
    // These two run after p5.js's own resets.
    void (*begin_frame)(struct canvas *canvas);
    void (*reshape)(struct canvas *canvas, bool is_resized);
};

// Call it before drawing. It passes the missing frames of all that the style samples on to the
// target, and is true if the frame is skipped, so that there is nothing more to do.
bool canvas_skips(struct canvas *canvas);
// Draws a shape in the current style, or adds it to the geometry that is being built.
bool canvas_draw(struct canvas *canvas, const struct shape *shape, struct error *error);
