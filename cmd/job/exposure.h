// The average of a frame's moments, for motion blur. A zeroed exposure is empty.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct exposure {
    size_t bytes;    // of one picture
    int count;       // of the moments that have been added; at most 257
    uint8_t *moment; // for the caller to fill
    uint16_t *sums;
    bool is_still; // those moments are all the same picture
};

void exposure_clear(struct exposure *exposure);
// The buffer for the next moment. A change of size empties the exposure.
uint8_t *exposure_next(struct exposure *exposure, size_t bytes);
// Adds what has been written there.
void exposure_add(struct exposure *exposure);
// Whether what has been written there is the picture that a still exposure holds.
bool exposure_matches(const struct exposure *exposure);
void exposure_average(const struct exposure *exposure, uint8_t *pixels);
void exposure_free(struct exposure *exposure);
