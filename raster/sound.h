// Sound in memory, at the one rate at which programs play it.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SOUND_RATE = 44100 }; // samples a second, as most music has

// One sample of a sound track.
struct stereo_sample {
    int16_t left, right;
};

// The samples from `first` up to `end`, counted from the start of frame 1.
struct sample_range {
    int64_t first, end;
};

// The samples that are heard during the frames `first` to `last`, which count from 1.
struct sample_range samples_of_frames(int first, int last, double fps);

// Rounds and clips a sample whose full scale is from -1 to 1.
int16_t sample_to_int16(float sample);

// One channel of a recording, as it is being played. Positions count its samples.
struct playback {
    const float *samples;
    size_t length;
    double position;             // at the first sample of the output
    double rate;                 // added to the position for each one; negative plays backwards
    double loop_start, loop_end; // it loops if the end is past the start
};

// Adds `count` samples to `out`. At a rate of 1 and a whole position they are the recording's own.
void playback_mix(const struct playback *playback, float *out, size_t count);
