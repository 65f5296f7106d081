#include "cmd/program/thread_context.h"

#include <string.h>

#include "cmd/commands/assets.h"
#include "raster/base/limits.h"
#include "render/font/fonts.h"

enum { MAX_KEPT_ASSET_BYTES = 128 * MEGABYTE };

void studio_prepare(struct studio *studio, const char *device_name) {
    if (studio->device_name && strcmp(studio->device_name, device_name) != 0)
        studio_close(studio);
    if (studio->assets) {
        fonts_trim(studio->fonts);
        return;
    }
    studio->assets = assets_create(MAX_KEPT_ASSET_BYTES);
    studio->fonts = fonts_create();
}

bool studio_open_device(struct studio *studio, const char *device_name, struct error *error) {
    if (!studio->device_name && device_open(&studio->device, device_name, error))
        studio->device_name = string_copy(device_name);
    return studio->device_name != NULL;
}

void studio_close(struct studio *studio) {
    assets_free(studio->assets);
    fonts_destroy(studio->fonts);
    device_close(&studio->device);
    free(studio->device_name);
    *studio = (struct studio){ 0 };
}
