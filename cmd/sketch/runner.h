// One run of a sketch in an engine of its own. It drives main.js, and turns what the sketch
// throws into errors with places.
#pragma once

#include "cmd/sketch/drawing.h"
#include "cmd/sketch/input.h"
#include "cmd/sketch/sound/sketch_sound.h"

struct runner;

// What the sketch has told of itself, as of the last set-up or frame.
struct runner_state {
    double fps;
    bool has_stopped, has_asked_for_preview;
};

// Starts the engine, but runs none of the sketch. All arguments but `host` outlive the result.
// Null on failure.
struct runner *runner_open(const struct sketch_input *input, const struct options *options,
                           const struct program_host *host, struct error *error);
// Takes null.
void runner_close(struct runner *runner);

// Frame 0 is set-up: the page's scripts, preload() and setup().
bool runner_run(struct runner *runner, struct frame_step step, struct error *error);
// Call it after the last frame. It warns of work that needed more frames, such as saveGif().
void runner_finish(struct runner *runner, struct error *error);

struct runner_state runner_state(const struct runner *runner);
struct drawing *runner_drawing(const struct runner *runner);
const struct sketch_sound *runner_sound(const struct runner *runner);
