// Runs one sketch forwards to the frames that are asked for. The frames between are skipped, which
// keeps their state but draws nothing, in the hope that their pixels will not show. Where they do,
// player_rewind() starts again and draws them.
#pragma once

#include "cmd/commands/sketch.h"
#include "cmd/job/progress.h"
#include "cmd/program/thread_context.h"

struct player_desc {
    struct sketch_desc sketch; // its printer hears each line once, however often a frame is run
    struct thread_context *context;
    struct progress *progress; // may be null
    int moments;               // averaged for motion blur; 1 or less for none
    bool is_dry;               // every frame is skipped, and the context needs no device
};

// The work done so far, over every start.
struct effort {
    int frames_drawn;
    uint64_t draw_calls;
    double scene_seconds, device_seconds; // processor time, outside the driver and inside it
};

struct player {
    struct printer printer; // passes on what has not been printed before
    struct player_desc desc;
    struct sketch *sketch;
    struct renderer *renderer;
    struct effort effort;
    bool has_failed; // in a frame; it can only be rewound or freed
    // The oldest skipped frame whose pixels show in the frame just drawn, or were read by the
    // scene; 0 if none. If it is set after a failure, that was no error: rewind and try again.
    int missing_frame;

    int frame;                      // the last one run
    int draw_from;                  // no frame is skipped from this one on; 0 until a rewind
    long line_count, printed_count; // since the last start, and ever
    uint8_t *moment;                // for motion blur, one picture
    uint16_t *sums;                 // and all of them added up
};

// Reads the scene; this alone may be on another thread than the device's. Free the player whatever
// the result.
bool player_load(struct player *player, const struct player_desc *desc, struct error *error);
// Runs the top level.
bool player_start(struct player *player, struct error *error);
void player_free(struct player *player);

// Runs each frame up to and including `frame`, if it has not been run.
bool player_pass(struct player *player, int frame, struct error *error);
// `frame` is later than any that has been run since the start.
bool player_draw(struct player *player, int frame, struct error *error);
// The frame just drawn, as renderer_read() gives it.
bool player_read(struct player *player, uint8_t *pixels, struct error *error);

// Goes back to the start, and will skip nothing from `missing_frame` on.
bool player_rewind(struct player *player, int missing_frame, struct error *error);
