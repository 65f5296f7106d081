// The target of a bare shader, with the frame before if the shader reads that.
#pragma once

#include "cmd/shader/input.h"
#include "render/gl/framebuffer.h"

// A zeroed one is closed.
struct screen {
    struct device *device;
    struct framebuffer current, previous;
    struct framebuffer band; // through which the picture is read, some rows at a time
};

// `history` describes the texture of the previous frame, or is null if none is kept. The caller
// closes the screen whatever the result.
bool screen_open(struct screen *screen, struct device *device, struct size size,
                 const struct texture_desc *history, struct error *error);
void screen_close(struct screen *screen);

// Makes the current picture the previous one, if that is kept.
void screen_advance(struct screen *screen);
// Replaces the current picture by what the current program draws.
void screen_draw(struct screen *screen, const struct program *program);
// RGBA8, premultiplied, bottom row first.
bool screen_read(struct screen *screen, const struct shader_input *input, uint8_t *pixels,
                 struct error *error);
