#include "cmd/program/thread_context.h"

#include <string.h>

#include "cmd/base/assets.h"
#include "cmd/base/machine.h"
#include "raster/base/limits.h"
#include "render/font/fonts.h"

enum { MAX_KEPT_ASSET_BYTES = 128 * MEGABYTE };

void thread_context_prepare(struct thread_context *context, const char *device_name) {
    context->used_renderer = NULL;
    if ((context->device_name && strcmp(context->device_name, device_name) != 0) ||
        (context->is_device_open && device_is_lost(&context->device)))
        thread_context_close(context);
    if (context->device_name) {
        fonts_trim(context->fonts);
        return;
    }
    context->device_name = string_copy(device_name);
    context->assets = assets_create(MAX_KEPT_ASSET_BYTES);
    context->fonts = fonts_create();
}

struct device *thread_context_device(struct thread_context *context, struct error *error) {
    if (!context->is_device_open)
        context->is_device_open = device_open(&context->device, context->device_name, error);
    return context->is_device_open ? &context->device : NULL;
}

static struct device *provide_device(struct device_provider *self, struct error *error) {
    struct thread_context *context = (struct thread_context *)self;
    struct device *device = thread_context_device(context, error);
    context->used_renderer = device ? device->renderer : NULL;
    return device;
}

struct renderer *thread_context_create_renderer(struct thread_context *context,
                                                const struct tiling *tiling, bool is_dry_run) {
    context->provider.get = provide_device;
    return renderer_create(&(struct renderer_desc){
        .devices = is_dry_run ? NULL : &context->provider,
        .fonts = context->fonts,
        .tiling = tiling,
        .paint_threads = machine_cores() - 1,
        .flushes_each_shape = getenv("P5RENDER_NO_BATCHING") != NULL,
    });
}

void thread_context_close(struct thread_context *context) {
    assets_free(context->assets);
    fonts_destroy(context->fonts);
    device_close(&context->device);
    free(context->device_name);
    *context = (struct thread_context){ 0 };
}
