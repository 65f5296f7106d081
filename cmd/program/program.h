// How a job runs a program, whatever its language. A front end fills in one `struct front_end`.
//
// A job reads the input once, into a source. From that it loads an instance, sets it up and runs
// its frames in order. To go back, it closes the instance and loads another, so all instances of
// one source must draw and print the same.
#pragma once

#include <stdint.h>

#include "cmd/base/printer.h"
#include "cmd/options/options.h"
#include "cmd/program/thread_context.h"
#include "raster/base/files.h"
#include "raster/output/output.h"
#include "raster/sound.h"
#include "raster/write/format.h"
#include "render/color.h"

// What a job asks of a front end. Everything it points to outlives the source.
struct program_request {
    const struct options *options; // the input's path, --size, --set, --seed and so on
    const struct format *format;   // of the output; null if that depends on the length
    struct files *files;
    struct thread_context *context; // for its caches only: the device may be opening meanwhile
};

// The input as it was read. Embed it as the first member of the front end's own struct. Several
// threads load instances from it at once, so it must not change.
struct program_source {
    // The main text, for the fingerprint. Whatever else is read through `files` counts by itself.
    const char *text;
    // Whether the input file holds something other than `text`, as a model or a zip does.
    bool is_data_file;
    // The job opens the device while the program is being loaded. Otherwise the instance's renderer
    // opens it when a canvas first needs GL; see thread_context_create_renderer().
    bool needs_device;
};

// What one instance runs with. Copy it; everything it points to outlives the instance.
struct program_host {
    struct thread_context *context;
    struct files *files;          // read every file through this, as it enforces --root
    struct line_printer *printer; // never null; it drops what an earlier instance has printed
    bool is_dry_run;              // nothing is drawn, not even in set-up, and no device is opened
    const struct tiling *tiling;  // for its renderer
};

// One run of a program. Embed it as the first member of the front end's own struct.
struct program_instance {
    const struct front_end *front_end;
};

// Known once set-up has run. Only the size may change later.
struct program_settings {
    int width, height; // of the picture, in pixels
    double fps;
    int frames;          // the length, or its upper bound if it may stop early; 1 to MAX_FRAMES
    bool may_stop_early; // no length was given, so it ends with the frame after which it stops
    bool is_animated;    // frames can differ, so motion blur and lanes are of use
    bool has_sound;      // set-up has loaded some, so a movie gets a track from read_sound()
};

// The state of an instance. It is asked for often and at any time after loading: before set-up,
// from inside the printer, and after a failure.
struct program_status {
    bool has_stopped; // no later frame can differ from this one
    // The oldest skipped frames whose pixels show in the picture, and whose pixels the program
    // itself has read; 0 for none. The job then starts again and draws from that frame on.
    int oldest_skipped_shown, oldest_skipped_read;
    struct tile tile;      // the rows of the picture that it holds
    bool has_read_tile;    // it needs them all, so the job starts again without tiles
    uint64_t draw_calls;   // so far
    double device_seconds; // processor time that this thread has spent inside the driver so far
};

// All but `has_stopped`.
struct program_status program_status_of(const struct renderer *renderer);

// These put the renderer's picture over `backdrop`, unless that is null.
bool program_read(struct renderer *renderer, const struct color *backdrop, uint8_t *pixels,
                  struct error *error);
struct pending_frame *program_defer_read(struct renderer *renderer, const struct color *backdrop);

struct frame_step {
    int frame;       // counted from 1
    double fraction; // of the frame's interval: 0, or more for a later moment of motion blur
    bool is_skipped; // the pixels are not wanted, so only the state has to advance
};

// After any failure the job only asks for the status, drops a snapshot and closes the instance.
struct front_end {
    const char *noun; // for messages: "scene" or "sketch"
    // Several instances may run at once in one process, each on a thread of its own.
    bool is_parallel;
    // A frame may change the size of the picture.
    bool may_resize;
    // Errors and warnings at a place in this file are shown without the place. May be null.
    const char *built_in_path;

    // These three use no device, and may run on another thread than the rest. The first two
    // return null on failure. `preload` fills caches for set-up, and may be null.
    struct program_source *(*read_source)(const struct program_request *request,
                                          struct error *error);
    struct program_instance *(*load)(const struct program_source *source,
                                     const struct program_host *host, struct error *error);
    bool (*preload)(const struct program_request *request, struct error *error);

    bool (*set_up)(struct program_instance *instance, struct error *error);
    // Frames come in order and none is left out, also after the program has stopped.
    bool (*run_frame)(struct program_instance *instance, struct frame_step step,
                      struct error *error);
    struct program_settings (*settings)(const struct program_instance *instance);
    struct program_status (*status)(const struct program_instance *instance);
    // The tile in its status, as wide as its settings say: RGBA8, premultiplied, bottom row first.
    bool (*read_picture)(struct program_instance *instance, uint8_t *pixels, struct error *error);
    // The same for another thread to wait for, so that the next frame can run meanwhile. Null if
    // the picture has to be read now; see program_defer_read(). It is optional.
    struct pending_frame *(*defer_picture)(struct program_instance *instance);
    // Appends the picture as a file of the request's format, if that is one of vectors. Null if the
    // language has no 2D canvas.
    bool (*read_document)(struct program_instance *instance, struct buffer *file,
                          struct error *error);
    // What is heard during the frame that has just run. Null if the language has no sound. If it
    // has, --audio is also an input of the program.
    bool (*read_sound)(struct program_instance *instance, struct sample_range range,
                       struct stereo_sample *samples, struct error *error);

    // One snapshot between frames, which may be restored many times. With it, the later moments of
    // a blurred frame leave no trace, and a run that will be undone may pair any frame number with
    // any time. If these are null, every moment of every frame is run in
    // order, also in skipped frames, and the program's state advances with each.
    bool (*save_snapshot)(struct program_instance *instance, struct error *error);
    void (*restore_snapshot)(struct program_instance *instance);
    void (*drop_snapshot)(struct program_instance *instance);

    // Warns of what the program has left undone, once the job has all its frames. It is optional.
    void (*finish)(struct program_instance *instance, struct error *error);

    void (*close)(struct program_instance *instance);
    void (*free_source)(struct program_source *source);
};

// Picks the front end for a job's input. It may look at the input through `files`. Null on failure.
typedef const struct front_end *front_end_picker(const struct options *options, struct files *files,
                                                 struct error *error);
