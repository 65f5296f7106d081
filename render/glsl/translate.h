// Turns GLSL written for a browser or a desktop into GLSL ES that means the same on any driver, and
// the driver's complaints back into places in what was written. It makes no GL call.
#pragma once

#include "render/glsl/unit.h"

// What the device can compile.
struct glsl_target {
    int version;           // the newest GLSL ES: 300, 310 or 320
    bool can_convert_ints; // it has GL_EXT_shader_implicit_conversions
};

struct glsl_translation {
    struct glsl_unit units[STAGE_COUNT];
    struct buffer texts[STAGE_COUNT]; // for the driver
};

// The translation points into `desc`. The caller frees it whatever the result.
bool glsl_translate(struct glsl_translation *translation, const struct program_desc *desc,
                    struct glsl_target target, struct error *error);
void glsl_translation_free(struct glsl_translation *translation);

// Each makes an error of the first one in the driver's log, and returns false.
bool glsl_explain_compile(const struct glsl_translation *translation, enum glsl_stage stage,
                          const char *log, struct error *error);
bool glsl_explain_link(const struct glsl_translation *translation, const char *log,
                       struct error *error);

// Turns the names in a text from the driver back into those that were written.
void glsl_restore_names(char *text);

// Writes a vertex stage that does nothing but give what the fragment stage of `desc` reads, so
// that the fragment stage can be linked and looked at alone.
bool glsl_write_feeder(const struct program_desc *desc, struct buffer *text, struct error *error);
