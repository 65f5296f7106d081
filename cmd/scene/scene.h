// A loaded scene, and running its frames. Scenes share nothing, so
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

// Zero fields leave the scene's own choice. The scene copies `path`, `text` and the settings; the
// rest must outlive it.
struct scene_desc {
    const char *path; // names the scene in messages; its files are looked for beside it
    const char *text; // as text_decode() leaves it

    struct files *files;
    struct assets *assets;        // null for a cache of the scene's own
    struct line_printer *printer; // null silences print()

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
struct scene_info {
    int width, height;                  // of the picture, in pixels
    int fps_numerator, fps_denominator; // 29.97 is 30000 over 1001
    double fps;                         // their quotient
    int frames;
    bool is_animated; // it has a draw block
};

struct scene;

// Parses the scene and checks its names, argument counts and the settings' names. It needs no
// device, so one can be starting meanwhile. Null on failure.
struct scene *scene_load(const struct scene_desc *desc, struct error *error);
// Call it once its renderer has drawn all that it will, and before the assets go. Null is fine.
void scene_free(struct scene *scene);

// In the next two, errors and warnings have their place in the scene, and each warning is passed on
// only once. After a failure, the scene can only be freed.

// Runs the top level. The caller begins and ends the renderer's frames around both.
bool scene_setup(struct scene *scene, struct renderer *renderer, struct error *error);
// Runs frame `frame`, counted from 1, at `fraction` (from 0 to 1) of its interval. Frames carry
// state, so they run in order and none is left out. Without a draw block it leaves the picture of
// the top level.
bool scene_draw(struct scene *scene, int frame, double fraction, struct error *error);

struct scene_info scene_info(const struct scene *scene);

// For motion blur, between frames: the scene's own state (random numbers, noise, videos),
// apart from the renderer's. A state may be restored many times, and is freed before its scene.
struct scene_state;
struct scene_state *scene_save(struct scene *scene);
void scene_restore(struct scene *scene, const struct scene_state *state);
void scene_state_free(struct scene *scene, struct scene_state *state);
