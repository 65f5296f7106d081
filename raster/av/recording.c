#include "raster/av/recording.h"

#include <string.h>

#include "raster/av/sample_queue.h"

enum {
    BLOCK_SAMPLES = 16384,
    MAX_RECORDING_MINUTES = 120, // in stereo, this takes 2.5 GB
};

static bool read_all(struct recording *recording, struct sample_queue *queue, struct error *error) {
    for (int count = BLOCK_SAMPLES; count == BLOCK_SAMPLES;) {
        AVFrame *frame = NULL;
        count = sample_queue_take(queue, BLOCK_SAMPLES, &frame);
        if (!libav_ok(count, ERROR_INPUT, "it is damaged", error))
            return false;
        for (int i = 0; count > 0 && i < recording->channel_count; i++)
            memcpy(array_extend(&recording->channels[i], (size_t)count), frame->data[i],
                   (size_t)count * sizeof(float));
        if (recording->channels[0].count > (size_t)MAX_RECORDING_MINUTES * 60 * SOUND_RATE)
            return fail(error, ERROR_LIMIT, "it is over %d minutes long", MAX_RECORDING_MINUTES);
    }
    return recording->channels[0].count > 0 || fail(error, ERROR_INPUT, "it holds no sound");
}

bool recording_decode(struct recording *recording, int descriptor, struct error *error) {
    struct sample_queue *queue = sample_queue_open(descriptor, error);
    if (!queue)
        return false;
    recording->channel_count = sample_queue_source(queue).channels;
    recording->is_cut_off = sample_queue_check_cut_off(queue);
    sample_queue_start(
        queue, (struct sample_format){ AV_SAMPLE_FMT_FLTP, SOUND_RATE, recording->channel_count },
        0);
    const bool is_read = read_all(recording, queue, error);
    sample_queue_close(queue);
    return is_read;
}

void recording_free(struct recording *recording) {
    for (size_t i = 0; i < COUNT_OF(recording->channels); i++)
        array_free(&recording->channels[i]);
}
