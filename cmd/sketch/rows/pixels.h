// Native functions that move pixels between JavaScript and images, canvases and framebuffers.
// Their data is the bridge. media/native.js describes their arguments.
#pragma once

#include "cmd/sketch/bridge/natives.h"

js_native native_read_pixel, native_read_pixels, native_write_pixels, native_place_picture;
js_native native_read_texels, native_write_texels;

// The image, canvas or framebuffer that a handle stands for. Null, with an error, for any other.
struct image_source *handle_to_picture(const struct js_call *native, js_value handle);
