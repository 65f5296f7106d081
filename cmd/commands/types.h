// The kinds of handle that several subjects take or give.
#pragma once

#include "cmd/api/value.h"

// Of a `struct canvas`, and of a `struct target`.
extern const struct object_type graphics_type, framebuffer_type;
// Of a `struct image_source`. It is the base of images, videos and framebuffers.
extern const struct object_type image_source_type;
// Of one whose pixels a program may change.
extern const struct object_type image_type;
// Of a `struct geometry`. model() draws it, and any whose type has this as its base.
extern const struct object_type geometry_type;
// Of a `struct camera_object`.
extern const struct object_type camera_type;
