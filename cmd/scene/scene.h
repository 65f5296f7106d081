// A scene at work: all that the rest of the program needs to run one. Sketches share nothing, so
// several may run at once, each on one thread at a time with its own renderer and assets.
#pragma once

#include <stddef.h>

#include "cmd/api/call.h"
#include "cmd/base/assets.h"
#include "cmd/base/printer.h"
#include "raster/base/error.h"
#include "raster/base/files.h"

struct renderer;

struct setting {
    const char *name, *value; // --set name=value
};

// Zero fields leave the scene's own choice. The sketch copies `path`, `text` and the settings; the
// rest must outlive it.
struct sketch_desc {
    const char *path; // names the scene in messages; its files are looked for beside it
    const char *text; // as text_decode() leaves it

    struct files *files;
    struct assets *assets;   // null for a cache of the sketch's own
    struct printer *printer; // null silences print()

    const struct setting *settings;
    size_t setting_count;
    int width, height;
    double fps, duration;
    double scale; // multiplies the pixel density
    int samples;
    bool has_seed; // the scene's first seed becomes `seed`, and later ones move along with it
    double seed;
    int max_steps; // in a frame, in place of MAX_FRAME_STEPS
};

// What is known once the top level has run.
struct sketch_info {
    int width, height;                  // of the picture, in pixels
    int fps_numerator, fps_denominator; // 29.97 is 30000 over 1001
    double fps;                         // their quotient
    int frames;
    bool is_animated; // it has a draw block
};

struct sketch;

// Parses the scene and checks its names, argument counts and the settings' names. It needs no
// device, so one can be starting meanwhile. Null on failure.
struct sketch *sketch_load(const struct sketch_desc *desc, struct error *error);
// Call it once its renderer has drawn all that it will, and before the assets go. Null is fine.
void sketch_free(struct sketch *sketch);

// Whether the scene has a draw block; known as soon as it is loaded.
bool sketch_is_animated(const struct sketch *sketch);

// In the next two, errors and warnings have their place in the scene, and each warning is passed on
// only once. After a failure, the sketch can only be freed.

// Runs the top level. The caller begins and ends the renderer's frames around both.
bool sketch_setup(struct sketch *sketch, struct renderer *renderer, struct error *error);
// Runs frame `frame`, counted from 1, at `fraction` (from 0 to 1) of its interval. Frames carry
// state, so they run in order and none is left out. Without a draw block it leaves the picture of
// the top level.
bool sketch_draw(struct sketch *sketch, int frame, double fraction, struct error *error);

struct sketch_info sketch_info(const struct sketch *sketch);

void sketch_set_printer(struct sketch *sketch, struct printer *printer);

// For motion blur, between frames: the sketch's own state (random numbers, noise, videos),
// apart from the renderer's. A state may be restored many times, and is freed before its sketch.
struct sketch_state;
struct sketch_state *sketch_save(struct sketch *sketch);
void sketch_restore(struct sketch *sketch, const struct sketch_state *state);
void sketch_state_free(struct sketch *sketch, struct sketch_state *state);
