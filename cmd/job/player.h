// Runs one instance of a program forwards to the frames that are asked for. The frames between are
// skipped: they advance its state but draw nothing. If a skipped frame's pixels turn out to be
// needed, player_rewind() starts again and draws from that frame on.
#pragma once

#include "cmd/job/exposure.h"
#include "cmd/job/progress.h"
#include "cmd/program/program.h"

enum { DEFAULT_SHUTTER = 180 };

struct player_desc {
    const struct front_end *front_end;
    const struct program_source *source;
    // Its printer may be null. It receives each line once, however often a frame is run.
    struct program_host host;
    struct progress *progress; // may be null
    int moments;               // averaged for motion blur; 1 or less for none
    double shutter;     // the degrees of a frame's interval that they cover; 0 for the default
    bool prefers_tiles; // for a large picture; see struct tiling
    // Of the pictures that it gives; zero for the size after set-up. Any other is fitted to it.
    struct size size;
};

// The work done so far, over every instance.
struct player_stats {
    int frames_drawn;
    uint64_t draw_calls;
    double program_seconds, device_seconds; // processor time, outside the driver and inside it
};

struct player {
    struct line_printer printer; // passes on what has not been printed before
    struct player_desc desc;
    struct program_instance *instance;
    struct player_stats stats;
    bool has_failed; // in a frame; it can only be rewound or freed
    // The oldest skipped frame whose pixels show in the frame just drawn, or were read by the
    // program; 0 if none. If it is set after a failure, that was no error: rewind and try again.
    int missing_frame;
    int stopped_frame; // the first frame after which the program had stopped; 0 until then

    int frame;                      // the last one run
    bool has_picture;               // player_draw() drew that frame, and it has not been read
    int draw_from;                  // no frame is skipped from this one on; 0 until a rewind
    bool is_muted;                  // during a moment that a snapshot will undo
    long line_count, printed_count; // by this instance, and by all
    struct tiling tiling;           // of this instance
    struct exposure exposure;       // the moments of the frame so far
    bool has_probed; // whether it moves by frameCount is known, or cannot be found out
};

// Loads an instance; this alone may be on another thread than the device's. Free the player
// whatever the result.
bool player_load(struct player *player, const struct player_desc *desc, struct error *error);
// Runs set-up.
bool player_start(struct player *player, struct error *error);
void player_free(struct player *player);

struct program_settings player_settings(const struct player *player);
struct program_status player_status(const struct player *player);

// Runs each frame up to and including `frame` that has not been run, skipping where it may.
bool player_skip_to(struct player *player, int frame, struct error *error);

// The steps that drawing a frame is made of.
bool player_is_blurred(const struct player *player);
bool player_run_step(struct player *player, struct frame_step step, struct error *error);
// `moment` counts from 0, which is the frame's own time.
bool player_run_moment(struct player *player, int frame, int moment, bool is_skipped,
                       struct error *error);
// Call it once all the moments of a frame have run.
void player_count_frame(struct player *player, int frame, bool is_skipped);
// Lowers `missing_frame` to `frame`, unless that is 0.
void player_note_missing(struct player *player, int frame);
// The rows that the instance holds, as they are.
bool player_read_held(struct player *player, uint8_t *pixels, struct error *error);

// From now on, pictures have the size that the program's has at this point.
void player_adopt_size(struct player *player);

// Tiles cost a run of the program up to each picture, so where there are many pictures, they are
// used only if nothing else is possible.
bool player_avoid_tiles(struct player *player, struct error *error);

// Goes back to the start, with a new instance.
bool player_restart(struct player *player, struct error *error);
// The same, and it will skip nothing from `missing_frame` on.
bool player_rewind(struct player *player, int missing_frame, struct error *error);
