#include "cmd/sketch/sound/sketch_sound.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "raster/av/recording.h"
#include "raster/spectrum.h"

struct floats {
    float *items;
    size_t count;
};

// Empty unless the value is a Float32Array.
static struct floats floats_of(struct js *js, js_value value) {
    const struct js_bytes bytes = js_to_bytes(js, value);
    return (struct floats){ bytes.data,
                            bytes.element == JS_FLOAT32 ? bytes.size / sizeof(float) : 0 };
}

// Returns a descriptor of a file with these bytes, or -1.
static int open_bytes(struct js_bytes bytes, struct error *error) {
    const int descriptor = memfd_create("sound", MFD_CLOEXEC);
    if (descriptor >= 0 && write(descriptor, bytes.data, bytes.size) == (ssize_t)bytes.size)
        return descriptor;
    error_set(error, ERROR_SYSTEM, "cannot keep a sound in memory: %s", strerror(errno));
    if (descriptor >= 0)
        close(descriptor);
    return -1;
}

// The arrays take over the recording's memory.
static js_value channels_to_js(struct js *js, const struct recording *recording) {
    const js_value channels = js_array(js);
    for (int i = 0; i < recording->channel_count; i++) {
        float *samples = recording->channels[i].items;
        const struct js_bytes bytes = { samples, recording->channels[i].count * sizeof *samples,
                                        JS_FLOAT32 };
        js_set_item(js, channels, (size_t)i, js_share_bytes(js, bytes, free, samples));
    }
    return channels;
}

// decode(pathOrBytes, name) gives a Float32Array for each channel.
static bool decode(struct js_call *call) {
    const struct sketch_sound *sound = call->data;
    const js_value source = js_argument(call, 0);
    const char *name = js_string_argument(call, 1);
    const int descriptor = js_type_of(call->js, source) == JS_BYTES
                               ? open_bytes(js_to_bytes(call->js, source), call->error)
                               : files_open(sound->files, js_string_argument(call, 0), call->error);
    if (descriptor < 0)
        return false;
    struct recording recording = { 0 };
    const bool is_decoded = recording_decode(&recording, descriptor, call->error);
    close(descriptor);
    if (!is_decoded) {
        recording_free(&recording);
        error_prefix(call->error, "cannot take sound from '%s': ", name);
        return false;
    }
    if (recording.is_cut_off)
        warn(call->error, "'%s' is cut off, so its sound ends early", name);
    return js_return(call, channels_to_js(call->js, &recording));
}

// mix(out, samples, position, rate, loopStart, loopEnd)
static bool mix(struct js_call *call) {
    struct playback playback = { .position = js_number_argument(call, 2),
                                 .rate = js_number_argument(call, 3),
                                 .loop_start = js_number_argument(call, 4),
                                 .loop_end = js_number_argument(call, 5) };
    const struct floats out = floats_of(call->js, js_argument(call, 0));
    const struct floats samples = floats_of(call->js, js_argument(call, 1));
    playback.samples = samples.items;
    playback.length = samples.count;
    playback_mix(&playback, out.items, out.count);
    return true;
}

// spectrum(samples, magnitudes)
static bool spectrum(struct js_call *call) {
    const struct floats samples = floats_of(call->js, js_argument(call, 0));
    const struct floats magnitudes = floats_of(call->js, js_argument(call, 1));
    const size_t size = samples.count;
    if (size < 2 || (size & (size - 1)) != 0 || magnitudes.count != size / 2)
        return fail(call->error, ERROR_INPUT, "a spectrum needs a power of two of samples");
    spectrum_of(samples.items, size, magnitudes.items);
    return true;
}

// record(render) gives the movie a sound track, and says whether that was in time.
static bool record(struct js_call *call) {
    struct sketch_sound *sound = call->data;
    if (!sound->render) {
        sound->render = js_argument(call, 0);
        sound->has_track = !sound->is_set_up;
        js_retain(call->js, sound->render);
    }
    return js_return(call, js_boolean(call->js, sound->has_track));
}

js_value sketch_sound_open(struct sketch_sound *sound, struct js *js, struct files *files,
                           const char *microphone) {
    static const struct js_function functions[] = {
        { "decode", decode }, { "mix", mix }, { "spectrum", spectrum }, { "record", record }, { 0 },
    };
    *sound = (struct sketch_sound){ .js = js, .files = files };
    const js_value natives = js_functions(js, functions, sound);
    js_set(js, natives, "sampleRate", js_number(js, SOUND_RATE));
    js_set(js, natives, "microphone", js_string(js, microphone));
    return natives;
}

void sketch_sound_close(struct sketch_sound *sound) {
    if (sound->render)
        js_release(sound->js, sound->render);
    sound->render = NULL;
}

bool sketch_sound_read(const struct sketch_sound *sound, struct sample_range range,
                       struct stereo_sample *samples, struct error *error) {
    struct js *js = sound->js;
    const size_t count = (size_t)(range.end - range.first);
    const js_value arguments[] = { js_number(js, (double)range.first),
                                   js_number(js, (double)count) };
    js_value result;
    if (!js_invoke(js, sound->render, arguments, COUNT_OF(arguments), &result)) {
        char *text = js_to_string(js, result);
        error_set(error, ERROR_INPUT, "cannot mix the sketch's sound: %s", text);
        free(text);
        return false;
    }
    const struct floats left = floats_of(js, js_get_item(js, result, 0));
    const struct floats right = floats_of(js, js_get_item(js, result, 1));
    if (left.count != count || right.count != count)
        return fail(error, ERROR_SYSTEM, "the mixer gave the wrong number of samples");
    for (size_t i = 0; i < count; i++)
        samples[i] = (struct stereo_sample){ sample_to_int16(left.items[i]),
                                             sample_to_int16(right.items[i]) };
    return true;
}
