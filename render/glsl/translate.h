// Translates WebGL or desktop GLSL into GLSL ES that behaves the same on any driver, and maps the
// driver's errors back to the original source. It makes no GL call.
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

// These set `error` from the first error in the driver's log, and return false.
bool glsl_explain_compile(const struct glsl_translation *translation, enum glsl_stage stage,
                          const char *log, struct error *error);
bool glsl_explain_link(const struct glsl_translation *translation, const char *log,
                       struct error *error);

// Strips the prefixes that translation added from the identifiers in a driver's text.
void glsl_restore_names(char *text);

// Writes a stub vertex shader whose outputs match the inputs of the fragment stage of `desc`, so
// that the fragment stage can be linked and inspected alone.
bool glsl_write_stub_vertex(const struct program_desc *desc, struct buffer *text,
                            struct error *error);
