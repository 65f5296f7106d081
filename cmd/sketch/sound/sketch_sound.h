// The native side of a sketch's sound: decoding, mixing and analysis, and the way to the movie.
#pragma once

#include "cmd/sketch/engine/js.h"
#include "raster/base/files.h"
#include "raster/sound.h"

struct sketch_sound {
    struct js *js;
    struct files *files;
    js_value render; // gives what is heard; null until the sketch has loaded a sound
    bool is_set_up;  // the caller sets it when set-up has ended
    bool has_track;  // a sound was loaded before that
};

// Returns natives.sound. `microphone` is the path of --audio, or null.
js_value sketch_sound_open(struct sketch_sound *sound, struct js *js, struct files *files,
                           const char *microphone);
// Call it before js_close(). A zeroed one is fine.
void sketch_sound_close(struct sketch_sound *sound);

// As the front end's read_sound.
bool sketch_sound_read(const struct sketch_sound *sound, struct sample_range range,
                       struct stereo_sample *samples, struct error *error);
