// What commands act upon: the renderer, the files, the clock and the random numbers of one program.
#pragma once

#include "cmd/api/call.h"
#include "cmd/base/assets.h"
#include "cmd/base/printer.h"
#include "cmd/commands/random.h"
#include "cmd/commands/timing.h"
#include "render/canvas.h"
#include "render/renderer.h"
#include "render/resource.h"

// What the command line decides. Zero fields leave the program's own choice.
struct stage_desc {
    const char *path; // of the program; its files are looked for beside it
    struct files *files;
    struct assets *assets;
    struct line_printer *printer; // null silences print()

    int width, height;
    double fps, duration;
    double scale; // multiplies the pixel density
    int samples;
    bool has_seed; // the program's first seed becomes `seed`, and later ones move along with it
    double seed;
};

// A colour of the top level that a frame has changed, as by setAlpha().
struct changed_color {
    struct color *color;
    struct color first; // as the top level left it
};

// A video or an animated GIF that follows the stage's time.
struct stage_video {
    struct video *video;
    struct image_source *source;
    char *path;
    int64_t stamp; // of the frame that it shows
};

struct stage {
    struct stage_desc desc;
    struct renderer *renderer;
    struct canvas *canvas; // the main one
    bool is_processing;    // the scene calls size()

    int frame; // 0 during set-up
    double fraction;
    struct timing timing;
    struct generators generators;
    ARRAY(struct changed_color) changed_colors;
    ARRAY(struct stage_video) videos;
    ARRAY(struct resource_id) held; // see call_new_handle()
};

void stage_free(struct stage *stage);
// The time in frames and in seconds since the first frame.
double stage_frames_passed(const struct stage *stage);
double stage_time(const struct stage *stage);

// An object that stands for one of the renderer's. A type's struct is this, or starts with it.
struct handle {
    struct object object;
    struct resource *resource;
};

// For `struct geometry *geometry = handle_of(call->self.object, struct geometry)`.
#define handle_of(object, type) ((type *)((const struct handle *)(object))->resource)

// Makes the result a handle, and returns it. The stage holds the resource until the front end calls
// stage_release_handles(), or for good if the call is cached. A null resource gives null, so that a
// failure passes through: `return call_new_handle(call, &type, RESOURCE_OF(maybe_null))`.
struct handle *call_new_handle(struct call *call, const struct object_type *type,
                               struct resource *resource);
// For when the handles made so far are gone, or the front end holds their resources itself.
bool stage_release_handles(struct stage *stage, struct error *error);
// For when they last as long as the program, as those of a scene's top level do.
void stage_keep_handles(struct stage *stage);

// The canvas that a command draws on: that of the graphics whose method it is, or the main one.
static inline struct canvas *call_canvas(const struct call *call) {
    return call->self.kind == VALUE_OBJECT && call->self.object->type->has_commands
               ? handle_of(call->self.object, struct canvas)
               : call->stage->canvas;
}

// On a sketch's 2D canvas p5.js ignores the arguments that only WEBGL has.
static inline bool call_is_2d_sketch(const struct call *call) {
    return call->host->is_forgiving && canvas_is_flat(call_canvas(call));
}

// For what a flat canvas cannot do. In a scene that canvas goes on through GL. A sketch's stays as
// it is, since p5.js ignores what is not 2D there.
bool call_use_gl(const struct call *call);

static inline struct style *call_style(const struct call *call) {
    return canvas_style(call_canvas(call));
}

static inline struct canvas_settings *call_settings(const struct call *call) {
    return canvas_settings(call_canvas(call));
}

// The size and format of that canvas.
static inline const struct target_desc *call_surface(const struct call *call) {
    return target_describe(canvas_surface(call_canvas(call)));
}

// The path of the file that a text argument names: beside the scene or, for Processing, in data/.
// It lives as long as the call's result. Null on failure.
const char *call_path(const struct call *call, int index);
// That file through the cache, good for as long as the program. Null on failure.
struct asset *call_asset(const struct call *call, int index, const struct asset_kind *kind,
                         int variant);
