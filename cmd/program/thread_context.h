// What a drawing thread keeps from one job to the next: the device with its programs, the fonts,
// and the files that have been read. A zeroed studio is empty.
#pragma once

#include "render/gl/device.h"

struct studio {
    struct device device;
    char *device_name; // as it was asked for; null while none is open
    struct fonts *fonts;
    struct assets *assets;
};

// Makes the caches if there are none, and lets go of a device other than `device_name`.
void studio_prepare(struct studio *studio, const char *device_name);
// Does nothing if it is open already. It touches neither of the caches.
bool studio_open_device(struct studio *studio, const char *device_name, struct error *error);
void studio_close(struct studio *studio);
