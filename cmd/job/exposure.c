#include "cmd/job/exposure.h"

#include <stdlib.h>
#include <string.h>

#include "raster/base/memory.h"

void exposure_clear(struct exposure *exposure) {
    exposure->count = 0;
}

uint8_t *exposure_next(struct exposure *exposure, size_t bytes) {
    if (bytes != exposure->bytes)
        *exposure = (struct exposure){
            .bytes = bytes,
            .moment = memory_resize(exposure->moment, bytes, sizeof *exposure->moment),
            .sums = memory_resize(exposure->sums, bytes, sizeof *exposure->sums),
        };
    return exposure->moment;
}

bool exposure_matches(const struct exposure *exposure) {
    for (size_t i = 0; i < exposure->bytes; i++)
        if (exposure->sums[i] != exposure->moment[i] * exposure->count)
            return false;
    return true;
}

void exposure_add(struct exposure *exposure) {
    const size_t bytes = exposure->bytes;
    const uint8_t *moment = exposure->moment;
    uint16_t *sums = exposure->sums;
    if (exposure->count == 0)
        memset(sums, 0, bytes * sizeof *sums);
    exposure->is_still = exposure->count == 0 || (exposure->is_still && exposure_matches(exposure));
    for (size_t i = 0; i < bytes; i++)
        sums[i] += moment[i];
    exposure->count++;
}

void exposure_average(const struct exposure *exposure, uint8_t *pixels) {
    const unsigned count = (unsigned)exposure->count;
    const uint16_t *sums = exposure->sums;
    for (size_t i = 0, bytes = exposure->bytes; i < bytes; i++)
        pixels[i] = (uint8_t)((sums[i] + count / 2) / count);
}

void exposure_free(struct exposure *exposure) {
    free(exposure->moment);
    free(exposure->sums);
    *exposure = (struct exposure){ 0 };
}
