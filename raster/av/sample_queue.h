// Samples on their way from a file, or from a program, in the format and rate that are wanted.
// The functions that return an int return one of libav's results.
#pragma once

#include "raster/av/libav.h"
#include "raster/sound.h"

struct sample_format {
    enum AVSampleFormat type;
    int rate;
    int channels; // 1 or 2
};

struct sample_queue;

// Reads the main sound of a file, and leaves the descriptor open. With a negative one, the samples
// come from sample_queue_push(). Null on failure.
struct sample_queue *sample_queue_open(int descriptor, struct error *error);
void sample_queue_close(struct sample_queue *queue); // null is fine

// The source's own format, with at most two channels.
struct sample_format sample_queue_source(const struct sample_queue *queue);
// Whether the file is cut off. If so, it is read as far as it goes.
bool sample_queue_check_cut_off(struct sample_queue *queue);
// Call it once before the rest. `start` is in seconds of playback.
void sample_queue_start(struct sample_queue *queue, struct sample_format format, double start);

// The samples are at SOUND_RATE. A count of zero says that there are no more.
int sample_queue_push(struct sample_queue *queue, const struct stereo_sample *samples, int count);

// Makes `*frame` the next `count` samples, with silence past the end, and returns how many are not
// that silence. The frame is valid until the next call. If samples have yet to be pushed, it
// returns AVERROR(EAGAIN).
int sample_queue_take(struct sample_queue *queue, int count, AVFrame **frame);
