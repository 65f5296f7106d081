// An OpenGL ES 3 context with no surface, and the EGL display that it belongs to.
#pragma once

#include "raster/base/error.h"
#include "render/gl/route.h"

// Creates a context and makes it current on this thread. Returns null on failure.
struct gl_context *gl_context_open(const struct route *route, struct error *error);
// Accepts null.
void gl_context_close(struct gl_context *context);

// Whether the driver has reset the context, as it does after a GPU hangs. All of its objects are
// then lost, and the answer stays true. It is always false if the driver does not report resets.
bool gl_context_was_reset(struct gl_context *context);
