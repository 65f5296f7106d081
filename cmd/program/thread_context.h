// What a drawing thread keeps from one job to the next: the device with its shader programs, the
// fonts, and the files that have been read. A zeroed context is empty.
#pragma once

#include "render/gl/device.h"
#include "render/renderer.h"

struct thread_context {
    struct device_provider provider; // of the device below
    struct device device;
    char *device_name; // as --device gives it
    bool is_device_open;
    // The device's name once this job has drawn through it, else null. Any thread may read it.
    const char *_Atomic used_renderer;
    struct fonts *fonts;
    struct assets *assets;
};

// Call it before each job. It makes the caches if there are none, and starts afresh if the job
// wants another device than the last one did, or the device was lost.
void thread_context_prepare(struct thread_context *context, const char *device_name);
// Opens the device unless it is open, without touching the caches. Null on failure.
struct device *thread_context_device(struct thread_context *context, struct error *error);
// A renderer with the context's fonts, which opens the device when a canvas first needs it.
struct renderer *thread_context_create_renderer(struct thread_context *context,
                                                const struct tiling *tiling, bool is_dry_run);
void thread_context_close(struct thread_context *context);
