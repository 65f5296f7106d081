// A scene's own shaders under Processing's rules, and what they read of the canvas itself.
#pragma once

#include "render/processing/dialect.h"

// Finds the type of the sources. A vertex stage with no text becomes that type's default.
struct shader *p3d_shader_create(struct renderer *renderer,
                                 const struct glsl_source sources[STAGE_COUNT], struct files *files,
                                 struct error *error);

enum p3d_slot { P3D_SLOT_FILLS, P3D_SLOT_LINES, P3D_SLOT_POINTS };

// The slot that shader() uses when it is given no kind.
enum p3d_slot p3d_slot_of(const struct shader *shader);
// Null empties the slot.
bool p3d_use_shader(struct p3d *p3d, struct shader *shader, enum p3d_slot slot,
                    struct error *error);

bool p3d_filter(struct p3d *p3d, struct shader *shader, struct error *error);
// background(image)
bool p3d_backdrop(struct p3d *p3d, struct image_source *picture, struct error *error);
